"""What a fatigue assessment returns."""

import numpy as np

from seakeep._types import Floats
from seakeep._value import value


@value
class FatigueResult:
    """Miner `damage` of each hot spot over `years`.

    With a breakdown, `by_sea_state[..., hs, period]` and `by_heading[..., heading]` each sum to the damage,
    and `heading` holds the mean headings in degrees. `by_condition[..., condition]` comes with several
    loading conditions. `unverified` lists the unconfirmed constants on which the result rests.
    """

    damage: Floats
    years: float
    method: str
    by_sea_state: Floats | None = None
    by_heading: Floats | None = None
    heading: Floats | None = None
    by_condition: Floats | None = None
    unverified: tuple[str, ...] = ()

    @property
    def life_years(self) -> Floats:
        """Years until the damage reaches 1; infinite where there is none."""
        with np.errstate(divide="ignore", over="ignore"):
            return np.divide(self.years, self.damage)

"""What a fatigue assessment returns."""

from typing import Any

import numpy as np

from seakeep._types import Floats
from seakeep._value import value


@value
class FatigueResult:
    """Miner `damage` of each hot spot over `years`.

    With a breakdown, `by_sea_state[..., hs, period]` and `by_heading[..., heading]` each sum to the damage,
    and `heading` holds the mean headings in degrees. `by_condition[..., condition]` comes with several
    loading conditions. `unverified` lists the unconfirmed constants on which the result rests.

    When asked for, `gradient` is the damage's derivative in each stress value (in the real part, plus i times that in
    the imaginary part) or in each unit-load coefficient; for the stress values of several conditions, it is a tuple.
    `scale_gradient` is that in a factor on the stress, at 1, and `thickness_gradient` that per mm.
    """

    damage: Floats
    years: float
    method: str
    by_sea_state: Floats | None = None
    by_heading: Floats | None = None
    heading: Floats | None = None
    by_condition: Floats | None = None
    unverified: tuple[str, ...] = ()
    gradient: Any = None
    scale_gradient: Floats | None = None
    thickness_gradient: Floats | None = None

    @property
    def life_years(self) -> Floats:
        """Years until the damage reaches 1; infinite where there is none."""
        with np.errstate(divide="ignore", over="ignore"):
            return np.divide(self.years, self.damage)

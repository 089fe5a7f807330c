"""What holds the ships: the FPSO's mooring, the hawser, and the shuttle's thrust and steering."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep._value import assign
from seakeep_ext import rainflow

_POLYESTER = (5.2, 25_000.0)


@dataclasses.dataclass(frozen=True, kw_only=True)
class Turret:
    """A spring of `stiffness` N/m at a `position` in ship's lengths forward of midships: 0.5 is the bow."""

    position: float
    stiffness: float

    def __post_init__(self) -> None:
        _checks.fields(self, positive=("stiffness",), signed=("position",))
        _checks.number("position, in ship's lengths,", self.position, least=-1, most=1)

    def _points(self) -> Floats:
        """Rows of position, stiffness along x and y, and pull along x, for two points."""
        return np.array([[self.position, self.stiffness, self.stiffness, 0], [0, 0, 0, 0]])


@dataclasses.dataclass(frozen=True, kw_only=True)
class Dicas:
    """A spread mooring as two springs, each with a stiffness (along x, along y) in N/m.

    Their positions are in ship's lengths forward of midships. The pretensions, in N, pull the bow ahead and the stern
    astern, which stiffens the mooring in yaw.
    """

    bow_stiffness: Sequence[float]
    stern_stiffness: Sequence[float]
    bow_position: float = 0.45
    stern_position: float = -0.45
    bow_pretension: float = 0.0
    stern_pretension: float = 0.0

    def __post_init__(self) -> None:
        _checks.fields(
            self, signed=("bow_position", "stern_position"), least_zero=("bow_pretension", "stern_pretension")
        )
        _checks.floats(
            "the positions, in ship's lengths,", [self.bow_position, self.stern_position], least=-1, most=1
        )
        for name in ("bow_stiffness", "stern_stiffness"):
            if (pair := _checks.floats(name, getattr(self, name), least=0)).shape != (2,):
                raise InputError(f"{name} must be two numbers: along x and along y, in N/m")
            assign(self, **{name: tuple(pair.tolist())})
        _checks.floats(
            "the sum of the stiffnesses", np.add(self.bow_stiffness, self.stern_stiffness), above=0
        )

    def _points(self) -> Floats:
        return np.array(
            [
                [self.bow_position, *self.bow_stiffness, self.bow_pretension],
                [self.stern_position, *self.stern_stiffness, -self.stern_pretension],
            ]
        )


@dataclasses.dataclass(frozen=True, kw_only=True)
class Hawser:
    """An elastic catenary of `length` m, `axial_stiffness` EA in N and `weight` in N/m, from the FPSO's `end`.

    With a `breaking_load` (N) its fatigue is counted, on N = constant x (range / breaking load)^-slope. The
    `tension_life` curve is (slope, constant); the default, for polyester, is unverified.
    """

    length: float
    axial_stiffness: float
    weight: float
    end: str = "stern"
    breaking_load: float | None = None
    tension_life: Sequence[float] | None = None

    def __post_init__(self) -> None:
        _checks.fields(self, positive=("length", "axial_stiffness", "weight", "breaking_load"))
        _checks.choice("hawser end", self.end, ("stern", "bow"))
        if self.tension_life is not None:
            if (pair := _checks.floats("tension_life", self.tension_life, above=0)).shape != (
                2,
            ) or not self.breaking_load:
                raise InputError("tension_life must be (slope, constant), and needs a breaking_load")
            assign(self, tension_life=tuple(pair.tolist()))

    @property
    def unverified(self) -> tuple[str, ...]:
        """The default curve, if it is in use."""
        return (f"hawser tension_life = {_POLYESTER}",) * bool(self.breaking_load and not self.tension_life)

    def _damage(self, tension: Floats) -> float | None:
        if self.breaking_load is None:
            return None
        slope, constant = self.tension_life or _POLYESTER
        whole, half = (np.sum((each / self.breaking_load) ** slope) for each in rainflow.ranges(tension))
        return float(whole + half / 2) / constant


@dataclasses.dataclass(frozen=True, kw_only=True)
class Control:
    """The shuttle's remedies, in any combination.

    `astern_thrust` (N) acts along its keel. A tug pulls its stern with `tug_force` (N) towards `tug_direction`
    (degrees, fixed). Steering gives -`kp` (heading - `heading`) - `kd` yaw rate, in N m per radian and per rad/s, up
    to `max_moment` (N m); that `heading` is in degrees.
    """

    astern_thrust: float = 0.0
    tug_force: float = 0.0
    tug_direction: float = 180.0
    kp: float = 0.0
    kd: float = 0.0
    max_moment: float = 0.0
    heading: float = 0.0

    def __post_init__(self) -> None:
        _checks.fields(
            self,
            signed=("tug_direction", "heading"),
            least_zero=("astern_thrust", "tug_force", "kp", "kd", "max_moment"),
        )
        if bool(self.kp or self.kd) != bool(self.max_moment):
            raise InputError("heading control needs kp or kd, and the max_moment at which it saturates")

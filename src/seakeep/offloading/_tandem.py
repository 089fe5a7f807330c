"""The two ships and their rig, and their form for the kernels."""

import dataclasses
import functools
from typing import Any, NamedTuple, Self

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.offloading._load_tables import DIRECTIONS, pieces, reflection
from seakeep.offloading._rig import Control, Dicas, Hawser, Turret
from seakeep.offloading._ship import Ship
from seakeep.offloading._weather import Weather
from seakeep.response._plan import distinct_shapes
from seakeep.waves._sea_state import SeaState
from seakeep_ext.tandem import Model

_STEP = 0.02
_OMEGA = np.exp(np.arange(np.log(0.05), np.log(30), _STEP))


class Scene(NamedTuple):
    """The kernel's rows of weather, and the drift loads that they point to."""

    rows: Floats
    drift: Floats

    def at(self, row: int) -> "Scene":
        return Scene(self.rows[row : row + 1], self.drift)


def _about_centre(loads: Floats, ship: Ship) -> Floats:
    return np.array([loads[0], loads[1], loads[2] - ship.lcg * loads[1]])


@dataclasses.dataclass(frozen=True, kw_only=True)
class Tandem:
    """An `fpso` on its `mooring`, with a `shuttle` on a `hawser`.

    `yaw_damping` is "strip", from cross-flow drag, or "closed", the form of Simos and others, which damps more.
    Densities are in kg/m3, and the `viscosity` in m2/s.
    """

    fpso: Ship
    shuttle: Ship
    mooring: Turret | Dicas
    hawser: Hawser
    control: Control = dataclasses.field(default_factory=Control)
    yaw_damping: str = "strip"
    rho: float = WATER_DENSITY
    air_density: float = 1.224
    viscosity: float = 1e-6
    g: float = GRAVITY

    def __post_init__(self) -> None:
        for name, kind in (("fpso", Ship), ("shuttle", Ship), ("hawser", Hawser), ("control", Control)):
            if not isinstance(getattr(self, name), kind):
                raise InputError(f"{name} must be a seakeep.offloading.{kind.__name__}")
        if not isinstance(self.mooring, Turret | Dicas):
            raise InputError("mooring must be a Turret or a Dicas")
        _checks.choice("yaw_damping", self.yaw_damping, ("strip", "closed"))
        _checks.fields(self, positive=("rho", "air_density", "viscosity", "g"))

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed, such as control=."""
        return dataclasses.replace(self, **changes)

    @property
    def unverified(self) -> tuple[str, ...]:
        """The assumed figures on which results rest."""
        return self.fpso.unverified + self.shuttle.unverified + self.hawser.unverified

    @functools.cached_property
    def _outlines(self) -> Floats:
        return np.array([self.fpso.outline, self.shuttle.outline])

    @functools.cached_property
    def _wind(self) -> Floats:
        ships = self.fpso, self.shuttle
        areas = [
            _about_centre(each.wind._areas(each.frontal_area, each.side_area, each.length), each)
            for each in ships
        ]
        return pieces(self.air_density / 2 * np.array(areas))

    @functools.cached_property
    def _drift_factors(self) -> list[tuple[Floats, Floats]]:
        factors = []
        for ship in self.fpso, self.shuttle:
            sizes = ship.length, ship.beam, ship.draught
            shapes, weights = (
                ship.drift._factors(_OMEGA) if ship.drift else reflection(*sizes, _OMEGA, self.rho, self.g)
            )
            factors.append((_about_centre(shapes, ship), weights))
        return factors

    def _model(self, mooring: Turret | Dicas | None = None) -> Model:
        hawser, control, points = self.hawser, self.control, (mooring or self.mooring)._points().T
        ends = (self.fpso, 0.5 if hawser.end == "bow" else -0.5), (self.shuttle, 0.5)
        ships = [ship._terms(end, self.rho, self.viscosity) for ship, end in ends]
        drag = np.zeros((2, max(each["strips"] for each in ships)))
        for row, (ship, _), terms in zip(drag, ends, ships, strict=True):
            row[: terms["strips"]] = ship.cross_flow_drag
        rig = {
            "hawser_length": hawser.length,
            "half_weight": hawser.weight * hawser.length / 2,
            "stretch": hawser.weight * hawser.length / 2 / hawser.axial_stiffness,
            "lever": points[0] * self.fpso.length - self.fpso.lcg,
            "stiffness_x": points[1],
            "stiffness_y": points[2],
            "pretension": points[3],
            "thrust": control.astern_thrust,
            "tug_x": control.tug_force * special.cosdg(control.tug_direction),
            "tug_y": control.tug_force * special.sindg(control.tug_direction),
            "gain": control.kp,
            "rate_gain": control.kd,
            "most_moment": control.max_moment,
            "wanted_heading": np.radians(control.heading),
            "strip_damping": self.yaw_damping == "strip",
        }
        return Model(ships, rig, drag, self._wind)

    def _scene(self, table: Floats, sea: SeaState) -> Scene:
        """For rows of a Weather's table. The mean drift is 2 times the integral of S D, and the slow drift has the
        flat spectrum 8 times that of (S D)^2; both go with Hs^2.
        """
        hs, tp = table[:, 5], table[:, 7]
        first, which = distinct_shapes(sea.spectrum, hs, tp)
        density = sea.spectrum._unit_density(_OMEGA, hs[first, None], tp[first, None]) / 16
        drift = np.empty((len(first), 2, 2, 3, len(DIRECTIONS)))
        for ship, (shapes, weights) in enumerate(self._drift_factors):
            if sea.spreading is not None:
                spread = sea.spreading.density(DIRECTIONS - DIRECTIONS[:, None])
                shapes = spread / spread.sum(axis=1, keepdims=True) @ shapes
            for index, each in enumerate(density):
                mean, products = (
                    shapes @ (weights @ (2 * each * _OMEGA * _STEP)),
                    weights * (8 * each**2 * _OMEGA * _STEP) @ weights.T,
                )
                drift[index, ship] = (
                    mean,
                    np.sign(mean) * np.sqrt(np.abs(np.sum(shapes @ products * shapes, axis=2))),
                )
        rows = np.column_stack([table[:, :5], hs**2, table[:, 6], which])
        rows[:, 2:7:2] *= np.pi / 180
        return Scene(rows, pieces(drift).ravel())

    def _evaluate(self, scene: Scene, states: Floats) -> tuple[Floats, Floats]:
        """The rates [state, 12], and each ship's loads [state, ship, 3] but for the hawser and the mooring."""
        rates, loads = np.empty((len(states), 12)), np.empty((len(states), 2, 3))
        self._model().evaluate(
            scene.rows[0], scene.drift, np.ascontiguousarray(states, dtype=float), rates, loads
        )
        return rates, loads


def checked(tandem: object, weather: object) -> None:
    if not isinstance(tandem, Tandem) or not isinstance(weather, Weather):
        raise InputError("the first two arguments must be a Tandem and a Weather, from seakeep.offloading")


def to_degrees(states: Floats) -> Floats:
    """States [..., 12] as [..., ship, 6], with headings in degrees and yaw rates in degrees per second."""
    return states.reshape(*states.shape[:-1], 2, 6) * np.tile([1, 1, 180 / np.pi], 2)

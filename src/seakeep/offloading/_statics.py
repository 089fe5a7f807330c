"""Equilibria, their stability, and how they change with the turret's position."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Booleans, Complexes, Floats
from seakeep._value import value
from seakeep.offloading._rig import Turret
from seakeep.offloading._tandem import Scene, Tandem, checked, to_degrees
from seakeep.offloading._weather import Weather
from seakeep_ext import tandem_statics as kernel
from seakeep_ext.tandem import Model

# In 1/s. A slower growth takes months to show, and is what rounding leaves of a neutral mode.
NEUTRAL = 1e-7


@value
class Equilibrium:
    """The `fpso`'s and the `shuttle`'s (x, y, heading) in m and degrees, the hawser's `tension` in N, the `distance`
    between the hulls in m, and the 12 `eigenvalues` in 1/s, the fastest growing first.
    """

    fpso: Floats
    shuttle: Floats
    tension: float
    distance: float
    eigenvalues: Complexes
    _state: Floats

    @property
    def growth_rate(self) -> float:
        """The largest real part, in 1/s."""
        return float(self.eigenvalues[0].real)

    @property
    def period(self) -> float:
        """Of the swinging mode that grows fastest, in s; infinite if none swings."""
        return next((2 * math.pi / abs(each.imag) for each in self.eigenvalues if each.imag), math.inf)

    @property
    def stable(self) -> bool:
        """Whether no small disturbance grows."""
        return self.growth_rate < NEUTRAL

    @property
    def diverges(self) -> bool:
        """Whether the ships fall away from it without swinging, as from a saddle."""
        return bool(((self.eigenvalues.real > NEUTRAL) & (self.eigenvalues.imag == 0)).any())


def search(tandem: Tandem, model: Model, scene: Scene) -> list[Equilibrium]:
    rows = kernel.equilibria(model, scene.rows[0], scene.drift, tandem._outlines)
    if not np.isfinite(rows).all():
        raise InputError("the loads overflow; check the units of the ships, the mooring and the hawser")
    roots = np.linalg.eigvals(rows[:, 14:].reshape(-1, 12, 12)).astype(complex)
    found = [
        Equilibrium(place[0, :3], place[1, :3], float(row[12]), float(row[13]), np.sort(own)[::-1], row[:12])
        for row, place, own in zip(rows, to_degrees(rows[:, :12]), roots, strict=True)
    ]

    def rank(each: Equilibrium) -> tuple[float, ...]:
        towed_backward = (
            math.cos(each._state[8] - each._state[2]) < 0 if tandem.hawser.end == "stern" else False
        )
        return (
            each.distance == 0,
            each.diverges,
            towed_backward,
            round(each.growth_rate, 8),
            -round(each.fpso[2], 6),
            -each.shuttle[2],
        )

    return sorted(found, key=rank)


def working(found: list[Equilibrium], doubts: list[str]) -> Equilibrium:
    if not found:
        raise InputError(
            "there is no single equilibrium, since nothing turns the ships in this weather; simulate takes start="
        )
    if found[0].diverges or not found[0].distance:
        doubts.append("There is no working equilibrium: each is a saddle, or has the hulls overlapping.")
    return found[0]


def equilibria(tandem: Tandem, weather: Weather) -> list[Equilibrium]:
    """Every equilibrium in one steady weather, with the working one first.

    That has the hulls apart, is no saddle, and grows slowest; of two mirror images, it has the FPSO turned to port.
    """
    checked(tandem, weather)
    found = search(tandem, tandem._model(), tandem._scene(weather._single(), weather.sea))
    doubts: list[str] = []
    working(found, doubts)
    warn(doubts)
    return found


def _turret(tandem: Tandem) -> Turret:
    if not isinstance(tandem.mooring, Turret):
        raise InputError("this needs a Turret mooring")
    return tandem.mooring


def critical_turret_position(tandem: Tandem, weather: Weather) -> float | None:
    """The position, in lengths forward of midships, aft of which the FPSO has more than one heading into the weather.

    It is a pitchfork if the weather all comes one way, and else a fold. None if there is none within a length.
    """
    state, ship = equilibria(tandem, weather)[0]._state, tandem.fpso
    _turret(tandem)
    scene, fairlead = (
        tandem._scene(weather._single(), weather.sea),
        ship.length * (0.5 if tandem.hawser.end == "bow" else -0.5) - ship.lcg,
    )

    def positions(heading: Floats) -> Floats:
        """Where the turret must be for the FPSO to rest at each heading."""
        states = np.tile(state, (len(heading), 1))
        states[:, 2] = heading
        own, shuttle = tandem._evaluate(scene, states)[1].transpose(1, 2, 0)
        pull = shuttle[0] * np.sin(state[8] - heading) + shuttle[1] * np.cos(state[8] - heading)
        return ((own[2] + fairlead * pull) / (own[1] + pull + 1e-100) + ship.lcg) / ship.length

    # The odd offsets keep clear of the heading at which both the force and the moment vanish.
    heading = state[8] + np.radians(np.arange(-90, 90, 0.1) + 0.0382)
    curve, peaks = positions(heading), []
    for index in np.flatnonzero((curve[1:-1] > curve[:-2]) & (curve[1:-1] >= curve[2:])):
        near = heading[index : index + 3]
        for _ in range(2):
            near = np.linspace(near[0], near[-1], 38)
            best = (found := positions(near))[1:-1].argmax()
            near = near[best : best + 3]
        peaks.append(float(found.max()))
    return max((peak for peak in peaks if abs(peak) < 1), default=None)


@value
class Bifurcation:
    """A point for each equilibrium: the turret's `position`, the FPSO's `heading` in degrees, the `growth_rate` in
    1/s, and whether it `diverges` without swinging.
    """

    position: Floats
    heading: Floats
    growth_rate: Floats
    diverges: Booleans


def bifurcation(tandem: Tandem, weather: Weather, positions: ArrayLike | None = None) -> Bifurcation:
    """The FPSO's equilibria, with the shuttle at its working heading, for turret `positions` (default 0 to 0.5)."""
    shuttle, turret = equilibria(tandem, weather)[0].shuttle[2], _turret(tandem)
    scene = tandem._scene(weather._single(), weather.sea)
    points = [
        (position, each.fpso[2], each.growth_rate, each.diverges)
        for position in (
            np.linspace(0, 0.5, 101) if positions is None else _checks.vector("positions", positions)
        )
        for each in search(tandem, tandem._model(dataclasses.replace(turret, position=position)), scene)
        if abs(each.shuttle[2] - shuttle) < 1e-6
    ]
    position, heading, growth, diverges = np.reshape(points, (-1, 4)).T
    return Bifurcation(position, heading, growth, diverges > 0)

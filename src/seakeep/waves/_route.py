"""Routes through wave zones: the climates that a ship meets on its way."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Booleans, Floats
from seakeep._value import assign, value
from seakeep.waves._climate import Climate
from seakeep.waves._directions import Rose, heading_from_compass, signed_angle
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._spectra import Spectrum
from seakeep.waves._spreading import Spreading

_EARTH_RADIUS = 6_371_000.0
_STEP = 2000.0
_HEADINGS = 72


def _places(name: str, given: ArrayLike, least: int) -> Floats:
    places = _checks.floats(name, given, least=-360, most=360)
    if places.shape[1:] != (2,) or len(places) < least or np.abs(places[:, 0]).max() > 90:
        raise InputError(
            f"{name} must be {least} or more pairs of (latitude, longitude), in degrees north and east"
        )
    return _checks.frozen(places)


@value
class Zone:
    """An area of sea with its `scatter` diagram, `spectrum` and `spreading`.

    It lies between `latitude` (south, north) and `longitude` (west, east), across the date line if need be; or inside
    an `outline` of (latitude, longitude), whose edges go the short way round. Its waves come from the compass
    directions `coming_from` with the `weights`, or from everywhere alike.
    """

    name: str
    outline: Floats
    _waves: Climate
    _rose: Rose

    def __init__(
        self,
        name: str,
        scatter: ScatterDiagram,
        *,
        latitude: ArrayLike | None = None,
        longitude: ArrayLike | None = None,
        outline: ArrayLike | None = None,
        coming_from: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        spectrum: Spectrum | None = None,
        spreading: Spreading | None = None,
    ) -> None:
        if outline is not None and latitude is None and longitude is None:
            corners = np.array(_places("outline", outline, 3))
            corners[:, 1] = np.unwrap(corners[:, 1], period=360)
            if abs(corners[-1, 1] - corners[0, 1]) > 180:
                raise InputError(
                    f"zone {name!r}: the outline goes round the pole; give latitude and longitude"
                )
        elif outline is None and np.asarray(latitude).shape == np.asarray(longitude).shape == (2,):
            (one, west), (other, east) = _places(
                "latitude and longitude", np.array([latitude, longitude]).T, 2
            )
            corners = np.array([[one, 0], [one, 1], [other, 1], [other, 0]]) * [
                1,
                (east - west) % 360 or 360,
            ] + [0, west]
        else:
            raise InputError(
                f"zone {name!r}: give latitude=(south, north) and longitude=(west, east), or an outline"
            )
        waves = Climate(scatter, spectrum=spectrum, spreading=spreading)
        if waves._own_headings or (coming_from is None and weights is not None):
            raise InputError(
                f"zone {name!r}: give its directions as coming_from=, and a scatter diagram without headings"
            )
        rose = Rose.uniform(_HEADINGS) if coming_from is None else Rose(coming_from, weights)
        assign(self, name=name, outline=_checks.frozen(corners), _waves=waves, _rose=rose)

    def _holds(self, latitude: Floats, longitude: Floats) -> Booleans:
        west, inside = self.outline[:, 1].min(), np.zeros(len(latitude), dtype=bool)
        longitude = west + (longitude - west) % 360
        for (y0, x0), (y1, x1) in itertools.pairwise([*self.outline, self.outline[0]]):
            if y0 != y1:
                inside ^= ((y0 > latitude) != (y1 > latitude)) & (
                    longitude < x0 + (latitude - y0) / (y1 - y0) * (x1 - x0)
                )
        return inside


def _great_circles(waypoints: Floats) -> Floats:
    """The latitude, longitude and course in degrees, and the length in m, of short steps along the legs."""
    north, east = np.radians(waypoints).T
    ends = np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    steps = []
    for index, (start, end) in enumerate(itertools.pairwise(ends)):
        sine = np.linalg.norm(axis := np.cross(start, end))
        if sine < 1e-9:
            raise InputError(
                f"waypoints {index} and {index + 1} are the same or opposite, so no one leg joins them"
            )
        angle, ahead = math.atan2(sine, start @ end), np.cross(axis / sine, start)
        count = max(math.ceil(angle * _EARTH_RADIUS / _STEP), 100)
        turn = (np.arange(count)[:, None] + 0.5) * angle / count
        (x, y, z), (dx, dy, dz) = (
            (start * np.cos(turn) + ahead * np.sin(turn)).T,
            (ahead * np.cos(turn) - start * np.sin(turn)).T,
        )
        angles = np.degrees(
            [np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x), np.arctan2(x * dy - y * dx, dz)]
        )
        steps.append(np.vstack([angles.round(9), np.full(count, angle * _EARTH_RADIUS / count)]))
    return np.hstack(steps)


def _headings_met(zone: Zone, course: Floats, lengths: Floats) -> Rose:
    """Each heading is shared between the two nearest of an even circle."""
    place = heading_from_compass(zone._rose.heading, bow=course[:, None]).ravel() * _HEADINGS / 360
    fraction, left = np.modf(place)
    time = np.outer(lengths, zone._rose.weights).ravel()
    shares = sum(
        np.bincount((left.astype(int) + side) % _HEADINGS, time * part, _HEADINGS)
        for side, part in enumerate([1 - fraction, fraction])
    )
    met = np.flatnonzero(shares > 1e-9 * time.sum())
    return Rose(met * 360 / _HEADINGS, np.take(shares, met))


@value
class Route:
    """Great circles between `waypoints` of (latitude, longitude), through `zones`, of which the first counts.

    The ship sails it both ways unless `one_way`, and is `in_port` for that share of its time. For each zone that it
    crosses there is one of `names`, of `shares` of the time at sea, and of `climates`, with the headings met there.
    `length` is one way, in m.
    """

    names: tuple[str, ...]
    shares: Floats
    climates: tuple[Climate, ...]
    length: float
    in_port: float

    def __init__(
        self, waypoints: ArrayLike, zones: Sequence[Zone], *, one_way: bool = False, in_port: float = 0.0
    ) -> None:
        latitude, longitude, course, lengths = _great_circles(_places("waypoints", waypoints, 2))
        left, ways = np.ones(len(lengths), dtype=bool), [0] if one_way else [0, 180]
        names, shares, climates = [], [], []
        for zone in _checks.listed(zones):
            if (own := left & _checks.instance("a zone", zone, Zone)._holds(latitude, longitude)).any():
                rose = _headings_met(
                    zone, np.add.outer(ways, course[own]).ravel(), np.tile(lengths[own], len(ways))
                )
                names.append(zone.name)
                shares.append(lengths[own].sum() / lengths.sum())
                climates.append(zone._waves._with_headings(rose))
                left &= ~own
        if left.any():
            raise InputError(
                f"the route passes latitude {latitude[left][0]:.2f}, "
                f"longitude {signed_angle(longitude[left][0]):.2f}, which is in no zone"
            )
        assign(self, names=tuple(names), shares=_checks.frozen(np.array(shares)), climates=tuple(climates))
        assign(self, length=float(lengths.sum()), in_port=_checks.number("in_port", in_port, least=0, most=1))

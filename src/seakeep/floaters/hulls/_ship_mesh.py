"""Panels for a hull given by sections: a grid of stations and strakes, closed by a flat cap at each end."""

import itertools

import numpy as np

from seakeep._types import Floats
from seakeep.floaters.hulls._divider import Divider
from seakeep.floaters.hulls._mesh import Mesh, grid_panels, without_slivers

_KNUCKLE = np.radians(25)
_PANELS_PER_RADIAN = 0.8
_SAMPLES = (1 - np.cos(np.linspace(0, np.pi, 33))) / 2


def _bends(lines: Floats) -> tuple[Floats, Floats]:
    """The distance to each point of lines[line, point, xyz], and the angle by which the line turns there."""
    steps = np.diff(lines, axis=1)
    lengths = np.linalg.norm(steps, axis=2)
    # A repeated point takes the direction before it.
    moving = lengths > 1e-9 * lengths.max()
    last = np.maximum.accumulate(np.where(moving, np.arange(lengths.shape[1]), 0), axis=1)
    ways = np.take_along_axis(
        steps * moving[..., None] / (lengths[..., None] + 1e-300), last[..., None], axis=1
    )
    turns = np.arctan2(
        np.linalg.norm(np.cross(ways[:, :-1], ways[:, 1:]), axis=2),
        np.sum(ways[:, :-1] * ways[:, 1:], axis=2),
    )
    return np.pad(np.cumsum(lengths, axis=1), [(0, 0), (1, 0)]), np.pad(turns, [(0, 0), (1, 1)])


def _look_up(wanted: Floats, known: Floats, values: Floats) -> Floats:
    """np.interp for each row of wanted[row, :], known[row, :] and values[row, :, ...]."""
    left = np.clip((known[:, None] <= wanted[..., None]).sum(axis=2) - 1, 0, known.shape[1] - 2)
    row = np.arange(len(known))[:, None]
    fraction = np.clip((wanted - known[row, left]) / (known[row, left + 1] - known[row, left] + 1e-300), 0, 1)
    fraction = fraction.reshape(fraction.shape + (1,) * (values.ndim - 2))
    return values[row, left] + fraction * (values[row, left + 1] - values[row, left])


def _bilge(distance: Floats, turns: Floats) -> Floats:
    """The distance at which each section has made half its turn: exactly the corner, if it has just one."""
    turned = np.cumsum(turns, axis=1) + 0.05 * distance / (distance[:, -1:] + 1e-300)
    steps = np.stack([turned - turns, turned], axis=2).reshape(len(turns), -1)
    return _look_up(turned[:, -1:] / 2, steps, np.repeat(distance, 2, axis=1))


def _strakes(sections: Floats, divider: Divider) -> tuple[Floats, int]:
    """Nodes and midpoints [station, 2 strakes + 1, xyz] round the girth, and the number of bottom strakes."""
    distance, turns = _bends(sections)
    bilge, girth = _bilge(distance, turns), distance[:, -1:]
    corner = 0.12 * min(np.ptp(sections[..., 1]), np.ptp(sections[..., 2]))
    wanted, counts = [], []
    for start, end, size, first, last in (
        (0 * bilge, bilge, min(divider.coarse, 1.5 * divider.fine), np.inf, corner),
        (bilge, girth, divider.coarse, corner, 0.5 * divider.fine),
    ):
        at = (end - start) * _SAMPLES
        measure = divider.measure(at, size, first, last)
        counts.append(divider.count(np.quantile(measure[:, -1], 0.8), 3))
        wanted.append(start + _look_up(measure[:, -1:] * np.linspace(0, 1, 2 * counts[-1] + 1), measure, at))
    return _look_up(np.hstack([wanted[0][:, :-1], wanted[1]]), distance, sections), counts[0]


def _stations(strakes: Floats, divider: Divider, halved: bool, smooth: bool) -> Floats:
    """The places of the stations and midway between them, as fractional indices of the sections."""
    distance, turns = _bends(strakes.swapaxes(0, 1))
    distance = np.append(0, np.cumsum(np.diff(distance, axis=1).max(axis=0)))
    turns = turns.max(axis=0)
    beside = np.maximum(np.roll(turns, 1), np.roll(turns, -1))
    knuckles = (
        np.empty(0, int)
        if smooth
        else np.flatnonzero(turns > np.maximum(_KNUCKLE, 3 * beside * (len(turns) > 12)))
    )
    corner = 0.12 * min(np.ptp(strakes[..., 1]), np.ptp(strakes[..., 2]))
    places = [np.zeros(1)]
    for first, last in itertools.pairwise([0, *knuckles, len(turns) - 1]):
        index = np.union1d(np.arange(first, last + 1), first + (last - first) * _SAMPLES)
        at = np.interp(index, np.arange(len(turns)), distance) - distance[first]
        ends = (corner if first == 0 and not halved else np.inf, corner if last == len(turns) - 1 else np.inf)
        bend = np.pad(turns[first + 1 : last], 1)
        measure = divider.measure(at, divider.fine, *ends)
        measure += _PANELS_PER_RADIAN * np.interp(
            index, np.arange(first, last + 1), np.cumsum(bend) - bend / 2
        )
        places.append(
            np.interp(np.linspace(0, measure[-1], 2 * divider.count(measure[-1]) + 1), measure, index)[1:]
        )
    return np.concatenate(places)


def _bulged(points: Floats) -> Floats:
    """The nodes among points[node and midpoint, ...], moved out so that chords cut off no volume."""
    nodes, chords = points[::2].copy(), np.diff(points[::2], axis=0)
    sag = points[1::2] - (nodes[1:] + nodes[:-1]) / 2
    sag -= (
        chords
        * np.sum(sag * chords, axis=-1, keepdims=True)
        / (np.sum(chords**2, axis=-1, keepdims=True) + 1e-300)
    )
    lengths = np.linalg.norm(chords, axis=-1, keepdims=True) + 1e-300
    sag *= lengths
    nodes[1:-1] += 2 / 3 * (sag[1:] + sag[:-1]) / (lengths[1:] + lengths[:-1])
    return nodes


def _cap(section: Floats, bottom: int) -> Floats:
    """A grid that fills an end section, from the centreline outward and from the keel up."""
    floor, side = section[: bottom + 1], section[bottom:]
    u, v = (_bends(line[None])[0][0] for line in (floor, side))
    u, v = (u / (u[-1] + 1e-300))[:, None, None], (v / (v[-1] + 1e-300))[None, :, None]
    top = side[-1] * [1, 0, 1]
    surface = top + u * (side[-1] - top)
    return (1 - v) * floor[:, None] + v * surface + u * (side - (1 - v) * side[0] - v * side[-1])


def ship_mesh(sections: list[Floats], divider: Divider, smooth: bool) -> Mesh:
    """A `smooth` hull gets no station of its own at a knuckle, so that its topology can stay the same."""
    most = max(map(len, sections))
    table = np.array([np.pad(each, [(0, most - len(each)), (0, 0)], "edge") for each in sections])
    halved = np.allclose(table, table[::-1] * [-1, 1, 1], rtol=0, atol=1e-9 * np.ptp(table[..., 0]))
    if halved:
        middle = len(table) // 2
        table = np.concatenate([(table[middle] * [0, 1, 1])[None], table[len(table) - middle :]])
    strakes, bottom = _strakes(table, divider)
    places, index = _stations(strakes, divider, halved, smooth), np.arange(len(table), dtype=float)
    points = _look_up(places[None], index[None], strakes[None])[0]
    nodes = _bulged(_bulged(points.swapaxes(0, 1)).swapaxes(0, 1))
    nodes[..., 1], nodes[..., 2] = np.maximum(nodes[..., 1], 0), np.minimum(nodes[..., 2], 0)
    parts = [grid_panels(nodes.swapaxes(0, 1)), grid_panels(_cap(nodes[-1], bottom))]
    if not halved:
        parts.append(grid_panels(_cap(nodes[0], bottom).swapaxes(0, 1)))
    panels = np.concatenate(parts)
    wetted = panels[..., 1].any(axis=1) & panels[..., 2].any(axis=1)
    return Mesh(without_slivers(panels[wetted]), bool(halved), True, tuple(divider.divisions))

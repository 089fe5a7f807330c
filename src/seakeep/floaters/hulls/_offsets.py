"""Tables of offsets: their checks, and the lines of a parametric tanker."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats


def wetted_sections(offsets: ArrayLike | Sequence[ArrayLike], draught: float | None) -> list[Floats]:
    """Port sections from stern to bow, each from the centreline up to the waterline."""
    if (
        not isinstance(offsets, Sequence | np.ndarray)
        or _checks.numeric("offsets", offsets[:1]).ndim != 3
        or len(offsets) < 2
    ):
        raise InputError("offsets must be [station, point, xyz] in m, with two or more stations")
    sections = [np.array(_checks.floats(f"offsets[{index}]", each)) for index, each in enumerate(offsets)]
    if any(each.ndim != 2 or each.shape[1] != 3 or len(each) < 2 for each in sections):
        raise InputError("each station of offsets must be two or more points (x, y, z)")
    every = np.concatenate(sections)
    small = 1e-4 * np.ptp(every[:, 1:], axis=0).max()
    if every[:, 1].min() < -small and every[:, 1].max() > small:
        raise InputError("offsets has points on both sides of the centreline; give one side")
    if draught is None and every[:, 2].min() > -small:
        raise InputError("offsets has no point below z = 0; if z is measured from the keel, give draught=")
    lift = 0 if draught is None else every[:, 2].min() + _checks.number("draught", draught, above=0)
    downward = sum(each[0, 2] - each[-1, 2] for each in sections) > 0
    wetted = [
        _wetted(np.column_stack([x, np.abs(y), z - lift])[:: -1 if downward else 1], small, index)
        for index, (x, y, z) in enumerate(each.T for each in sections)
    ]
    wetted.sort(key=lambda each: each[:, 0].mean())
    dry = [each[:, 2].min() == 0 for each in wetted]
    wetted = [each for index, each in enumerate(wetted) if not all(dry[max(index - 1, 0) : index + 2])]
    if len(wetted) < 2 or not np.ptp(np.concatenate(wetted), axis=0).all():
        raise InputError("offsets encloses no volume below the waterline")
    return wetted


def _wetted(points: Floats, small: float, station: int) -> Floats:
    points[np.abs(points[:, 2]) < small, 2] = 0
    points[points[:, 1] < small, 1] = 0
    if points[0, 2] >= 0:
        return np.array([[points[0, 0], 0, 0], [points[0, 0], 0, 0]])
    if (points[:, 2] >= 0).any():
        top = int((points[:, 2] >= 0).argmax())
        below, above = points[top - 1 : top + 1]
        points = np.vstack([points[:top], below + (above - below) * below[2] / (below[2] - above[2])])
        points[-1, 2] = 0
    elif points[-1, 1] > 0:
        raise InputError(
            f"offsets[{station}] ends at z = {points[-1, 2]:g}, below the waterline: the hull is open"
        )
    # A flat bottom is often given from its edge.
    return np.vstack([points[0] * [1, 0, 1], points])


def tanker_sections(length: float, beam: float, draught: float, block_coefficient: float) -> list[Floats]:
    """Superelliptic sections: a run from a transom, a parallel body, and an entrance to an upright stem.

    The run and the entrance are as long as the block coefficient asks.
    """
    t = np.sin(np.linspace(0, np.pi / 2, 25))  # from the parallel body to each end
    run, entrance = t[::-1], t
    breadth = np.concatenate([1 - 0.6 * run**2.5, (1 - entrance**2.2) ** 0.65])
    depth = np.concatenate([1 - 0.7 * run**3, np.ones(len(t))])
    power = 2 / np.concatenate([2.5 + 7.5 * (1 - run**2) ** 2, 2.5 + 7.5 * (1 - entrance**2) ** 2])
    slope = np.linspace(0, np.pi / 2, 33)
    across, down = np.sin(slope), np.sin(slope[::-1])
    radius = (across ** (2 / power[:, None]) + down ** (2 / power[:, None])) ** (-power[:, None] / 2)
    y, z = breadth[:, None] * radius * across, -depth[:, None] * radius * down
    areas = np.sum((y[:, 1:] + y[:, :-1]) / 2 * np.diff(z), axis=1)
    ends = np.concatenate([-0.56 * run, 0.44 * entrance])
    lost = areas[len(t)] - np.sum((areas[1:] + areas[:-1]) / 2 * np.diff(ends))
    share = (areas[len(t)] - block_coefficient) / lost
    x = np.concatenate([-0.5 + share * (ends[: len(t)] + 0.56), 0.5 + share * (ends[len(t) :] - 0.44)])
    return list(np.stack(np.broadcast_arrays(x[:, None] * length, y * beam / 2, z * draught), axis=2))

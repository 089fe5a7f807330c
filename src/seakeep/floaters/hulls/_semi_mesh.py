"""Panels for a quarter of a semi-submersible: half a pontoon and one column."""

import dataclasses
import itertools
import math

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.floaters.hulls._divider import Divider
from seakeep.floaters.hulls._mesh import Mesh, grid_panels, without_slivers


@dataclasses.dataclass(frozen=True)
class SemiShape:
    """In m. Plans are outlines of (x, half-breadth) about the pontoon's centreline."""

    length: float
    beam: float
    height: float
    spacing: float
    column_beam: float
    column_length: float
    column_spacing: float | None
    draught: float
    round_columns: bool
    rounded_ends: bool

    @property
    def furthest(self) -> float:
        """The x at which the column's centre brings it to the pontoon's end."""
        radius = self.beam / 2
        if self.rounded_ends and not self.round_columns:
            return (
                self.length / 2
                - radius
                + math.sqrt(radius**2 - self.column_beam**2 / 4)
                - self.column_length / 2
            )
        return (self.length - self.column_length) / 2

    @property
    def column_x(self) -> float:
        return self.furthest if self.column_spacing is None else self.column_spacing / 2

    def check(self) -> None:
        if self.spacing == self.beam:
            raise InputError("the pontoons touch; pontoon_spacing must exceed pontoon_beam")
        if self.round_columns and self.column_length != self.column_beam:
            raise InputError("a round column has column_beam for its diameter; leave out column_length")
        if not self.column_length / 2 < self.column_x <= self.furthest + 1e-9 or self.length < self.beam:
            raise InputError(
                f"the columns do not fit on the pontoon: column_spacing is {2 * self.column_x:g}, and must be over "
                f"{self.column_length:g} and at most {2 * self.furthest:g}"
            )

    @property
    def area(self) -> float:
        columns = 8 * (self.column_beam + self.column_length) * (self.draught - self.height)
        return columns + 4 * (self.length * (self.beam + self.height) + self.beam * self.height)

    def mesh(self, divider: Divider) -> Mesh:
        top, corner = self.height - self.draught, 0.15 * min(self.beam, self.height)
        deep = min(1.5 * divider.coarse, divider.fine - 0.3 * top)
        sides = 2 * divider.count(np.pi * self.beam / 4 / min(divider.fine, deep), 3)
        # A polygon with the circle's area, and a flat side wherever the circle may touch the pontoon's edge.
        angles = (np.arange(sides) + 0.5) * np.pi / sides
        arc = np.column_stack([-np.cos(angles), np.sin(angles)]) * math.sqrt(
            np.pi / sides / math.sin(np.pi / sides)
        )

        def line(
            start: Floats, end: Floats, size: float, first: float, last: float, least: int = 2
        ) -> Floats:
            return start + np.outer(
                divider.nodes(math.dist(start, end), size, first, last, least), end - start
            )

        end, half = (
            np.array([self.length / 2, self.beam / 2]),
            np.array([self.column_length, self.column_beam]) / 2,
        )
        centre = np.array([self.column_x, 0])
        if self.round_columns:
            column = centre + half * arc
        else:
            column = line(centre + half * [-1, 1], centre + half, divider.fine, 2 * corner, 2 * corner)
        if self.rounded_ends:
            shoulder = end - [end[1], 0]
            straight = line(end * [0, 1], shoulder, deep, np.inf, np.inf)
            pontoon = np.vstack([straight, shoulder * [1, 0] + end[1] * arc[sides // 2 :]])
        else:
            pontoon = line(end * [0, 1], end, deep, np.inf, corner)
        across = divider.nodes(self.beam, deep, corner, corner, 3)
        pontoon_ring = _ring(pontoon, across if not self.rounded_ends else np.array([0.0, 1.0]), closed=False)
        face = (
            np.array([0.0, 1.0])
            if self.round_columns
            else divider.nodes(2 * half[1], divider.fine, 2 * corner, 2 * corner, 2)
        )
        pontoon_levels = self.height * divider.nodes(self.height, deep, corner, corner, 3) - self.draught
        column_levels = top * (1 - divider.nodes(-top, deep, np.inf, 0.5 * divider.fine, 3))
        bottom = np.stack(
            np.broadcast_arrays(pontoon[:, :1], pontoon[:, 1:] * (1 - 2 * across), -self.draught), axis=2
        )
        panels = [
            _wall(pontoon_ring, pontoon_levels),
            _wall(_ring(column, face, closed=True), column_levels),
            grid_panels(bottom),
            _deck(pontoon, column, across, divider.count((end[1] - half[1]) / deep), top),
        ]
        return Mesh(
            without_slivers(np.concatenate(panels)) + np.array([0, self.spacing / 2, 0]),
            True,
            True,
            tuple(divider.divisions),
        )


def _ring(outline: Floats, across: Floats, closed: bool) -> Floats:
    """The plan, clockwise from above: forward along the port side, over the end and back."""
    ends = [np.column_stack([np.full(len(across), x), y * (1 - 2 * across)]) for x, y in outline[[-1, 0]]]
    return np.vstack([outline, ends[0], outline[::-1] * [1, -1], *([ends[1][::-1]] if closed else [])])


def _wall(ring: Floats, levels: Floats) -> Floats:
    return grid_panels(np.stack(np.broadcast_arrays(ring[:, 0], ring[:, 1], levels[:, None]), axis=2))


def _deck(pontoon: Floats, column: Floats, across: Floats, beside: int, z: float) -> Floats:
    """The pontoon's top, in strips across it that leave room for the column."""
    (aft, _), (forward, _) = column[[0, -1]]
    # The pontoon's own stations matter beside the column only where its outline bends.
    own = pontoon[(pontoon[:, 0] < aft) | (pontoon[:, 0] > forward) | (np.gradient(pontoon[:, 1]) != 0), 0]
    strips = []
    for ends in map(np.array, itertools.pairwise(np.union1d(own, column[:, 0]))):
        outer = np.interp(ends, *pontoon.T)[:, None]
        if aft < ends.mean() < forward:
            inner = np.minimum(np.interp(ends, *column.T)[:, None], outer)
            port = inner + (outer - inner) * np.linspace(0, 1, beside + 1)
            spans = [port, -port[:, ::-1]]
        else:
            spans = [outer * (2 * across - 1)]
        strips += [grid_panels(np.stack(np.broadcast_arrays(ends[:, None], y, z), axis=2)) for y in spans]
    return np.concatenate(strips)

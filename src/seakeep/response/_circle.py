"""An RAO table's headings round the circle: mirroring, coverage and the weights of a spread sea."""

import numpy as np

from seakeep._errors import InputError
from seakeep._numerics import periodic_stencil
from seakeep._types import Floats, Indices
from seakeep.waves._directions import Rose, on_circle
from seakeep.waves._spreading import Spreading

_SAME_HEADING = 1e-6


class Circle:
    """The distinct `nodes` in [0, 360), ascending, each with its `row` in the table and whether `mirrored`.

    A symmetric table that lies on one side of the centreline is completed with its mirror image. A `gap`
    between nodes is a `hole` if it is a half circle or more, or over 45 degrees and twice its neighbours.
    """

    def __init__(self, heading: Floats, symmetric: bool) -> None:
        angles = on_circle(heading)
        self.symmetric, self.size = symmetric, len(heading)
        if symmetric and ((angles <= 180).all() or ((angles >= 180) | (angles == 0)).all()):
            angles = np.concatenate([angles, on_circle(-angles)])
        self.nodes, first = np.unique(angles, return_index=True)
        self.row, self.mirrored = first % self.size, first >= self.size
        self.gap = np.diff(self.nodes, append=self.nodes[0] + 360)
        beside = np.maximum(np.roll(self.gap, 1), np.roll(self.gap, -1))
        self.hole = (self.gap >= 180) | ((self.gap > 45) & (self.gap > 2 * beside))

    def bracket(self, heading: Floats) -> tuple[Indices, Indices, Floats]:
        """The nodes on either side of each heading, and the fraction of the way from the first."""
        angle = (heading + _SAME_HEADING) % 360
        left = (np.searchsorted(self.nodes, angle, side="right") - 1) % len(self.nodes)
        past = (angle - self.nodes[left]) % 360 - _SAME_HEADING
        past[past < _SAME_HEADING] = 0
        if (outside := self.hole[left] & (past > 0)).any():
            raise self._uncovered(left[outside][0], f"heading {heading[outside][0]:g} lies there")
        return left, (left + 1) % len(self.nodes), past / self.gap[left]

    def all_round(self) -> Rose:
        """Equally likely headings, taken at the nodes so that nothing is interpolated."""
        if self.hole.any():
            raise self._uncovered(
                int(self.hole.argmax()), "a climate without headings= needs the whole circle"
            )
        return Rose(self.nodes, self.gap + np.roll(self.gap, 1))

    def weights(self, mean: Floats, spreading: Spreading | None) -> Floats:
        """weights[mean heading, table row] that turn |H|^2 by heading into that of the sea. Rows sum to one."""
        if spreading is None:
            left, _, fraction = self.bracket(mean)
            return self._interpolation(self.nodes[left] + fraction * self.gap[left])
        # The trapezoid rule at the nodes, with points added where they are too far apart for the spreading.
        step = np.minimum(1.25 * spreading._width, np.where(self.hole, 2.0, 45.0))
        parts = np.ceil(self.gap / step - 1e-9).astype(np.intp)
        node = np.repeat(np.arange(len(parts)), parts)
        count = np.arange(len(node)) - (np.cumsum(parts) - parts)[node]
        width = (self.gap / parts)[node]
        points = self.nodes[node] + count * width
        shares = spreading.density(points - mean[:, None]) * (width + np.roll(width, 1))
        shares /= shares.sum(axis=1, keepdims=True)
        stray = shares * (self.hole[node] & (count > 0))
        if (lost := stray.sum(axis=1)).max() > 1e-4:
            worst = lost.argmax()
            reason = f"{lost[worst]:.2%} of a sea spread about {mean[worst]:g} lies there"
            raise self._uncovered(node[stray[worst].argmax()], reason)
        return np.einsum("mp,ph->mh", shares, self._interpolation(points))

    def _interpolation(self, points: Floats) -> Floats:
        """Periodic cubic weights [point, table row] for points within a turn of the first node."""
        index, weights = periodic_stencil(self.nodes, points)
        matrix = np.zeros((len(points), self.size))
        np.add.at(matrix, (np.arange(len(points))[:, None], self.row[index]), weights)
        return matrix

    def _uncovered(self, gap: int, reason: str) -> InputError:
        start, end = self.nodes[gap], self.nodes[gap] + self.gap[gap]
        hint = (
            ""
            if self.symmetric
            else " If the mirrored sea gives the same or the opposite response, give symmetry='even' or 'odd'. "
            "A pressure or a stress off the centreline does neither, and needs headings all round."
        )
        return InputError(
            f"the RAO has no headings between {start:g} and {end:g} degrees, and {reason}.{hint}"
        )

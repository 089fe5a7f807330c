"""Exact integrals over a mesh, or over its part on one side of a plane."""

from typing import NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._types import Floats, Indices
from seakeep._value import value

# Barycentric points and weights that integrate a cubic over a triangle exactly.
_POINTS = np.array([[5, 5, 5], [9, 3, 3], [3, 9, 3], [3, 3, 9]]) / 15
_WEIGHTS = np.array([-27, 25, 25, 25]) / 48


class Quadrature(NamedTuple):
    """Points [triangle, 4, xyz], their vector areas (into the water), and each triangle's panel."""

    points: Floats
    areas: Floats
    panel: Indices


def triangles(panels: Floats) -> Floats:
    """Two for each panel, in turn."""
    return panels[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)


def clip(corners: Floats, inside: Floats) -> tuple[Floats, Indices]:
    """The parts of triangles where the linear function inside[triangle, corner] is positive, and whose they are."""
    count = (inside > 0).sum(axis=1)
    cut = np.flatnonzero((count == 1) | (count == 2))
    # Turn each cut triangle so that the corner that is alone on its side comes first.
    alone = ((inside[cut] > 0) == (count[cut] == 1)[:, None]).argmax(axis=1)
    order = (alone[:, None] + np.arange(3)) % 3
    (a, b, c), (at_a, at_b, at_c) = (
        corners[cut[:, None], order].swapaxes(0, 1),
        inside[cut[:, None], order].T[..., None],
    )
    ab, ac, tip = a + (b - a) * at_a / (at_a - at_b), a + (c - a) * at_a / (at_a - at_c), count[cut] == 1
    pieces = [
        np.stack(piece, axis=1)[kept]
        for piece, kept in (((a, ab, ac), tip), ((ab, b, c), ~tip), ((ab, c, ac), ~tip))
    ]
    entire = np.flatnonzero(count == 3)
    return np.concatenate([corners[entire], *pieces]), np.concatenate(
        [entire, cut[tip], cut[~tip], cut[~tip]]
    )


def quadrature(panels: Floats, cut: float | None = None) -> Quadrature:
    """Over all the panels, or over what lies forward of x = cut."""
    corners = triangles(panels)
    corners, origin = (
        (corners, np.arange(len(corners))) if cut is None else clip(corners, corners[..., 0] - cut)
    )
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    return Quadrature(_POINTS @ corners, _WEIGHTS[:, None] * areas[:, None], origin // 2)


@value
class Hydrostatics:
    """`volume` (m3), `centre_of_buoyancy` (x, y, z), `waterplane_area` (m2), `centre_of_flotation` (x, y), the
    waterplane's second moments about that centre (m4), and the `wetted_area` (m2).
    """

    volume: float
    centre_of_buoyancy: Floats
    waterplane_area: float
    centre_of_flotation: Floats
    transverse_inertia: float
    longitudinal_inertia: float
    wetted_area: float

    def gm_transverse(self, vcg: float) -> float:
        """In m, for a centre of gravity `vcg` m above the waterline."""
        return self.centre_of_buoyancy[2] + self.transverse_inertia / self.volume - _checks.number("vcg", vcg)

    def gm_longitudinal(self, vcg: float) -> float:
        """As `gm_transverse`, in pitch."""
        return (
            self.centre_of_buoyancy[2] + self.longitudinal_inertia / self.volume - _checks.number("vcg", vcg)
        )


def hydrostatics(panels: Floats) -> Hydrostatics:
    """By the divergence theorem: each panel carries the column of water above it."""
    points, areas, _ = quadrature(panels)
    (x, y, z), plan = points.reshape(-1, 3).T, -areas[..., 2].ravel()
    volume, area = -np.sum(plan * z), plan.sum()
    flotation = (
        np.array([np.sum(plan * x), np.sum(plan * y)]) / area
        if area > 1e-9 * np.abs(plan).sum()
        else np.zeros(2)
    )
    return Hydrostatics(
        float(volume),
        -np.sum(plan * z * np.array([x, y, z / 2]), axis=1) / volume,
        float(area),
        flotation,
        float(np.sum(plan * (y - flotation[1]) ** 2)),
        float(np.sum(plan * (x - flotation[0]) ** 2)),
        float(np.linalg.norm(areas.sum(axis=1), axis=1).sum()),
    )

"""A mesh of the wetted hull, and the geometry of its panels."""

import dataclasses
import functools
from typing import NamedTuple

import numpy as np

from seakeep._types import Floats
from seakeep._value import value
from seakeep.floaters.hulls._hydrostatics import Hydrostatics, hydrostatics


class FlatPanels(NamedTuple):
    corners: Floats
    centres: Floats
    normals: Floats
    areas: Floats


def vector_areas(panels: Floats) -> Floats:
    return np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1]) / 2


def without_slivers(panels: Floats) -> Floats:
    areas = np.linalg.norm(vector_areas(panels), axis=1)
    return panels[areas > 1e-9 * areas.sum()]


def grid_panels(nodes: Floats) -> Floats:
    """The panels of nodes[i, j, xyz]; their normal is the direction of i times that of j."""
    return np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=2).reshape(
        -1, 4, 3
    )


def mirror_signs(symmetric_x: bool, symmetric_y: bool) -> Floats:
    """The signs [image, xyz] of the part and of its mirror images."""
    return np.array([(x, y, 1.0) for x in (1, -1)[: 1 + symmetric_x] for y in (1, -1)[: 1 + symmetric_y]])


def whole(part: Floats, signs: Floats) -> Floats:
    # Keeping the first corner first keeps the diagonal along which a warped panel is split.
    return np.concatenate([(part if sign.prod() > 0 else part[:, [0, 3, 2, 1]]) * sign for sign in signs])


@value
class Mesh:
    """Panels of the wetted hull, from `Hull.mesh`. Corners run anticlockwise as seen from the water.

    `part[panel, corner, xyz]` is the whole, or what lies at x >= 0 if `symmetric_x` and at y >= 0 if `symmetric_y`.
    """

    part: Floats
    symmetric_x: bool
    symmetric_y: bool
    _divisions: tuple[int, ...] = dataclasses.field(default=(), repr=False)

    @property
    def _signs(self) -> Floats:
        return mirror_signs(self.symmetric_x, self.symmetric_y)

    @functools.cached_property
    def panels(self) -> Floats:
        """The whole hull, as [panel, corner, xyz] in m. A triangle repeats a corner."""
        return whole(self.part, self._signs)

    @functools.cached_property
    def hydrostatics(self) -> Hydrostatics:
        """Exact for these panels."""
        return hydrostatics(self.panels)

    @functools.cached_property
    def _flat(self) -> FlatPanels:
        """The part's panels, each projected on its mean plane."""
        areas = np.linalg.norm(normals := vector_areas(self.part), axis=1)
        normals /= areas[:, None]
        lift = np.einsum("pcx,px->pc", self.part - self.part.mean(axis=1, keepdims=True), normals)
        corners = self.part - lift[..., None] * normals[:, None]
        first = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        share = (np.einsum("px,px->p", first, normals) / (2 * areas))[:, None]
        centres = (corners[:, 0] + corners[:, 2] + share * corners[:, 1] + (1 - share) * corners[:, 3]) / 3
        return FlatPanels(corners, centres, normals, areas)

"""The linear functionals of the pressure that are wanted: loads on the hull or part of it, and values at points."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.floaters.hulls._hydrostatics import Quadrature
from seakeep.floaters.hulls._mesh import Mesh


class Outputs(NamedTuple):
    """An output is the sum over panels of weights[output, panel] times the pressure at their centres, plus
    slopes[output, panel, xyz] times its gradient there.
    """

    weights: Floats
    slopes: Floats


def on_whole(mesh: Mesh, part: Floats) -> Floats:
    return (part * mesh._signs[:, None]).reshape(-1, 3)


def loads(mesh: Mesh, surface: Quadrature) -> Outputs:
    """The force and the moment about the origin of the pressure on a surface."""
    centres = on_whole(mesh, mesh._flat.centres)
    push = -np.concatenate([surface.areas, np.cross(surface.points, surface.areas)], axis=2)
    weights, slopes = np.zeros((len(centres), 6)), np.zeros((len(centres), 6, 3))
    np.add.at(weights, surface.panel, push.sum(axis=1))
    np.add.at(slopes, surface.panel, push.swapaxes(1, 2) @ (surface.points - centres[surface.panel, None]))
    return Outputs(weights.T, slopes.swapaxes(0, 1))


def _nearest(mesh: Mesh, point: Floats) -> tuple[int, Floats]:
    """The nearest panel, and the nearest point on it."""
    start, normals = mesh.panels, on_whole(mesh, mesh._flat.normals)
    edges, offset = np.roll(start, -1, axis=1) - start, point - start
    along = np.clip(np.sum(offset * edges, axis=2) / (np.sum(edges**2, axis=2) + 1e-300), 0, 1)
    candidates = start + along[..., None] * edges
    inside = (np.einsum("pcx,px->pc", np.cross(edges, offset), normals) >= 0).all(axis=1)
    candidates[inside, 0] = (point - normals * np.einsum("px,px->p", offset.mean(axis=1), normals)[:, None])[
        inside
    ]
    best = np.linalg.norm(candidates - point, axis=2).argmin()
    return int(best // 4), candidates.reshape(-1, 3)[best]


def pressures(mesh: Mesh, points: Mapping[str, Floats]) -> tuple[Floats, Floats]:
    """weights[point, panel] of a quadratic fitted to the panels nearby on the same face, and the points on the hull."""
    centres, normals = on_whole(mesh, mesh._flat.centres), on_whole(mesh, mesh._flat.normals)
    furthest = 0.03 * np.sqrt(mesh.hydrostatics.wetted_area)
    weights, places = np.zeros((len(points), len(centres))), np.zeros((len(points), 3))
    for row, (name, point) in enumerate(points.items()):
        panel, place = _nearest(mesh, wet := np.minimum(point, [np.inf, np.inf, 0]))
        if (gap := np.linalg.norm(place - wet)) > furthest:
            raise InputError(
                f"pressure point {name!r} is {gap:.3g} m from the hull; it must be within {furthest:.2g} m"
            )
        # Distances count in the panel's own two sizes, since panels are often long and narrow.
        a, b, c, d = mesh.panels[panel]
        frame = np.array([b + c - a - d, c + d - a - b, normals[panel] * np.linalg.norm(c - a) * 2]) / 2
        u, v, w = np.linalg.solve(frame.T, (centres - place).T)
        near = np.exp(-(u**2 + v**2 + w**2) / 1.5) * np.maximum(normals @ normals[panel] - 0.3, 0) ** 2
        basis = np.array([np.ones(len(u)), u, v, u * u, u * v, v * v])
        gram = (basis * near) @ basis.T + np.diag([0, 1e-6, 1e-6, 1e-3, 1e-3, 1e-3]) * near.sum()
        weights[row], places[row] = np.linalg.solve(gram, np.eye(6)[0]) @ (basis * near), place
    return weights, places

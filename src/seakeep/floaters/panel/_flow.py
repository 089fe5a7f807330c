"""The potentials of radiation and diffraction on a mesh, from the boundary integral equation.

On the hull, with the normal into the water: 2 pi phi = integral of (phi dG/dn - G dphi/dn) dS.
"""

import numpy as np
from scipy import special

from seakeep._types import Complexes, Floats
from seakeep.floaters.hulls._mesh import Mesh
from seakeep.floaters.panel._green_tables import green_tables
from seakeep_ext.influence import Influence

# The signs [mode, xy] that each rigid motion takes when mirrored in x and in y.
_PARITY = np.array([[-1, 1], [1, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]])
_DAMPING = 0.6


def waterplane_points(mesh: Mesh) -> Floats:
    """Points inside the waterline, one for each of the part's edges on it, at uneven depths into the waterplane."""

    def waterline(panels: Floats) -> tuple[Floats, Floats]:
        start, end = panels.reshape(-1, 3), np.roll(panels, -1, axis=1).reshape(-1, 3)
        on = (np.abs(start[:, 2] + end[:, 2]) < 1e-9) & (np.linalg.norm(end - start, axis=1) > 1e-9)
        return start[on, :2], (end - start)[on, :2]

    (start, along), (others, their_ways) = waterline(mesh.part), waterline(mesh.panels)
    middle, inward = (
        start + along / 2,
        along[:, ::-1] * [1, -1] / np.linalg.norm(along, axis=1, keepdims=True),
    )
    # How far a line from each edge runs inward before it meets the waterline again.
    to = others - middle[:, None]
    facing = inward[:, :1] * their_ways[:, 1] - inward[:, 1:] * their_ways[:, 0]
    facing = np.where(np.abs(facing) < 1e-12, np.nan, facing)
    run = (to[..., 0] * their_ways[:, 1] - to[..., 1] * their_ways[:, 0]) / facing
    place = (to[..., 0] * inward[:, 1:] - to[..., 1] * inward[:, :1]) / facing
    chord = np.min(run, axis=1, where=(run > 1e-6) & (np.abs(place - 0.5) < 0.5 + 1e-9), initial=np.inf)
    depth = (0.17 + 0.28 * (np.arange(len(chord)) * 0.618034 % 1)) * np.minimum(
        chord, np.ptp(others, axis=0).min()
    )
    return np.column_stack([middle + depth[:, None] * inward, np.zeros(len(depth))])


class Flow:
    """Solves one frequency at a time, for six modes and the given headings, using the mesh's symmetry."""

    def __init__(self, mesh: Mesh, heading: Floats, highest_k: float) -> None:
        corners, self.centres, self.normals, self.areas = mesh._flat
        signs, self.count = mesh._signs[:, :2], len(self.areas)
        self.dampers = waterplane_points(mesh)
        self.damper_area = mesh.hydrostatics.waterplane_area / len(signs) / max(len(self.dampers), 1)
        self.draught = -mesh.part[..., 2].min()
        self.influence = Influence(
            corners,
            self.centres,
            self.normals,
            self.areas,
            np.vstack([self.centres, self.dampers]),
            np.array(signs),
        )
        self.tables = green_tables(highest_k * np.linalg.norm(np.ptp(mesh.panels[..., :2], axis=(0, 1))))
        # Class c is odd in the planes in which image c is mirrored; characters[class, image] is its sign there.
        self.characters = np.prod(np.where(signs[:, None] < 0, signs, 1), axis=2)
        mirrored = signs.min(axis=0) < 0
        self.modes = [np.flatnonzero((odd == _PARITY)[:, mirrored].all(axis=1)) for odd in signs]
        self.velocities = np.hstack([self.normals, np.cross(self.centres, self.normals)])
        # Headings that are mirror images of each other share one solution.
        ways = np.column_stack([special.cosdg(heading), special.sindg(heading)])
        flips = np.where(mirrored & (ways < 0), -1, 1)
        _, first, folded = np.unique(
            (ways * flips).round(12) + 0.0, axis=0, return_index=True, return_inverse=True
        )
        self.ways, self.folded = (ways * flips)[first], folded.ravel()
        self.flips = np.prod(np.where(signs[:, None] < 0, flips, 1), axis=2)
        self.paths = (self.centres[:, :2] * signs[:, None]) @ self.ways.T
        self.slopes = self.normals[:, 2:] - 1j * (self.normals[:, :2] * signs[:, None]) @ self.ways.T

    def scratch(self) -> Complexes:
        return np.empty(
            (2, len(self.modes), (self.count + len(self.dampers)) * self.count + 8), dtype=complex
        )

    def solve(self, k: float, scratch: Complexes) -> tuple[Complexes, Complexes]:
        """On the whole mesh: the potential [panel, mode] of a unit velocity about the origin, and the scattered
        pressure [panel, heading] over rho g.
        """
        from scipy.linalg import blas, lapack

        count, classes = self.count, len(self.modes)
        self.influence.matrices(k, self.tables, scratch)
        incident = np.exp(k * (self.centres[:, 2:] - 1j * self.paths))
        through = np.tensordot(self.characters, incident * self.slopes, 1) * (-k / classes)
        radiated = np.zeros((classes, count, 6), dtype=complex)
        scattered = np.empty((classes, count, len(self.ways)), dtype=complex)
        # No irregular frequency lies below k draught = 1.
        ramp = np.clip((k * self.draught - 0.5) / 0.4, 0, 1)
        strength = 1j * _DAMPING * ramp**2 * (3 - 2 * ramp) * k * self.damper_area / (4 * np.pi)
        for index, modes in enumerate(self.modes):
            sources, dipoles = (each[index, :-8].reshape(-1, count) for each in scratch)
            known = sources @ np.hstack([self.velocities[:, modes], through[index]])
            matrix, right = dipoles[:count].T, known[:count]
            if strength:
                # The same integral vanishes inside the hull. Feeding its residual back through sources on the
                # waterplane leaves the solution as it is, but damps the sloshing that makes frequencies irregular.
                feedback = sources[count:] * (strength / self.areas)
                matrix = blas.zgemm(1, dipoles[count:].T, feedback.T, 1, matrix, trans_b=1, overwrite_c=True)
                right = right + feedback.T @ known[count:]
            factors, pivots, _ = lapack.zgetrf(matrix, overwrite_a=True)
            solution, _ = lapack.zgetrs(factors, pivots, right, trans=1)
            radiated[index][:, modes], scattered[index] = solution[:, : len(modes)], solution[:, len(modes) :]
        both = np.concatenate([radiated, scattered[..., self.folded] * self.flips[:, None]], axis=2)
        both = np.tensordot(self.characters.T, both, 1).reshape(classes * count, -1)
        return both[:, :6], both[:, 6:]

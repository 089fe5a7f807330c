"""The mass of a hull and of its parts forward of cuts: point masses on a line through the centre of gravity."""

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._numerics import gauss_points
from seakeep._types import ArrayLike, Floats
from seakeep.floaters.hulls._hydrostatics import Hydrostatics, Quadrature
from seakeep.response._dynamics import cross_matrix, transfer

# Places along the hull and the mass at each, for the whole and then for the part forward of each cut.
Lumps = list[tuple[Floats, Floats]]


def as_buoyancy(surfaces: list[Quadrature], rho: float) -> Lumps:
    return [
        (each.points[..., 0].ravel(), rho * (each.points[..., 2] * each.areas[..., 2]).ravel())
        for each in surfaces
    ]


def as_given(
    blocks: tuple[ArrayLike, ArrayLike], cuts: Floats, hull: Hydrostatics, rho: float, length: float
) -> Lumps:
    if not isinstance(blocks, tuple | list) or len(blocks) != 2:
        raise InputError(
            "mass_distribution must be (edges, masses): the blocks' ends in m, and the kg in each"
        )
    edges, masses = _checks.axis("mass edges", blocks[0]), _checks.vector("masses", blocks[1], least=0)
    if len(edges) != len(masses) + 1 or (np.diff(edges) < 0).any():
        raise InputError(
            f"mass_distribution has {len(masses)} masses, so it needs {len(masses) + 1} ascending edges"
        )
    if abs(masses.sum() / (rho * hull.volume) - 1) > 0.02:
        raise InputError(
            f"the masses sum to {masses.sum():.4g} kg, but the hull displaces {rho * hull.volume:.4g} kg"
        )
    centre, lcb = np.average((edges[1:] + edges[:-1]) / 2, weights=masses), hull.centre_of_buoyancy[0]
    if abs(centre - lcb) > 0.01 * length:
        raise InputError(
            f"the masses have their centre at x = {centre:.4g} m, but the buoyancy at {lcb:.4g} m"
        )
    places = [gauss_points(np.maximum(edges, cut), 3) for cut in (edges[0], *cuts)]
    return [(x, widths * np.repeat(masses / np.diff(edges), 3)) for x, widths in places]


def balanced(lumps: Lumps, total: float, centre: float, radius: float | None) -> Lumps:
    """Reweighted smoothly, by the exponential of a polynomial, to this mass, centre and radius of gyration."""
    scale = np.ptp(lumps[0][0])
    wanted = np.array([1, 0] if radius is None else [1, 0, (radius / scale) ** 2])
    powers = [((x - centre) / scale) ** np.arange(len(wanted))[:, None] for x, _ in lumps]
    terms = np.zeros(len(wanted))
    for _ in range(60):
        weighted = powers[0] * (lumps[0][1] / total * np.exp(terms @ powers[0]))
        if np.abs(miss := weighted.sum(axis=1) - wanted).max() < 1e-13:
            return [(x, mass * np.exp(terms @ each)) for (x, mass), each in zip(lumps, powers, strict=True)]
        step = np.linalg.lstsq(weighted @ powers[0].T, miss, rcond=None)[0]
        terms -= step / max(np.abs(step).max() / 5, 1)
    raise InputError(f"no mass within the hull's length has kyy = {radius:g} m; give mass_distribution=")


def inertia(
    lumps: Lumps, centre: Floats, kxx: float, kyy: float | None, kzz: float | None, g: float
) -> tuple[Floats, Floats]:
    """Mass matrices [part, 6, 6] about the origin, and the load of the weight as each part tilts, in its own axes.

    What the line of masses lacks of the radii of gyration is rotary inertia, in proportion to the mass.
    """
    line = np.sum(lumps[0][1] * (lumps[0][0] - centre[0]) ** 2) / lumps[0][1].sum()
    pitch = line if kyy is None else kyy**2
    rotary = np.array([kxx**2, pitch - line, (pitch if kzz is None else kzz**2) - line])
    tilt = np.zeros((6, 6))
    tilt[0, 4], tilt[1, 3] = g, -g
    masses, weights, shift = [], [], transfer(centre)
    for x, lumped in lumps:
        mass, first, second = (np.sum(lumped * (x - centre[0]) ** power) for power in range(3))
        arm, spin = cross_matrix(np.array([first, 0, 0])), np.diag(mass * rotary + [0, second, second])
        matrix = np.block([[mass * np.eye(3), -arm], [arm, spin]])
        masses.append(shift.T @ matrix @ shift)
        weights.append(shift.T @ matrix @ tilt)
    return np.array(masses), np.array(weights)

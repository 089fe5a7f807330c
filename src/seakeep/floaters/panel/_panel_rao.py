"""Motions, section loads and pressures of a freely floating hull."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

import numpy as np

from seakeep import _checks
from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._errors import InputError, warn
from seakeep._threads import one_blas_thread
from seakeep._types import ArrayLike, Complexes, Floats
from seakeep.floaters.hulls._hull import Hull
from seakeep.floaters.hulls._mesh import Mesh
from seakeep.floaters.panel import _mass
from seakeep.floaters.panel._coefficients import SLOWEST, Problem, Tables, interpolated
from seakeep.response._circle import Circle
from seakeep.response._dynamics import solve_motions, transfer
from seakeep.response._frequency_weights import frequency_weights
from seakeep.response._labels import LOAD_UNITS, MOTION_UNITS, MOTIONS, SECTION_LOADS
from seakeep.response._rao import Rao
from seakeep.waves._sea_state import SeaState

Matrix = Mapping[str, float] | ArrayLike | None


def _matrix(name: str, given: Matrix) -> Floats:
    if given is None or isinstance(given, Mapping):
        terms = {_checks.choice(f"{name} mode", mode, MOTIONS): each for mode, each in (given or {}).items()}
        return np.diag([_checks.number(f"{name}[{mode!r}]", terms.get(mode, 0), least=0) for mode in MOTIONS])
    if (matrix := _checks.floats(name, given)).shape != (6, 6):
        raise InputError(
            f"{name} must be a mapping such as {{'roll': 2e9}} or a 6 x 6 matrix, not {matrix.shape}"
        )
    return matrix


def _named_points(
    points: Mapping[str, ArrayLike] | ArrayLike | None, splash_height: float
) -> tuple[dict[str, Floats], Floats]:
    """The points by label, and the share of the time for which each is wet."""
    if isinstance(points, Mapping):
        named = {
            f"pressure@{name}": _checks.floats(f"pressure_points[{name!r}]", each)
            for name, each in points.items()
        }
    else:
        rows = (
            np.empty((0, 3)) if points is None else np.atleast_2d(_checks.floats("pressure_points", points))
        )
        named = {f"pressure@{index}": row for index, row in enumerate(rows)}
    for name, point in named.items():
        if point.shape != (3,):
            raise InputError(f"the point of {name!r} must be (x, y, z) in m, not of shape {point.shape}")
        if point[2] > 0 and not splash_height:
            raise InputError(
                f"the point of {name!r} is {point[2]:g} m above the waterline; give splash_height="
            )
    z = np.array([point[2] for point in named.values()])
    return named, np.clip((splash_height - z) / (2 * splash_height), 0, 1) if splash_height else np.ones(
        len(z)
    )


def _linearised(
    quadratic: Floats, sea: SeaState, omega: Floats, heading: Floats, motions: Callable[[Floats], Complexes]
) -> Floats:
    """The linear damping that takes as much energy as B |v| v in this sea: sqrt(8 / pi) B times the std of v."""
    weights = frequency_weights(
        omega, sea.spectrum, sea.hs[None], sea.tp[None], np.array([2.0])
    ).moments.ravel()
    spread = Circle(heading, False).weights(sea.heading[None], sea.spreading)[0] * sea.hs**2 / 16
    linear = np.zeros(6)
    for step in range(200):
        variance = np.maximum(weights @ (np.abs(motions(np.diag(linear))) ** 2 @ spread), 0)
        wanted = math.sqrt(8 / math.pi) * quadratic * np.sqrt(variance)
        if np.allclose(wanted, linear, rtol=1e-10, atol=1e-6):
            break
        # The velocity falls about as the root of the damping, which makes this step nearly Newton's.
        linear = np.cbrt(linear * wanted**2) if step else wanted
    return np.diag(linear)


def panel_rao(
    hull: Hull | Mesh,
    omega: ArrayLike,
    heading: ArrayLike,
    *,
    vcg: float,
    kxx: float,
    kyy: float | None = None,
    kzz: float | None = None,
    mass_distribution: tuple[ArrayLike, ArrayLike] | None = None,
    stiffness: Matrix = None,
    damping: Matrix = None,
    quadratic_damping: Mapping[str, float] | None = None,
    sea: SeaState | None = None,
    cuts: ArrayLike = (),
    pressure_points: Mapping[str, ArrayLike] | ArrayLike | None = None,
    splash_height: float = 0.0,
    refinement: float = 1.0,
    solve_omega: ArrayLike | None = None,
    depth: float = math.inf,
    rho: float = WATER_DENSITY,
    g: float = GRAVITY,
    threads: int = 1,
) -> Rao:
    """The six motions of the centre of gravity, by a 3-D panel method at zero speed in deep water.

    Parameters
    ----------
    vcg, kxx, kyy, kzz
        The height of the centre of gravity above the waterline, and the radii of gyration about it, in m. The mass
        is the displacement. `kyy` defaults to that of the mass distribution, and `kzz` to `kyy`.
    mass_distribution
        (edges, masses): the ends of blocks along x in m, and the kg in each. By default the mass follows the
        buoyancy, drawn in or out to meet a given `kyy`.
    stiffness, damping
        Mooring stiffness and added linear damping at the centre of gravity, in SI: by mode, or as 6 x 6.
    quadratic_damping, sea
        B in the load B |v| v, by mode, and the one sea for which it is linearised.
    cuts
        x in m. Adds the net loads on the part forward of each, about the height `vcg`: "axial_force",
        "horizontal_shear", "vertical_shear", "torsion", "vertical_bending" (positive in hogging) and
        "horizontal_bending". Unless the one cut is at 0, the labels end in @x, and the bare name picks them all.
    pressure_points
        Points (x, y, z) on the hull, by name or in a list. Adds "pressure@name" or "pressure@0": the total dynamic
        pressure in Pa/m, with the change in static pressure.
    splash_height
        In m. Within this distance of the waterline, pressure tapers from all below to none above.
    refinement
        Multiplies the number of panels each way.
    solve_omega
        The frequencies at which the flow is solved; between them, coefficients are interpolated. The default is
        `omega`, or as few as the hull's size allows.
    depth
        The water depth in m, only to warn if it is not deep.
    """
    heading, rho = _checks.axis("heading", heading), _checks.number("rho", rho, above=0)
    vcg, kxx = _checks.number("vcg", vcg), _checks.number("kxx", kxx, above=0)
    kyy, kzz = (
        None if k is None else _checks.number(name, k, above=0) for name, k in (("kyy", kyy), ("kzz", kzz))
    )
    stiffness, damping = _matrix("stiffness", stiffness), _matrix("damping", damping)
    quadratic = np.diag(_matrix("quadratic_damping", quadratic_damping))
    if quadratic.any() != (sea is not None) or (
        sea is not None and _checks.instance("sea", sea, SeaState).hs.ndim
    ):
        raise InputError("quadratic_damping and sea, one sea state for which it is linearised, go together")
    cuts = _checks.axis("cuts", cuts) if np.size(cuts) else np.empty(0)
    points, wet = _named_points(pressure_points, _checks.number("splash_height", splash_height, least=0))
    met = np.empty(0) if sea is None else (sea.heading + np.arange(0, 360, 10 if sea.spreading else 360))

    with one_blas_thread():
        problem = Problem(hull, omega, refinement, cuts, points, g)
        statics = problem.mesh.hydrostatics
        doubts, centre = list(problem.doubts(depth)), np.append(statics.centre_of_buoyancy[:2], vcg)
        centre[:2] *= [not problem.mesh.symmetric_x, not problem.mesh.symmetric_y]
        if mass_distribution is None:
            lumps = _mass.as_buoyancy(problem.surfaces, rho)
        else:
            lumps = _mass.as_given(mass_distribution, cuts, statics, rho, problem.length)
        reshaped = kyy if mass_distribution is None and len(cuts) else None
        masses, weights = _mass.inertia(
            _mass.balanced(lumps, rho * statics.volume, centre[0], reshaped), centre, kxx, kyy, kzz, g
        )
        restoring, shift = rho * g * problem.hydrostatic(), transfer(centre)
        restoring[: 6 * len(masses)] += weights.reshape(-1, 6)
        stiffness, knots = shift.T @ stiffness @ shift, problem.knots(solve_omega)
        solved = problem.solve(knots, np.append(heading, met), threads)

        def respond(at: Floats, tables: Tables, damper: Floats, columns: slice) -> Complexes:
            force = rho * g * (tables.incident + tables.scattered)[:, :6, columns]
            mass = masses[0] + rho * tables.radiated[:, :6]
            return solve_motions(at, mass, shift.T @ damper @ shift, stiffness - restoring[:6], force)

        if sea is not None:
            if len(knots) < 6:
                raise InputError("quadratic_damping needs an omega that spans the sea and the resonance")
            fine = np.geomspace(max(knots[0], min(0.2 * 2 * np.pi / sea.tp, knots[1])), knots[-1], 600)
            dense, linear = interpolated(solved, knots, fine), damping
            damping = linear + _linearised(
                quadratic,
                sea,
                fine,
                met,
                lambda more: shift @ respond(fine, dense, linear + more, slice(len(heading), None)),
            )
        slow = np.maximum(problem.omega, SLOWEST)
        tables, each = interpolated(solved, knots, slow), slow[:, None, None]
        motions = respond(slow, tables, damping, slice(len(heading)))
        outputs = rho * g * (tables.incident + tables.scattered)[..., : len(heading)]
        outputs += (rho * each**2 * tables.radiated + restoring) @ motions
        # Inertia balances all else, so mooring and added damping are carried as if spread like the mass.
        acceleration, parts = np.linalg.solve(masses[0], outputs[:, :6]), [shift @ motions]
        for index, cut in enumerate(cuts, 1):
            net = outputs[:, 6 * index : 6 * index + 6] - masses[index] @ acceleration
            parts.append(transfer(-np.array([cut, centre[1], vcg])).T @ net)
        parts.append(outputs[:, 6 * len(masses) :] * wet[:, None])

    for name in ("gm_transverse", "gm_longitudinal"):
        if (gm := getattr(statics, name)(vcg)) <= 0:
            doubts.append(f"The hull is unstable: {name} is {gm:.3g} m (threshold 0).")
    if kxx < 0.05 * (beam := np.ptp(problem.mesh.panels[..., 1])):
        doubts.append(f"kxx is in m, but is only {kxx / beam:.3f} of the beam (threshold 0.05).")
    if solve_omega is not None and len(knots) < (usual := len(problem.knots(None))) / 2:
        doubts.append(
            f"solve_omega has {len(knots)} frequencies, and this hull needs about {usual} (threshold half)."
        )
    warn(doubts)
    sections = [load + f"@{cut:.10g}" * bool(cuts.any()) for cut in cuts for load in SECTION_LOADS]
    sides = np.array([1, -1] * 3)
    symmetric = problem.mesh.symmetric_y and all(
        np.allclose(each * np.outer(sides, sides), each) for each in (stiffness, damping)
    )
    symmetry = ["even", "odd"] * 3 * len(masses) + [
        "none" if point[1] else "even" for point in points.values()
    ]
    return Rao(
        problem.omega,
        heading,
        np.ascontiguousarray(np.concatenate(parts, axis=1).transpose(1, 2, 0)),
        labels=[*MOTIONS, *sections, *points],
        units=[*MOTION_UNITS, *LOAD_UNITS * len(cuts), *["Pa/m"] * len(points)],
        symmetry=symmetry if symmetric else "none",
        g=g,
        reference_point=centre,
    )

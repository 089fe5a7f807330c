"""Hydrodynamic coefficients: everything that depends on the hull and the waves, but not on the mass."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._errors import InputError, warn
from seakeep._threads import Work, one_blas_thread, run_chunks
from seakeep._types import Array, ArrayLike, Complexes, Floats
from seakeep._value import value
from seakeep.floaters.hulls._divider import refuse_too_large
from seakeep.floaters.hulls._hull import Hull
from seakeep.floaters.hulls._hydrostatics import quadrature
from seakeep.floaters.hulls._mesh import Mesh
from seakeep.floaters.panel import _outputs
from seakeep.floaters.panel._flow import Flow
from seakeep.response._labels import FORCES, LOAD_UNITS
from seakeep.response._rao import Rao

# The equations of a free body are singular at zero frequency, so its limit is taken here.
SLOWEST = 1e-3


class Tables(NamedTuple):
    """For each output, over rho g: the potential [omega, output, mode] of unit velocities about the origin, and
    the incident and the scattered pressure [omega, output, heading].
    """

    radiated: Complexes
    incident: Complexes
    scattered: Complexes


class Problem:
    """A mesh in waves. Its outputs are six loads on the whole, six forward of each cut, then the pressures."""

    def __init__(
        self,
        hull: Hull | Mesh,
        omega: ArrayLike,
        refinement: float,
        cuts: Sequence[float] | Floats,
        points: Mapping[str, Floats],
        g: float,
    ) -> None:
        self.omega = np.sort(_checks.axis("omega", omega, least=0, most=1e3))
        self.g = _checks.number("g", g, above=0)
        if not isinstance(hull, Mesh):
            hull = _checks.instance("hull", hull, Hull).mesh(
                self.omega[-1] * math.sqrt(GRAVITY / g), refinement=refinement
            )
        elif refinement != 1:
            raise InputError("refinement applies to a Hull; a Mesh is used as it is")
        self.mesh = mesh = hull
        refuse_too_large(len(mesh.panels), len(mesh._signs))
        aft, forward = mesh.panels[..., 0].min(), mesh.panels[..., 0].max()
        self.length, self.cuts = forward - aft, np.asarray(cuts, dtype=float)
        outside = np.abs(self.cuts - (aft + forward) / 2) > 0.6 * self.length
        _checks.refuse(
            "cuts", self.cuts, outside, f"on the hull, which runs from x = {aft:.4g} to {forward:.4g} m"
        )
        # A cut at an end leaves the end's face to the hull.
        slack = 1e-9 * self.length
        self.surfaces = [
            quadrature(mesh.panels, None if cut <= aft + slack else cut + slack * (cut > forward - slack) * 2)
            for cut in (aft, *cuts)
        ]
        loads = [_outputs.loads(mesh, surface) for surface in self.surfaces]
        self.centres = _outputs.on_whole(mesh, mesh._flat.centres)
        at_points, self.places = _outputs.pressures(mesh, points)
        self.weights = np.vstack([*(each.weights for each in loads), at_points])
        self.slopes = np.vstack([each.slopes for each in loads])

    def hydrostatic(self) -> Floats:
        """The outputs [output, mode], over rho g, of the change in static pressure as the hull moves."""
        count = len(self.slopes)
        first = np.vstack([self.weights[:count] @ self.centres + self.slopes.sum(axis=1), self.places])
        result = np.zeros((len(first), 6))
        result[:, 2:5] = np.column_stack([-self.weights.sum(axis=1), -first[:, 1], first[:, 0]])
        return result

    def knots(self, given: ArrayLike | None) -> Floats:
        """The frequencies to solve at: those asked for, or fewer if those can be interpolated."""
        low, high = np.maximum(self.omega[[0, -1]], SLOWEST)
        if given is not None:
            knots = np.unique(np.maximum(_checks.axis("solve_omega", given, least=0), SLOWEST))
            if knots[0] > low * (1 + 1e-9) or knots[-1] < high * (1 - 1e-9):
                raise InputError(f"solve_omega must span omega, {low:g} to {high:g} rad/s")
            return knots
        # Coefficients turn with the wave's phase across the hull, and drift slowly besides.
        reach, fine = np.linalg.norm(self.centres[:, :2], axis=1).max(), np.linspace(low, high, 200)
        phase = fine**2 / self.g * reach
        measure = phase / 1.3 + 2.5 * np.sqrt(phase)
        count = max(math.ceil(measure[-1] - measure[0]) + 1, 6)
        if count >= 0.8 * len(self.omega):
            return np.unique(np.maximum(self.omega, SLOWEST))
        # A spline is weakest in its end intervals, so those are halved.
        steps = np.union1d(np.arange(count), [0.4, count - 1.4]) / (count - 1)
        return np.interp(measure[0] + steps * np.ptp(measure), measure, fine)

    def solve(self, knots: Floats, heading: Floats, threads: int) -> Tables:
        refuse_too_large(
            len(self.mesh.panels), len(self.mesh._signs), min(_checks.whole("threads", threads), len(knots))
        )
        flow, count = Flow(self.mesh, heading, knots[-1] ** 2 / self.g), len(self.slopes)
        tables = Tables(
            *(np.empty((len(knots), len(self.weights), size), complex) for size in (6, *[len(heading)] * 2))
        )
        ways = np.array([-1j * special.cosdg(heading), -1j * special.sindg(heading), np.ones(len(heading))])
        path, stacked = self.centres @ ways, np.vstack([self.weights, *np.moveaxis(self.slopes, 2, 0)])

        def start_worker() -> Work:
            scratch = flow.scratch()

            def work(chunk: slice) -> None:
                k = knots[chunk.start] ** 2 / self.g
                tables.radiated[chunk], tables.scattered[chunk] = (
                    _times(self.weights, each) for each in flow.solve(k, scratch)
                )
                incident, slopes = np.split(_times(stacked, np.exp(k * path)), [len(self.weights)])
                # Without the slope across each panel, a long wave's moment would not match the exact restoring.
                incident[:count] += k * np.einsum("xoh,xh->oh", slopes.reshape(3, count, -1), ways)
                tables.incident[chunk] = incident

            return work

        run_chunks(start_worker, len(knots), 1, threads)
        return tables

    def doubts(self, depth: float) -> Iterator[str]:
        panels, k = self.mesh.part, self.omega[-1] ** 2 / self.g
        sizes = np.linalg.norm(np.roll(panels, -1, axis=1) - panels, axis=2).max(axis=1)
        felt = np.max(sizes * np.exp(k * panels[..., 2].max(axis=1)))
        if k * felt > np.pi / 2:
            yield (
                f"The mesh is too coarse above {math.sqrt(self.g * np.pi / 2 / felt):.2f} rad/s: the shortest wave "
                f"spans {2 * np.pi / (k * felt):.1f} panels (threshold 4). Raise refinement, or end omega sooner."
            )
        if depth != math.inf:
            draught = -panels[..., 2].min()
            lowest = math.sqrt(self.g * np.pi / _checks.number("depth", depth, above=draught))
            if self.omega[0] < lowest:
                yield f"The solver takes deep water, but {depth:g} m is under half a wave below {lowest:.2f} rad/s."
            if depth < 4 * draught:
                yield f"The solver takes deep water, but the depth is {depth / draught:.1f} draughts (threshold 4)."


def _times(real: Floats, other: Complexes) -> Complexes:
    return (real @ np.ascontiguousarray(other).view(float)).view(complex)


def interpolated(tables: Tables, knots: Floats, omega: Floats) -> Tables:
    """The smooth coefficients on another grid, by splines of degree five."""
    if np.isin(omega, knots).all():
        return Tables(*(each[np.searchsorted(knots, omega)] for each in tables))
    from scipy.interpolate import make_interp_spline

    return Tables(*(make_interp_spline(knots, each, k=min(5, len(knots) - 1))(omega) for each in tables))


@value
class PanelCoefficients:
    """`added_mass[omega, load, motion]` and radiation `damping`, in SI units about the origin, and the wave loads."""

    omega: Floats
    added_mass: Floats
    damping: Floats
    froude_krylov: Rao
    diffraction: Rao
    mesh: Mesh

    @property
    def excitation(self) -> Rao:
        """The sum of the Froude-Krylov and diffraction loads, labelled "surge_force" to "yaw_moment"."""
        return self.froude_krylov + self.diffraction


def panel_coefficients(
    hull: Hull | Mesh,
    omega: ArrayLike,
    heading: ArrayLike,
    *,
    refinement: float = 1.0,
    solve_omega: ArrayLike | None = None,
    depth: float = math.inf,
    rho: float = WATER_DENSITY,
    g: float = GRAVITY,
    threads: int = 1,
) -> PanelCoefficients:
    """Added mass, radiation damping and wave loads. The arguments are those of `panel_rao`."""
    heading, rho = _checks.axis("heading", heading), _checks.number("rho", rho, above=0)
    with one_blas_thread():
        problem = Problem(hull, omega, refinement, (), {}, g)
        doubts, knots, slow = (
            list(problem.doubts(depth)),
            problem.knots(solve_omega),
            np.maximum(problem.omega, SLOWEST),
        )
        tables = interpolated(problem.solve(knots, heading, threads), knots, slow)
    warn(doubts)

    def forces(values: Array) -> Rao:
        symmetry = None if problem.mesh.symmetric_y else "none"
        values = rho * g * values.transpose(1, 2, 0)
        return Rao(problem.omega, heading, values, labels=FORCES, units=LOAD_UNITS, symmetry=symmetry, g=g)

    added_mass, damping = rho * tables.radiated.real, -rho * slow[:, None, None] * tables.radiated.imag
    return PanelCoefficients(
        problem.omega, added_mass, damping, forces(tables.incident), forces(tables.scattered), problem.mesh
    )

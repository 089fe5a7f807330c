"""Simplified fatigue: stress ranges with a Weibull distribution."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._threads import run_chunks
from seakeep._types import Array, ArrayLike, Floats
from seakeep._value import ValueAndGradient, value
from seakeep.fatigue._inverse import stress_for_damage
from seakeep.fatigue._sn_curve import Curves, Details, SnCurve
from seakeep_ext import weibull as kernel

_CHUNK = 2**15
SHAPES = {"least": 0.2, "most": 20.0}


def log_segments(segments: Floats) -> Floats:
    """The kernel's form of an S-N curve's segments."""
    with np.errstate(divide="ignore"):
        return np.column_stack([segments[:, 0], np.log(segments[:, 1:3])])


def run_kernel(segments: Floats, arrays: list[Array], rows: int = 1, threads: int = 1) -> Floats:
    """The kernel's results [rows, ...] over the broadcast of range, shape, log log NR and cycles."""
    shape = np.broadcast(*arrays).shape
    ranges, shapes, levels, cycles = (np.broadcast_to(each, shape).reshape(-1) for each in arrays)
    out = np.empty((rows, len(ranges)))

    def work(part: slice) -> None:
        kernel.damage(segments, ranges[part], shapes[part], levels[part], cycles[part], out[:, part])

    run_chunks(lambda: work, len(ranges), _CHUNK, threads)
    return out.reshape(rows, *shape)


class _Problem:
    """The checked arguments that the damage and its inverse share."""

    def __init__(
        self,
        details: Details,
        reference_cycles: ArrayLike,
        shape: ArrayLike,
        cycles: ArrayLike,
        **more: Floats,
    ) -> None:
        self.details, self.shape = details, _checks.floats("shape", shape, **SHAPES)
        self.level = np.log(np.log(_checks.floats("reference_cycles", reference_cycles, above=1)))
        self.cycles = _checks.floats("cycles", cycles, least=0)
        own = {"curve, scf and thickness": np.broadcast_to(0, details.shape)}
        self.batch = _checks.common_shape(
            **more, reference_cycles=self.level, shape=self.shape, cycles=self.cycles, **own
        )

    def solve(self, stress_range: Floats, rows: int, threads: int) -> Floats:
        details = self.details
        ranges = (
            stress_range
            if np.ndim(details.factor) == 0 and details.factor == 1
            else stress_range * details.factor
        )
        arrays = [np.broadcast_to(each, self.batch) for each in (ranges, self.shape, self.level, self.cycles)]
        if len(details.curves) == 1:
            return run_kernel(log_segments(details.curves[0]._segments), arrays, rows, threads)
        out = np.empty((rows, *self.batch))
        for index, curve in enumerate(details.curves):
            own = np.broadcast_to(details.which == index, self.batch)
            out[:, own] = run_kernel(
                log_segments(curve._segments), [each[own] for each in arrays], rows, threads
            )
        return out


def _damage(problem: _Problem, stress_range: Floats, rows: int, threads: int) -> Floats:
    out = problem.solve(stress_range, rows, threads)
    if not out[0].max(initial=0) < 1e200:
        raise InputError("the damage overflows; stress_range must be in MPa")
    return out


def weibull_damage(
    curve: Curves,
    *,
    stress_range: ArrayLike,
    reference_cycles: ArrayLike,
    shape: ArrayLike,
    cycles: ArrayLike,
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
    threads: int = 1,
) -> Floats:
    """Miner damage of `cycles` Weibull ranges, of which one in `reference_cycles` passes `stress_range` (MPa).

    All broadcast together, with `curve`, `thickness` (mm) and `scf`. The `shape` is from 0.2 to 20.
    """
    ranges = _checks.floats("stress_range", stress_range, least=0)
    problem = _Problem(Details(curve, thickness, scf), reference_cycles, shape, cycles, stress_range=ranges)
    return _damage(problem, ranges, 1, threads)[0]


def weibull_gradient(
    curve: Curves,
    *,
    stress_range: ArrayLike,
    reference_cycles: ArrayLike,
    shape: ArrayLike,
    cycles: ArrayLike,
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
    threads: int = 1,
) -> ValueAndGradient:
    """`weibull_damage`, and its exact derivatives in "stress_range" and "shape"."""
    ranges = _checks.floats("stress_range", stress_range, least=0)
    problem = _Problem(Details(curve, thickness, scf), reference_cycles, shape, cycles, stress_range=ranges)
    damage, by_log_range, by_shape = _damage(problem, ranges, 3, threads)
    return ValueAndGradient(
        damage, {"stress_range": by_log_range / np.maximum(ranges, 1e-307), "shape": by_shape}
    )


def allowable_stress_range(
    curve: Curves,
    *,
    reference_cycles: ArrayLike,
    shape: ArrayLike,
    cycles: ArrayLike,
    damage: ArrayLike = 1.0,
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
    threads: int = 1,
) -> Floats:
    """The `stress_range` (MPa) at which `weibull_damage` equals `damage`."""
    target = _checks.floats("damage", damage, above=0)
    _checks.floats("cycles", cycles, above=0)
    problem = _Problem(Details(curve, thickness, scf), reference_cycles, shape, cycles, damage=target)

    def evaluate(ranges: Floats) -> tuple[Floats, Floats]:
        found, slope = problem.solve(ranges, 2, threads)
        return found, slope

    # The answer for the first curve's upper line alone is near.
    first = problem.details.curves[0]
    slope, constant = first.slopes[0], first.constants[0]
    log_scale = (
        np.log(target / problem.cycles) + math.log(constant) - special.gammaln(1 + slope / problem.shape)
    ) / slope
    start = np.exp(log_scale + problem.level / problem.shape) / problem.details.factor
    return stress_for_damage(evaluate, np.broadcast_to(start, problem.batch), target)[()]


@value
class WeibullSensitivity:
    """`damage[shape, scale]` over Weibull `shape` and `scale` (MPa), and `at_fixed_range[shape]`: the damage when
    the shape changes but the range at the reference cycles stays.
    """

    shape: Floats
    scale: Floats
    damage: Floats
    at_fixed_range: Floats


def weibull_sensitivity(
    curve: SnCurve,
    *,
    stress_range: float,
    reference_cycles: float,
    shape: float,
    cycles: float,
    factors: ArrayLike = (0.8, 0.9, 1.0, 1.1, 1.2),
) -> WeibullSensitivity:
    """The damage of one detail, with its Weibull shape and scale each multiplied by `factors`."""
    curve, factors = _checks.instance("curve", curve, SnCurve), _checks.axis("factors", factors, above=0)
    shape, count = _checks.number("shape", shape, **SHAPES), _checks.number("cycles", cycles, least=0)
    level = math.log(_checks.number("reference_cycles", reference_cycles, above=1))
    shapes, scales = (
        shape * factors,
        _checks.number("stress_range", stress_range, least=0) / level ** (1 / shape) * factors,
    )
    return WeibullSensitivity(
        shapes,
        scales,
        weibull_damage(
            curve, stress_range=scales, reference_cycles=math.e, shape=shapes[:, None], cycles=count
        ),
        weibull_damage(
            curve, stress_range=stress_range, reference_cycles=reference_cycles, shape=shapes, cycles=count
        ),
    )

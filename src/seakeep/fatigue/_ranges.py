"""Long-term distributions of stress ranges: constant, Weibull, or from an RAO in a climate."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._constants import YEAR
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.fatigue._weibull import SHAPES, log_segments, run_kernel
from seakeep.response._long_term import long_term
from seakeep.response._moments import climate_moments
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate


def _broadcast(target: object, **arrays: Floats) -> None:
    shape = _checks.common_shape(**arrays)
    assign(
        target, **{name: _checks.frozen(np.broadcast_to(each, shape))[()] for name, each in arrays.items()}
    )


@value
class ConstantRanges:
    """`cycles_per_year` of one `stress_range` in MPa. Arrays broadcast to a batch."""

    stress_range: Floats
    cycles_per_year: Floats

    def __init__(self, *, stress_range: ArrayLike, cycles_per_year: ArrayLike) -> None:
        _broadcast(
            self,
            stress_range=_checks.floats("stress_range", stress_range, least=0),
            cycles_per_year=_checks.floats("cycles_per_year", cycles_per_year, above=0),
        )

    def _per_year(self, segments: Floats, factor: Floats) -> Floats:
        """The yearly sum of 1 / N on an S-N curve's segments, with the ranges times factor[..., batch]."""
        ranges = self.stress_range * factor
        parts = (
            np.where((ranges >= low) & (ranges < high), ranges**slope / constant, 0)
            for slope, constant, low, high in segments
        )
        return self.cycles_per_year * sum(parts)


@value
class WeibullRanges:
    """`cycles_per_year` of Weibull ranges, of which one in `reference_cycles` passes `stress_range` (MPa)."""

    stress_range: Floats
    reference_cycles: Floats
    shape: Floats
    cycles_per_year: Floats

    def __init__(
        self,
        *,
        stress_range: ArrayLike,
        reference_cycles: ArrayLike,
        shape: ArrayLike,
        cycles_per_year: ArrayLike,
    ) -> None:
        _broadcast(
            self,
            stress_range=_checks.floats("stress_range", stress_range, least=0),
            reference_cycles=_checks.floats("reference_cycles", reference_cycles, above=1),
            shape=_checks.floats("shape", shape, **SHAPES),
            cycles_per_year=_checks.floats("cycles_per_year", cycles_per_year, least=0),
        )

    @property
    def scale(self) -> Floats:
        """The Weibull scale, in MPa."""
        return self.stress_range / np.log(self.reference_cycles) ** (1 / self.shape)

    def arguments(self, years: float) -> dict[str, Any]:
        """The keywords of `weibull_damage` for this many years."""
        cycles = self.cycles_per_year * _checks.number("years", years, above=0)
        return {
            "stress_range": self.stress_range,
            "reference_cycles": self.reference_cycles,
            "shape": self.shape,
            "cycles": cycles,
        }

    def _per_year(self, segments: Floats, factor: Floats) -> Floats:
        return run_kernel(
            log_segments(segments), [self.scale * factor, self.shape, np.zeros(()), self.cycles_per_year]
        )[0]


@value
class SpectralRanges:
    """The Rayleigh ranges of a `stress` RAO (MPa/m) in each sea of a `climate`, at their zero-crossing rates."""

    cycles_per_year: Floats
    _scales: Floats
    _cycles: Floats

    def __init__(self, stress: Rao, climate: Climate) -> None:
        moments, doubts, _ = climate_moments(stress, _checks.instance("climate", climate, Climate), (0, 2), 1)
        warn(doubts)
        cycles = (
            YEAR / (2 * np.pi) * np.sqrt(moments[2] / (moments[0] + 1e-300)) * np.asarray(moments.probability)
        )
        scales, cycles = (each.reshape(*stress.shape, -1) for each in (np.sqrt(8 * moments[0]), cycles))
        assign(self, cycles_per_year=cycles.sum(axis=-1), _scales=scales, _cycles=cycles)

    def _per_year(self, segments: Floats, factor: Floats) -> Floats:
        table, fixed = log_segments(segments), [np.full((), 2.0), np.zeros(()), self._cycles]
        # One factor at a time keeps the memory to that of the moments.
        return np.array(
            [run_kernel(table, [self._scales * each[..., None], *fixed])[0].sum(axis=-1) for each in factor]
        )


def weibull_fit(
    stress: Rao, climate: Climate, *, probabilities: ArrayLike = (1e-1, 1e-2, 1e-3, 1e-4), threads: int = 1
) -> WeibullRanges:
    """The Weibull distribution nearest to the long-term ranges of a stress RAO (MPa/m), at 1e4 reference cycles.

    It is the least-squares line on Weibull paper through the ranges at these probabilities per cycle. The default
    ones span the ranges that do the damage.
    """
    levels = _checks.axis("probabilities", probabilities, above=0, most=0.99)
    if len(levels) < 2:
        raise InputError("probabilities needs two or more values")
    found = long_term(stress, climate, probability=levels, threads=threads)
    calm = found.value.min(axis=-1) <= 0
    x, y = np.log(-np.log(levels)), np.log(2 * np.where(calm[..., None], -np.log(levels), found.value))
    slope = y @ (x - x.mean()) / (len(x) * x.var())
    at_reference = np.exp(y.mean(axis=-1) + slope * (math.log(math.log(1e4)) - x.mean())) * ~calm
    return WeibullRanges(
        stress_range=at_reference,
        reference_cycles=1e4,
        shape=1 / slope,
        cycles_per_year=found.cycles_per_year,
    )

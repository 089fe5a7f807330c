"""Fatigue of hot spots whose stress combines a few loads, so that moments are quadratic forms."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._threads import Work, one_blas_thread, run_chunks
from seakeep._types import Array, ArrayLike, Booleans, Floats, Indices
from seakeep.fatigue._conditions import Conditions
from seakeep.fatigue._counter import DamageCounter, refuse_overflow, wants_all
from seakeep.fatigue._inverse import scale_for_life
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import Curves, Details
from seakeep.response import _algebra
from seakeep.response._plan import Consumer
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate

Coefficients = Mapping[str, ArrayLike] | ArrayLike
_CHUNK_DOUBLES = 2**17
_LARGEST = 2**31


class _CrossMoments:
    """cross[pair, cell] for the pairs of loads that are `wanted` together. A stress's moments are the sum over pairs
    of that times its two coefficients.
    """

    def __init__(self, loads: Rao, counter: DamageCounter, wanted: Booleans) -> None:
        self.counter, plan = counter, counter.plan
        self.arguments = loads, counter, wanted
        self.first, self.second = np.nonzero(np.triu(wanted | np.eye(len(wanted), dtype=bool)))
        if (needed := 8 * len(self.first) * math.prod(plan.shape)) > _LARGEST:
            raise InputError(
                f"these loads and seas need {needed / 2**30:.1f} GiB of cross-moments; use spectral_fatigue"
            )
        self.doubts = plan.run(loads, lambda *_: None, 1)
        # The engine takes squares, and 2 a b = ((a + b)^2 - (a - b)^2) / 2 if a and b are of one size.
        sizes = np.abs(loads.values).max(axis=(1, 2)).astype(float) + 1e-150
        unit, self.cross = (
            loads.values / sizes[:, None, None],
            np.zeros((len(self.first), math.prod(plan.shape))),
        )
        for start in range(0, len(self.cross), 64):
            pairs = slice(start, start + 64)
            first, second, rows = self.first[pairs], self.second[pairs], self.cross[pairs]
            for sign in (1, -1):

                def add(spots: Indices, moments: Floats, rows: Floats = rows, sign: int = sign) -> None:
                    rows[spots] += sign * moments.reshape(len(spots), -1)

                plan.stream(unit[first] + sign * unit[second], np.empty((len(rows), 4)), add, 1)
            rows *= (sizes[first] * sizes[second] / np.where(first == second, 4, 2))[:, None]

    def __reduce__(self) -> tuple[Any, ...]:
        # The cells are in the counter's layout, which depends on the processor.
        return _CrossMoments, self.arguments

    def assess(
        self, matrix: Floats, gradient: bool | str, threads: int, scale: Floats | None = None
    ) -> FatigueResult:
        """For real coefficients [..., load]."""
        rows, shape = matrix.reshape(-1, matrix.shape[-1]), self.counter.plan.shape
        slopes = np.empty(rows.shape) if wants_all(gradient) else None

        def produce(consume: Consumer, spots: Indices | None) -> None:
            chosen = np.arange(len(rows)) if spots is None else spots
            size = min(max(_CHUNK_DOUBLES // self.cross.shape[1], 4), 1024, len(chosen))

            def start_worker() -> Work:
                moments = np.empty((size, self.cross.shape[1]))

                def work(chunk: slice) -> None:
                    own = rows[part := chosen[chunk]].astype(float, copy=False)
                    np.matmul(own[:, self.first] * own[:, self.second], self.cross, out=moments[: len(part)])
                    consume(part, moments[: len(part)].reshape(-1, *shape))

                return work

            run_chunks(start_worker, len(chosen), size, threads)

        def by_coefficients(spots: Indices, by_moments: Floats) -> None:
            if slopes is not None:
                forms = np.zeros((len(spots), rows.shape[1], rows.shape[1]))
                forms[:, self.first, self.second] = by_moments.reshape(len(spots), -1) @ self.cross.T
                slopes[spots] = np.einsum("sij,sj->si", forms + forms.swapaxes(1, 2), rows[spots])

        with one_blas_thread(), np.errstate(all="ignore"):
            result = self.counter.count(
                matrix.shape[:-1], produce, by_coefficients if gradient else None, scale
            )
        return dataclasses.replace(
            refuse_overflow(result), gradient=None if slopes is None else slopes.reshape(matrix.shape)
        )


def _terms(loads: Rao, coefficients: Coefficients) -> tuple[Rao, Array]:
    if len(_checks.instance("loads", loads, Rao).shape) > 1:
        raise InputError(f"loads has the batch shape {loads.shape}; expected one axis of K loads")
    loads, matrix = _algebra.terms(loads, coefficients)
    if not matrix.size:
        raise InputError("coefficients is empty")
    _checks.floats("coefficients", np.abs([matrix.real.min(), matrix.real.max()]), most=1e50)
    return loads, matrix


class PreparedUnitLoads:
    """`unit_load_fatigue` with the cross-moments of its `loads` made once. It is re-entrant and picklable.

    Call it with real coefficients [..., load], in the order of the loads.
    """

    def __init__(
        self,
        loads: Rao,
        climate: Climate,
        curve: Curves,
        *,
        years: float = 20.0,
        method: str = "narrow_band",
        thickness: ArrayLike | None = None,
        scf: ArrayLike = 1.0,
        breakdown: bool = False,
    ) -> None:
        self._count = math.prod(_checks.instance("loads", loads, Rao).shape)
        loads, _ = _terms(loads, np.ones(self._count))
        # Unpickling starts again from these values, so the caller's later changes must not reach them.
        loads = loads.replace(values=loads.values.copy())
        counter = DamageCounter(loads, climate, Details(curve, thickness, scf), years, method, breakdown)
        self._moments = _CrossMoments(loads, counter, np.ones((self._count,) * 2, dtype=bool))
        warn(self._moments.doubts)

    def _matrix(self, coefficients: ArrayLike) -> Floats:
        matrix = _checks.floats("coefficients", coefficients, least=-1e50, most=1e50)
        if matrix.shape[-1:] != (self._count,) or not matrix.size:
            raise InputError(f"coefficients has shape {matrix.shape}; expected [..., {self._count}]")
        return matrix

    def __call__(
        self, coefficients: ArrayLike, *, gradient: bool | str = False, threads: int = 1
    ) -> FatigueResult:
        """The damage for coefficients in MPa per unit of each load."""
        return self._moments.assess(self._matrix(coefficients), gradient, threads)

    def scale_for_life(self, coefficients: ArrayLike, life_years: ArrayLike, *, threads: int = 1) -> Floats:
        """The factor on each hot spot's coefficients that gives just this life; infinite where there is no stress."""
        matrix = self._matrix(coefficients)
        return scale_for_life(lambda scale: self._moments.assess(matrix, "scale", threads, scale), life_years)


def unit_load_fatigue(
    loads: Rao | Sequence[Rao],
    coefficients: Coefficients,
    climate: Climate | Sequence[Climate],
    curve: Curves,
    *,
    years: float = 20.0,
    method: str = "narrow_band",
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
    shares: ArrayLike | None = None,
    breakdown: bool = False,
    gradient: bool | str = False,
    threads: int = 1,
) -> FatigueResult:
    """`spectral_fatigue` of `loads.combine(coefficients)`, without making those RAOs.

    `coefficients`, in MPa per unit of each of K loads, is [..., K] or maps their labels to arrays. With `gradient`,
    the result's is [..., K]. The other arguments are those of `spectral_fatigue`.
    """
    conditions, results, doubts = Conditions(loads, climate, shares), [], []
    for rao, seas in conditions.pairs:
        rao, matrix = _terms(rao, coefficients)
        if paired := np.iscomplexobj(matrix):
            rao = rao.replace(values=np.concatenate([rao.values, 1j * rao.values]), labels=None, units=None)
            matrix = np.concatenate([matrix.real, matrix.imag], axis=-1)
        used = matrix.reshape(-1, matrix.shape[-1]) != 0
        # Loads that no hot spot shares, such as the pressures on different panels, need no cross-moment.
        wanted = np.array([used[column].any(axis=0) for column in used.T]) | wants_all(gradient)
        counter = DamageCounter(rao, seas, Details(curve, thickness, scf), years, method, breakdown)
        result = (moments := _CrossMoments(rao, counter, wanted)).assess(matrix, gradient, threads)
        if paired and result.gradient is not None:
            real, imaginary = np.split(result.gradient, 2, axis=-1)
            result = dataclasses.replace(result, gradient=real + 1j * imaginary)
        results.append(result)
        doubts += moments.doubts
    warn(doubts)
    total = conditions.total(results)
    return (
        dataclasses.replace(total, gradient=sum(total.gradient))
        if isinstance(total.gradient, tuple)
        else total
    )

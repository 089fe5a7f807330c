"""Spectral fatigue: stress RAOs in a wave climate."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._threads import one_blas_thread
from seakeep._types import Array, ArrayLike, Floats, Indices
from seakeep.fatigue._conditions import Conditions
from seakeep.fatigue._counter import DamageCounter, refuse_overflow, wants_all
from seakeep.fatigue._inverse import scale_for_life
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import Curves, Details
from seakeep.response import _values
from seakeep.response._plan import Consumer, MomentPlan
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate


class PreparedFatigue:
    """`spectral_fatigue` with its set-up done once, for any stress on the same grid as the Rao `like`.

    Call it with an Rao, or with bare values [..., heading, omega]. It is re-entrant and picklable.
    """

    def __init__(
        self,
        like: Rao,
        climate: Climate,
        curve: Curves,
        *,
        years: float = 20.0,
        method: str = "narrow_band",
        thickness: ArrayLike | None = None,
        scf: ArrayLike = 1.0,
        breakdown: bool = False,
    ) -> None:
        _checks.instance("stress", like, Rao)
        # Only the grid is kept, so that a pickle stays small.
        grid = like.replace(
            values=np.zeros(like.values.shape[-2:]),
            labels=None,
            units=None,
            symmetry="even" if like._symmetric else "none",
        )
        self._counter = DamageCounter(grid, climate, Details(curve, thickness, scf), years, method, breakdown)

    def __call__(
        self, stress: Rao | ArrayLike, *, gradient: bool | str = False, threads: int = 1
    ) -> FatigueResult:
        """The damage for stress in MPa per metre of wave amplitude."""
        result, doubts = self._assess(stress, threads, gradient)
        warn(doubts)
        return result

    def scale_for_life(self, stress: Rao | ArrayLike, life_years: ArrayLike, *, threads: int = 1) -> Floats:
        """The factor on each hot spot's stress that gives just this life; infinite where there is no stress."""
        warn(self._assess(stress, threads)[1])
        return scale_for_life(lambda scale: self._assess(stress, threads, "scale", scale)[0], life_years)

    def _unpack(self, stress: Rao | ArrayLike) -> tuple[Rao, Array]:
        grid = self._counter.grid
        if not isinstance(stress, Rao):
            return grid, _values.checked(stress, grid.omega, grid.heading)
        for name in ("omega", "heading", "speed", "depth", "g"):
            if not np.array_equal(getattr(stress, name), getattr(grid, name)):
                raise InputError(f"the stress differs in {name} from the Rao for which this was prepared")
        if grid._symmetric and not stress._symmetric and grid._circle.mirrored.any():
            raise InputError("this was prepared for a mirrored table, but the stress has no symmetry")
        return stress, stress.values

    def _assess(
        self, stress: Rao | ArrayLike, threads: int, gradient: bool | str = False, scale: Floats | None = None
    ) -> tuple[FatigueResult, list[str]]:
        (named, values), plan = self._unpack(stress), self._counter.plan
        shape = values.shape[:-2]
        checks = np.empty((math.prod(shape), 4))

        def produce(consume: Consumer, spots: Indices | None) -> None:
            plan.stream(values, checks, consume, threads, spots)

        if wants_all(gradient):
            slopes = np.empty(values.shape, np.result_type(values, float))
            with one_blas_thread(), np.errstate(all="ignore"):
                result = self._counter.count(
                    shape, produce, functools.partial(_by_values, plan, values, slopes), scale
                )
            result = dataclasses.replace(result, gradient=slopes)
        else:
            result = self._counter.count(shape, produce, (lambda *_: None) if gradient else None, scale)
        doubts = list(plan.doubts(named, values, checks))
        return refuse_overflow(result), doubts


def _by_values(plan: MomentPlan, values: Array, slopes: Array, spots: Indices, by_moments: Floats) -> None:
    rows, run = slopes.reshape(-1, *slopes.shape[-2:]), slice(spots[0], spots[-1] + 1)
    if values.flags.c_contiguous and values.dtype == slopes.dtype and run.stop - run.start == len(spots):
        plan.by_values(by_moments, values.reshape(rows.shape)[run], rows[run])
        return
    picked = values[np.unravel_index(spots, values.shape[:-2])] if values.ndim > 2 else values[None]
    found = np.empty(picked.shape, slopes.dtype)
    plan.by_values(by_moments, np.ascontiguousarray(picked, slopes.dtype), found)
    rows[spots] = found


def spectral_fatigue(
    stress: Rao | Sequence[Rao],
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
    """Miner damage of each hot spot, summed over the sea states and headings of a climate.

    Parameters
    ----------
    stress
        Stress in MPa per metre of wave amplitude; or a list of them, one per loading condition.
    climate
        One climate, or one per loading condition.
    curve, thickness, scf
        S-N curve, plate thickness in mm and stress concentration factor: one, or one per hot spot.
    method
        "narrow_band", "wirsching_light", "dirlik" or "tovo_benasciutti".
    shares
        The share of `years` in each loading condition. Time left over, as in port, does no damage.
    breakdown
        Also give the damage by sea state and by heading.
    gradient
        True also gives the derivatives in the stress values, scale and thickness; "scale" only the last two.
    threads
        Any number gives the same bits.
    """
    conditions = Conditions(stress, climate, shares)
    found = [
        PreparedFatigue(
            rao, seas, curve, years=years, method=method, thickness=thickness, scf=scf, breakdown=breakdown
        )._assess(rao, threads, gradient)
        for rao, seas in conditions.pairs
    ]
    warn(doubt for _, doubts in found for doubt in doubts)
    return conditions.total([result for result, _ in found])


def stress_scale_for_life(
    stress: Rao | Sequence[Rao],
    climate: Climate | Sequence[Climate],
    curve: Curves,
    *,
    life_years: ArrayLike,
    method: str = "narrow_band",
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
    shares: ArrayLike | None = None,
    threads: int = 1,
) -> Floats:
    """The factor on each hot spot's stress at which `spectral_fatigue` gives this life; infinite without stress."""
    conditions = Conditions(stress, climate, shares)
    prepared = [
        (rao, PreparedFatigue(rao, seas, curve, method=method, thickness=thickness, scf=scf))
        for rao, seas in conditions.pairs
    ]

    def assess(scale: Floats | None) -> FatigueResult:
        found = [each._assess(rao, threads, "scale", scale) for rao, each in prepared]
        warn(doubt for _, doubts in found for doubt in doubts if scale is None)
        return conditions.total([result for result, _ in found])

    return scale_for_life(assess, life_years)

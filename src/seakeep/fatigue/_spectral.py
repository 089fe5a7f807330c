"""Spectral fatigue: stress RAOs in a wave climate."""

import math
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import Array, ArrayLike, Indices
from seakeep.fatigue._counter import DamageCounter, refuse_overflow
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import Curves, Details
from seakeep.response import _values
from seakeep.response._plan import Consumer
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
        self._counter = DamageCounter(like, climate, Details(curve, thickness, scf), years, method, breakdown)
        # Only the grid is kept, so that a pickle stays small.
        self._grid = like.replace(
            values=np.zeros(like.values.shape[-2:]),
            labels=None,
            units=None,
            symmetry="even" if like._symmetric else "none",
        )

    def __call__(self, stress: Rao | ArrayLike, *, threads: int = 1) -> FatigueResult:
        """The damage for stress in MPa per metre of wave amplitude."""
        result, doubts = self._assess(stress, threads)
        warn(doubts)
        return result

    def _unpack(self, stress: Rao | ArrayLike) -> tuple[Rao, Array]:
        grid = self._grid
        if not isinstance(stress, Rao):
            return grid, _values.checked(stress, grid.omega, grid.heading)
        for name in ("omega", "heading", "speed", "depth", "g"):
            if not np.array_equal(getattr(stress, name), getattr(grid, name)):
                raise InputError(f"the stress differs in {name} from the Rao for which this was prepared")
        if grid._symmetric and not stress._symmetric and grid._circle.mirrored.any():
            raise InputError("this was prepared for a mirrored table, but the stress has no symmetry")
        return stress, stress.values

    def _assess(self, stress: Rao | ArrayLike, threads: int) -> tuple[FatigueResult, list[str]]:
        (named, values), plan = self._unpack(stress), self._counter.plan
        checks = np.empty((math.prod(values.shape[:-2]), 4))

        def produce(consume: Consumer, spots: Indices | None) -> None:
            plan.stream(values, checks, consume, threads, spots)

        result = self._counter.count(values.shape[:-2], produce)
        doubts = list(plan.doubts(named, values, checks))
        return refuse_overflow(result), doubts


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
    threads
        Any number gives the same bits.
    """
    stresses = list(stress) if isinstance(stress, Sequence) else [stress]
    climates = list(climate) if isinstance(climate, Sequence) else [climate]
    count = max(len(stresses), len(climates))
    if {len(stresses), len(climates)} - {1, count} or not count:
        raise InputError(f"there are {len(stresses)} stress RAOs for {len(climates)} climates")
    if shares is None and count > 1:
        raise InputError(f"give shares=, the share of time in each of the {count} loading conditions")
    time = _checks.vector("shares", 1.0 if shares is None else shares, least=0)
    if len(time) != count or time.sum() > 1 + 1e-6:
        raise InputError(f"shares is {time.tolist()}; expected {count} fractions with a sum of at most 1")
    results, doubts = [], []
    for index in range(count):
        each = stresses[index % len(stresses)]
        prepared = PreparedFatigue(
            each,
            climates[index % len(climates)],
            curve,
            years=years,
            method=method,
            thickness=thickness,
            scf=scf,
            breakdown=breakdown,
        )
        if each.shape != stresses[0].shape:
            raise InputError(
                f"stress[{index}] has hot spots {each.shape}, but stress[0] has {stresses[0].shape}"
            )
        result, found = prepared._assess(each, threads)
        results.append(result)
        doubts += found
    warn(doubts)
    return results[0] if shares is None else _over_conditions(results, time, climates)


def _over_conditions(results: list[FatigueResult], shares: Array, climates: list[Climate]) -> FatigueResult:
    first = results[0]
    parts = np.stack([result.damage for result in results], axis=-1) * shares
    by_state = by_heading = heading = None
    if first.heading is not None:
        if not all(climate._same_bins(climates[0]) for climate in climates):
            raise InputError("a breakdown needs the same Hs and period bins in every climate")
        heading = np.unique(np.concatenate([np.asarray(result.heading) for result in results]))
        by_state = np.asarray(
            sum(share * result.by_sea_state for share, result in zip(shares, results, strict=True))
        )
        by_heading = np.zeros((*parts.shape[:-1], len(heading)))
        for share, result in zip(shares, results, strict=True):
            by_heading[..., np.searchsorted(heading, np.asarray(result.heading))] += share * result.by_heading
    return FatigueResult(
        parts.sum(axis=-1), first.years, first.method, by_state, by_heading, heading, parts, first.unverified
    )

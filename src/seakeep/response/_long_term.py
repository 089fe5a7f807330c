"""Extremes over a whole climate: return values and the probability of exceedance."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable

import numpy as np

from seakeep import _checks
from seakeep._constants import YEAR
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats, Indices
from seakeep._value import value
from seakeep.response._rao import Rao
from seakeep.response._record_plan import climate_plan
from seakeep.waves._climate import Climate
from seakeep_ext import extremes as kernel


@value
class LongTerm:
    """The amplitude `value[batch..., target...]` of each response, and the seas that drive it.

    `hs` (m), `tp` (s) and `heading` (degrees) are the sea that gives the largest `share` of the exceedances.
    `cycles_per_year[batch...]` counts zero crossings. With a breakdown, `by_sea_state[..., hs, period]` and
    `by_heading[..., heading]`, at the mean `headings`, each sum to one.
    """

    value: Floats
    hs: Floats
    tp: Floats
    heading: Floats
    share: Floats
    cycles_per_year: Floats
    by_sea_state: Floats | None = None
    by_heading: Floats | None = None
    headings: Floats | None = None


class _Mixture:
    """A climate's states stacked by spectral shape, with a kernel for each thread that streams through them."""

    def __init__(self, rao: Rao, climate: Climate) -> None:
        self.rao = _checks.instance("rao", rao, Rao)
        self.plan = plan = climate_plan(rao, _checks.instance("climate", climate, Climate), (0, 2))
        slot, joint = plan.slots(), len(plan.probability) > 1
        self.state = np.zeros((slot.max() + 1, plan.shape[2]), dtype=np.intp)
        self.state[slot, plan.column] = np.arange(len(slot))
        share = np.zeros((len(plan.heading) if joint else 1, *self.state.shape))
        share[:, slot, plan.column] = plan.share * (plan.probability.T if joint else 1)
        by_heading = np.ones(len(plan.heading)) if joint else plan.probability[0]
        logs = [np.where(each > 0, np.log(each + (each == 0)), -1e4) for each in (share, by_heading)]
        self.arguments = (logs[0], logs[1], plan.variance[self.state])

    def run(self, consume: Callable[[kernel.Mixture, Indices, Floats], None], threads: int) -> None:
        own = threading.local()

        def with_kernel(spots: Indices, moments: Floats) -> None:
            if not hasattr(own, "kernel"):
                own.kernel = kernel.Mixture(*self.arguments)
            consume(own.kernel, spots, moments)

        warn(self.plan.run(self.rao, with_kernel, threads))

    def shares(self, moments: Floats, level: Floats) -> Floats:
        """Each cell's share [spot, target, heading, state] of the crossings of level[spot, target]."""
        plan = self.plan
        m0, m2 = (np.maximum(moments[:, None, :, order, plan.column], 1e-150) for order in (0, 1))
        rate = (plan.share[:, None] * plan.probability).T * np.sqrt(m2 / m0) * (m0 > 1e-150)
        rate = rate * np.exp(-(level[..., None, None] ** 2) / (2 * m0 * plan.variance))
        return rate / (rate.sum(axis=(2, 3), keepdims=True) + 1e-300)


def long_term(
    rao: Rao,
    climate: Climate,
    *,
    years: ArrayLike | None = None,
    probability: ArrayLike | None = None,
    breakdown: bool = False,
    threads: int = 1,
) -> LongTerm:
    """The amplitude passed once in `years` on average, or with a `probability` per cycle such as 1e-8.

    Either may be an array. Each sea state adds Rayleigh peaks at its own rate of cycles.
    """
    if (years is None) == (probability is None):
        raise InputError("give either years=, the return period, or probability=, per cycle")
    if years is None:
        rates = _checks.floats("probability", probability, least=1e-100, most=1)
    else:
        rates = 1 / (YEAR * _checks.floats("years", years, above=0, most=1e90))
    if not rates.size:
        raise InputError("years or probability is empty")
    mixture, count = _Mixture(rao, climate), math.prod(rao.shape)
    plan, shape, found = mixture.plan, rao.shape + rates.shape, np.empty((count, rates.size, 4))
    if breakdown:
        by_state = np.zeros((count, rates.size, math.prod(climate._shape)))
        by_heading = np.empty((count, rates.size, len(plan.sectors)))

    def consume(cells: kernel.Mixture, spots: Indices, moments: Floats) -> None:
        out = found[spots[0] : spots[-1] + 1]
        cells.return_values(moments, rates.ravel(), years is None, out)
        if breakdown:
            shares = mixture.shares(moments, out[..., 0])
            by_state[spots[0] : spots[-1] + 1, :, climate._states.index] = shares.sum(axis=2)
            by_heading[spots] = plan.by_heading(shares)

    mixture.run(consume, threads)
    level, cell, share = (found[..., index].reshape(shape)[()] for index in range(3))
    heading, place = np.divmod(cell.astype(np.intp), mixture.state.size)
    state = mixture.state.ravel()[place]
    parts: tuple[Floats, ...] = ()
    if breakdown:
        parts = (by_state.reshape(shape + climate._shape), by_heading.reshape(*shape, -1), plan.sectors)
    cycles = YEAR * found[:, 0, 3].reshape(rao.shape)
    return LongTerm(
        level, plan.hs[state], plan.tp[state], plan.heading_of(heading, state), share, cycles, *parts
    )


def long_term_exceedance(rao: Rao, climate: Climate, levels: ArrayLike, *, threads: int = 1) -> Floats:
    """The probability [batch..., level] that a cycle's amplitude passes `levels[..., level]`."""
    mixture = _Mixture(rao, climate)
    levels = _checks.floats("levels", levels, least=0, most=1e70)
    if not levels.size:
        raise InputError("levels is empty")
    shape = rao.shape + levels.shape[-1:]
    table = np.array(_checks.spread_to("levels", levels, shape).reshape(math.prod(rao.shape), -1), order="C")
    result = np.empty(table.shape)

    def consume(cells: kernel.Mixture, spots: Indices, moments: Floats) -> None:
        chunk = slice(spots[0], spots[-1] + 1)
        cells.exceedance(moments, table[chunk], result[chunk])

    mixture.run(consume, threads)
    return result.reshape(shape)[()]

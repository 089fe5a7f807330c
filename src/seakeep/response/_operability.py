"""Operability: the seas in which responses stay within their limits, and how much of the time that is."""

from __future__ import annotations

import functools
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats, Indices
from seakeep._value import assign, value
from seakeep.response._moments import climate_moments, sea_moments
from seakeep.response._rao import Rao
from seakeep.response._short_term import STATISTICS, ShortTerm
from seakeep.waves._climate import Climate
from seakeep.waves._sea_state import SeaState
from seakeep.waves._spectra import Spectrum
from seakeep.waves._spreading import Spreading

_HIGHEST_SEA = 30.0


@value
class Criterion:
    """The `statistic` of a `response` may not pass `limit`, which is in the response's unit (rad for a rotation).

    `statistic` is "std", "significant_amplitude", "significant_height" or "most_probable_maximum" in `hours`.
    """

    response: Rao
    limit: float
    statistic: str
    hours: float
    name: str

    def __init__(
        self, response: Rao, limit: float, statistic: str, *, hours: float = 3.0, name: str = ""
    ) -> None:
        labels = _checks.instance("response", response, Rao).labels
        assign(self, response=response, limit=_checks.number("limit", limit, above=0))
        assign(self, statistic=_checks.choice("statistic", statistic, STATISTICS))
        assign(
            self,
            hours=_checks.number("hours", hours, above=0),
            name=name or ", ".join(labels or ["response"]),
        )

    def _usage(self, moments: Floats) -> Floats:
        m0, m2 = np.moveaxis(moments, -1, 0)
        return ShortTerm(m0, m2, m2)._statistic(self.statistic, self.hours) / self.limit


def _listed(criteria: Criterion | Sequence[Criterion]) -> list[Criterion]:
    listed = list(criteria) if isinstance(criteria, Sequence) else [criteria]
    if not listed:
        raise InputError("criteria is empty")
    batches = [_checks.instance("a criterion", each, Criterion).response.values[..., 0, 0] for each in listed]
    _checks.common_shape(**{f"criteria[{index}]": batch for index, batch in enumerate(batches)})
    return listed


@value
class LimitingSeas:
    """The highest `hs[batch..., tp, heading]` in m that meets all the criteria; infinite if above 30 m.

    `by_criterion[batch..., criterion, tp, heading]` is each one's own, and `governing` indexes `names`.
    """

    hs: Floats
    tp: Floats
    heading: Floats
    by_criterion: Floats
    governing: Indices
    names: tuple[str, ...]


def limiting_seas(
    criteria: Criterion | Sequence[Criterion],
    *,
    tp: ArrayLike,
    heading: ArrayLike = 180.0,
    spectrum: Spectrum | None = None,
    spreading: Spreading | None = None,
) -> LimitingSeas:
    """The limiting Hs at each peak period (s) and heading (degrees). It ignores that steep waves break."""
    listed, tp, heading = _listed(criteria), _checks.axis("tp", tp), _checks.axis("heading", heading)
    sea = functools.partial(SeaState, tp=tp[:, None], heading=heading, spectrum=spectrum, spreading=spreading)
    # A response is proportional to Hs unless the spectrum's shape changes with it; then climb through the heights.
    heights = np.geomspace(0.05, _HIGHEST_SEA, 130)
    if sea(hs=1).spectrum._ignores_height(tp):
        heights = heights[-1:]
    limits, doubts = [], []
    for criterion in listed:
        moments, found = sea_moments(criterion.response, sea(hs=heights[:, None, None]), (0, 2), 1)
        limits.append(_first_crossing(heights, np.moveaxis(criterion._usage(moments), -3, 0)))
        doubts += found
    warn(doubts)
    each = np.stack(np.broadcast_arrays(*limits), axis=-3)
    return LimitingSeas(
        each.min(axis=-3), tp, heading, each, each.argmin(axis=-3), tuple(c.name for c in listed)
    )


def _first_crossing(heights: Floats, usage: Floats) -> Floats:
    """The height at which usage[height, ...] first reaches one, from zero in a calm."""
    heights, usage = np.append(0, heights), np.concatenate([0 * usage[:1], usage])
    above = (usage >= 1).argmax(axis=0)
    low, high = (np.take_along_axis(usage, index[None], axis=0)[0] for index in (above - 1, above))
    fraction = (1 - low) / np.where(above > 0, high - low, 1)
    return np.where(above > 0, heights[above - 1] + fraction * (heights[above] - heights[above - 1]), np.inf)


@value
class Operability:
    """The share of time, `uptime[batch...]`, in which all the criteria hold.

    `by_criterion[..., criterion]` is that of each of `names` alone, `by_heading[..., heading]` that while the waves
    have each mean `heading`, and `by_sea_state[..., hs, period]` that within each sea state.
    """

    uptime: Floats
    by_criterion: Floats
    by_heading: Floats
    by_sea_state: Floats
    heading: Floats
    names: tuple[str, ...]


def operability(
    criteria: Criterion | Sequence[Criterion], climate: Climate, *, threads: int = 1
) -> Operability:
    """The uptime in a climate. Each sea state is workable or not as a whole, judged at its bin's centre."""
    listed, failures, doubts = _listed(criteria), [], []
    climate = _checks.instance("climate", climate, Climate)._with_rose(listed[0].response._circle.all_round)
    for criterion in listed:
        moments, found, plan = climate_moments(criterion.response, climate, (0, 2), threads)
        failures.append(criterion._usage(moments.values) > 1)
        doubts += found
    warn(doubts)
    each, time = np.stack(np.broadcast_arrays(*failures), axis=-3), np.asarray(moments.probability)
    lost = each.any(axis=-3) * time
    by_state = np.ones((*lost.shape[:-2], np.prod(climate._shape)))
    by_state[..., climate._states.index] -= lost.sum(axis=-1) / time.sum(axis=-1)
    # Calms are workable at every heading.
    at_heading = np.maximum(plan.by_heading(time.T) / time.sum(), 1e-300)
    return Operability(
        np.maximum(1 - lost.sum(axis=(-2, -1)), 0),
        np.maximum(1 - (each * time).sum(axis=(-2, -1)), 0),
        np.maximum(1 - plan.by_heading(lost.swapaxes(-1, -2)) / at_heading, 0),
        by_state.reshape(*lost.shape[:-2], *climate._shape),
        plan.sectors,
        tuple(criterion.name for criterion in listed),
    )

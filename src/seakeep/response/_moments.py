"""Spectral moments of any order."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats, Indices
from seakeep._value import value
from seakeep.response._plan import MomentPlan
from seakeep.response._rao import Rao
from seakeep.response._record_plan import climate_plan
from seakeep.waves._climate import Climate
from seakeep.waves._sea_state import SeaState


@value
class SpectralMoments:
    """`values[batch..., sea..., order]`, in the response's unit squared times (rad/s)^order.

    ``moments[2]`` picks the order 2. For a SeaState, the sea axes are its own. For a Climate they are
    [state, heading], over the states that occur. `hs`, `tp`, `heading` and `probability` describe them.
    """

    values: Floats
    orders: tuple[float, ...]
    hs: Floats
    tp: Floats
    heading: Floats
    probability: Floats | None = None

    def __getitem__(self, order: float) -> Floats:
        if order not in self.orders:
            raise InputError(f"order {order} was not computed; the orders are {self.orders}")
        return self.values[..., self.orders.index(order)][()]


def _gather(
    rao: Rao, plan: MomentPlan, heading: Indices, state: Indices, threads: int
) -> tuple[Floats, list[str]]:
    """Moments [batch..., pairs..., order] at pairs of a mean heading's and a state's index."""
    variance = plan.variance[state, None]
    result = np.empty((math.prod(rao.shape), *np.broadcast(heading, state).shape, plan.shape[1]))

    def keep(spots: Indices, moments: Floats) -> None:
        result[spots] = np.maximum(moments.swapaxes(2, 3)[:, heading, plan.column[state]], 0) * variance

    doubts = plan.run(rao, keep, threads)
    return result.reshape(*rao.shape, *result.shape[1:]), doubts


def sea_moments(rao: Rao, sea: SeaState, orders: Sequence[float], threads: int) -> tuple[Floats, list[str]]:
    """Moments [batch..., sea..., order], and the doubts about them."""
    _checks.instance("rao", rao, Rao)
    _checks.instance("sea", sea, SeaState)
    headings, which = np.unique(sea.heading, return_inverse=True)
    shape, count = np.shape(sea.hs), np.size(sea.hs)
    states = (np.ravel(sea.hs), np.ravel(sea.tp), np.ones(count))
    plan = MomentPlan(rao, sea, states, (headings, np.ones((1, len(headings)))), orders)
    return _gather(rao, plan, which.reshape(shape), np.arange(count).reshape(shape), threads)


def climate_moments(
    rao: Rao, climate: Climate, orders: tuple[float, ...], threads: int
) -> tuple[SpectralMoments, list[str], MomentPlan]:
    plan = climate_plan(_checks.instance("rao", rao, Rao), climate, orders)
    values, doubts = _gather(
        rao, plan, np.arange(len(plan.heading)), np.arange(len(plan.hs))[:, None], threads
    )
    probability = plan.share[:, None] * plan.probability
    heading = plan.heading_of(np.arange(len(plan.heading)), np.arange(len(plan.hs))[:, None])
    return SpectralMoments(values, orders, plan.hs, plan.tp, heading, probability), doubts, plan


def spectral_moments(
    rao: Rao, sea: SeaState | Climate, orders: ArrayLike = (0, 2, 4), *, threads: int = 1
) -> SpectralMoments:
    """m_n, the integral of omega^n |H|^2 S over frequency and spreading, for each response and sea.

    Under way, omega^n is that of the encounter frequency.
    """
    wanted = tuple(_checks.axis("orders", orders, least=-8, most=16).tolist())
    if isinstance(sea, Climate):
        result, doubts, _ = climate_moments(rao, sea, wanted, threads)
    else:
        values, doubts = sea_moments(rao, sea, wanted, threads)
        result = SpectralMoments(values, wanted, sea.hs, sea.tp, sea.heading)
    warn(doubts)
    return result

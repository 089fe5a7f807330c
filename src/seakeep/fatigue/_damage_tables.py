"""Damage per cycle against stress level, tabulated once so that the kernel needs no gamma function."""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from seakeep._numerics import hermite_pieces
from seakeep._types import Floats
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.response._plan import MomentPlan
from seakeep.response._record_plan import RecordPlan
from seakeep_ext import damage as kernel

# Stress ranges as Weibull distributions: (shape, scale per standard deviation).
_RAYLEIGH = (2.0, 2 * math.sqrt(2))
_EXPONENTIAL = (1.0, 2.0)


class Tables(NamedTuple):
    """Log damage against log sigma as piecewise cubics; the arguments of the kernel's `rates`."""

    cubics: Floats
    origins: Floats
    step: float
    pieces: int
    factors: Floats


class Cells:
    """A climate's cells [mean heading, column], each with a `weight` and the `table` of its wave heights."""

    def __init__(self, plan: MomentPlan) -> None:
        if isinstance(plan, RecordPlan):
            # Records carry their heights in their moments, so one table serves them all.
            self.log_heights, self.shares = np.zeros((1, 1)), np.ones((1, 1))
            self.weight, self.table = np.zeros((2, len(plan.heading), plan.shape[2]))
            self.weight[:, plan.column] = plan.probability.T * plan.share
            return
        column, slot, joint = plan.column, plan.slots(), len(plan.probability) > 1
        shares = np.zeros((len(plan.heading) if joint else 1, column.max() + 1, slot.max() + 1))
        heights = np.zeros(shares.shape)
        heights[:, column, slot] = np.log(plan.variance) / 2
        shares[:, column, slot] = plan.share * (plan.probability.T if joint else 1)
        total = shares.sum(axis=2)
        used = total > 0
        # The seas that occur come first, highest first; cells with the same mix of heights share a table.
        first = np.argsort(shares[used] == 0, axis=1, kind="stable")
        mixes = [np.where(shares > 0, heights, 0)[used], shares[used] / total[used, None]]
        rows = np.hstack([np.take_along_axis(part, first, axis=1) for part in mixes])
        distinct, which = np.unique(rows, axis=0, return_inverse=True)
        self.log_heights, self.shares = map(np.ascontiguousarray, np.hsplit(distinct, 2))
        self.weight, self.table = np.zeros((2, len(plan.heading), plan.shape[2]))
        table = np.zeros(total.shape)
        table[used] = which.ravel()
        self.table[:, : total.shape[1]] = table
        self.weight[:, : total.shape[1]] = total * (1 if joint else plan.probability.T)


def _log_damage(curve: SnCurve, shape: float, scale: Floats) -> tuple[Floats, Floats]:
    """Log of the mean damage per cycle of Weibull ranges, and its slope against log scale."""
    damage, moment = np.zeros((2, len(scale)))
    for slope, constant, low, high in curve._segments:
        a, start, end = 1 + slope / shape, (low / scale) ** shape, (high / scale) ** shape
        tail = start > a
        share = np.empty(len(scale))
        share[tail] = special.gammaincc(a, start[tail]) - special.gammaincc(a, end[tail])
        share[~tail] = special.gammainc(a, end[~tail]) - special.gammainc(a, start[~tail])
        part = scale**slope / constant * math.gamma(a) * share
        damage += part
        moment += slope * part
    # The curve is continuous at its knees, so only the cut-off adds a boundary term.
    moment += shape * start * np.exp(-start) * low**slope / constant
    return np.log(damage), moment / damage


def _cubics(values: Floats, slopes: Floats, step: float) -> Floats:
    """Hermite pieces [..., node + 1, 4] about the midpoints, with a straight piece at each end."""
    cubics = np.zeros((*values.shape[:-1], values.shape[-1] + 1, 4))
    cubics[..., 1:-1, :] = hermite_pieces(values, slopes, step)
    for end, side in ((0, -0.5), (-1, 0.5)):
        cubics[..., end, 1] = step * slopes[..., end]
        cubics[..., end, 0] = values[..., end] + side * cubics[..., end, 1]
    return cubics


@functools.lru_cache(maxsize=8)
def _wirsching_light(slope: float) -> Floats:
    a, b, narrowness = 0.926 - 0.033 * slope, max(1.587 * slope - 2.323, 0), np.linspace(1, 0, 1025)
    slopes = (a - 1) * b * np.maximum(narrowness, 1e-4) ** (b - 1)
    return hermite_pieces(a + (1 - a) * narrowness**b, slopes, 1 / 1024)


def damage_tables(curve: SnCurve, cells: Cells, *, exponential: bool) -> Tables:
    """Tables of Rayleigh ranges, and of exponential ones if asked, summed over each cell's wave heights."""
    kinds = [_RAYLEIGH, _EXPONENTIAL] if exponential else [_RAYLEIGH]
    corners = curve._segments[:, 2][curve._segments[:, 2] > 0].tolist() or [1.0]
    step = min(1 / 40, 1 / (7 * max(curve.slopes)))
    # From where e^-400 of the ranges reach the lowest corner to where nearly all pass the highest.
    starts = np.array([math.log(corners[-1] / 400 ** (1 / shape) / scale) for shape, scale in kinds])
    span = math.log(100 * corners[0]) - starts.min()
    heights = cells.log_heights[cells.shares > 0]
    nodes = step * np.arange(8 * math.ceil((span + np.ptp(heights)) / step / 8))
    cubics = []
    for (shape, scale), start in zip(kinds, starts, strict=True):
        fine = start + np.arange(0, span, step / 2)
        single = _cubics(*_log_damage(curve, shape, scale * np.exp(fine)), step / 2)
        levels = start - heights.max() + nodes
        values, slopes = kernel.mix(
            single, start - step / 4, step / 2, levels, cells.log_heights, cells.shares
        )
        cubics.append(_cubics(values, slopes, step).reshape(-1, 4))
    return Tables(
        np.array(cubics),
        starts - heights.max() - step / 2,
        step,
        len(nodes) + 1,
        _wirsching_light(curve.slopes[0]),
    )

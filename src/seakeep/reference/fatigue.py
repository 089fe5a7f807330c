"""Spectral fatigue with the incomplete gamma functions evaluated in every sea state."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from seakeep._constants import YEAR
from seakeep._types import Array, ArrayLike, Floats
from seakeep.fatigue._counter import METHODS
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.reference.moments import moments
from seakeep.response._plan import MomentPlan
from seakeep.response._rao import Rao
from seakeep.response._record_plan import climate_plan
from seakeep.waves._climate import Climate


def weibull_damage_per_cycle(curve: SnCurve, scale: Floats, shape: ArrayLike) -> Floats:
    """The mean of 1 / N for ranges that exceed S with probability exp(-(S / scale)^shape)."""
    damage = np.zeros(())
    for slope, constant, low, high in curve._segments:
        a = 1 + slope / np.asarray(shape)
        if low == 0:
            share = special.gammainc(a, (high / scale) ** shape)
        elif high == math.inf:
            share = special.gammaincc(a, (low / scale) ** shape)
        else:
            start, end = (low / scale) ** shape, (high / scale) ** shape
            tails = special.gammaincc(a, start) - special.gammaincc(a, end)
            share = np.where(start > a, tails, special.gammainc(a, end) - special.gammainc(a, start))
        damage = damage + scale**slope * (special.gamma(a) / constant) * share
    return damage


def damage_rate(curve: SnCurve, method: str, sigma: Floats, unit: dict[int, Floats]) -> Floats:
    """Damage per second at standard deviation sigma, for a spectrum with the shape of the moments `unit`."""

    def rayleigh(deviation: Floats) -> Floats:
        return weibull_damage_per_cycle(curve, 2 * math.sqrt(2) * deviation, 2.0)

    crossings = np.sqrt(unit[2] / unit[0]) / (2 * np.pi)
    if method == "narrow_band":
        return crossings * rayleigh(sigma)
    alpha2 = np.minimum(unit[2] / np.sqrt(unit[0] * unit[4]), 1)
    if method == "wirsching_light":
        a, b = 0.926 - 0.033 * curve.slopes[0], 1.587 * curve.slopes[0] - 2.323
        return crossings * (a + (1 - a) * (1 - np.sqrt(1 - alpha2**2)) ** b) * rayleigh(sigma)
    alpha1, peaks = unit[1] / np.sqrt(unit[0] * unit[2]), crossings / alpha2
    if method == "tovo_benasciutti":
        gap = alpha1 - alpha2
        blend = gap * (1.112 * (1 + alpha1 * alpha2 - alpha1 - alpha2) * np.exp(2.11 * alpha2) + gap)
        blend = np.minimum(blend / (alpha2 - 1) ** 2, 1)
        return blend * crossings * rayleigh(sigma) + (1 - blend) * peaks * rayleigh(alpha2 * sigma)
    mean_frequency = alpha1 * alpha2
    d1 = 2 * (mean_frequency - alpha2**2) / (1 + alpha2**2)
    r = (alpha2 - mean_frequency - d1**2) / (1 - alpha2 - d1 + d1**2)
    d2 = (1 - alpha2 - d1 + d1**2) / (1 - r)
    d3 = 1 - d1 - d2
    q = 1.25 * (alpha2 - d3 - d2 * r) / d1
    exponential = weibull_damage_per_cycle(curve, 2 * q * sigma, 1.0)
    return peaks * (d1 * exponential + d2 * rayleigh(np.abs(r) * sigma) + d3 * rayleigh(sigma))


def planned_damage(values: Array, plan: MomentPlan, curve: SnCurve, years: float, method: str) -> Floats:
    """Damage of values[spot, heading, omega], in blocks that keep the temporaries in cache."""
    probability = (plan.share[:, None] * plan.probability).T
    damage = np.empty(len(values))
    for start in range(0, len(values), 16):
        block = moments(values[start : start + 16], plan.frequency.moments, plan.spread)
        unit = {order: block[:, :, index, plan.column] for index, order in enumerate(METHODS[method])}
        rate = damage_rate(curve, method, np.sqrt(unit[0]) * (plan.hs / 4), unit)
        damage[start : start + 16] = rate.reshape(len(block), -1) @ probability.ravel()
    return damage * years * YEAR


def spectral_fatigue(stress: Rao, climate: Climate, curve: SnCurve, years: float, method: str) -> Floats:
    """Miner damage of each hot spot."""
    plan = climate_plan(stress, climate, METHODS[method])
    values = stress.values.reshape(-1, *stress.values.shape[-2:])
    return planned_damage(values, plan, curve, years, method).reshape(stress.shape)

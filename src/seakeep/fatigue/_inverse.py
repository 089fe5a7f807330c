"""The stress at which damage meets a target."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep.fatigue._result import FatigueResult


def stress_for_damage(
    evaluate: Callable[[Floats], tuple[Floats, Floats]], start: Floats, target: Floats
) -> Floats:
    """Newton's method on the logarithms, kept inside a bracket.

    evaluate(stress) gives the damage, which rises with it, and the damage's derivative in log stress.
    """
    level, low, high = np.log(start), np.full(start.shape, -np.inf), np.full(start.shape, np.inf)
    for _ in range(200):
        damage, slope = evaluate(np.exp(level))
        low, high = np.where(damage < target, level, low), np.where(damage < target, high, level)
        with np.errstate(all="ignore"):
            step = np.where(damage > 0, np.clip(np.log(target / damage) * damage / slope, -5, 5), 2.0)
            inside = (level + step >= low) & (level + step <= high)
            step = np.where(inside, step, (low + high) / 2 - level)
        level = level + step
        if np.abs(step).max(initial=0) < 1e-8:
            return np.exp(level)
    raise InputError("no stress gives the target damage")


def scale_for_life(assess: Callable[[Floats | None], FatigueResult], life_years: ArrayLike) -> Floats:
    """The factor on the stress that gives this life. assess(factor) has the gradient in the scale."""
    first = assess(None)
    life = _checks.spread_to(
        "life_years", _checks.floats("life_years", life_years, above=0), np.shape(first.damage)
    )
    target = first.years / life
    # A hot spot that does no damage even when hugely magnified has no stress.
    idle = (first.damage == 0) if np.all(first.damage) else assess(np.full(life.shape, 1e6)).damage == 0

    def evaluate(scale: Floats) -> tuple[Floats, Floats]:
        found = assess(scale)
        return np.where(idle, target, found.damage), np.where(idle, 1, np.asarray(found.scale_gradient))

    start = np.where(first.damage > 0, target / np.maximum(first.damage, 1e-300), 1) ** 0.25
    return np.where(idle, np.inf, stress_for_damage(evaluate, np.asarray(start), target))[()]

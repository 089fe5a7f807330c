"""The stress at which damage meets a target."""

from collections.abc import Callable

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Floats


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

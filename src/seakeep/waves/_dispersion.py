"""Wave length and the frequency at which a moving vessel meets the waves."""

import math

import numpy as np

from seakeep._constants import GRAVITY
from seakeep._types import Floats


def wave_number(omega: Floats, depth: float = math.inf, g: float = GRAVITY) -> Floats:
    """k in rad/m from omega^2 = g k tanh(k depth)."""
    deep = omega**2 / g
    if math.isinf(depth):
        return deep
    target = np.maximum(deep * depth, 1e-300)
    x = target / np.sqrt(np.tanh(target))
    # The start is within 5 %, so four Newton steps reach rounding.
    for _ in range(4):
        tanh = np.tanh(x)
        x = x - (x * tanh - target) / (tanh + x * (1 - tanh**2))
    return x / depth


def encounter_frequency(omega: Floats, heading: Floats, speed: float, depth: float, g: float) -> Floats:
    """omega - k V cos(heading) as [heading, omega] in rad/s; negative where the vessel overtakes the waves."""
    return omega - np.outer(np.cos(np.radians(heading)), speed * wave_number(omega, depth, g))

"""The closed-form floaters: columns on pontoons with strips of added mass, in forces over rho g."""

import numpy as np
from scipy import special

from seakeep._types import Array, Floats


def _sinc(x: Array) -> Array:
    return np.sinc(x / np.pi)


def semi_significant_heave(sizes: dict[str, Array], k: Floats, energy: Floats) -> Floats:
    """4 sqrt(m0) of each design in beam seas, for square columns as wide as the pontoons.

    energy[omega] is the wave variance at each wave number k. Blocks keep the temporaries in cache.
    """
    names = (
        "pontoon_length",
        "pontoon_beam",
        "pontoon_height",
        "pontoon_spacing",
        "draught",
        "damping_ratio",
    )
    table = np.array([sizes[name] for name in names], dtype=float).reshape(len(names), -1, 1)
    result = np.empty(table.shape[1])
    for start in range(0, len(result), 100):
        length, beam, height, spacing, draught, damping = table[:, start : start + 100]
        between, waterplane = length - 2 * beam, 4 * beam**2
        added = 2 * 1.51 * np.pi * (beam / 2) ** 2 * between
        mass = 2 * length * beam * height + waterplane * (draught - height) + added
        at_top, halfway = np.exp(-k * (draught - height)), np.exp(-k * (height / 2))
        at_keel = at_top * halfway**2
        pressure = (2 * between * beam * (at_keel - at_top) + waterplane * at_keel) * _sinc(k * (beam / 2))
        force = (pressure - added * k * at_top * halfway) * np.cos(k * (spacing / 2)) / waterplane
        ratio = k * (mass / waterplane)
        result[start : start + 100] = (force**2 / ((1 - ratio) ** 2 + 4 * damping**2 * ratio)) @ energy
    return 4 * np.sqrt(result)


def block_loads(centre: Floats, size: Floats, vcg: float, k: Floats, heading: float) -> Array:
    """Heave force, roll and pitch moment [3, omega] about (0, 0, vcg), from the pressure all round a block.

    A block that reaches the surface has a dry top.
    """
    rates = [-1j * k * special.cosdg(heading), -1j * k * special.sindg(heading), k + 0j]
    whole, first = [], []
    for rate, middle, width in zip(rates, centre, size, strict=True):
        whole.append(np.exp(rate * middle) * width * special.spherical_in(0, rate * width / 2))
        first.append(
            middle * whole[-1]
            + np.exp(rate * middle) * width**2 / 2 * special.spherical_in(1, rate * width / 2)
        )
    vertical = float(np.isclose(centre[2] + size[2] / 2, 0)) - k * whole[2]
    sideways = whole[0] * whole[1] * (first[2] - vcg * whole[2])
    return np.array(
        [
            whole[0] * whole[1] * vertical,
            whole[0] * first[1] * vertical + rates[1] * sideways,
            -first[0] * whole[1] * vertical - rates[0] * sideways,
        ]
    )

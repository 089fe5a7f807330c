"""Tables of the wave part of the deep-water Green function.

With X and Y the horizontal distance and the sum of the depths, both times k, and d = hypot(X, Y):

    W = principal value of the integral over t > 0 of exp(-t Y) J0(t X) / (t - 1)
      = -pi exp(-Y) Y0(X) - integral over t > 0 of exp(-t) / hypot(X, Y - t)

The two terms have opposite logarithms at X = 0, which K0 J0 / I0 takes out of both. The first is then a wave in X
alone, and the rest does not oscillate.
"""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from seakeep._numerics import gauss_points, hermite_pieces
from seakeep._types import Floats

_BESSEL_SCALE = 16.0
_LEVEL_SCALE = 16.0
_LOWEST, _HIGHEST = -9.0, 9.0
_ANGLES = 49


class GreenTables(NamedTuple):
    """`bessel[row]` holds cubics for J0 and the smoothed Y0 about X = row / bessel_scale. `rest[level, angle]` holds
    the rest and d times its slope in X, both times 1 + d, and each followed by its step to the next angle.
    """

    bessel: Floats
    bessel_scale: float
    rest: Floats
    level_origin: float
    level_scale: float


def _logarithm(x: Floats) -> tuple[Floats, Floats]:
    """K0 J0 / I0, and its slope."""
    decay = np.exp(-2 * np.minimum(x, 300)) / special.i0e(x)
    ratio = special.k0e(x) * decay
    return ratio * special.j0(x), -ratio * special.j1(x) - special.j0(x) * decay / (x * special.i0e(x))


@functools.cache
def _rest() -> Floats:
    d = np.exp(np.arange(_LOWEST, _HIGHEST, 1 / _LEVEL_SCALE))[:, None]
    # The kernel's angle is (X - Y) / d.
    angle = np.maximum(np.pi / 4 + np.arcsin(np.linspace(-1, 1, _ANGLES) / math.sqrt(2)), 1e-4)
    x, y = d * np.sin(angle), d * np.abs(np.cos(angle))
    # With t = Y + X sinh u, the integrand is exp(-t) alone.
    breaks = np.sort(np.stack(np.broadcast_arrays(0, 0.1, 2, 8, 30, np.minimum(y, 30)), axis=-1))
    ends, (nodes, weights) = (
        np.arcsinh((breaks - y[..., None]) / x[..., None]),
        gauss_points(np.arange(2.0), 14),
    )
    value, slope = np.zeros(x.shape), -y / (x * d)
    for start, width in zip(np.moveaxis(ends, -1, 0), np.moveaxis(np.diff(ends), -1, 0), strict=False):
        sinh = np.sinh(start[..., None] + width[..., None] * nodes)
        terms = np.exp(-y[..., None] - x[..., None] * sinh) * weights * width[..., None]
        value, slope = value + terms.sum(axis=-1), slope - (terms * sinh).sum(axis=-1)
    logarithm, its_slope = _logarithm(x)
    value, slope = (
        (value - 2 * np.exp(-y) * logarithm) * (1 + d),
        (slope - 2 * np.exp(-y) * its_slope) * d * (1 + d),
    )
    slope[:, 0] = 0
    return np.stack([part for each in (value, slope) for part in (each, np.diff(each, append=0))], axis=-1)


@functools.lru_cache(maxsize=4)
def _bessel(rows: int) -> Floats:
    x = (np.arange(-1, rows) + 0.5) / _BESSEL_SCALE
    logarithm, its_slope = _logarithm(size := np.abs(x))
    values = np.array([special.j0(size), special.y0(size) + 2 / np.pi * logarithm])
    slopes = np.array([-special.j1(size), 2 / np.pi * its_slope - special.y1(size)]) * np.sign(x)
    return np.ascontiguousarray(
        hermite_pieces(values, slopes, 1 / _BESSEL_SCALE).swapaxes(0, 1).reshape(rows, 8)
    )


def green_tables(reach: float) -> GreenTables:
    """For X up to `reach`."""
    rows = 2 ** math.ceil(math.log2(max(reach * _BESSEL_SCALE + 2, 2048)))
    return GreenTables(_bessel(rows), _BESSEL_SCALE, _rest(), _LOWEST, _LEVEL_SCALE)

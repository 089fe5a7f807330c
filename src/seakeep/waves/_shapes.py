"""Dimensionless spectral shapes: functions of x = omega / omega_p with unit area."""

import functools
import math
from typing import NamedTuple, Protocol

import numpy as np

from seakeep._numerics import gauss_points
from seakeep._types import Array, Floats
from seakeep._value import value


class Shape(Protocol):
    @property
    def corners(self) -> Floats:
        """Values of x at which the shape is not smooth."""

    def density(self, x: Floats, gamma: Array) -> Floats:
        """The shape, with the peak enhancement gamma where it has one."""

    def moment(self, order: int, gamma: Array) -> Floats:
        """Integral of x^order times the shape, for order from -1 to 2."""


class Peak(NamedTuple):
    """One wave system of a spectrum: its shape, share of the variance, peak period (s) and enhancement."""

    shape: Shape
    share: Array
    period: Array
    gamma: Array


def _peak_exponent(x: Floats) -> Floats:
    return np.exp(np.maximum(-0.5 * ((x - 1) / np.where(x > 1, 0.09, 0.07)) ** 2, -300))


@value
class GammaShape:
    """x^-(4q + 1) exp(-(q + 1/4) / x^4) times JONSWAP's peak. q is 1 for Pierson-Moskowitz."""

    q: float

    @property
    def corners(self) -> Floats:
        return np.empty(0)

    def _plain(self, x: Floats) -> Floats:
        c, log_x = self.q + 0.25, np.log(np.maximum(x, 1e-3))
        scale = math.log(4) + self.q * math.log(c) - math.lgamma(self.q)
        exponent = scale - 4 * c * log_x - c * np.exp(-4 * log_x)
        return np.where(exponent > -300, np.exp(np.maximum(exponent, -300)), 0.0)

    @functools.cached_property
    def _series(self) -> dict[int, Floats]:
        """Moments before normalising, as power series in log gamma: one quadrature serves every gamma."""
        x, weights = gauss_points(np.linspace(0.3, 1.9, 17), 8)
        terms = np.cumprod(_peak_exponent(x) / np.arange(1, 29)[:, None], axis=0) * weights * self._plain(x)
        series = {}
        for order in (-1, 0, 1, 2):
            plain = math.exp(math.lgamma(self.q - order / 4) - math.lgamma(self.q))
            series[order] = np.append(plain * (self.q + 0.25) ** (order / 4), (terms * x**order).sum(axis=1))
        return series

    def area(self, gamma: Array, order: int = 0) -> Floats:
        """Integral of x^order times the shape before it is normalised; its area is 1 for gamma = 1."""
        return np.asarray(np.polynomial.polynomial.polyval(np.log(gamma), self._series[order]))

    def density(self, x: Floats, gamma: Array) -> Floats:
        if np.all(gamma == 1):
            return self._plain(x) * gamma
        return self._plain(x) * np.exp(np.log(gamma) * _peak_exponent(x)) / self.area(gamma)

    def moment(self, order: int, gamma: Array) -> Floats:
        return self.area(gamma, order) / self.area(gamma)


@value
class TableShape:
    """Straight lines between points, and zero outside them."""

    corners: Floats
    heights: Floats

    def density(self, x: Floats, gamma: Array) -> Floats:
        return np.asarray(np.interp(x, self.corners, self.heights, left=0, right=0))

    def moment(self, order: int, gamma: Array) -> Floats:
        x, weights = gauss_points(self.corners, 6)
        return np.full(np.shape(gamma), np.sum(weights * x**order * self.density(x, gamma)))

"""How the energy of a short-crested sea spreads about its mean heading."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

import numpy as np

from seakeep import _checks
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._directions import signed_angle


class Spreading(ABC):
    """A directional distribution that is the same at every frequency."""

    @abstractmethod
    def _cosine(self) -> tuple[float, float]:
        """(power, reach) of the distribution cos(90 angle / reach)^power, for |angle| < reach degrees."""

    def density(self, angle: ArrayLike) -> Floats:
        """Share of the energy per degree, at `angle` degrees from the mean heading."""
        power, reach = self._cosine()
        away = np.abs(signed_angle(_checks.floats("angle", angle))) / reach
        area = (
            2
            * reach
            / math.sqrt(math.pi)
            * math.exp(math.lgamma(power / 2 + 0.5) - math.lgamma(power / 2 + 1))
        )
        return np.where(away < 1 - 1e-12, np.abs(np.cos(np.pi / 2 * away)) ** power / area, 0.0)

    @property
    def _width(self) -> float:
        """Roughly the standard deviation, in degrees."""
        power, reach = self._cosine()
        return 2 * reach / math.pi / math.sqrt(power + 1)


@value
class CosN(Spreading):
    """cos^n of the angle from the mean heading, over +-90 degrees."""

    n: float = 2.0

    def __post_init__(self) -> None:
        assign(self, n=_checks.number("n", self.n, above=0, most=1e4))

    def _cosine(self) -> tuple[float, float]:
        return self.n, 90.0


@value
class Cos2s(Spreading):
    """cos^2s of half the angle from the mean heading, over the whole circle."""

    s: float

    def __post_init__(self) -> None:
        assign(self, s=_checks.number("s", self.s, above=0, most=1e4))

    def _cosine(self) -> tuple[float, float]:
        return 2 * self.s, 180.0

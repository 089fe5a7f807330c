"""Statistics of a response in one stationary sea."""

from __future__ import annotations

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._constants import HOUR
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep._value import value
from seakeep.response._moments import sea_moments
from seakeep.response._rao import Rao
from seakeep.waves._sea_state import SeaState
from seakeep.waves._spectra import Spectrum
from seakeep.waves._spreading import Spreading

STATISTICS = ("std", "significant_amplitude", "significant_height", "most_probable_maximum")


@value
class ShortTerm:
    """The spectral moments [batch..., sea...] of a Gaussian response, and what follows from them.

    Levels and maxima are amplitudes, in the response's unit. Arguments broadcast against the moments.
    """

    m0: Floats
    m2: Floats
    m4: Floats

    @property
    def std(self) -> Floats:
        """The standard deviation, sqrt(m0)."""
        return np.sqrt(self.m0)

    @property
    def significant_amplitude(self) -> Floats:
        """2 sqrt(m0)."""
        return 2 * self.std

    @property
    def significant_height(self) -> Floats:
        """4 sqrt(m0), from crest to trough."""
        return 4 * self.std

    @property
    def tz(self) -> Floats:
        """The mean zero-crossing period in s; infinite where there is no response."""
        moving = (self.m0 > 0) & (self.m2 > 0)
        return np.where(moving, 2 * np.pi * np.sqrt(self.m0 / np.where(moving, self.m2, 1)), np.inf)[()]

    @property
    def bandwidth(self) -> Floats:
        """sqrt(1 - m2^2 / (m0 m4)): 0 for one frequency. m4 grows with the top of the RAO's table."""
        scale = np.sqrt(self.m0) * np.sqrt(self.m4)
        return np.sqrt(np.where(scale > 0, np.maximum(1 - (self.m2 / (scale + (scale == 0))) ** 2, 0), 0))[()]

    def _peaks(self, level: ArrayLike, distribution: str) -> tuple[Floats, Floats, Floats]:
        level = _checks.floats("level", level)
        _checks.common_shape(level=level, responses=self.m0)
        rice = _checks.choice("distribution", distribution, ("rayleigh", "rice")) == "rice"
        width = np.maximum(self.bandwidth * rice, 1e-100)
        return np.clip(level / np.maximum(self.std, 1e-100), -40, 40), width, np.sqrt(1 - width**2)

    def peak_exceedance(self, level: ArrayLike, distribution: str = "rayleigh") -> Floats:
        """The probability that a peak passes `level`: "rayleigh" for cycles, or "rice" for every local maximum."""
        x, width, regularity = self._peaks(level, distribution)
        return special.ndtr(-x / width) + regularity * np.exp(-(x**2) / 2) * special.ndtr(
            regularity * x / width
        )

    def peak_density(self, level: ArrayLike, distribution: str = "rayleigh") -> Floats:
        """The probability density of peaks at `level`, per unit of the response."""
        x, width, regularity = self._peaks(level, distribution)
        gaussian = width / np.sqrt(2 * np.pi) * np.exp(-((x / width) ** 2) / 2)
        rayleigh = regularity * x * np.exp(-(x**2) / 2) * special.ndtr(regularity * x / width)
        return (gaussian + rayleigh) / np.maximum(self.std, 1e-100)

    def _level(self, hours: ArrayLike, crossings: Floats | float) -> Floats:
        hours = _checks.floats("hours", hours, above=0)
        _checks.common_shape(hours=hours, probability=crossings, responses=self.m0)
        cycles = hours * HOUR / self.tz
        if (few := (cycles > 0) & (cycles < 10)).any():
            warn(
                [
                    f"The duration holds only {np.min(cycles, where=few, initial=10):.2g} cycles (threshold 10)."
                ]
            )
        return np.sqrt(2 * self.m0 * np.log(np.maximum(cycles / crossings, 1)))

    def most_probable_maximum(self, hours: ArrayLike = 3.0) -> Floats:
        """sqrt(2 m0 ln N), for the N cycles in `hours`. It is passed with a probability of 63 %."""
        return self._level(hours, 1.0)

    def maximum_quantile(self, probability: ArrayLike, hours: ArrayLike = 3.0) -> Floats:
        """The level that the maximum in `hours` stays below with this `probability`."""
        probability = _checks.floats("probability", probability, above=0)
        _checks.refuse("probability", probability, probability >= 1, "less than 1")
        return self._level(hours, -np.log(probability))

    def _statistic(self, name: str, hours: float) -> Floats:
        most_probable = _checks.choice("statistic", name, STATISTICS) == "most_probable_maximum"
        return self.most_probable_maximum(hours) if most_probable else getattr(self, name)


def short_term(rao: Rao, sea: SeaState, *, threads: int = 1) -> ShortTerm:
    """The statistics [batch..., sea...] of each response in each sea."""
    moments, doubts = sea_moments(rao, sea, (0, 2, 4), threads)
    warn(doubts)
    return ShortTerm(*np.moveaxis(moments, -1, 0))


def response_spectrum(rao: Rao, sea: SeaState) -> Floats:
    """|H|^2 S, summed over the spreading, as [batch..., sea..., omega] at the Rao's wave frequencies."""
    _checks.instance("sea", sea, SeaState)
    spread = _checks.instance("rao", rao, Rao)._circle.weights(np.ravel(sea.heading), sea.spreading)
    power = _checks.floats("|values|^2", np.maximum(spread @ rao.amplitude**2, 0))
    return power.reshape(*rao.shape, *sea.hs.shape, -1) * sea.density(rao.omega)


@value
class WorstCase:
    """For each response, the worst sea's `tp` (s) and `heading` (degrees), the `value` there, and its statistics."""

    value: Floats
    tp: Floats
    heading: Floats
    statistics: ShortTerm


def worst_case(
    rao: Rao,
    *,
    hs: float,
    tp: tuple[float, float],
    heading: ArrayLike = 180.0,
    spectrum: Spectrum | None = None,
    spreading: Spreading | None = None,
    statistic: str = "most_probable_maximum",
    hours: float = 3.0,
    threads: int = 1,
) -> WorstCase:
    """The largest `statistic` at one `hs` (m), for peak periods from tp[0] to tp[1] s and one or more headings.

    `statistic` is "std", "significant_amplitude", "significant_height" or "most_probable_maximum" in `hours`.
    """
    ends, headings = _checks.vector("tp", tp, above=0), _checks.axis("heading", heading)
    if len(ends) != 2 or ends[0] > ends[1]:
        raise InputError(f"tp is {ends.tolist()}; expected (shortest, longest) in s")
    periods = np.geomspace(ends[0], ends[1], int(np.log(ends[1] / ends[0]) / 0.005) + 2)
    sea = SeaState(
        hs=_checks.number("hs", hs),
        tp=periods[:, None],
        heading=headings,
        spectrum=spectrum,
        spreading=spreading,
    )
    every = short_term(rao, sea, threads=threads)
    best = every._statistic(statistic, hours).reshape(*rao.shape, -1).argmax(axis=-1)
    worst = ShortTerm(
        *(
            np.take_along_axis(moment.reshape(*rao.shape, -1), best[..., None], axis=-1)[..., 0][()]
            for moment in (every.m0, every.m2, every.m4)
        )
    )
    return WorstCase(
        worst._statistic(statistic, hours), sea.tp.ravel()[best], sea.heading.ravel()[best], worst
    )

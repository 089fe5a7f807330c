"""Wave spectra. Each says which peaks it has for a given Hs and Tp; the base class does the rest."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._constants import GRAVITY
from seakeep._errors import InputError, warn
from seakeep._types import Array, ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._shapes import GammaShape, Peak, TableShape

PERIOD_KINDS = ("tp", "tz", "t1", "t0m1")
# Each mean period is 2 pi (m0 / m_n)^(1/n).
_PERIOD_ORDER = {"tz": 2, "t1": 1, "t0m1": -1}
_FIFTH_POWER_TAIL = GammaShape(1.0)
_FOURTH_POWER_TAIL = GammaShape(0.75)


def named_period(**periods: Any) -> tuple[str, Any]:
    """The kind and value of the one period that was given."""
    given = [(kind, period) for kind, period in periods.items() if period is not None]
    if len(given) != 1:
        found = " and ".join(kind for kind, _ in given) or "none"
        raise InputError(f"give exactly one period, as tp=, tz=, t1= or t0m1=; got {found}")
    return given[0]


class Spectrum(ABC):
    """A family of wave spectra, scaled so that 4 sqrt(m0) is exactly Hs."""

    @abstractmethod
    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        """The wave systems for hs (m) and tp (s) of one shape. Their shares sum to one."""

    def _own_sea(self) -> tuple[float, float] | None:
        """Hs and Tp, for a spectrum whose parameters fix them."""
        return None

    def _ignores_height(self, tp: Floats) -> bool:
        """Whether the shape at these peak periods is the same for every Hs."""
        peaks = self._peaks(*np.broadcast_arrays(np.array([[0.01], [3.0], [100.0]]), tp))
        return not any(np.ptp(part, axis=0).any() for peak in peaks for part in peak[1:])

    def density(self, omega: ArrayLike, *, hs: ArrayLike, tp: ArrayLike) -> Floats:
        """Spectral density [..., omega] in m2 s/rad, for omega in rad/s, hs[...] in m and tp[...] in s."""
        omega = _checks.floats("omega", omega, least=0)
        hs, tp = _checks.floats("hs", hs, least=0), _checks.floats("tp", tp, above=0)
        _checks.common_shape(hs=hs, tp=tp)
        hs, tp = (array.reshape(array.shape + (1,) * omega.ndim) for array in np.broadcast_arrays(hs, tp))
        return hs**2 / 16 * self._unit_density(omega, hs, tp)

    def _unit_density(self, omega: Floats, hs: Array, tp: Array) -> Floats:
        """The density per unit variance."""
        return np.asarray(
            sum(
                share * period / (2 * np.pi) * shape.density(omega * period / (2 * np.pi), gamma)
                for shape, share, period, gamma in self._peaks(hs, tp)
            )
        )

    def _period(self, kind: str, hs: Array, tp: Array) -> Floats:
        """The period of the given kind (s), integrated over all frequencies."""
        if kind == "tp":
            return tp
        order = _PERIOD_ORDER[kind]
        peaks = self._peaks(hs, tp)
        moment = sum(peak.share * peak.shape.moment(order, peak.gamma) / peak.period**order for peak in peaks)
        return np.asarray(moment ** (-1 / order))

    def _peak_period(self, kind: str, hs: Array, period: Array) -> Floats:
        """The inverse of `_period`: exact in one step for a fixed shape, else by false position."""
        if kind == "tp":
            return period

        def miss(log_tp: Array) -> Floats:
            return np.log(self._period(kind, hs, np.exp(log_tp)) / period)

        start = np.log(period)
        guess = start - miss(start)
        if np.abs(miss(guess)).max() < 1e-12:
            return np.exp(guess)
        old, new = start - 0.3, start + 0.8
        old_miss, new_miss = miss(old), miss(new)
        unreachable = old_miss * new_miss > 0
        new_miss = np.where(unreachable, 0, new_miss)
        for _ in range(100):
            active = np.abs(new_miss) > 1e-12
            if not active.any():
                break
            guess = new - active * new_miss * (new - old) / np.where(active, new_miss - old_miss, 1)
            guess_miss = active * miss(guess)
            crossed = guess_miss * new_miss < 0
            old, old_miss = np.where(crossed, new, old), np.where(crossed, new_miss, old_miss / 2)
            new, new_miss = guess, guess_miss
        if not unreachable.any():
            return np.exp(new)
        # A second peak that stays put, as Torsethaugen's does, bounds the mean periods at each Hs.
        warn(
            [
                f"{type(self).__name__} cannot have the given {kind} in {unreachable.sum()} of {unreachable.size} "
                f"seas; they get the tp of a Pierson-Moskowitz sea with that {kind}. Give tp to avoid this."
            ]
        )
        return np.where(unreachable, PiersonMoskowitz()._peak_period(kind, hs, period), np.exp(new))


@value
class PiersonMoskowitz(Spectrum):
    """The two-parameter spectrum of a fully developed sea, also called Bretschneider or ISSC."""

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        one = np.ones(np.shape(tp))
        return [Peak(_FIFTH_POWER_TAIL, one, tp, one)]


@value
class Jonswap(Spectrum):
    """JONSWAP, with a peak enhancement `gamma` from 1 to 20 or a rule for it.

    "dnv" is 5 up to x = Tp / sqrt(Hs) = 3.6, exp(5.75 - 1.15 x) up to 5, then 1.
    "campos" is 6.4 Tp^-0.491, for the Campos Basin.
    """

    gamma: float | str = 3.3

    def __post_init__(self) -> None:
        if isinstance(self.gamma, str):
            _checks.choice("gamma rule", self.gamma, ("dnv", "campos"))
        else:
            assign(self, gamma=_checks.number("gamma", self.gamma, least=1, most=20))

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        one = np.ones(np.shape(tp))
        if self.gamma == "dnv":
            x = tp / np.sqrt(np.maximum(hs, 1e-12))
            gamma = np.where(x <= 3.6, 5.0, np.exp(1.15 * np.maximum(5 - x, 0)))
        elif self.gamma == "campos":
            gamma = np.clip(6.4 * tp**-0.491, 1, 20)
        else:
            gamma = float(self.gamma) * one
        return [Peak(_FIFTH_POWER_TAIL, one, tp, gamma)]


@value
class Torsethaugen(Spectrum):
    """Wind sea and swell from Hs and Tp alone: the simplified form of Torsethaugen and Haver (2004)."""

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        hs = np.maximum(hs, 1e-12)
        developed = 6.6 * np.cbrt(hs)
        windy = tp <= developed
        span = np.where(windy, developed - 2 * np.sqrt(hs), 25 - developed)
        age = np.clip(np.abs(tp - developed) / np.maximum(span, 1e-12), 0, 1)
        ratio = np.where(
            windy, 0.7 + 0.3 * np.exp(-((age / 0.5) ** 2)), 0.6 + 0.4 * np.exp(-((age / 0.3) ** 2))
        )
        steepness = 2 * np.pi / GRAVITY * np.where(windy, ratio * hs / tp**2, hs / developed**2)
        gamma = np.clip(35 * steepness ** (6 / 7) * np.where(windy, 1, 1 + 6 * age), 1, 100)
        rest = 1 - ratio**2
        first = ratio**2 * (1 + 1.1 * np.log(gamma) ** 1.19) / gamma * _FOURTH_POWER_TAIL.area(gamma)
        second_period = np.where(windy, developed + 2, 6.6 * np.cbrt(np.sqrt(np.maximum(rest, 1e-12)) * hs))
        return [
            Peak(_FOURTH_POWER_TAIL, first / (first + rest), tp, gamma),
            Peak(_FOURTH_POWER_TAIL, rest / (first + rest), second_period, np.ones(np.shape(gamma))),
        ]


@value
class OchiHubble(Spectrum):
    """Wave systems, usually two, each with its own `hs` (m), `tp` (s) and `peakedness` (Ochi's lambda).

    A sea state with no Hs and period of its own takes these. Otherwise the whole spectrum is stretched, and
    Tp is the period of the system with the highest peak.
    """

    hs: Floats
    tp: Floats
    peakedness: Floats
    _shapes: tuple[GammaShape, ...]

    def __init__(self, *, hs: ArrayLike, tp: ArrayLike, peakedness: ArrayLike) -> None:
        hs, tp = _checks.vector("hs", hs, above=0), _checks.vector("tp", tp, above=0)
        # At 1/2 and below, the second moment and Tz do not exist.
        q = _checks.vector("peakedness", peakedness, above=0.5, most=50)
        if not len(hs) == len(tp) == len(q):
            raise InputError(f"hs, tp and peakedness have {len(hs)}, {len(tp)} and {len(q)} values")
        assign(self, hs=_checks.frozen(hs), tp=_checks.frozen(tp), peakedness=_checks.frozen(q))
        assign(self, _shapes=tuple(GammaShape(float(each)) for each in q))

    def _own_sea(self) -> tuple[float, float]:
        tops = [shape.density(np.ones(()), np.ones(())) for shape in self._shapes]
        return float(np.sqrt(np.sum(self.hs**2))), float(self.tp[np.argmax(self.hs**2 * self.tp * tops)])

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        (total, main), one = self._own_sea(), np.ones(np.shape(tp))
        return [
            Peak(shape, (height / total) ** 2 * one, tp * (period / main), one)
            for shape, height, period in zip(self._shapes, self.hs, self.tp, strict=True)
        ]


@value
class TabulatedSpectrum(Spectrum):
    """A measured spectrum: `values` in m2 s/rad at `omega` in rad/s, linear between points, zero outside.

    A sea state with no Hs and period of its own takes the table's. Otherwise the table is stretched to them.
    """

    omega: Floats
    values: Floats

    def __init__(self, omega: ArrayLike, values: ArrayLike) -> None:
        omega, values = _checks.axis("omega", omega, least=0), _checks.vector("values", values, least=0)
        if len(omega) != len(values) or len(omega) < 2:
            raise InputError(
                f"omega has {len(omega)} and values {len(values)} points; give two or more of each"
            )
        if not values.any() or values[omega == 0].any():
            raise InputError("values must hold some energy, and none at zero frequency")
        order = np.argsort(omega)
        assign(self, omega=_checks.frozen(omega[order]), values=_checks.frozen(values[order]))

    def _own_sea(self) -> tuple[float, float]:
        variance = np.sum(np.diff(self.omega) * (self.values[1:] + self.values[:-1]) / 2)
        return float(4 * np.sqrt(variance)), float(2 * np.pi / self.omega[np.argmax(self.values)])

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        (own_hs, own_tp), one = self._own_sea(), np.ones(np.shape(tp))
        peak = 2 * np.pi / own_tp
        return [Peak(TableShape(self.omega / peak, self.values * peak * 16 / own_hs**2), one, tp, one)]

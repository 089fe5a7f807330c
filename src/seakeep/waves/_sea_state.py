"""One stationary sea, or an array of them."""

from __future__ import annotations

from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._spectra import PiersonMoskowitz, Spectrum, named_period
from seakeep.waves._spreading import Spreading


def checked_models(spectrum: Spectrum | None, spreading: Spreading | None) -> dict[str, Any]:
    """The spectrum, Pierson-Moskowitz by default, and the spreading of a sea or a climate."""
    return {
        "spectrum": PiersonMoskowitz()
        if spectrum is None
        else _checks.instance("spectrum", spectrum, Spectrum),
        "spreading": None if spreading is None else _checks.instance("spreading", spreading, Spreading),
    }


@value
class SeaState:
    """A sea of significant height `hs` (m) and one named period (s), travelling to `heading` (degrees).

    The three broadcast together, so one object can hold many seas. The default is a long-crested
    Pierson-Moskowitz head sea. An Ochi-Hubble or tabulated spectrum needs neither height nor period.
    """

    hs: Floats
    tp: Floats
    heading: Floats
    spectrum: Spectrum
    spreading: Spreading | None

    def __init__(
        self,
        *,
        hs: ArrayLike | None = None,
        tp: ArrayLike | None = None,
        tz: ArrayLike | None = None,
        t1: ArrayLike | None = None,
        t0m1: ArrayLike | None = None,
        heading: ArrayLike = 180.0,
        spectrum: Spectrum | None = None,
        spreading: Spreading | None = None,
    ) -> None:
        assign(self, **checked_models(spectrum, spreading))
        if (own := self.spectrum._own_sea()) is not None:
            hs = own[0] if hs is None else hs
            tp = own[1] if all(period is None for period in (tp, tz, t1, t0m1)) else tp
        if hs is None:
            raise InputError("a sea state needs hs=, the significant wave height in m")
        kind, given = named_period(tp=tp, tz=tz, t1=t1, t0m1=t0m1)
        arrays = {
            "hs": _checks.floats("hs", hs, least=0),
            kind: _checks.floats(kind, given, above=0),
            "heading": _checks.floats("heading", heading),
        }
        if 0 in _checks.common_shape(**arrays):
            raise InputError(f"hs, {kind} or heading is empty")
        height, period, direction = np.broadcast_arrays(*arrays.values())
        peak_period = self.spectrum._peak_period(kind, height, period)
        assign(self, hs=_checks.frozen(height)[()], tp=_checks.frozen(peak_period)[()])
        assign(self, heading=_checks.frozen(direction)[()])

    @property
    def tz(self) -> Floats:
        """Zero-crossing period 2 pi sqrt(m0 / m2), in s."""
        return self.spectrum._period("tz", self.hs, self.tp)[()]

    @property
    def t1(self) -> Floats:
        """Mean period 2 pi m0 / m1, in s."""
        return self.spectrum._period("t1", self.hs, self.tp)[()]

    @property
    def t0m1(self) -> Floats:
        """Energy period 2 pi m-1 / m0, in s."""
        return self.spectrum._period("t0m1", self.hs, self.tp)[()]

    def density(self, omega: ArrayLike) -> Floats:
        """The wave spectrum [..., omega] in m2 s/rad, for omega in rad/s."""
        return self.spectrum.density(omega, hs=self.hs, tp=self.tp)

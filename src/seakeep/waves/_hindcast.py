"""Records of sea states, one after another."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._directions import heading_from_compass
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._spectra import named_period


def _hours(time: Array) -> Floats:
    """Each record stands for the time halfway to its neighbours, but not across a gap."""
    steps = np.diff(time) / np.timedelta64(1, "h")
    if (steps <= 0).any():
        raise InputError(f"time must ascend, but time[{(steps <= 0).argmax() + 1}] does not")
    if not len(steps):
        return np.ones(1)
    if np.ptp(steps):
        usual = np.median(np.lib.stride_tricks.sliding_window_view(np.pad(steps, 4, "symmetric"), 9), axis=1)
        steps = np.where(steps > 3 * usual, usual, steps)
    return (np.append(steps[0], steps) + np.append(steps, steps[-1])) / 2


@value
class Hindcast:
    """Sea states in place of a scatter diagram: `hs` in m, one named period in s, and their direction.

    That is a `heading` (180 is head sea), or the compass direction `coming_from`, which `with_bow` makes into one.
    `swell` is a second Hindcast of the same records; this one is then the wind sea. `weights`, in any scale, default
    to the hours that each stands for by its `time`, else to equal. `dropped` counts what a reader left out.
    """

    hs: Floats
    period: Floats
    period_kind: str
    heading: Floats | None
    coming_from: Floats | None
    swell: Hindcast | None
    time: Array | None
    weights: Floats
    dropped: dict[str, int]

    def __init__(
        self,
        *,
        hs: ArrayLike,
        tp: ArrayLike | None = None,
        tz: ArrayLike | None = None,
        t1: ArrayLike | None = None,
        t0m1: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        coming_from: ArrayLike | None = None,
        swell: Hindcast | None = None,
        time: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        dropped: Mapping[str, int] | None = None,
    ) -> None:
        hs, (kind, period) = (
            _checks.vector("hs", hs, least=0, most=50),
            named_period(tp=tp, tz=tz, t1=t1, t0m1=t0m1),
        )

        def each(name: str, given: ArrayLike | None, **limits: float) -> Floats | None:
            return (
                None
                if given is None
                else _checks.frozen(_checks.spread_to(name, _checks.floats(name, given, **limits), hs.shape))
            )

        if heading is not None and coming_from is not None:
            raise InputError("give heading or coming_from, not both")
        assign(
            self,
            hs=_checks.frozen(hs),
            period=each(kind, period, above=0, most=1e3),
            period_kind=kind,
            swell=swell,
        )
        assign(
            self,
            heading=each("heading", heading),
            coming_from=each("coming_from", coming_from),
            dropped=dict(dropped or {}),
        )
        if swell is not None:
            alike = (
                _checks.instance("swell", swell, Hindcast).heading is None,
                swell.coming_from is None,
            ) == (heading is None, coming_from is None)
            if swell.hs.shape != hs.shape or swell.swell or not alike:
                raise InputError(
                    "swell must have as many records, the same kind of direction, and no swell of its own"
                )
        try:
            stamps = None if time is None else np.asarray(time, dtype="datetime64[s]")
        except (TypeError, ValueError) as error:
            raise InputError(f"time must be dates: {error}") from None
        if stamps is not None and (
            stamps.shape != hs.shape or np.isnat(stamps).any() or np.asarray(time).dtype.kind in "iuf"
        ):
            raise InputError("time must be one date for each record; for durations, give weights=")
        if weights is None:
            weights = np.ones(len(hs)) if stamps is None else _hours(stamps)
        assign(
            self,
            time=None if stamps is None else _checks.frozen(stamps),
            weights=_checks.shares("weights", weights, hs.shape, "record"),
        )

    def __len__(self) -> int:
        return len(self.hs)

    @property
    def total_hs(self) -> Floats:
        """Of wind sea and swell together, in m."""
        return self.hs if self.swell is None else np.hypot(self.hs, self.swell.hs)

    def with_bow(self, bow: ArrayLike) -> Hindcast:
        """With headings for a vessel whose bow points to this compass direction: one, or one for each record."""
        if self.coming_from is None:
            raise InputError("these records have no compass directions")
        period: dict[str, Any] = {self.period_kind: self.period}
        heading, swell = (
            heading_from_compass(self.coming_from, bow=bow),
            self.swell and self.swell.with_bow(bow),
        )
        return Hindcast(
            hs=self.hs,
            heading=heading,
            swell=swell,
            time=self.time,
            weights=self.weights,
            dropped=self.dropped,
            **period,
        )

    def _of_larger(self, own: Floats, of_swell: Floats | None) -> Floats:
        return (
            own
            if self.swell is None or of_swell is None
            else np.where(self.swell.hs > self.hs, of_swell, own)
        )

    def to_scatter(
        self, *, hs_step: float = 0.5, period_step: float = 1.0, sectors: int | None = 12
    ) -> ScatterDiagram:
        """Binned from zero in steps of m and s and, if there are headings, in `sectors` about 0 degrees.

        With swell, a record has its total height, and the period and heading of its higher system.
        """
        return self._binned(self.weights, hs_step, period_step, sectors)

    def _binned(
        self, weights: Floats, hs_step: float = 0.5, period_step: float = 1.0, sectors: int | None = None
    ) -> ScatterDiagram:
        if self.swell is not None and self.swell.period_kind != self.period_kind:
            raise InputError("a scatter diagram needs the same kind of period for wind sea and swell")
        period = self._of_larger(self.period, None if self.swell is None else self.swell.period)
        axes: dict[str, Any] = {}
        places = []
        for name, values, step in (("hs", self.total_hs, hs_step), (self.period_kind, period, period_step)):
            bins = (
                values / _checks.number(f"the step of {name}", step, least=values.max() / 1000, above=0)
                + 1e-9
            ).astype(np.intp)
            axes[name] = (np.arange(bins.min(), bins.max() + 1) + 0.5) * step
            places.append(bins - bins.min())
        if self.heading is not None and sectors is not None:
            heading = self._of_larger(self.heading, None if self.swell is None else self.swell.heading)
            axes["heading"] = np.arange(_checks.whole("sectors", sectors)) * 360 / sectors
            places.append(np.floor(heading * sectors / 360 + 0.5).astype(np.intp) % sectors)
        table = np.zeros([len(each) for each in axes.values()])
        np.add.at(table, tuple(places), weights)
        return ScatterDiagram(weights=table, **axes)

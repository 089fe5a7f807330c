"""Scatter diagrams: how often each sea state occurs."""

from __future__ import annotations

from typing import Any, Self

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._tables import bundled
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._directions import Rose
from seakeep.waves._spectra import named_period

NAMED_DIAGRAMS = ("iacs-rec34-rev1", "iacs-rec34-rev2", "world-wide")


@value
class ScatterDiagram:
    """`weights[hs, period]` or `weights[hs, period, heading]`, in any scale, at the bins' centres.

    `hs` is in m, the one named period in s and `heading` in degrees. `.weights` sums to one, and
    `.period_kind` is the period's name.
    """

    hs: Floats
    period: Floats
    period_kind: str
    weights: Floats
    heading: Floats | None

    def __init__(
        self,
        *,
        hs: ArrayLike,
        weights: ArrayLike,
        tp: ArrayLike | None = None,
        tz: ArrayLike | None = None,
        t1: ArrayLike | None = None,
        t0m1: ArrayLike | None = None,
        heading: ArrayLike | None = None,
    ) -> None:
        kind, period = named_period(tp=tp, tz=tz, t1=t1, t0m1=t0m1)
        axes = {"hs": _checks.axis("hs", hs, least=0), kind: _checks.axis(kind, period, above=0)}
        if heading is not None:
            axes["heading"] = Rose(heading).heading
        weights = _checks.shares("weights", weights, tuple(map(len, axes.values())), ", ".join(axes))
        if not weights[axes["hs"] > 0].any():
            raise InputError("every sea state with a weight has hs = 0")
        assign(self, hs=axes["hs"], period=axes[kind], period_kind=kind)
        assign(self, weights=weights, heading=axes.get("heading"))

    @classmethod
    def named(cls, name: str) -> Self:
        """A built-in table.

        "iacs-rec34-rev1" (in Tz) and "iacs-rec34-rev2" (in T0m1) are the North Atlantic of IACS
        Recommendation No. 34. "world-wide" (in Tz) is for world-wide trade.
        """
        rows = bundled("seakeep.waves", _checks.choice("scatter diagram", name, NAMED_DIAGRAMS))
        corner, *periods = rows[0]
        table = np.array([list(row.values()) for row in rows], dtype=float)
        period: dict[str, Any] = {corner.split("\\")[1].lower(): np.array(periods, dtype=float)}
        return cls(hs=table[:, 0], weights=table[:, 1:], **period)

"""A long-term wave climate: which seas occur, their shape and where they come from."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._types import Floats, Indices
from seakeep._value import assign, value
from seakeep.waves._directions import Rose
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._sea_state import checked_models
from seakeep.waves._spectra import Spectrum
from seakeep.waves._spreading import Spreading


class States(NamedTuple):
    """The sea states that occur, each with its share of time and its flat index in the source."""

    hs: Floats
    tp: Floats
    share: Floats
    index: Indices  # type: ignore[assignment]


@value
class Climate:
    """The sea states of a `scatter` diagram with a `spectrum` (default Pierson-Moskowitz).

    The seas are long-crested unless `spreading` is given. `headings` defaults to the diagram's own, else to
    all headings equally likely, taken at those of the RAO's table. A rose replaces the diagram's own.
    """

    scatter: ScatterDiagram
    spectrum: Spectrum
    spreading: Spreading | None
    headings: Rose | None
    _states: States

    def __init__(
        self,
        scatter: ScatterDiagram,
        *,
        spectrum: Spectrum | None = None,
        spreading: Spreading | None = None,
        headings: Rose | None = None,
    ) -> None:
        assign(self, scatter=_checks.instance("scatter", scatter, ScatterDiagram))
        assign(self, headings=None if headings is None else _checks.instance("headings", headings, Rose))
        assign(self, **checked_models(spectrum, spreading))
        assign(self, _states=self._occurring())

    @property
    def _shape(self) -> tuple[int, ...]:
        """The axes of a result by sea state."""
        return self.scatter.weights.shape[:2]

    def _same_bins(self, other: "Climate") -> bool:
        names = ("hs", "period", "period_kind")
        return all(
            np.array_equal(getattr(self.scatter, name), getattr(other.scatter, name)) for name in names
        )

    def _occurring(self) -> States:
        scatter = self.scatter
        share = scatter.weights.reshape(*self._shape, -1).sum(axis=2)
        row, column = np.nonzero(share * scatter.hs[:, None])
        hs = scatter.hs[row]
        tp = self.spectrum._peak_period(scatter.period_kind, hs, scatter.period[column])
        return States(hs, tp, share[row, column], row * share.shape[1] + column)

    @property
    def _own_headings(self) -> bool:
        return self.scatter.heading is not None

    def _with_headings(self, rose: Rose) -> "Climate":
        return Climate(self.scatter, spectrum=self.spectrum, spreading=self.spreading, headings=rose)

    def _with_rose(self, all_round: Callable[[], Rose]) -> "Climate":
        """With its headings fixed, so that RAOs on different grids meet the same seas."""
        return self if self.headings is not None or self._own_headings else self._with_headings(all_round())

    def _directions(self, all_round: Callable[[], Rose]) -> tuple[Floats, Floats]:
        """The mean headings, and their probability in each state as [state or 1, heading]."""
        if self.headings is None and self.scatter.heading is not None:
            joint = self.scatter.weights.reshape(-1, len(self.scatter.heading))[self._states.index]
            return self.scatter.heading, joint / self._states.share[:, None]
        rose = self.headings or all_round()
        return rose.heading, rose.weights[None]

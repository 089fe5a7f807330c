"""A long-term wave climate: which seas occur, their shape and where they come from."""

import copy
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import Floats, Indices
from seakeep._value import assign, value
from seakeep.waves._directions import Rose
from seakeep.waves._hindcast import Hindcast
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


class WaveSystem(NamedTuple):
    """The wind sea or the swell of a hindcast's states."""

    hs: Floats
    tp: Floats
    heading: Floats | None
    spectrum: Spectrum
    spreading: Spreading | None


@value
class Climate:
    """The sea states of a `scatter` diagram or a Hindcast, with a `spectrum` (default Pierson-Moskowitz).

    The seas are long-crested unless `spreading` is given. A hindcast's swell has the same two, unless given its own.
    `headings` defaults to the record's own, else to all headings equally likely, taken at those of the RAO's table.
    A rose replaces the record's own.
    """

    scatter: ScatterDiagram | Hindcast
    spectrum: Spectrum
    spreading: Spreading | None
    headings: Rose | None
    _states: States
    _systems: tuple[WaveSystem, ...]

    def __init__(
        self,
        scatter: ScatterDiagram | Hindcast,
        *,
        spectrum: Spectrum | None = None,
        spreading: Spreading | None = None,
        headings: Rose | None = None,
        swell_spectrum: Spectrum | None = None,
        swell_spreading: Spreading | None = None,
    ) -> None:
        assign(self, scatter=scatter, _systems=(), **checked_models(spectrum, spreading))
        assign(self, headings=None if headings is None else _checks.instance("headings", headings, Rose))
        if (swell_spectrum or swell_spreading) and getattr(scatter, "swell", None) is None:
            raise InputError("swell_spectrum and swell_spreading need a Hindcast with swell")
        if isinstance(scatter, Hindcast):
            swell = checked_models(swell_spectrum or spectrum, swell_spreading or spreading)
            self._take_records(scatter, swell["spectrum"], swell["spreading"])
        else:
            self._take_bins(_checks.instance("scatter", scatter, ScatterDiagram))

    def _take_bins(self, scatter: ScatterDiagram) -> None:
        share = scatter.weights.reshape(*self._shape, -1).sum(axis=2)
        row, column = np.nonzero(share * scatter.hs[:, None])
        hs = scatter.hs[row]
        tp = self.spectrum._peak_period(scatter.period_kind, hs, scatter.period[column])
        assign(self, _states=States(hs, tp, share[row, column], row * share.shape[1] + column))

    def _take_records(self, records: Hindcast, spectrum: Spectrum, spreading: Spreading | None) -> None:
        if not len(kept := np.flatnonzero(records.weights * records.total_hs)):
            raise InputError("every record with a weight has hs = 0")
        if records.coming_from is not None and self.headings is None:
            warn(
                [
                    "The records have compass directions but no bow, so all headings count alike; use with_bow()."
                ]
            )
        systems = tuple(
            WaveSystem(
                part.hs[kept],
                shape._peak_period(part.period_kind, part.hs[kept], part.period[kept]),
                None if part.heading is None else part.heading[kept],
                shape,
                spread,
            )
            for part, shape, spread in (
                (records, self.spectrum, self.spreading),
                (records.swell, spectrum, spreading),
            )
            if part is not None
        )
        tp = np.where(systems[-1].hs > systems[0].hs, systems[-1].tp, systems[0].tp)
        assign(
            self, _systems=systems, _states=States(records.total_hs[kept], tp, records.weights[kept], kept)
        )

    @property
    def _shape(self) -> tuple[int, ...]:
        """The axes of a result by sea state: [hs, period] or [record]."""
        return self.scatter.weights.shape[:2]

    def _same_bins(self, other: "Climate") -> bool:
        names = ("hs", "period", "period_kind")
        return self._shape == other._shape and all(
            np.array_equal(getattr(self.scatter, name), getattr(other.scatter, name)) for name in names
        )

    @property
    def _own_headings(self) -> bool:
        return self.scatter.heading is not None

    def _with_headings(self, rose: Rose) -> "Climate":
        assign(changed := copy.copy(self), headings=rose)
        return changed

    def _with_rose(self, all_round: Callable[[], Rose]) -> "Climate":
        """With its headings fixed, so that RAOs on different grids meet the same seas."""
        return self if self.headings is not None or self._own_headings else self._with_headings(all_round())

    def _directions(self, all_round: Callable[[], Rose]) -> tuple[Floats, Floats]:
        """A diagram's mean headings, and their probability in each state as [state or 1, heading]."""
        if self.headings is None and self.scatter.heading is not None:
            joint = self.scatter.weights.reshape(-1, len(self.scatter.heading))[self._states.index]
            return self.scatter.heading, joint / self._states.share[:, None]
        rose = self.headings or all_round()
        return rose.heading, rose.weights[None]

"""The case-file sections that describe waves."""

from typing import Any

import pydantic

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.cli._case import File, Positive, Section
from seakeep.io._hindcast import read_hindcast
from seakeep.io._scatter import read_scatter
from seakeep.waves._climate import Climate
from seakeep.waves._directions import Rose
from seakeep.waves._scatter import NAMED_DIAGRAMS, ScatterDiagram
from seakeep.waves._sea_state import SeaState
from seakeep.waves._spectra import (
    Jonswap,
    OchiHubble,
    PiersonMoskowitz,
    Spectrum,
    TabulatedSpectrum,
    Torsethaugen,
)
from seakeep.waves._spreading import Cos2s, CosN

_SPECTRA: dict[str, tuple[type[Spectrum], set[str]]] = {
    "pierson_moskowitz": (PiersonMoskowitz, set()),
    "jonswap": (Jonswap, {"gamma"}),
    "torsethaugen": (Torsethaugen, set()),
    "ochi_hubble": (OchiHubble, {"hs", "tp", "peakedness"}),
    "tabulated": (TabulatedSpectrum, {"omega", "values"}),
}


class SpectrumSection(Section):
    kind: str = "pierson_moskowitz"
    gamma: float | str | None = None
    hs: list[float] | None = None
    tp: list[float] | None = None
    peakedness: list[float] | None = None
    omega: list[float] | None = None
    values: list[float] | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"kind": data} if isinstance(data, str) else data

    def build(self) -> Spectrum:
        kind, keys = _SPECTRA[_checks.choice("spectrum", self.kind, _SPECTRA)]
        given = self.given("kind")
        if given.keys() - keys or keys - given.keys() - {"gamma"}:
            raise InputError(f"a {self.kind} spectrum takes {sorted(keys) or 'no keys'}, not {sorted(given)}")
        return kind(**given)


class SpreadingSection(Section):
    cos_n: float | None = None
    cos_2s: float | None = None

    def build(self) -> CosN | Cos2s | None:
        if self.cos_n is not None and self.cos_2s is not None:
            raise InputError("spreading takes cos_n or cos_2s, not both")
        if self.cos_2s is not None:
            return Cos2s(self.cos_2s)
        return None if self.cos_n is None else CosN(self.cos_n)


class WaveModels(Section):
    spectrum: SpectrumSection = pydantic.Field(default_factory=SpectrumSection)
    spreading: SpreadingSection = pydantic.Field(default_factory=SpreadingSection)

    def models(self) -> dict[str, Any]:
        return {"spectrum": self.spectrum.build(), "spreading": self.spreading.build()}


class SeaSection(WaveModels):
    name: str = ""
    hs: float | None = None
    tp: float | None = None
    tz: float | None = None
    t1: float | None = None
    t0m1: float | None = None
    heading: float = 180.0
    hours: Positive = 3.0

    def build(self) -> SeaState:
        return SeaState(**{**self.given("name", "hours"), **self.models()})


class RoseSection(Section):
    uniform: int | None = None
    heading: float | list[float] | None = None
    weights: list[float] | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        named = {
            "head_sea": {"heading": 180.0},
            "following_sea": {"heading": 0.0},
            "uniform": {"uniform": 36},
        }
        return named[_checks.choice("headings", data, named)] if isinstance(data, str) else data

    def build(self) -> Rose:
        if self.uniform is not None and len(self.given()) == 1:
            return Rose.uniform(self.uniform)
        if self.heading is None or self.uniform is not None:
            raise InputError("headings takes uniform, or heading with optional weights")
        return Rose(self.heading, self.weights)


class TableFile(Section):
    file: File
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str) else data


class ScatterFile(TableFile):
    period: str | None = None
    rows: str | None = None
    directions: str | None = None
    bow: float | None = None

    def build(self) -> ScatterDiagram:
        if self.file.name in NAMED_DIAGRAMS or not (self.file.suffix or self.file.exists()):
            return ScatterDiagram.named(self.file.name)
        return read_scatter(self.file, **self.given("file"))


class HindcastFile(TableFile):
    period: str | None = None
    directions: str | None = None
    bow: float | None = None
    columns: dict[str, str] | None = None
    missing: list[float] | None = None
    day_first: bool | None = None


class ClimateSection(WaveModels):
    scatter: ScatterFile | None = None
    hindcast: HindcastFile | None = None
    headings: RoseSection | None = None
    swell_spectrum: SpectrumSection | None = None
    swell_spreading: SpreadingSection | None = None

    def build(self) -> Climate:
        options = {name: each.build() for name, each in self.given("scatter", "hindcast").items()}
        if self.scatter and not self.hindcast:
            return Climate(self.scatter.build(), **options)
        if self.hindcast and not self.scatter:
            return Climate(read_hindcast(self.hindcast.file, **self.hindcast.given("file")), **options)
        raise InputError("a climate needs either scatter or hindcast")

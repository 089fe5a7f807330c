"""analysis = "crack_growth": the years until a flaw becomes critical."""

import functools

from seakeep import plot
from seakeep._errors import InputError
from seakeep.cli._case import Case, Positive, Section
from seakeep.cli._report import Report
from seakeep.cli._response_sections import Vessel
from seakeep.cli._wave_sections import ClimateSection
from seakeep.fatigue._crack_growth import ParisLaw, crack_growth
from seakeep.fatigue._ranges import ConstantRanges, SpectralRanges, WeibullRanges


class LawSection(Section):
    environment: str | None = None
    curve: str | None = None
    stress_ratio: float | None = None
    coefficients: list[float] | None = None
    exponents: list[float] | None = None
    threshold: float | None = None

    def build(self) -> ParisLaw:
        keys, published = self.given(), {"environment", "curve", "stress_ratio"}
        if keys.keys() <= published:
            return ParisLaw.bs7910(**keys)
        if keys.keys() & published or not (self.coefficients and self.exponents):
            raise InputError("law takes environment and curve, or else coefficients, exponents and threshold")
        return ParisLaw(**keys)


class LoadingSection(Vessel):
    stress_range: float | None = None
    cycles_per_year: float | None = None
    shape: float | None = None
    reference_cycles: float | None = None
    stress: dict[str, float] | None = None
    climate: ClimateSection | None = None

    def build(self, threads: int) -> ConstantRanges | WeibullRanges | SpectralRanges:
        keys = self.given(*Vessel.model_fields)
        if self.stress and self.climate and len(keys) == 2:
            return SpectralRanges(self.responses(threads).combine(self.stress), self.climate.build())
        if keys.keys() == {"stress_range", "cycles_per_year"} and not self.sources():
            return ConstantRanges(**keys)
        if (
            keys.keys() == {"stress_range", "cycles_per_year", "shape", "reference_cycles"}
            and not self.sources()
        ):
            return WeibullRanges(**keys)
        raise InputError(
            "loading takes stress_range and cycles_per_year, with shape and reference_cycles if Weibull; "
            "or else a vessel, stress and climate"
        )


class GeometryTable(Section):
    depth: list[float]
    factor: list[float]


class CrackGrowthCase(Case):
    law: LawSection
    loading: LoadingSection
    initial_depth: Positive
    final_depth: Positive
    geometry: float | GeometryTable = 1.12
    toughness: Positive | None = None
    max_stress: Positive | None = None

    def run(self, threads: int) -> Report:
        table = self.geometry
        found = crack_growth(
            self.law.build(),
            self.loading.build(threads),
            geometry=(table.depth, table.factor) if isinstance(table, GeometryTable) else table,
            **self.given("law", "loading", "geometry", *Case.model_fields),
        )
        return Report(
            {"years": found.years, "cycles": found.cycles, "critical_depth_mm": found.critical_depth},
            {"growth": {"years": found.elapsed_years[::4], "depth_mm": found.depth[::4]}},
            {"crack_growth": functools.partial(plot.crack_growth, found)},
        )

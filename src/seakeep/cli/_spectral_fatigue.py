"""analysis = "spectral_fatigue": a ranked table of damage and life."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from seakeep import plot
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._case import Case, Positive
from seakeep.cli._detail_sections import CurveSection, Detail
from seakeep.cli._hull_sections import GirderSection, LongitudinalSection
from seakeep.cli._report import Report, from_rows
from seakeep.cli._response_sections import Vessel, shared_with
from seakeep.cli._structure_sections import Condition, Loaded, curves_and_factors, load
from seakeep.cli._wave_sections import ClimateSection, TableFile
from seakeep.fatigue._sn_curve import Details, SnCurve
from seakeep.fatigue._spectral import spectral_fatigue
from seakeep.fatigue._unit_loads import unit_load_fatigue
from seakeep.io._hot_spots import read_hot_spots
from seakeep.io._output import Columns
from seakeep.plot._axes import plain
from seakeep.response._long_term import long_term
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate

# The loads of each condition; and the details' names, curves and stress factors.
Assessed = tuple[list[Loaded], Sequence[str], list[SnCurve], Floats]


class HotSpot(Detail):
    stress: dict[str, float]


class LongitudinalDetail(Detail, LongitudinalSection):
    pass


class SharedCondition(Condition):
    share: float


class SpectralFatigueCase(Case, Vessel):
    years: Positive = 20.0
    method: str = "narrow_band"
    curve: CurveSection | None = None
    climate: ClimateSection
    condition: list[SharedCondition] = []
    hot_spot: list[HotSpot] = []
    hot_spots: TableFile | None = None
    girder: GirderSection | None = None
    longitudinal: list[LongitudinalDetail] = []

    @classmethod
    def expand(cls, data: Any) -> Any:
        return shared_with(super().expand(data), "condition")

    def _extremes(self, loads: list[Rao], climate: Climate) -> Columns:
        rows = []
        for name, rao in zip([each.name for each in self.condition] or [""], loads, strict=True):
            rao = rao[[label for label in rao.labels or () if not label.startswith("pressure")]]
            # The fatigue assessment judges the table's range.
            with warnings.catch_warnings(action="ignore"):
                values = long_term(rao, climate, years=self.years).value
            rows += [
                {
                    "condition": name,
                    "response": label,
                    "unit": unit.removesuffix("/m"),
                    "amplitude": value,
                }
                for label, unit, value in zip(rao.labels or (), rao.units or (), values, strict=True)
            ]
        return from_rows(rows)

    def _table(self, vessels: list[Vessel], file: TableFile, threads: int) -> Assessed:
        if self.hot_spot or self.longitudinal or self.girder:
            raise InputError("give either the table hot_spots, or [[hot_spot]] and [[longitudinal]]")
        table, default = (
            read_hot_spots(file.file, **file.given("file")),
            self.curve.build() if self.curve else None,
        )
        curves = [own for each in table.curves if (own := each or default)]
        if len(curves) < len(table.names):
            raise InputError(
                f"hot spot {table.names[table.curves.index(None)]!r} has no curve, and the case has none"
            )
        factors, plates = table.scf.copy(), np.flatnonzero(table.thickness)
        if len(plates):
            factors[plates] *= Details(
                [curves[index] for index in plates], table.thickness[plates], 1.0
            ).factor
        return (
            [Loaded(vessel.responses(threads), table.coefficients) for vessel in vessels],
            table.names,
            curves,
            factors,
        )

    def _listed(self, vessels: list[Vessel], threads: int) -> Assessed:
        stresses = [spot.stress for spot in self.hot_spot]
        solved = [load(vessel, stresses, self.girder, self.longitudinal, threads) for vessel in vessels]
        spots: list[Detail] = [*self.hot_spot, *self.longitudinal] or [
            Detail(name=label) for label in solved[0][1]
        ]
        curves, factors = curves_and_factors(spots, self.curve)
        return solved, [spot.name for spot in spots], curves, np.array(factors)

    def run(self, threads: int) -> Report:
        if self.sources() and self.condition:
            raise InputError(
                f"give either {self.sources()[0]}, or a [[condition]] for each loading condition"
            )
        vessels: list[Vessel] = [*self.condition] or [self]
        solved, names, curves, factors = (
            self._table(vessels, self.hot_spots, threads)
            if self.hot_spots
            else self._listed(vessels, threads)
        )
        climate, shares = self.climate.build(), [condition.share for condition in self.condition] or [1.0]
        options: dict[str, Any] = {
            "years": self.years,
            "method": self.method,
            "shares": shares,
            "threads": threads,
        }
        if self.hot_spots:
            result = unit_load_fatigue(
                [each.loads for each in solved],
                solved[0].coefficients,
                climate,
                curves,
                scf=factors,
                **options,
            )
        else:
            stress = [
                loads.combine(coefficients).replace(labels=names if len(set(names)) == len(names) else None)
                for loads, coefficients in solved
            ]
            result = spectral_fatigue(stress, climate, curves, scf=factors, **options)
        order = np.argsort(-result.damage, kind="stable")
        table: Columns = {
            "rank": range(1, len(names) + 1),
            "hot_spot": [names[index] for index in order],
            "curve": [curves[index].name for index in order],
            "damage": result.damage[order],
            "life_years": result.life_years[order],
        }
        figures = {"method": self.method, "years": self.years, "shortest_life_years": result.life_years.min()}

        def worst_spot() -> Any:
            stress = [
                each.combine({label: row[order[0]] for label, row in coefficients.items()})
                for each, coefficients in solved
            ]
            ax = plot.damage_by_sea_state(
                spectral_fatigue(
                    stress, climate, curves[order[0]], scf=factors[order[0]], breakdown=True, **options
                ),
                climate,
            )
            ax.set_title(plain(names[order[0]]))
            return ax

        plots = {
            "damage_by_sea_state": worst_spot,
            "sn_curves": lambda: plot.sn_curves([*dict.fromkeys(curves)]),
        }
        tables = {"hot_spots": table}
        if all(vessel.hull for vessel in vessels):
            tables["extreme_responses"] = self._extremes([loads for loads, _ in solved], climate)
        return Report(figures, tables, plots, result.unverified)

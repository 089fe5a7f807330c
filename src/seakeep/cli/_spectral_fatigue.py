"""analysis = "spectral_fatigue": a ranked table of damage and life."""

import warnings
from typing import Any

import numpy as np

from seakeep import plot
from seakeep._errors import InputError
from seakeep.cli._case import Case, Positive
from seakeep.cli._detail_sections import CurveSection, Detail
from seakeep.cli._hull_sections import GirderSection, LongitudinalSection
from seakeep.cli._report import Report, from_rows
from seakeep.cli._response_sections import Vessel, shared_with
from seakeep.cli._structure_sections import Condition, curves_and_factors, load
from seakeep.cli._wave_sections import ClimateSection
from seakeep.fatigue._spectral import spectral_fatigue
from seakeep.io._output import Columns
from seakeep.plot._axes import plain
from seakeep.response._long_term import long_term
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate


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

    def run(self, threads: int) -> Report:
        if self.sources() and self.condition:
            raise InputError(
                f"give either {self.sources()[0]}, or a [[condition]] for each loading condition"
            )
        vessels: list[Vessel] = [*self.condition] or [self]
        solved = [
            load(vessel, [spot.stress for spot in self.hot_spot], self.girder, self.longitudinal, threads)
            for vessel in vessels
        ]
        spots: list[Detail] = [*self.hot_spot, *self.longitudinal] or [
            Detail(name=label) for label in solved[0][1]
        ]
        curves, factors = curves_and_factors(spots, self.curve)
        climate, shares = self.climate.build(), [condition.share for condition in self.condition] or [1.0]
        result = spectral_fatigue(
            [loads.combine(coefficients) for loads, coefficients in solved],
            climate,
            curves,
            years=self.years,
            method=self.method,
            scf=np.array(factors),
            shares=shares,
            threads=threads,
        )
        order = np.argsort(-result.damage, kind="stable")
        table: Columns = {
            "rank": range(1, len(spots) + 1),
            "hot_spot": [spots[index].name for index in order],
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
            options: dict[str, Any] = {"method": self.method, "scf": factors[order[0]], "shares": shares}
            ax = plot.damage_by_sea_state(
                spectral_fatigue(stress, climate, curves[order[0]], breakdown=True, **options), climate
            )
            ax.set_title(plain(spots[order[0]].name))
            return ax

        plots = {
            "damage_by_sea_state": worst_spot,
            "sn_curves": lambda: plot.sn_curves([*dict.fromkeys(curves)]),
        }
        tables = {"hot_spots": table}
        if all(vessel.hull for vessel in vessels):
            tables = {"largest_responses": self._extremes([loads for loads, _ in solved], climate), **tables}
        return Report(figures, tables, plots, result.unverified)

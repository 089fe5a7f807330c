"""analysis = "spectral_fatigue": a ranked table of damage and life."""

from typing import Any

import numpy as np

from seakeep import plot
from seakeep._errors import InputError
from seakeep.cli._case import Case, Positive, Section
from seakeep.cli._detail_sections import CurveSection
from seakeep.cli._report import Report
from seakeep.cli._response_sections import Vessel
from seakeep.cli._wave_sections import ClimateSection
from seakeep.fatigue._spectral import spectral_fatigue
from seakeep.io._output import Columns
from seakeep.plot._axes import plain


class HotSpot(Section):
    name: str
    stress: dict[str, float]
    curve: CurveSection | None = None
    thickness: Positive | None = None
    scf: Positive = 1.0


class Condition(Vessel):
    name: str = ""
    share: float


class SpectralFatigueCase(Case, Vessel):
    years: Positive = 20.0
    method: str = "narrow_band"
    curve: CurveSection | None = None
    climate: ClimateSection
    condition: list[Condition] = []
    hot_spot: list[HotSpot] = []

    def run(self, threads: int) -> Report:
        if self.sources() and self.condition:
            raise InputError(
                f"give either {self.sources()[0]}, or a [[condition]] for each loading condition"
            )
        loads = [condition.responses(threads) for condition in self.condition] or [self.responses(threads)]
        # Without a list of hot spots, every response is itself a stress.
        spots = self.hot_spot or [HotSpot(name=label, stress={label: 1.0}) for label in loads[0].labels or ()]
        if not spots:
            raise InputError(
                "rao has no response name; give it one, as in rao = { file = '...', label = 'deck' }"
            )
        labels = dict.fromkeys(label for spot in spots for label in spot.stress)
        coefficients = {label: [spot.stress.get(label, 0.0) for spot in spots] for label in labels}
        curves = []
        for spot in spots:
            if (curve := spot.curve or self.curve) is None:
                raise InputError(f"hot spot {spot.name!r} has no curve, and the case has none")
            curves.append(curve.build())
        factors = [
            spot.scf * (1 if spot.thickness is None else curve.thickness_factor(spot.thickness))
            for spot, curve in zip(spots, curves, strict=True)
        ]
        climate, shares = self.climate.build(), [condition.share for condition in self.condition] or [1.0]
        result = spectral_fatigue(
            [each.combine(coefficients) for each in loads],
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
                each.combine({label: row[order[0]] for label, row in coefficients.items()}) for each in loads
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
        return Report(figures, {"hot_spots": table}, plots, result.unverified)

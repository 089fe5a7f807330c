"""analysis = "spectral_fatigue": a ranked table of damage and life."""

from typing import Any

import numpy as np

from seakeep._errors import InputError
from seakeep.cli._case import Case, Positive, Section
from seakeep.cli._detail_sections import CurveSection
from seakeep.cli._report import Report
from seakeep.cli._response_sections import RaoFile
from seakeep.cli._wave_sections import ClimateSection
from seakeep.fatigue._spectral import spectral_fatigue
from seakeep.io._output import Columns
from seakeep.response._rao import Rao


class HotSpot(Section):
    name: str
    stress: dict[str, float]
    curve: CurveSection | None = None
    thickness: Positive | None = None
    scf: Positive = 1.0


class Condition(Section):
    name: str = ""
    share: float
    rao: list[RaoFile]

    @classmethod
    def expand(cls, data: Any) -> Any:
        return listed(data, "rao")

    def build(self) -> Rao:
        return Rao.stack([file.build() for file in self.rao])


def listed(data: Any, key: str) -> Any:
    """Let one file stand for a list of one."""
    if isinstance(data, dict) and not isinstance(data.get(key, []), list):
        return {**data, key: [data[key]]}
    return data


class SpectralFatigueCase(Case):
    years: Positive = 20.0
    method: str = "narrow_band"
    curve: CurveSection | None = None
    climate: ClimateSection
    rao: list[RaoFile] = []
    condition: list[Condition] = []
    hot_spot: list[HotSpot] = []

    @classmethod
    def expand(cls, data: Any) -> Any:
        return listed(data, "rao")

    def run(self, threads: int) -> Report:
        if bool(self.rao) == bool(self.condition):
            raise InputError("give either rao, or a [[condition]] for each loading condition")
        conditions = self.condition or [Condition.model_construct(share=1.0, rao=self.rao)]
        loads = [condition.build() for condition in conditions]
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
        result = spectral_fatigue(
            [each.combine(coefficients) for each in loads],
            self.climate.build(),
            curves,
            years=self.years,
            method=self.method,
            scf=np.array(factors),
            shares=[condition.share for condition in conditions],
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
        return Report(figures, {"hot_spots": table}, unverified=result.unverified)

"""analysis = "weibull_fatigue": the damage and the allowable range of details with Weibull ranges."""

import functools
from typing import Any

import numpy as np

from seakeep import plot
from seakeep.cli._case import Case, Positive
from seakeep.cli._detail_sections import CurveSection, Detail
from seakeep.cli._report import Report
from seakeep.cli._structure_sections import curves_and_factors
from seakeep.fatigue._sn_curve import Details, SnCurve
from seakeep.fatigue._weibull import allowable_stress_range, weibull_damage, weibull_sensitivity
from seakeep.fatigue.conversion._rule_damage import remaining_life


def add_sensitivity(report: Report, curve: SnCurve, **loading: Any) -> None:
    found = weibull_sensitivity(curve, **loading)
    scales = {
        f"scale_{scale:.4g}_mpa": column for scale, column in zip(found.scale, found.damage.T, strict=True)
    }
    report.tables["damage_sensitivity"] = {
        "shape": found.shape,
        **scales,
        "at_fixed_range": found.at_fixed_range,
    }
    report.plots["damage_sensitivity"] = functools.partial(plot.weibull_sensitivity, found)


class HotSpot(Detail):
    stress_range: float
    shape: float


class WeibullCase(Case):
    years: Positive = 20.0
    cycles: Positive
    reference_cycles: float
    curve: CurveSection | None = None
    hot_spot: list[HotSpot]

    def run(self, threads: int) -> Report:
        curves, factors = curves_and_factors(self.hot_spot, self.curve)
        ranges, shapes = (
            np.array([getattr(each, name) for each in self.hot_spot]) for name in ("stress_range", "shape")
        )
        counts: dict[str, Any] = {"reference_cycles": self.reference_cycles, "cycles": self.cycles}
        damage = weibull_damage(
            curves, stress_range=ranges, shape=shapes, scf=factors, threads=threads, **counts
        )
        life, worst = remaining_life(prior_damage=0, damage=damage, years=self.years), damage.argmax()
        report = Report({"shortest_life_years": life.min(), "sensitivity_of": self.hot_spot[worst].name})
        report.tables["hot_spots"] = {
            "hot_spot": [each.name for each in self.hot_spot],
            "curve": [curve.name for curve in curves],
            "damage": damage,
            "life_years": life,
            "allowable_range_mpa": allowable_stress_range(curves, shape=shapes, scf=factors, **counts),
        }
        add_sensitivity(
            report, curves[worst], stress_range=ranges[worst] * factors[worst], shape=shapes[worst], **counts
        )
        report.unverified = Details(curves, None, 1.0).unverified
        return report

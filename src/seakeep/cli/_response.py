"""analysis = "response": RAOs, storm statistics, long-term extremes and operability."""

import functools
from typing import Annotated, Any, Literal

import numpy as np
import pydantic

from seakeep import _checks, plot
from seakeep._errors import InputError
from seakeep.cli._case import Case, Positive, Section, listed
from seakeep.cli._report import Report, from_rows
from seakeep.cli._response_sections import Vessel
from seakeep.cli._wave_sections import ClimateSection, SeaSection
from seakeep.floaters._box_fpso import BoxFpso
from seakeep.floaters._semi_sub import SemiSub
from seakeep.response import _points
from seakeep.response._long_term import long_term
from seakeep.response._operability import Criterion, limiting_seas, operability
from seakeep.response._rao import Rao
from seakeep.response._short_term import short_term
from seakeep.waves._climate import Climate
from seakeep.waves._hindcast import Hindcast

_PLOTTED = 12


class Point(Section):
    name: str
    position: Annotated[list[float], pydantic.Field(min_length=3, max_length=3)]
    quantity: Literal["motion", "velocity", "acceleration", "relative_elevation"]
    direction: Literal["longitudinal", "transverse", "vertical"] = "vertical"

    def build(self, motions: Rao) -> Rao:
        rao: Rao = getattr(_points, f"{self.quantity}_at")(motions, self.position)
        return (rao[self.direction] if rao.shape else rao).replace(labels=self.name)


class CriterionSection(Section):
    response: str
    limit: Positive
    statistic: str
    hours: Positive = 3.0


def _unit(rao: Rao) -> str:
    return (rao.units or ("",))[0].removesuffix("/m")


def _floater_figures(floater: BoxFpso | SemiSub) -> dict[str, Any]:
    names = ["displacement_kg", "added_mass_kg", "heave_period_s"]
    if floater.vcg is not None:
        names += ["roll_period_s"] * isinstance(floater, SemiSub)
        names += ["pitch_period_s", "gm_transverse_m", "gm_longitudinal_m"]
    if (floater.depth if isinstance(floater, BoxFpso) else floater.column_height) is not None:
        names.append("freeboard_m")
    figures: dict[str, Any] = {name: getattr(floater, name.rpartition("_")[0]) for name in names}
    figures["heave_frequency_rad_s"] = floater.heave_frequency
    if floater.mass is not None:
        figures["weight_excess"] = floater.weight_excess
    return {**figures, "feasible": bool(floater.feasible)}


class ResponseCase(Case, Vessel):
    heading: list[float] = []
    point: list[Point] = []
    sea: list[SeaSection] = []
    climate: ClimateSection | None = None
    return_years: list[Positive] = [1.0, 20.0, 100.0]
    criterion: list[CriterionSection] = []

    @classmethod
    def expand(cls, data: Any) -> Any:
        return listed(data, "rao", "heading", "sea", "return_years")

    def run(self, threads: int) -> Report:
        headings = self.heading or sorted({sea.heading for sea in self.sea})
        table = self.responses(threads, [*headings, *(sea.heading for sea in self.sea)])
        responses = {label: table[label] for label in table.labels or ()} or {"response": table[0]}
        for point in self.point:
            if point.name in responses:
                raise InputError(f"point {point.name!r} has the name of another response")
            responses[point.name] = point.build(table)
        report, floater = Report({}), self.floater()
        shown = headings or (table.heading if len(table.heading) <= 8 else [90.0, 135.0, 180.0])
        if floater is not None:
            report.figures = _floater_figures(floater)
            report.plots["wave_forces"] = lambda: plot.wave_forces(floater.wave_forces(table.omega, shown[0]))
        rows = []
        for index, (name, rao) in enumerate(responses.items()):
            at = rao.interpolate(heading=shown)
            rows += [
                {
                    "response": name,
                    "heading_deg": angle,
                    "unit": (rao.units or ("",))[0],
                    "peak_amplitude": row.max(),
                }
                | {"at_omega_rad_s": at.omega[row.argmax()]}
                for angle, row in zip(at.heading, at.amplitude, strict=True)
            ]
            if index < _PLOTTED and at.amplitude.any():
                report.plots[f"{name}_amplitude"] = functools.partial(plot.rao_amplitude, at)
                report.plots[f"{name}_phase"] = functools.partial(plot.rao_phase, at)
        report.tables["rao_peaks"] = from_rows(rows)
        if self.sea:
            self._storms(report, responses)
        if self.climate:
            self._long_term(report, responses, self.climate.build(), threads)
        elif self.criterion:
            raise InputError("a [[criterion]] needs a [climate]")
        return report

    def _storms(self, report: Report, responses: dict[str, Rao]) -> None:
        rows = []
        for number, section in enumerate(self.sea, 1):
            sea, title = section.build(), section.name or f"sea {number}"
            report.plots[f"sea_{number}_spectrum"] = functools.partial(plot.wave_spectrum, sea)
            for index, (name, rao) in enumerate(responses.items()):
                found = short_term(rao, sea)
                rows.append(
                    {"sea": title, "response": name, "unit": _unit(rao), "std": found.std}
                    | {"significant_height": found.significant_height, "tz_s": found.tz}
                    | {"most_probable_maximum": found.most_probable_maximum(section.hours)}
                )
                if number == 1 and index < _PLOTTED and found.std > 0:
                    report.plots[f"{name}_spectrum"] = functools.partial(plot.response_spectrum, rao, sea)
        report.tables["short_term"] = from_rows(rows)

    def _long_term(self, report: Report, responses: dict[str, Rao], climate: Climate, threads: int) -> None:
        rows = []
        for name, rao in responses.items():
            found = long_term(rao, climate, years=self.return_years, threads=threads)
            rows += [
                {"response": name, "unit": _unit(rao), "return_years": years, "amplitude": found.value[index]}
                | {"hs_m": found.hs[index], "tp_s": found.tp[index], "heading_deg": found.heading[index]}
                for index, years in enumerate(self.return_years)
            ]
        report.tables["long_term"] = from_rows(rows)
        seas = climate.scatter
        report.plots["scatter_diagram"] = lambda: plot.scatter_diagram(
            seas.to_scatter() if isinstance(seas, Hindcast) else seas
        )
        if not self.criterion:
            return
        criteria = [
            Criterion(
                responses[_checks.choice("criterion response", each.response, responses)],
                each.limit,
                each.statistic,
                hours=each.hours,
                name=each.response,
            )
            for each in self.criterion
        ]
        time = operability(criteria, climate, threads=threads)
        report.figures["uptime"] = time.uptime
        report.tables["operability"] = {"criterion": time.names, "uptime": time.by_criterion}
        limits = limiting_seas(
            criteria,
            tp=np.linspace(6, 20, 57),
            heading=self.heading or time.heading[:: -(-len(time.heading) // 8)],
            spectrum=climate.spectrum,
            spreading=climate.spreading,
        )
        report.plots["limiting_seas"] = functools.partial(plot.limiting_seas, limits)

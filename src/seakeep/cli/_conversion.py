"""analysis = "conversion": the life left to the details of converted tankers."""

import functools
from typing import Any

import numpy as np

from seakeep import _checks, plot, rules
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._case import Case, Positive, Section
from seakeep.cli._detail_sections import CurveSection, Detail
from seakeep.cli._hull_sections import GirderSection, LongitudinalSection
from seakeep.cli._report import Report, from_rows
from seakeep.cli._response_sections import shared_with
from seakeep.cli._route_sections import ServiceSection, ZoneSection
from seakeep.cli._structure_sections import Condition, Loaded, curves_and_factors, load
from seakeep.cli._wave_sections import ClimateSection, TableFile
from seakeep.cli._weibull import add_sensitivity
from seakeep.fatigue.conversion._assessment import Conversion, Service, assess_conversion
from seakeep.fatigue.conversion._factors import DEFAULTS, Ledger, RuleFactors
from seakeep.fatigue.conversion._severity import load_parameters, severity_beta
from seakeep.io._load_cases import read_load_cases
from seakeep.io._source import Source
from seakeep.waves._climate import Climate
from seakeep.waves._route import Route


class _Rated(Detail):
    shape: Positive | None = None
    static_range: float = 0.0
    critical: bool = False
    inspectable: bool = True
    transverse_bulkhead: bool = False


class HotSpot(_Rated):
    height: float
    stress: dict[str, float] = {}


class Stiffener(_Rated, LongitudinalSection):
    pass


class Connection(Section):
    name: str
    curve: CurveSection | None = None
    global_scf: Positive | None = None
    local_scf: Positive | None = None
    critical: bool | None = None
    inspectable: bool | None = None


class LoadCases(TableFile):
    probability: Positive = 1e-4


class Ship(Section):
    name: str
    length: Positive
    depth: Positive
    condition: list[Condition] = []
    girder: GirderSection | None = None
    longitudinal: list[Stiffener] = []
    hot_spot: list[HotSpot] = []
    load_cases: LoadCases | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(hull := data.get("hull"), dict) and "length" in hull:
            data = {"length": hull["length"], **data}
        return shared_with(data, "condition")

    def solve(self, stiffeners: list[Stiffener], threads: int) -> list[Loaded]:
        solved = []
        for condition in self.condition:
            if (hull := condition.hull) and hull.beam and condition is self.condition[-1]:
                # What the load parameters need besides.
                sides = {
                    name: [0, side * hull.beam / 2, -hull.keel() / 2]
                    for name, side in (("port", 1), ("starboard", -1))
                }
                more = {
                    "cuts": [*hull.cuts, -self.length / 4, 0, self.length / 4],
                    "pressure_points": sides | hull.pressure_points,
                }
                condition = condition.model_copy(update={"hull": hull.model_copy(update=more)})
            solved.append(
                load(condition, [spot.stress for spot in self.hot_spot], self.girder, stiffeners, threads)
            )
        return solved


class ConversionCase(Case):
    design_years: Positive = 20.0
    steel: str = "mild"
    curve: CurveSection | None = None
    site: ClimateSection | None = None
    site_alpha: Positive | None = None
    reference: ClimateSection | None = None
    factors: dict[str, Any] = {}
    zone: list[ZoneSection] = []
    service: list[ServiceSection] = []
    connection: list[Connection] = []
    vessel: list[Ship]

    def _stiffeners(self, ship: Ship) -> list[Stiffener]:
        """Each longitudinal at each kind of connection."""
        pairs = [(each, kind) for each in ship.longitudinal for kind in self.connection]
        return [
            each.model_copy(update={**kind.given(), "name": f"{each.name}, {kind.name}"})
            for each, kind in pairs
        ] or ship.longitudinal

    def _assess(
        self,
        ship: Ship,
        history: list[Service],
        site: Climate | float,
        ledger: Ledger,
        report: Report,
        threads: int,
    ) -> list[dict[str, Any]]:
        stiffeners, factors = self._stiffeners(ship), ledger.factors
        details: list[HotSpot | Stiffener] = [*ship.hot_spot, *stiffeners]
        if not details or len(ship.condition) not in (0, 4) or not (ship.condition or ship.load_cases):
            raise InputError(
                f"vessel {ship.name!r} needs details, and four conditions, lightest first, or load_cases"
            )
        curves, concentration = curves_and_factors(details, self.curve)
        shapes = np.array([each.shape or self._shape(ship, each, ledger) for each in details])
        solved, ranges = ship.solve(stiffeners, threads), None
        if table := ship.load_cases:
            names = [each.name for each in details]
            vertical, horizontal, local = read_load_cases(
                Source(table.file, table.encoding), names, table.sheet, table.decimal
            )
            found = rules.stress_ranges(
                vertical=vertical,
                horizontal=horizontal,
                local=local,
                probability=table.probability,
                shape=shapes[:, None],
                factors=factors,
            )
            ranges = ledger.include(found).value * np.reshape(concentration, (-1, 1, 1))
        reference = self.reference.build() if self.reference else None
        result = assess_conversion(
            curves,
            length=ship.length,
            shape=shapes,
            site=site,
            history=history,
            stress=[each.loads.combine(each.coefficients) * concentration for each in solved] or None,
            ranges=ranges,
            design_years=self.design_years,
            safety_factor=rules.safety_factor(
                critical=[each.critical for each in details],
                inspectable=[each.inspectable for each in details],
                factors=factors,
            ),
            static_range=[each.static_range for each in details]
            if any(each.static_range for each in details)
            else None,
            steel=self.steel,
            reference=reference,
            factors=factors,
            threads=threads,
        )
        ledger.include(result)
        if solved and isinstance(site, Climate) and "pitch" in solved[-1].loads:
            loads = load_parameters(solved[-1].loads, bow=(ship.length / 2, 0, 0))
            beta = ledger.include(severity_beta(loads, site, reference=reference, factors=factors))
            report.tables["site_beta"] = {
                "load": beta.labels,
                **report.tables.get("site_beta", {}),
                ship.name: beta.beta,
            }
        report.plots[f"life_{ship.name}"] = functools.partial(
            plot.remaining_life, result, [each.name for each in details], title=ship.name
        )
        return [
            self._row(ship, each.name, result, index)
            | {"curve": curves[index], "shape": shapes[index], "length": ship.length}
            for index, each in enumerate(details)
        ]

    @staticmethod
    def _shape(ship: Ship, detail: HotSpot | Stiffener, ledger: Ledger) -> Floats:
        found = rules.abs_shape(
            length=ship.length,
            height=detail.height / ship.depth,
            transverse_bulkhead=detail.transverse_bulkhead,
            factors=ledger.factors,
        )
        return ledger.include(found).value

    def _row(self, ship: Ship, name: str, result: Conversion, index: int) -> dict[str, Any]:
        def picked(*names: str) -> dict[str, Any]:
            return {each: getattr(result, each)[index] for each in names}

        which = {"vessel": ship.name, "detail": name}
        verdict = (
            "pass"
            if result.passes[index]
            else "renew"
            if result.passes_new_built[index]
            else "renew, stronger"
        )
        return {
            "details": which
            | picked("prior_damage", "remaining_years", "new_built_years", "required_years")
            | {"verdict": verdict},
            "site": which
            | {
                "largest_range_mpa": result.ranges[index].max(),
                "mooring": "turret" if result.turret_governs[index] else "spread",
            }
            | picked("reference_damage", "site_alpha", "low_cycle_damage", "site_damage"),
            "history": [
                which | {"service": each.name, "alpha": alpha, "damage": damage}
                for each, alpha, damage in zip(
                    self.service, result.alpha[index], result.by_service[index], strict=True
                )
            ],
        }

    def run(self, threads: int) -> Report:
        if (self.site is None) == (self.site_alpha is None) or not self.vessel:
            raise InputError("give a [[vessel]], and either a [site] or a site_alpha")
        ledger = Ledger(
            RuleFactors(
                **{_checks.choice("factor", key, DEFAULTS): each for key, each in self.factors.items()}
            )
        )
        zones, site = (
            [each.build() for each in self.zone],
            self.site.build() if self.site else self.site_alpha or 1.0,
        )
        history, report = [each.build(zones) for each in self.service], Report({})
        rows = [
            row for ship in self.vessel for row in self._assess(ship, history, site, ledger, report, threads)
        ]
        report.tables = {
            name: from_rows([row[name] for row in rows]) for name in ("details", "site")
        } | report.tables
        if history:
            report.tables["history"] = from_rows([part for row in rows for part in row["history"]])
        routes = [(each.name, service.waters) for each, service in zip(self.service, history, strict=True)]
        if crossed := [
            {"service": name, "zone": zone, "share": share, "length_km": share * route.length / 1e3}
            for name, route in routes
            if isinstance(route, Route)
            for zone, share in zip(route.names, route.shares, strict=True)
        ]:
            report.tables["routes"] = from_rows(crossed)
        worst = min(
            rows, key=lambda row: (row["details"]["remaining_years"], row["details"]["new_built_years"])
        )
        report.figures = {
            "details_assessed": len(rows),
            "details_to_renew": sum(row["details"]["verdict"] != "pass" for row in rows),
            "shortest_remaining_years": worst["details"]["remaining_years"],
            "sensitivity_of": f"{worst['details']['vessel']}: {worst['details']['detail']}",
        }
        cycles = float(rules.cycle_count(length=worst["length"], at_sea=1))
        add_sensitivity(
            report,
            worst["curve"],
            stress_range=worst["site"]["largest_range_mpa"],
            reference_cycles=1e4,
            shape=worst["shape"],
            cycles=cycles,
        )
        report.unverified = ledger.unverified
        return report

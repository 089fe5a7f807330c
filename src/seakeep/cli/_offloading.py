"""analysis = "offloading": whether a shuttle tanker fishtails, and what stops it."""

import functools
from typing import Any

import numpy as np
import pydantic

from seakeep import offloading, plot
from seakeep._errors import InputError
from seakeep._progress import progress_bar
from seakeep.cli._case import Case
from seakeep.cli._offloading_sections import Keys, MapSection, RunSection, ShipSection, WeatherSection, made
from seakeep.cli._report import Report, from_rows
from seakeep.offloading import Control, Dicas, Hawser, Simulation, Tandem, Turret


def _figures(rest: offloading.Equilibrium, run: Simulation) -> dict[str, Any]:
    return {
        "stable": rest.stable,
        "growth_rate_per_s": rest.growth_rate,
        "status": run.status,
        "collision": run.collision,
        "cycle_period_s": run.cycle_period,
        "shuttle_heading_amplitude_deg": run.shuttle_amplitude[2].round(6),
        "least_distance_m": run.least_distance,
        "mean_tension_n": run.mean_tension,
        "peak_tension_n": run.peak_tension,
    }


class OffloadingCase(Case):
    fpso: ShipSection
    shuttle: ShipSection
    turret: Keys | None = None
    dicas: Keys | None = None
    hawser: Keys
    control: Keys = {}
    yaw_damping: str = "strip"
    weather: WeatherSection
    simulation: RunSection = pydantic.Field(default_factory=RunSection)
    remedies: dict[str, Keys] = {}
    map: MapSection | None = None
    animation: bool = False

    def _tandem(self) -> Tandem:
        if (self.turret is None) == (self.dicas is None):
            raise InputError("give one mooring: [turret] or [dicas]")
        return Tandem(
            fpso=self.fpso.build("fpso"),
            shuttle=self.shuttle.build("shuttle"),
            mooring=made(Turret, "turret", self.turret)
            if self.turret is not None
            else made(Dicas, "dicas", self.dicas or {}),
            hawser=made(Hawser, "hawser", self.hawser),
            control=made(Control, "control", self.control),
            yaw_damping=self.yaw_damping,
        )

    def run(self, threads: int) -> Report:
        tandem, weather, steady = self._tandem(), self.weather.build(), self.weather.build({})
        rests, run = (
            offloading.equilibria(tandem, steady),
            offloading.simulate(tandem, weather, **self.simulation.given()),
        )
        report = Report(_figures(rests[0], run), unverified=tandem.unverified)
        report.figures |= {
            "linear_period_s": rests[0].period,
            "shuttle_sway_amplitude_m": run.shuttle_amplitude[1],
            "fpso_heading_amplitude_deg": run.fpso_amplitude[2],
            "hawser_damage": run.hawser_damage,
        }
        if weather.time is not None:
            report.figures["statics_are_for"] = "the weather at the start"
        report.tables["equilibria"] = from_rows(
            [
                {
                    f"{name}_{part}": round(figure, 6) + 0.0
                    for name, place in (("fpso", each.fpso), ("shuttle", each.shuttle))
                    for part, figure in zip(("x_m", "y_m", "heading_deg"), place, strict=True)
                }
                | {
                    "tension_n": each.tension,
                    "distance_m": each.distance,
                    "growth_rate_per_s": each.growth_rate,
                }
                for each in rests
            ]
        )
        report.plots["tracks"] = functools.partial(plot.tracks, run)
        report.plots |= {
            name: functools.partial(plot.time_series, run, name) for name in ("heading", "y", "tension")
        }
        if self.animation:
            report.plots["motion"] = functools.partial(plot.animation, run)
        if self.turret:
            report.figures["critical_turret_position"] = offloading.critical_turret_position(tandem, steady)
            report.plots["bifurcation"] = lambda: plot.bifurcation(offloading.bifurcation(tandem, steady))
        cured = {
            name: tandem.replace(control=made(Control, f"remedies.{name}", keys))
            for name, keys in self.remedies.items()
        }
        if rows := [
            {"remedy": name}
            | _figures(
                offloading.equilibria(each, steady)[0],
                offloading.simulate(each, weather, **self.simulation.given()),
            )
            for name, each in cured.items()
        ]:
            report.tables["remedies"] = from_rows(rows)
        if self.map:
            self._add_map(report, tandem, self.map, threads)
        return report

    def _add_map(self, report: Report, tandem: Tandem, section: MapSection, threads: int) -> None:
        weathers = self.weather.build(changes := section.changes())
        with progress_bar("Stability") as progress:
            found = offloading.stability_map(tandem, weathers, threads=threads, progress=progress)
        columns: dict[str, Any] = {**changes, "growth_rate_per_s": found.growth_rate, "stable": found.stable}
        if limits := section.given("grid", *changes):
            if "weights" in limits and len(limits["weights"]) == found.stable.size:
                limits["weights"] = np.reshape(limits["weights"], weathers.shape)
            with progress_bar("Operability") as progress:
                runs = offloading.operability(
                    tandem, weathers, **limits, **self.simulation.given(), threads=threads, progress=progress
                )
            report.figures["uptime"] = runs.uptime
            columns |= {
                "status": runs.status,
                "swing_deg": runs.swing.round(6),
                "peak_tension_n": runs.peak_tension,
            }
            columns |= {"least_distance_m": runs.least_distance, "operable": runs.operable}
        report.tables["map"] = {
            name: np.broadcast_to(each, weathers.shape).ravel().tolist() for name, each in columns.items()
        }
        if np.squeeze(found.stable).ndim in (1, 2):
            report.plots["stability_map"] = functools.partial(plot.stability_map, found)

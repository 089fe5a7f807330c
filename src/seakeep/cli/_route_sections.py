"""The case-file sections for a ship's former service."""

from collections.abc import Sequence

from seakeep._errors import InputError
from seakeep.cli._case import Positive, Section
from seakeep.cli._wave_sections import ClimateSection, ScatterFile, WaveModels
from seakeep.fatigue.conversion._assessment import Service, Waters
from seakeep.waves._route import Route, Zone


class ZoneSection(WaveModels):
    name: str
    scatter: ScatterFile
    latitude: list[float] | None = None
    longitude: list[float] | None = None
    outline: list[list[float]] | None = None
    coming_from: list[float] | None = None
    weights: list[float] | None = None

    def build(self) -> Zone:
        return Zone(**{**self.given(), **self.models(), "scatter": self.scatter.build()})


class ServiceSection(Section):
    name: str
    kind: str = "trading"
    years: float
    draught: int | None = None
    alpha: Positive | None = None
    climate: ClimateSection | None = None
    waypoints: list[list[float]] | None = None
    one_way: bool | None = None
    in_port: float = 0.0

    def build(self, zones: Sequence[Zone]) -> Service:
        if [self.alpha, self.climate, self.waypoints].count(None) != 2:
            raise InputError(f"service {self.name!r} takes one of waypoints, climate or alpha")
        if self.waypoints is not None:
            one_way = self.kind == "transit" if self.one_way is None else self.one_way
            route = Route(self.waypoints, zones, one_way=one_way, in_port=self.in_port)
            return Service(self.kind, self.years, route, self.draught)
        if not 0 <= self.in_port <= 1:
            raise InputError(f"service {self.name!r}: in_port is {self.in_port:g}; it must be from 0 to 1")
        waters: Waters = self.climate.build() if self.climate else self.alpha or 1.0
        return Service(self.kind, self.years * (1 - self.in_port), waters, self.draught)

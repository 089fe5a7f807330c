"""The case-file sections for two ships on a hawser."""

import dataclasses
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._case import Section
from seakeep.cli._response_sections import Steps
from seakeep.cli._wave_sections import WaveModels
from seakeep.offloading import DriftTable, Ship, Weather, Windage, WindTable
from seakeep.waves._sea_state import SeaState

Keys = dict[str, Any]
Values = float | list[float] | Steps


def made(kind: Any, name: str, keys: Keys) -> Any:
    """One of the library's value objects, which checks its own numbers, from a table of its fields."""
    fields = {field.name: field for field in dataclasses.fields(kind) if field.name != "unverified"}
    for key, item in keys.items():
        _checks.choice(f"key in {name}", key, fields)
        if isinstance(item, bool):
            raise InputError(f"{name}.{key}: should be a number, not {item}")
    for key, field in fields.items():
        if key not in keys and field.default is field.default_factory:
            raise InputError(f"{name}.{key}: this key is required")
    return kind(**keys)


class WindSection(Section):
    heading: list[float]
    surge: list[float]
    sway: list[float]
    yaw: list[float]


class DriftSection(Section):
    omega: list[float]
    heading: list[float]
    surge: list[list[float]]
    sway: list[list[float]]
    yaw: list[list[float]]


class ShipSection(Section):
    preset: str | None = None
    windage: Keys | None = None
    wind_table: WindSection | None = None
    drift_table: DriftSection | None = None
    figures: dict[str, float | list[float]] = {}

    @classmethod
    def expand(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return {"preset": data}
        own = {key: item for key, item in data.items() if key in cls.model_fields and key != "figures"}
        return {**own, "figures": {key: item for key, item in data.items() if key not in own}}

    def build(self, name: str) -> Ship:
        keys: Keys = dict(self.figures)
        if self.windage and self.wind_table:
            raise InputError(f"{name} takes windage or wind_table, not both")
        if self.windage:
            keys["wind"] = made(Windage, f"{name}.windage", self.windage)
        if self.wind_table:
            keys["wind"] = WindTable(**self.wind_table.given())
        if self.drift_table:
            keys["drift"] = DriftTable(**self.drift_table.given())
        if not self.preset and "wind" not in keys:
            raise InputError(f"{name} needs a preset, or windage or wind_table")
        return Ship.preset(self.preset, **keys) if self.preset else made(Ship, name, keys)


class Conditions(Section):
    """Each key is one value, a list or steps."""

    current_speed: Values | None = None
    current_direction: Values | None = None
    wind_speed: Values | None = None
    wind_direction: Values | None = None
    hs: Values | None = None
    tp: Values | None = None
    tz: Values | None = None
    t1: Values | None = None
    t0m1: Values | None = None
    wave_direction: Values | None = None

    def arrays(self) -> dict[str, Floats]:
        given = {key: item for key, item in self.given().items() if key in Conditions.model_fields}
        return {
            key: item.build() if isinstance(item, Steps) else np.array(item) for key, item in given.items()
        }


class WeatherSection(Conditions, WaveModels):
    time: list[float] | None = None

    def build(self, changes: dict[str, Floats] | None = None) -> Weather:
        """The weather itself; or, with `changes`, the steady weathers that differ so from its start."""
        keys: Keys = self.arrays()
        if changes is not None:
            periods = {"tp", "tz", "t1", "t0m1"}
            replaced = periods if periods & changes.keys() else set()
            keys = {key: item.flat[0] for key, item in keys.items() if key not in replaced} | changes
        waves = {
            key: keys.pop(key) for key in ("hs", "tp", "tz", "t1", "t0m1", "wave_direction") if key in keys
        }
        sea = (
            SeaState(heading=waves.pop("wave_direction", 180.0), **waves, **self.models()) if waves else None
        )
        return Weather(**keys, sea=sea, time=self.time if changes is None else None)


class MapSection(Conditions):
    grid: bool = True
    max_tension: float | None = None
    min_distance: float | None = None
    max_swing: float | None = None
    weights: list[float] | None = None

    def changes(self) -> dict[str, Floats]:
        arrays = {key: np.atleast_1d(item) for key, item in self.arrays().items()}
        if not arrays or not all(map(len, arrays.values())):
            raise InputError("map needs values for one or more of the weather's keys")
        if self.grid and np.prod([float(len(each)) for each in arrays.values()]) > 1e6:
            raise InputError("map has more than the limit of a million weathers")
        return dict(zip(arrays, np.ix_(*arrays.values()), strict=True)) if self.grid else arrays


class RunSection(Section):
    duration: float | None = None
    disturbance: float | None = None
    seed: int | None = None
    settle: float | None = None
    step: float | None = None
    tolerance: float | None = None

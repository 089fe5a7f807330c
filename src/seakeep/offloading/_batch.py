"""Many weathers at once: where the pair is stable, and how often it can work."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._progress import Progress
from seakeep._threads import run_chunks
from seakeep._types import Array, ArrayLike, Booleans, Floats
from seakeep._value import value
from seakeep.offloading._simulation import Runner
from seakeep.offloading._statics import NEUTRAL, Equilibrium, search
from seakeep.offloading._tandem import Scene, Tandem, checked
from seakeep.offloading._weather import Weather


def _each(
    tandem: Tandem,
    weather: Weather,
    job: Callable[[int, Scene, Equilibrium | None], tuple[Any, ...]],
    threads: int,
    progress: Progress | None,
) -> list[Array]:
    """The job's figures for each weather and its working equilibrium, as arrays of the weather's shape."""
    table, model, lock = weather._steady(), tandem._model(), threading.Lock()
    found: dict[int, tuple[Any, ...]] = {}

    def work(chunk: slice) -> None:
        scene = tandem._scene(table[chunk], weather.sea)
        for row, index in enumerate(range(chunk.start, chunk.stop)):
            figures = job(index, scene.at(row), next(iter(search(tandem, model, scene.at(row))), None))
            with lock:
                found[index] = figures
                if progress:
                    progress(len(found), len(table))

    run_chunks(lambda: work, len(table), 8, threads)
    return [
        np.reshape(column, weather.shape)
        for column in zip(*(found[index] for index in range(len(table))), strict=True)
    ]


@value
class StabilityMap:
    """For the working equilibrium in each `weather`: its `growth_rate` (1/s) and `period` (s), and
    the hawser's `tension` (N). A calm, which has no one equilibrium, is neutral.
    """

    growth_rate: Floats
    period: Floats
    tension: Floats
    weather: Weather

    @property
    def stable(self) -> Booleans:
        """Where no small disturbance grows."""
        return self.growth_rate < NEUTRAL


def stability_map(
    tandem: Tandem, weather: Weather, *, threads: int = 1, progress: Progress | None = None
) -> StabilityMap:
    """Linear stability over a grid or list of weathers. `progress(done, total)` is called after each."""
    checked(tandem, weather)

    def job(index: int, scene: Scene, rest: Equilibrium | None) -> tuple[float, ...]:
        return (0.0, math.inf, 0.0) if rest is None else (rest.growth_rate, rest.period, rest.tension)

    growth, period, tension = _each(tandem, weather, job, threads, progress)
    return StabilityMap(growth, period, tension, weather)


@value
class Operability:
    """The `uptime`, and for each `weather`: whether it is `operable`, the run's `status`, the shuttle's heading
    `swing` (degrees), the `peak_tension` (N) and the `least_distance` (m).
    """

    uptime: float
    operable: Booleans
    status: Array
    swing: Floats
    peak_tension: Floats
    least_distance: Floats
    weather: Weather


def operability(
    tandem: Tandem,
    weather: Weather,
    *,
    max_tension: float | None = None,
    min_distance: float | None = None,
    max_swing: float | None = None,
    weights: ArrayLike | None = None,
    duration: float = 80_000.0,
    disturbance: float = 5.0,
    seed: int | None = None,
    settle: float | None = None,
    step: float | None = None,
    tolerance: float = 1e-7,
    threads: int = 1,
    progress: Progress | None = None,
) -> Operability:
    """Simulate each weather. It is operable if the run completes within the limits, in N, m and degrees.

    `weights` says how often each occurs. A calm has no equilibrium to start from; it gets the status "calm" and counts
    as not operable, since nothing holds the ships apart. The other arguments are those of `simulate`.
    """
    checked(tandem, weather)
    run, model = Runner(tandem, duration, settle, step, tolerance, disturbance), tandem._model()
    limits = {"max_tension": max_tension, "min_distance": min_distance, "max_swing": max_swing}
    limit = {name: _checks.number(name, each, above=0) for name, each in limits.items() if each is not None}
    shares = _checks.spread_to(
        "weights", _checks.floats("weights", 1 if weights is None else weights, least=0), weather.shape
    )
    if not shares.any():
        raise InputError("weights are all zero")
    first = None if seed is None else _checks.whole("seed", seed, least=0)

    def job(index: int, scene: Scene, rest: Equilibrium | None) -> tuple[Any, ...]:
        if rest is None:
            return "calm", 0.0, 0.0, 0.0
        found = run(
            model,
            scene,
            run.disturbed(rest._state),
            None if first is None else np.random.default_rng(first + index),
            stop=True,
        )
        return found.status, found.shuttle_amplitude[2], found.peak_tension, found.least_distance

    status, swing, tension, distance = _each(tandem, weather, job, threads, progress)
    operable = (status == "completed") & (distance >= limit.get("min_distance", 0))
    operable &= (tension <= limit.get("max_tension", tandem.hawser.breaking_load or math.inf)) & (
        swing <= limit.get("max_swing", math.inf)
    )
    return Operability(
        float(np.sum(shares * operable) / shares.sum()), operable, status, swing, tension, distance, weather
    )

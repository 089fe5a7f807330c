"""The motion in time, and what an operator wants to know of it."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep._value import value
from seakeep.offloading._statics import search, working
from seakeep.offloading._tandem import Scene, Tandem, checked, to_degrees
from seakeep.offloading._weather import Weather
from seakeep_ext import tandem_motion as kernel
from seakeep_ext.tandem import Model

# The slow drift is white noise held for this many seconds, far below the periods of the ships.
_HOLD = 10.0
_LEAST_SWING = 0.5
_MOST_SAMPLES = 10**7


@value
class Simulation:
    """`fpso[sample]` and `shuttle[sample]` hold x, y (m), heading (degrees), surge, sway (m/s) and yaw rate (deg/s)
    at each `time` (s), and `tension` the hawser's (N).

    The `status` is "completed", or why the run ended early: "collision", "diverged" or "stalled". The
    `least_distance` between the hulls (m), the first `collision_time` (s) and the `hawser_damage` are of the whole
    run. The rest are taken after
    `settle` seconds: `cycle_period` (s; None without a lasting swing), the amplitudes, as half the range of x, y and
    heading, and the mean and peak tension.
    """

    status: str
    cycle_period: float | None
    fpso_amplitude: Floats
    shuttle_amplitude: Floats
    least_distance: float
    collision_time: float | None
    mean_tension: float
    peak_tension: float
    hawser_damage: float | None
    settle: float
    time: Floats
    fpso: Floats
    shuttle: Floats
    tension: Floats
    tandem: Tandem = dataclasses.field(repr=False)

    @property
    def collision(self) -> bool:
        """Whether the hull outlines touched."""
        return self.collision_time is not None


def _period(time: Floats, heading: Floats) -> float | None:
    swing, half = heading - heading.mean(), len(time) // 2
    size = np.ptp(swing) / 2
    if (
        size < _LEAST_SWING
        or half < 2
        or np.ptp(swing[half:]) < (0.9 if size < 3 else 0.7) * np.ptp(swing[:half])
    ):
        return None
    # A crossing counts once the swing has gone well to both sides.
    far = np.flatnonzero(np.abs(swing) > 0.3 * size)
    rises = far[1:][(swing[far[1:]] > 0) & (swing[far[:-1]] < 0)]
    if len(rises) < 3:
        return None
    ends = rises[[0, -1]]
    crossed = time[ends] - (time[1] - time[0]) * (swing[ends] - 0.3 * size) / (swing[ends] - swing[ends - 1])
    return float(np.ptp(crossed) / (len(rises) - 1))


class Runner:
    """The checked settings of a run, which a batch shares."""

    def __init__(
        self,
        tandem: Tandem,
        duration: float,
        settle: float | None,
        step: float | None,
        tolerance: float,
        disturbance: float,
    ) -> None:
        self.tandem, duration = tandem, _checks.number("duration", duration, above=0, most=1e8)
        self.settle = (
            5 / 8 * duration if settle is None else _checks.number("settle", settle, least=0, most=duration)
        )
        self.tolerance = _checks.number("tolerance", tolerance, least=1e-13, most=1e-2)
        self.disturbance = math.radians(_checks.number("disturbance", disturbance))
        # Forty samples catch the peak of a snatch to 0.3 %.
        mass = 1 / sum(1 / (ship.mass + ship.added_surge) for ship in (tandem.fpso, tandem.shuttle))
        snatch = 2 * math.pi * math.sqrt(mass * tandem.hawser.length / tandem.hawser.axial_stiffness)
        longest = min(snatch / 40, 5.0)
        step = longest if step is None else min(_checks.number("step", step, above=0), duration)
        # Statistics use every sample, even where the result keeps fewer.
        self.stride = math.ceil(step / longest)
        if (count := duration / step * self.stride) > _MOST_SAMPLES:
            raise InputError(
                f"the run needs {count:.3g} samples (limit {_MOST_SAMPLES:.0e}); shorten it, or check the hawser"
            )
        self.time = np.linspace(0, duration, math.ceil(duration / step) * self.stride + 1)

    def disturbed(self, state: Floats) -> Floats:
        return state + self.disturbance * (np.arange(12) == 8)

    def __call__(
        self, model: Model, scene: Scene, start: Floats, random: np.random.Generator | None, stop: bool
    ) -> Simulation:
        holds = 0 if random is None else int(self.time[-1] / _HOLD) + 2
        noise = (
            np.empty((0, 2)) if random is None else random.normal(0, math.sqrt(math.pi / _HOLD), (holds, 2))
        )
        out, budget = np.empty((len(self.time), 13)), 200_000 + int(10 * self.time[-1]) + 10 * len(scene.rows)
        out[0, :12] = start
        status, filled, least, contact = kernel.simulate(
            model, *scene, noise, _HOLD, self.tandem._outlines, self.time, self.tolerance, budget, stop, out
        )
        time, states, tension = self.time[:filled], to_degrees(out[:filled, :12]), out[:filled, 12]
        # A run that ended early is judged on all that there is.
        first = int(np.searchsorted(time, self.settle)) if filled == len(self.time) else 0
        amplitudes = np.ptp(np.ascontiguousarray(states[first:, :, :3].transpose(1, 2, 0)), axis=2) / 2
        kept = slice(None) if self.stride == 1 else np.union1d(np.arange(0, filled, self.stride), filled - 1)
        return Simulation(
            kernel.Status(status).name.lower(),
            _period(time[first:], states[first:, 1, 2]),
            amplitudes[0],
            amplitudes[1],
            least,
            contact if least == 0 else None,
            float(tension[first:].mean()),
            float(tension[first:].max()),
            self.tandem.hawser._damage(tension),
            float(time[first]),
            time[kept],
            states[kept, 0],
            states[kept, 1],
            tension[kept],
            tandem=self.tandem,
        )


def simulate(
    tandem: Tandem,
    weather: Weather,
    *,
    duration: float = 80_000.0,
    disturbance: float = 5.0,
    start: ArrayLike | None = None,
    seed: int | None = None,
    settle: float | None = None,
    step: float | None = None,
    tolerance: float = 1e-7,
    stop_at_collision: bool = False,
) -> Simulation:
    """The motion over `duration` seconds, in one weather that may change with time.

    Parameters
    ----------
    disturbance, start
        The run starts at the working equilibrium, with the shuttle turned by `disturbance` degrees; or at
        start[ship, 6], in the form of the result's samples.
    seed
        Adds the slow wave drift, the same for the same seed. Without one, the drift is its mean.
    settle
        The time before statistics are taken: by default 5/8 of the duration, or 0 in changing weather.
    step, tolerance
        The time between the samples that are kept, by default at most 5 s; and a step's relative error.
    stop_at_collision
        Otherwise the hulls pass through each other, with a warning.
    """
    checked(tandem, weather)
    run = Runner(
        tandem,
        duration,
        0 if settle is None and weather.time is not None else settle,
        step,
        tolerance,
        disturbance,
    )
    model, scene = tandem._model(), tandem._scene(weather._single(changing=True), weather.sea)
    doubts: list[str] = []
    if start is None:
        state = run.disturbed(working(search(tandem, model, scene.at(0)), doubts)._state)
    elif (given := _checks.floats("start", start)).shape == (2, 6):
        state = (given / to_degrees(np.ones(12))).ravel()
    else:
        raise InputError(f"start has shape {given.shape}; expected [2 ships, 6]")
    result = run(
        model,
        scene,
        state,
        None if seed is None else np.random.default_rng(_checks.whole("seed", seed, least=0)),
        stop_at_collision,
    )
    doubts += [f"The run {result.status} at {result.time[-1]:.6g} s; check the masses and stiffnesses."] * (
        result.status in ("diverged", "stalled")
    )
    if result.collision and not stop_at_collision:
        doubts.append(f"The hulls touch at {result.collision_time:.6g} s; contact is not modelled.")
    if (peak := max(result.tension.max(), result.peak_tension)) > (tandem.hawser.breaking_load or math.inf):
        doubts.append(
            f"The hawser would part: its tension reaches {peak:.3g} N "
            f"(threshold {tandem.hawser.breaking_load:.3g})."
        )
    warn(doubts)
    return result

"""The loads against an independent implementation's unit values, their twin, and conservation laws."""

import numpy as np
import pytest
import rainflow
from support import DICAS, TURRET, tandem, weather

import seakeep as sk
from seakeep import offloading
from seakeep.reference.offloading import Equations


def evaluate(pair, conditions, states):
    return pair._evaluate(pair._scene(conditions._single(), conditions.sea), np.reshape(states, (-1, 12)))


def shuttle_load(pair, conditions, velocity=(0, 0, 0)):
    return evaluate(pair, conditions, [0] * 9 + [*velocity])[1][0, 1] / 1e3


def random_states(count):
    return np.random.default_rng(0).normal(size=(count, 12)) * np.tile(
        [30, 30, 2, 0.5, 0.5, 0.005], 2
    ) - 445 * (np.arange(12) == 6)


@pytest.mark.parametrize(
    ("angle", "expected"),
    [
        (180, (-0.00884, 0, 0)),
        (170, (-0.00557, 0.08026, 0.02367)),
        (135, (0.03106, 0.44104, 0.07314)),
        (90, (0, 0.52, -0.01269)),
    ],
)
def test_current_coefficients(angle, expected):
    load = evaluate(tandem(), weather(1, 0, 0, [angle] * 3), np.zeros(12))[1][0, 0]
    assert load / (512.5 * 320 * 21.5) / [1, 1, 320] == pytest.approx(expected, abs=6e-6)


def test_unit_values():
    still, moving = weather(0, 0, 0), (1, -0.2, 0.002)
    assert shuttle_load(tandem(), still, moving) == pytest.approx((-11.647, 230.417, -5877.3), rel=2e-4)
    assert shuttle_load(tandem(yaw_damping="closed"), still, moving) == pytest.approx(
        (-4.051, 249.018, -15050.9), rel=2e-4
    )
    assert shuttle_load(tandem(), weather(0, 10, 0, [150] * 3)) == pytest.approx(
        (-46.546, 55.738, -2185.4), rel=2e-4
    )
    assert shuttle_load(tandem(), weather(0, 0, 2.5, [150] * 3)) == pytest.approx(
        (-56.733, 151.721, 1842.7), rel=5e-3
    )
    drift = tandem()._scene(weather()._single(), weather().sea).drift.reshape(2, 2, -1, 3, 4)
    levels = drift[:, :, 0, 0, 0] * 2.5**2 / (1025 * 9.81 / 3 * np.array([[54.5], [44.5]]))
    assert (*levels[:, 0], *levels[:, 1] ** 2) == pytest.approx((0.5732, 0.4392, 1.0166, 0.5518), rel=5e-3)


@pytest.mark.parametrize(("span", "tension"), [(100, 4.923), (140, 17.03), (150, 61.80), (155, 335.5)])
def test_hawser_tension(span, tension):
    start = [[0] * 6, [-169.8 - 122 - span, 0, 0, 0, 0, 0]]
    assert offloading.simulate(tandem(), weather(), duration=5, start=start).tension[
        0
    ] / 1e3 == pytest.approx(tension, rel=3e-4)


@pytest.mark.kernel
@pytest.mark.parametrize("yaw", ["strip", "closed"])
@pytest.mark.parametrize(
    ("mooring", "end"),
    [
        (TURRET, "bow"),
        (offloading.Dicas(**{**vars(DICAS), "bow_pretension": 2e6, "stern_pretension": 1e6}), "stern"),
    ],
)
def test_the_kernel_equals_its_twin(yaw, mooring, end):
    control = offloading.Control(astern_thrust=5e4, kp=2e7, kd=2e9, max_moment=2e7, heading=20)
    hawser = offloading.Hawser(length=400, axial_stiffness=1e7, weight=160, end=end)
    pair, conditions = (
        tandem(mooring, yaw_damping=yaw, control=control, hawser=hawser),
        weather(ways=(150, 200, 100)),
    )
    states = random_states(200)
    expected = np.array([*map(Equations(pair, conditions), range(200), states)])
    scale = np.abs(expected).mean(axis=0)
    np.testing.assert_allclose(evaluate(pair, conditions, states)[0] / scale, expected / scale, atol=1e-5)


@pytest.mark.parametrize("yaw", ["strip", "closed"])
def test_still_water_takes_energy(yaw):
    states = random_states(20_000)
    loads, (u, v, r) = (
        evaluate(tandem(yaw_damping=yaw), weather(0, 0, 0), states)[1],
        states.reshape(-1, 2, 6).T[3:].swapaxes(1, 2),
    )
    assert (
        loads[..., 0] * u
        + loads[..., 1] * v
        + loads[..., 2] * r
        + [288e6 - 19.5e6, 131e6 - 9.7e6] * u * v * r
    ).max() < 0


def test_drag_by_station_against_a_fine_sum():
    drag, v, r = np.array([1.0, 0.3, 0.5, 0.9]), -0.2, 0.004
    pair = tandem(shuttle=offloading.Ship.preset("loaded_shuttle", cross_flow_drag=drag))
    x = (np.arange(40_000) + 0.5) * 260 / 40_000 - 138
    force = -512.5 * 16.1 * np.repeat(drag, 10_000) * (v + r * x) * abs(v + r * x) * 260 / 40_000 / 1e3
    # Without surge, the short-wing moment lacks only the centre of gravity's share of the lift.
    lift = 512.5 * 260 * 16.1 * v**2 * 8 * np.pi * 16.1 / 260 / 2 / 1e3
    assert shuttle_load(pair, weather(0, 0, 0), (0, v, r))[1:] == pytest.approx(
        (force.sum(), force @ x + lift), rel=1e-6
    )


def test_tables_of_the_parametric_loads_give_those_loads():
    twin, heading = Equations(tandem(), weather(ways=(0, 0, 0))), np.arange(0, 181, 5.0)
    wind, waves = (
        np.array([load(-np.radians([each, each]))[:, 1] for each in heading]).T
        for load in (twin.wind_load, twin.wave_load)
    )
    wind[2], waves[2] = wind[2] + 8 * wind[1], waves[2] + 8 * waves[1]
    wind, waves = (
        wind / 61.2 / [[900], [2400], [2400 * 260]],
        np.repeat(waves[..., None], 2, axis=2) / (2 * 2.5**2 / 16),
    )
    tables = {
        "wind": offloading.WindTable(heading=heading, surge=wind[0], sway=wind[1], yaw=wind[2]),
        "drift": offloading.DriftTable(
            omega=[0, 1], heading=heading, surge=waves[0], sway=waves[1], yaw=waves[2]
        ),
    }
    pair, conditions = (
        tandem(shuttle=offloading.Ship.preset("loaded_shuttle", **tables)),
        weather(ways=(180, 212, 133)),
    )
    assert shuttle_load(pair, conditions) == pytest.approx(
        shuttle_load(tandem(), conditions), rel=3e-3, abs=5
    )
    with pytest.raises(sk.InputError, match="upwind"):
        offloading.WindTable(heading=heading, surge=-wind[0], sway=wind[1], yaw=wind[2])


@pytest.mark.kernel
def test_hawser_damage_against_the_rainflow_package():
    hawser = offloading.Hawser(
        length=150, axial_stiffness=1e7, weight=160, breaking_load=5e6, tension_life=(3, 1000)
    )
    run = offloading.simulate(tandem(hawser=hawser), weather(), duration=20_000, seed=1)
    expected = sum(count * (size / 5e6) ** 3 for size, count in rainflow.count_cycles(run.tension)) / 1000
    assert run.hawser_damage == pytest.approx(expected, rel=1e-9)

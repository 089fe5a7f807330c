"""Statics and dynamics against an independent implementation's results, and against symmetry."""

import json
import pickle

import numpy as np
import pytest
from scipy import integrate
from support import DICAS, ROOT, TURRET, tandem, weather

import seakeep as sk
from seakeep import offloading
from seakeep.cli import main
from seakeep.offloading import Control, equilibria, simulate
from seakeep.reference.offloading import Equations

STEERING = {"kp": 2e8, "kd": 2e10, "max_moment": 2e7}


def test_the_equilibria_in_all_three_agents():
    turret, dicas = (equilibria(tandem(mooring), weather())[0] for mooring in (TURRET, DICAS))
    found = (*turret.fpso[:2], np.radians(turret.fpso[2]), *turret.shuttle[:2])
    assert found == pytest.approx((-1.696, -1.470, 0.02128, -445.278, -5.083), rel=0.01)
    assert (dicas.fpso[0], dicas.shuttle[0]) == pytest.approx((-1.710, -445.331), abs=0.01)


@pytest.mark.parametrize(
    ("wind", "hs", "tension", "critical", "heading"),
    [
        (0, 0, 19.5, 0.3735, 20.62),
        (10, 0, 69.1, 0.2998, 6.69),
        (0, 2.5, 85.0, 0.3399, 10.35),
        (10, 2.5, 134.6, 0.2773, 1.22),
    ],
)
def test_the_pitchfork(wind, hs, tension, critical, heading):
    pair, conditions = tandem(TURRET), weather(1, wind, hs)
    rest = equilibria(pair, conditions)[0]
    assert (rest.tension / 1e3, rest.fpso[2]) == pytest.approx((tension, heading), rel=0.01)
    assert offloading.critical_turret_position(pair, conditions) == pytest.approx(critical, abs=2e-4)
    diagram = offloading.bifurcation(pair, conditions, [critical - 1e-3, critical + 1e-3])
    assert np.unique(diagram.position[np.abs(diagram.heading) < 60], return_counts=True)[1].tolist() == [3, 1]


def test_in_crossed_weather_the_critical_position_is_a_fold():
    pair, conditions = tandem(TURRET), weather(ways=(180, 165, 175))
    critical = offloading.critical_turret_position(pair, conditions)
    counts = np.unique(
        offloading.bifurcation(pair, conditions, [critical - 1e-4, critical + 1e-4]).position,
        return_counts=True,
    )[1]
    assert counts[0] == counts[1] + 2
    for each in equilibria(pair, conditions):
        assert np.abs(Equations(pair, conditions)(0, each._state)).max() < 1e-8


@pytest.mark.parametrize(
    ("yaw", "mooring", "wind", "hs", "control", "growth", "period"),
    [
        ("strip", TURRET, 0, 0, {}, 0.98, 6173), ("strip", DICAS, 0, 0, {}, 1.00, 6021),
        ("strip", TURRET, 10, 0, {}, 0.65, 2357), ("strip", DICAS, 10, 0, {}, 0.79, 2347),
        ("strip", TURRET, 10, 2.5, {}, 0.31, 1886), ("strip", DICAS, 10, 2.5, {}, 0.71, 1890),
        ("strip", DICAS, 10, 2.5, {"astern_thrust": 5e4}, 0.41, 1657),
        ("strip", DICAS, 10, 2.5, {"astern_thrust": 1e5}, 0.06, 1488),
        ("strip", DICAS, 10, 2.5, {"astern_thrust": 2e5}, -0.09, None),
        ("strip", TURRET, 10, 2.5, STEERING, -0.05, None), ("strip", DICAS, 10, 2.5, STEERING, -0.09, None),
        ("closed", TURRET, 0, 0, {}, 0.59, 5003), ("closed", DICAS, 0, 0, {}, 0.61, 4936),
        ("closed", TURRET, 10, 2.5, {}, -0.07, 1745), ("closed", DICAS, 10, 2.5, {}, 0.29, 1784),
    ],
)  # fmt: skip
def test_eigenvalues(yaw, mooring, wind, hs, control, growth, period):
    rest = equilibria(tandem(mooring, yaw_damping=yaw, control=Control(**control)), weather(1, wind, hs))[0]
    assert rest.growth_rate * 1e3 == pytest.approx(growth, rel=0.01, abs=0.005)
    assert period is None or rest.period == pytest.approx(period, rel=0.01)


@pytest.mark.kernel
@pytest.mark.parametrize(
    ("yaw", "expected"), [("strip", (1696, 26.2, 102, 176, 755)), ("closed", (1787, 16.4, 72, 153, 293))]
)
def test_the_limit_cycle(yaw, expected):
    run = simulate(pickle.loads(pickle.dumps(tandem(yaw_damping=yaw))), weather())
    found = (run.cycle_period, *run.shuttle_amplitude[:0:-1], run.mean_tension / 1e3, run.peak_tension / 1e3)
    assert found == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    "control", [{"astern_thrust": 2e5}, {"tug_force": 2e5}, STEERING, {**STEERING, "astern_thrust": 5e4}]
)
def test_remedies_stop_the_cycle(control):
    run = simulate(tandem(control=Control(**control)), weather())
    assert run.cycle_period is None
    assert run.mean_tension == pytest.approx(
        134.6e3 + control.get("astern_thrust", 0) + control.get("tug_force", 0), rel=0.005
    )


def test_mirror_symmetry():
    port, starboard = (
        simulate(
            tandem(),
            weather(ways=side * np.array([170, 150, 195])),
            disturbance=5 * side,
            duration=5000,
            tolerance=1e-10,
        )
        for side in (1, -1)
    )
    np.testing.assert_allclose(port.shuttle, starboard.shuttle * [1, -1, -1, 1, -1, -1], atol=1e-4)


@pytest.mark.parametrize("time", [None, [0, 3000]])
@pytest.mark.filterwarnings("ignore:The hulls touch")
def test_free_ships_drift_with_the_current(time):
    pair, start = (
        tandem(offloading.Turret(position=0.3, stiffness=1e-12)),
        np.array([[0, 0, 0, 0.3, 0.1, 0.05], [-440, 0, 0, 0, 0, -0.1]]),
    )
    options = {"duration": 3000, "tolerance": 1e-11}
    still = simulate(pair, weather(0, 0, 0), start=start, **options)
    speed = [0, 0.8] if time else 0.8
    start[:, 4] += 0 if time else 0.8
    carried = simulate(pair, weather(speed, 0, 0, [90] * 3, time=time), start=start, **options)
    drift = 0.4 * still.time**2 / 3000 if time else 0.8 * still.time
    np.testing.assert_allclose(
        carried.shuttle[:, :3], still.shuttle[:, :3] + np.outer(drift, [0, 1, 0]), atol=1e-3
    )


@pytest.mark.kernel
def test_convergence_to_scipy():
    start = equilibria(tandem(), weather())[0]._state + np.radians(15) * (np.arange(12) == 8)
    runs = [
        simulate(tandem(), weather(), duration=3000, disturbance=15, tolerance=each)
        for each in (1e-4, 1e-6, 1e-9)
    ]
    exact = integrate.solve_ivp(
        Equations(tandem(), weather()), (0, 3000), start, "DOP853", runs[0].time, rtol=1e-9, atol=1e-11
    ).y[7]
    errors = [np.abs(run.shuttle[:, 1] - exact).max() for run in runs]
    assert errors[0] > 5 * errors[1] > 5 * errors[2] < 0.01


def test_slow_drift_is_seeded_and_has_its_spectral_level():
    # With a light, slack hawser the FPSO's surge is a damped oscillator, whose variance under white noise is known.
    hawser = offloading.Hawser(length=5000, axial_stiffness=1e7, weight=1e-3)
    pair = tandem(
        hawser=hawser,
        shuttle=offloading.Ship.preset("loaded_shuttle", mass=1e18, yaw_inertia=1e23),
        control=Control(**STEERING),
    )
    first, again = (
        simulate(
            pair,
            weather(5, 0, 1),
            seed=3,
            duration=1e6,
            start=[[-3.3] + [0] * 5, [-900] + [0] * 5],
            step=50,
            settle=2e4,
        )
        for _ in range(2)
    )
    np.testing.assert_array_equal(first.fpso, again.fpso)
    decades = np.log10(5 * 320e6) - 2
    damping = 1025 * 5 * 0.09375 * 27447 / decades**2 * (1 - 1 / (decades * np.log(10)))
    level = 1.0166 / 2.5**4 * (1025 * 9.81 * 54.5 / 3) ** 2
    assert first.fpso[400:, 0].var() == pytest.approx(np.pi * level / (2 * 2e5 * damping), rel=0.15)


def test_turning_weather_ends_at_the_new_equilibrium():
    pair = tandem(offloading.Turret(position=0.45, stiffness=2e5), control=Control(astern_thrust=3e5))
    run = simulate(pair, weather(ways=[[170, -150]] * 3, time=[0, 20_000]))
    assert run.shuttle[-1, :3] == pytest.approx(equilibria(pair, weather(ways=[210] * 3))[0].shuttle, abs=0.1)


def test_collision_and_the_least_distance():
    run = simulate(tandem(), weather(0, 0, 0), start=[[0] * 6, [-400, 0, 0, 1, 0, 0]], stop_at_collision=True)
    assert (run.collision, run.least_distance) == (True, 0)
    assert run.shuttle[-1, 0] + 122 - (run.fpso[-1, 0] - 169.8) == pytest.approx(2.5, abs=2.5)
    abeam = simulate(tandem(), weather(0, 0, 0), start=[[0] * 6, [-200, 100, 0, 0, 0, 0]], duration=1)
    assert abeam.least_distance == pytest.approx(100 - 54.5 / 2 - 44.5 / 2, abs=0.01)


def test_in_current_alone_the_hulls_touch_and_in_waves_alone_the_swing_dies():
    with pytest.warns(sk.ValidityWarning, match="hulls touch"):
        run = simulate(tandem(), weather(1, 0, 0))
    assert (run.cycle_period, run.shuttle_amplitude[2]) == pytest.approx((1883, 44.6), rel=0.03)
    assert simulate(tandem(), weather(0, 0, 2.5)).cycle_period is None


def test_a_run_that_cannot_go_on_says_so():
    feather = offloading.Ship.preset("loaded_shuttle", yaw_inertia=1e-3, added_yaw=1e-3)
    with pytest.warns(sk.ValidityWarning, match="diverged|stalled"):
        assert simulate(tandem(shuttle=feather), weather()).status in ("diverged", "stalled")
    with pytest.raises(sk.InputError, match="no single equilibrium"):
        equilibria(tandem(), weather(0, 0, 0))


def test_batches_equal_single_runs_on_any_threads():
    grid, seen = weather(np.array([[0], [0.5], [1]]), np.linspace(0, 24, 7), 0), []
    found = offloading.stability_map(
        tandem(), grid, threads=2, progress=lambda done, total: seen.append(done)
    )
    assert seen == [*range(1, 22)]
    assert found.growth_rate[2, 3] == pytest.approx(equilibria(tandem(), weather(1, 12, 0))[0].growth_rate)
    # The independent implementation finds it stable above 21.4 m/s.
    assert offloading.stability_map(tandem(), weather(1, [21.2, 21.6], 0)).stable.tolist() == [False, True]
    one, two = (
        offloading.operability(tandem(), grid, max_swing=10, seed=1, duration=2e4, threads=n) for n in (1, 2)
    )
    np.testing.assert_array_equal(one.peak_tension, two.peak_tension)
    pair = offloading.operability(tandem(), weather(1, [10, 28], 0), max_swing=10, weights=[3, 1])
    assert (pair.operable.tolist(), pair.uptime) == ([False, True], 0.25)


@pytest.mark.parametrize(
    ("name", "growth", "period", "slack"), [("turret", 0.31e-3, 1778, 0.1), ("dicas", 0.71e-3, 1696, 0.03)]
)
def test_the_examples(name, growth, period, slack, capsys):
    assert main(["run", str(ROOT / "examples" / f"offloading-{name}.toml"), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["growth_rate_per_s"] == pytest.approx(growth, abs=5e-6)
    assert found["cycle_period_s"] == pytest.approx(period, rel=slack)
    assert found["unverified"]


def test_statistics_do_not_depend_on_the_samples_that_are_kept():
    fine, coarse = (simulate(tandem(), weather(), duration=20_000, step=step) for step in (5, 500))
    assert (coarse.peak_tension, coarse.cycle_period, len(coarse.time)) == (
        fine.peak_tension,
        fine.cycle_period,
        41,
    )


def test_a_bow_hawser_works_with_the_weather_astern_but_not_on_a_turret():
    hawser = offloading.Hawser(length=150, axial_stiffness=1e7, weight=160, end="bow")
    assert abs(equilibria(tandem(hawser=hawser), weather(ways=[0] * 3))[0].shuttle[2]) == pytest.approx(180)
    with pytest.warns(sk.ValidityWarning, match="no working equilibrium"):
        equilibria(tandem(TURRET, hawser=hawser), weather())

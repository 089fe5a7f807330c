import csv
import itertools

import numpy as np
import pytest
from scipy import integrate
from support import DNV_D, ROOT, north_atlantic, one_sea, stresses

import seakeep as sk
from seakeep.reference.fatigue import weibull_damage_per_cycle

CURVES = [
    DNV_D,
    sk.SnCurve.dnv("D", "free_corrosion"),
    sk.SnCurve(slopes=[3, 5, 9], constants=[1.5e12, 4e15, 1e21], cut_off=8),
]
COUNTS = {"reference_cycles": 1e8, "cycles": 1e8}


def test_the_allowable_ranges_of_dnv():
    rows = list(
        csv.DictReader((ROOT / "tests/data/dnv_allowable_stress_range.csv").read_text().splitlines()[1:])
    )
    curves = [sk.SnCurve.dnv(row["curve"], row["environment"]) for row in rows]
    found = sk.allowable_stress_range(curves, shape=[float(row["weibull_h"]) for row in rows], **COUNTS)
    np.testing.assert_allclose(found, [float(row["published_MPa"]) for row in rows], rtol=0.0025)


@pytest.mark.kernel
@pytest.mark.parametrize("curve", CURVES, ids=["two slopes", "one slope", "three and a cut-off"])
def test_against_quadrature(curve):
    for shape, scale in itertools.product([0.5, 0.77, 1, 2], [1e-3, 0.5, 3, 10, 30, 300, 1e6]):
        corners = np.clip((np.array([curve.cut_off, *curve.knees]) / scale) ** shape, 1e-30, 700)
        edges = np.log(np.unique([corners[0], *corners, *np.clip([1, 30, 700], corners[0], None)]))

        def density(u, shape=shape, scale=scale):
            return np.exp(u - np.exp(u)) / curve.cycles(scale * np.exp(u / shape))

        expected = sum(
            integrate.quad(density, *pair, epsabs=0, epsrel=1e-11)[0] for pair in itertools.pairwise(edges)
        )
        found = sk.weibull_damage(curve, stress_range=scale, reference_cycles=np.e, shape=shape, cycles=1)
        assert found == pytest.approx(expected, rel=1e-9, abs=1e-300)


@pytest.mark.kernel
@pytest.mark.parametrize("curve", CURVES, ids=range(3))
def test_against_the_twin_over_all_shapes(curve):
    shape, scale = np.geomspace(0.2, 20, 41)[:, None], np.geomspace(1e-2, 1e4, 67)
    found = sk.weibull_damage(
        curve, stress_range=scale, reference_cycles=np.e, shape=shape, cycles=1, threads=2
    )
    expected = weibull_damage_per_cycle(curve, scale, shape)
    kept = expected > 1e-250
    np.testing.assert_allclose(found[kept], expected[kept], rtol=1e-8)


@pytest.mark.kernel
@pytest.mark.parametrize("curve", CURVES, ids=range(3))
@pytest.mark.parametrize("name", ["stress_range", "shape"])
def test_gradients_against_central_differences(curve, name):
    given = {
        "stress_range": np.geomspace(10, 3000, 23),
        "shape": np.array([[0.5], [0.83], [1], [1.5], [2]]),
        "scf": 1.2,
    }
    up, down = (
        sk.weibull_damage(curve, **{**given, name: given[name] * (1 + step)}, **COUNTS)
        for step in (1e-5, -1e-5)
    )
    found = sk.weibull_gradient(curve, **given, **COUNTS).gradient[name]
    np.testing.assert_allclose(found, (up - down) / (2e-5 * given[name]), rtol=1e-5)


def test_worked_values():
    curves = [sk.SnCurve.abs("F2"), sk.SnCurve.abs("E")]
    found = sk.weibull_damage(
        curves, stress_range=[100, 80], reference_cycles=1e4, shape=[0.8, 1], cycles=6.36828e7
    )
    assert found == pytest.approx([0.4672, 0.1259], abs=6e-5)
    own = sk.SnCurve(slopes=[3, 5], constants=[1.52e12, 4.33e15])
    assert sk.weibull_damage(own, stress_range=[300, 0], shape=1, **COUNTS) == pytest.approx(
        [1.361375, 0], rel=1e-6
    )


@pytest.mark.parametrize("curve", CURVES, ids=range(3))
def test_the_inverse_meets_its_target(curve):
    target, shape = np.geomspace(1e-12, 1e6, 19), np.array([[0.5], [1], [2]])
    ranges = sk.allowable_stress_range(curve, shape=shape, damage=target, scf=1.3, **COUNTS)
    np.testing.assert_allclose(
        sk.weibull_damage(curve, stress_range=ranges, shape=shape, scf=1.3, **COUNTS) / target, 1, rtol=1e-9
    )


@pytest.mark.parametrize(
    "change",
    [
        {"shape": 0},
        {"thickness": 0.04},
        {"stress_range": -1},
        {"reference_cycles": 1},
        {"cycles": np.nan},
        {"shape": [1, 1, 1]},
    ],
)
def test_bad_input_is_named(change):
    with pytest.raises(sk.InputError, match=next(iter(change))):
        sk.weibull_damage(DNV_D, **{"stress_range": [100, 200], "shape": 1, **COUNTS, **change})


def test_a_fit_to_one_sea_is_rayleigh_and_to_a_climate_gives_its_damage():
    stress = stresses()
    assert sk.weibull_fit(stress, one_sea()).shape == pytest.approx(2)
    fit = sk.weibull_fit(stress, north_atlantic())
    assert sk.weibull_damage(DNV_D, **fit.arguments(20)) == pytest.approx(
        sk.spectral_fatigue(stress, north_atlantic(), DNV_D).damage, rel=0.06
    )


def test_sensitivity_on_one_slope_goes_as_the_scale_cubed():
    table = sk.weibull_sensitivity(CURVES[1], stress_range=200, shape=1, **COUNTS)
    assert table.damage[2] == pytest.approx(6e8 * table.scale**3 / CURVES[1].constants[0])
    assert table.at_fixed_range[2] == pytest.approx(table.damage[2, 2])

import dataclasses

import numpy as np
import pytest
from scipy import integrate
from support import north_atlantic, stresses

import seakeep as sk

AIR = sk.ParisLaw.bs7910("air")
PLAIN = dataclasses.replace(AIR, threshold=0)
DEPTHS = {"initial_depth": 0.5, "final_depth": 40, "geometry": 1.2}


def constant(stress):
    return sk.ConstantRanges(stress_range=stress, cycles_per_year=5e6)


def test_the_worked_value_and_the_threshold():
    assert sk.crack_growth(PLAIN, constant(12), **DEPTHS).cycles == pytest.approx(2.900e8, rel=2e-4)
    edge = 63 / (1.2 * np.sqrt(np.pi * 0.5))
    years = sk.crack_growth(AIR, constant([edge * 0.9999, edge * 1.0001]), **DEPTHS).years
    assert years == pytest.approx([np.inf, 58 * (12 / edge) ** 3], rel=1e-3)


def test_two_stages_under_weibull_ranges_against_nested_quadrature():
    def rate(depth):
        size = (1.3 - depth / 100) * np.sqrt(np.pi * depth) * 15

        def grown(k):
            return (
                min(2.1e-17 * k**5.1, 1.29e-12 * k**2.88)
                * 0.9
                / k
                * (k / size) ** 0.9
                * np.exp(-((k / size) ** 0.9))
            )

        return 5e6 * integrate.quad(grown, 63, 100 * size, points=[144], epsabs=0)[0]

    loading = sk.WeibullRanges(stress_range=15, reference_cycles=np.e, shape=0.9, cycles_per_year=5e6)
    for geometry in (lambda depth: 1.3 - depth / 100), ([0, 50], [1.3, 0.8]):
        found = sk.crack_growth(
            sk.ParisLaw.bs7910("air", "mean+2sd"), loading, **{**DEPTHS, "geometry": geometry}
        )
        assert found.years == pytest.approx(
            integrate.quad(lambda depth: 1 / rate(depth), 0.5, 40)[0], rel=1e-5
        )


def test_spectral_loading_on_one_stage_follows_miner():
    stress, climate = stresses(2), north_atlantic()
    curve = sk.SnCurve(slopes=[3], constants=[2.9e8 * 12**3])
    found = sk.crack_growth(PLAIN, sk.SpectralRanges(stress, climate), **DEPTHS)
    assert found.years == pytest.approx(sk.spectral_fatigue(stress, climate, curve).life_years, rel=3e-4)


def test_fracture_ends_the_growth():
    found = sk.crack_growth(PLAIN, constant(12), **DEPTHS, toughness=[2000, 100, 9000], max_stress=300)
    assert found.critical_depth == pytest.approx([(2000 / 360) ** 2 / np.pi, 0.5, 40])
    assert found.years[1] == 0


def test_a_geometry_table_is_not_extrapolated():
    with pytest.raises(sk.InputError, match="geometry covers"):
        sk.crack_growth(AIR, constant(50), **{**DEPTHS, "geometry": ([1, 40], [1, 1])})


def test_a_geometry_function_of_one_depth_and_depths_in_metres():
    found = sk.crack_growth(
        PLAIN, constant(12), **{**DEPTHS, "geometry": lambda depth: 1.2 if depth < 50 else 1}
    )
    assert found.cycles == pytest.approx(2.900e8, rel=2e-4)
    with pytest.warns(sk.ValidityWarning, match="in mm"):
        sk.crack_growth(PLAIN, constant(12), initial_depth=0.001, final_depth=0.022)

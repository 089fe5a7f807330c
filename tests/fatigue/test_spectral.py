import pickle

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import DNV_D, METHODS, YEAR, integral, jonswap, north_atlantic, one_sea, stresses, transfer

import seakeep as sk
from seakeep.reference import fatigue as reference

ONE_SLOPE = sk.SnCurve(slopes=[3], constants=[1.52e12])
THREE_SLOPES = sk.SnCurve(slopes=[3, 5, 9], constants=[1e12, 2.5e15, 4e20])
CUT_OFF = sk.SnCurve(slopes=[3, 5], constants=[1e12, 2.5e15], cut_off=25)
RANDOM = np.random.default_rng(3)
DIRECTIONAL = sk.ScatterDiagram(
    hs=[0, 1, 3, 8], tp=[7, 9, 12], heading=[10, 100, 250], weights=RANDOM.integers(0, 3, (4, 3, 3))
)


@pytest.mark.kernel
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("curve", [DNV_D, ONE_SLOPE, THREE_SLOPES, CUT_OFF])
@pytest.mark.parametrize(
    "climate",
    [
        north_atlantic(),
        north_atlantic(spectrum=sk.Jonswap("dnv")),
        sk.Climate(DIRECTIONAL, spectrum=sk.Torsethaugen()),
    ],
)
def test_kernel_equals_numpy(method, curve, climate):
    scale = np.geomspace(0.5 if curve.cut_off else 1e-4, 1e4, 9)
    stress = stresses(9) * scale
    expected = reference.spectral_fatigue(stress, climate, curve, 20, method)
    assert_allclose(sk.spectral_fatigue(stress, climate, curve, method=method).damage, expected, rtol=1e-6)


@pytest.mark.kernel
@pytest.mark.parametrize("speed", [0, 4])
def test_any_thread_count_gives_the_same_bits(speed):
    stress = stresses(701, speed=speed)
    damage = [
        sk.spectral_fatigue(stress, north_atlantic(), DNV_D, method="dirlik", threads=n).damage
        for n in (1, 2, 7)
    ]
    assert_array_equal(damage[1:], [damage[0]] * 2)


def test_real_ship_under_way(samples):
    stress = sk.read_rao(samples / "hydrostar/rasta_ship/Mys5.rao") * (1e-6 / 7.5)
    climate = north_atlantic(
        spectrum=sk.Jonswap(gamma=1.5), spreading=sk.CosN(3), headings=sk.Rose.uniform(24)
    )
    assert sk.spectral_fatigue(stress, climate, DNV_D, years=20).damage == pytest.approx(0.01973, rel=0.01)


def test_a_coarse_table_gives_the_converged_damage():
    omega, fine = np.arange(0.1, 2.51, 0.05), np.linspace(0.1, 2.5, 5000)
    for tp in (6, 9, 14):
        response = np.abs(transfer(fine, 180)) ** 2 * jonswap(fine, 9, tp, 3.3)
        m0, m2 = integral(response, fine), integral(response * fine**2, fine)
        ranges = np.linspace(0, 20 * np.sqrt(m0), 5000)
        per_cycle = integral(
            ranges / (4 * m0) * np.exp(-(ranges**2) / (8 * m0)) / DNV_D.cycles(ranges), ranges
        )
        stress = sk.Rao(omega, [180], transfer(omega, 180))
        result = sk.spectral_fatigue(stress, one_sea(9, tp, spectrum=sk.Jonswap(3.3)), DNV_D, years=1)
        assert result.damage == pytest.approx(per_cycle * np.sqrt(m2 / m0) / (2 * np.pi) * YEAR, rel=0.002)


@pytest.mark.parametrize("method", METHODS)
def test_one_line_spectrum_counts_ranges_not_amplitudes(method):
    line = sk.TabulatedSpectrum([1 - 1e-6, 1, 1 + 1e-6], [0, 1, 0])
    stress, climate = sk.Rao([0, 1, 2], [180], [10, 10, 10]), one_sea(4, 2 * np.pi, spectrum=line)
    result = sk.spectral_fatigue(stress, climate, ONE_SLOPE, years=2e6 * np.pi / YEAR, method=method)
    assert result.damage == pytest.approx(0.01978917, rel=1e-6)


@pytest.mark.kernel
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.filterwarnings("ignore::seakeep.ValidityWarning")
def test_zero_and_spiky_responses(method):
    omega = np.linspace(0, 2, 21)
    stress = sk.Rao(omega, [180], 50 * np.eye(22, 21)[:, None])
    result = sk.spectral_fatigue(stress, one_sea(), CUT_OFF, method=method)
    assert (result.damage[-1], result.life_years[-1]) == (0, np.inf)
    assert (result.damage >= 0).all()


@pytest.mark.parametrize(
    ("curve", "ripple"), [(ONE_SLOPE, 30), (DNV_D, 30), (ONE_SLOPE, 60), (ONE_SLOPE, 140)]
)
def test_wide_band_methods_against_rainflow_counts(curve, ripple):
    omega = np.linspace(0.1, 4, 300)
    shape = 14 * np.exp(-(((omega - 0.5) / 0.2) ** 2)) + ripple * np.exp(-(((omega - 2.4) / 0.4) ** 2))
    count, step = 2**20, 0.08
    lines = 2 * np.pi * np.fft.rfftfreq(count, step)[1:]
    amplitude = np.interp(lines, omega, shape, 0, 0) * np.sqrt(2 * jonswap(lines, 4, 11, 1) * lines[0])
    phases = np.random.default_rng(0).uniform(0, 2 * np.pi, len(lines))
    record = np.fft.irfft(np.append(0, amplitude * np.exp(1j * phases))) * count / 2
    ranges, cycles = np.transpose(rainflow.count_cycles(record.tolist()))
    counted = sk.miner_damage(curve, ranges, cycles)
    ratio = {
        method: sk.spectral_fatigue(
            sk.Rao(omega, [180], shape), one_sea(4, 11), curve, years=count * step / YEAR, method=method
        ).damage
        / counted
        for method in METHODS
    }
    assert ratio["narrow_band"] > 1  # an upper bound for any Gaussian process
    assert ratio["dirlik"] == pytest.approx(1, abs=0.1)
    assert ratio["tovo_benasciutti"] == pytest.approx(1, abs=0.1)
    assert ratio["wirsching_light"] == pytest.approx(1, abs=0.2)


@given(st.floats(1e-3, 1e3), st.sampled_from(METHODS))
def test_one_slope_damage_scales_with_the_cube_of_stress(factor, method):
    stress = stresses(1) * [1, factor]
    damage = sk.spectral_fatigue(stress, north_atlantic(), ONE_SLOPE, method=method).damage
    assert damage[1] == pytest.approx(damage[0] * factor**3, rel=1e-7)


@given(st.integers(0, 999), st.floats(0.01, 0.99), st.sampled_from(METHODS))
def test_damage_adds_over_climates(seed, share, method):
    weights = np.random.default_rng(seed).dirichlet(np.ones(6), 2).reshape(2, 3, 2)
    first, second, mixed = (
        sk.Climate(sk.ScatterDiagram(hs=[1, 4, 9], tp=[8, 13], weights=each))
        for each in (*weights, share * weights[0] + (1 - share) * weights[1])
    )
    apart = sk.spectral_fatigue(stresses(), [first, second], DNV_D, shares=[share, 1 - share], method=method)
    assert_allclose(
        apart.damage, sk.spectral_fatigue(stresses(), mixed, DNV_D, method=method).damage, rtol=1e-6
    )


@given(st.floats(-720, 720), st.sampled_from([None, sk.CosN(2), sk.Cos2s(40)]))
def test_turning_hull_and_waves_together_changes_nothing(turn, spreading):
    stress, heading = stresses(), np.array([10.0, 95.0, 300.0])
    damage = [
        sk.spectral_fatigue(
            stress.replace(heading=stress.heading + angle),
            north_atlantic(spreading=spreading, headings=sk.Rose(heading + angle, [1, 2, 3])),
            DNV_D,
        ).damage
        for angle in (0, turn)
    ]
    assert_allclose(*damage, rtol=1e-7)


def test_each_hot_spot_has_its_own_curve_thickness_and_factor():
    stress, curves = stresses(3), [DNV_D, sk.SnCurve.abs("F", "free_corrosion"), DNV_D]
    result = sk.spectral_fatigue(stress, north_atlantic(), curves, thickness=[50, 44, 10], scf=[1, 2, 3])
    for spot, factor in enumerate([2**0.2, 2 * 2**0.25, 3]):
        expected = reference.spectral_fatigue(
            stress[spot] * factor, north_atlantic(), curves[spot], 20, "narrow_band"
        )
        assert result.damage[spot] == pytest.approx(expected, rel=1e-6)
    assert "ABS F free_corrosion" in result.unverified[0]


def test_breakdown_cells_are_the_damage_of_each_sea_alone():
    stress, climate = stresses(2), sk.Climate(DIRECTIONAL)
    result = sk.spectral_fatigue([stress, 2 * stress], climate, ONE_SLOPE, shares=[0.5, 0.25], breakdown=True)
    cells = np.zeros((2, 4, 3, 3))
    for i, j, k in np.argwhere(DIRECTIONAL.weights * DIRECTIONAL.hs[:, None, None]):
        tp = DIRECTIONAL.period[j]
        alone = sk.spectral_fatigue(stress, one_sea(DIRECTIONAL.hs[i], tp, DIRECTIONAL.heading[k]), ONE_SLOPE)
        cells[:, i, j, k] = 2.5 * DIRECTIONAL.weights[i, j, k] * alone.damage
    assert_allclose(result.by_sea_state, cells.sum(axis=3), rtol=1e-5)
    assert_allclose(result.by_heading, cells.sum(axis=(1, 2)), rtol=1e-5)
    assert_allclose(result.by_condition, result.damage[:, None] * [0.2, 0.8])


def test_prepared_form():
    stress, other = stresses(4), stresses(9, seed=1)
    prepared = pickle.loads(
        pickle.dumps(sk.PreparedFatigue(stress, north_atlantic(), DNV_D, method="dirlik"))
    )
    expected = sk.spectral_fatigue(other, north_atlantic(), DNV_D, method="dirlik").damage
    assert_array_equal(prepared(other).damage, expected)
    assert prepared(other.values[3]).damage == expected[3]
    with pytest.raises(sk.InputError, match="differs in speed"):
        prepared(other.replace(speed=1))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "dirlick"}, "did you mean 'dirlik'"),
        ({"years": 0}, "years is 0"),
        ({"threads": 0}, "threads is 0"),
        ({"scf": [1, 2]}, r"scf.*shape \(2,\)"),
        ({"thickness": [20, np.nan, 1, 1, 1]}, r"thickness\[1\] is nan"),
        ({"curve": [DNV_D] * 2}, "curve has shape"),
        ({"curve": "D"}, "curve must be a seakeep.SnCurve"),
        ({"climate": DIRECTIONAL}, "climate must be a seakeep.Climate"),
        ({"stress": [stresses()] * 2}, "give shares="),
        ({"stress": [stresses()] * 2, "shares": [60, 40]}, "sum of at most 1"),
        ({"stress": stresses() * 1e100}, "too large"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(sk.InputError, match=message):
        sk.spectral_fatigue(**{"stress": stresses(), "climate": north_atlantic(), "curve": DNV_D, **options})

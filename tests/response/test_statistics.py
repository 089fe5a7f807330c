import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize
from support import SEMI, YEAR, integral, jonswap, north_atlantic, stresses, transfer

import seakeep as sk
from seakeep.reference import extremes as reference

OMEGA = np.linspace(0.05, 3, 600)
SMOOTH = sk.Rao(OMEGA, np.arange(0, 360, 30), transfer(OMEGA, np.arange(0, 360, 30)[:, None]))
WAVE = sk.Rao(np.geomspace(0.05, 60, 400), [0, 90, 180], np.ones((3, 400)), symmetry="even")


def test_short_term_against_direct_integration():
    sea = sk.SeaState(hs=5, tp=9, heading=60, spectrum=sk.Jonswap(2))
    density = np.abs(transfer(OMEGA, 60)) ** 2 * jonswap(OMEGA, 5, 9, 2)
    m0, m2, m4 = (integral(density * OMEGA**n, OMEGA) for n in (0, 2, 4))
    found, cycles = sk.short_term(SMOOTH, sea), 3 * 3600 * np.sqrt(m2 / m0) / (2 * np.pi)
    assert_allclose(sk.response_spectrum(SMOOTH, sea), density, rtol=1e-6, atol=1e-30)
    assert_allclose(
        [found.std, found.significant_amplitude, found.significant_height, found.bandwidth, 10800 / found.tz],
        [m0**0.5, 2 * m0**0.5, 4 * m0**0.5, np.sqrt(1 - m2**2 / m0 / m4), cycles],
        rtol=1e-5,
    )
    assert found.most_probable_maximum() == pytest.approx(np.sqrt(2 * m0 * np.log(cycles)), rel=1e-5)
    assert (1 - found.peak_exceedance(found.maximum_quantile(0.9))) ** cycles == pytest.approx(0.9, rel=1e-4)


def test_rice_peaks_against_a_simulated_record():
    lines = 2 * np.pi * np.fft.rfftfreq(2**20, 0.1)
    amplitude = np.where((lines > 0.2) & (lines < 2), 1.0, 0)
    record = np.fft.irfft(amplitude * np.exp(2j * np.pi * np.random.default_rng(1).random(len(lines))))
    peaks = record[1:-1][(record[1:-1] > record[:-2]) & (record[1:-1] > record[2:])] / record.std()
    found = sk.ShortTerm(*(np.average(lines**n, weights=amplitude) for n in (0, 2, 4)))
    levels, fine = np.array([-0.5, 0, 1, 2]), np.linspace(1, 12, 5000)
    assert_allclose(found.peak_exceedance(levels, "rice"), (peaks > levels[:, None]).mean(axis=1), atol=0.007)
    assert_allclose(found.peak_exceedance(levels), [1, 1, np.exp(-0.5), np.exp(-2)])
    for kind in ("rayleigh", "rice"):
        assert integral(found.peak_density(fine, kind), fine) == pytest.approx(
            found.peak_exceedance(1, kind), 1e-5
        )


def test_no_response_gives_no_nan():
    found = sk.short_term(SMOOTH * 0, sk.SeaState(hs=3, tp=8))
    assert (found.std, found.tz, found.bandwidth, found.most_probable_maximum()) == (0, np.inf, 0, 0)
    assert found.peak_exceedance(1, "rice") == found.peak_density(1) == 0
    assert sk.long_term(SMOOTH * 0, north_atlantic(), years=20, breakdown=True).value == 0
    assert sk.long_term_exceedance(SMOOTH * 0, north_atlantic(), 1) == 0


def test_worst_case_finds_the_peak_between_the_ends():
    def height(tp):
        return 4 * np.sqrt(integral(np.abs(transfer(OMEGA, 0)) ** 2 * jonswap(OMEGA, 6, tp, 1), OMEGA))

    best = optimize.minimize_scalar(lambda tp: -height(tp), bounds=(6, 18))
    worst = sk.worst_case(SMOOTH * [1, 2], hs=6, tp=(6, 18), heading=[90, 0], statistic="significant_height")
    assert_allclose(worst.value, -best.fun * np.array([1, 2]), rtol=1e-4)
    assert_allclose([worst.tp, worst.heading], [[best.x] * 2, [0, 0]], rtol=0.004)


def brute_force_rates(scatter, headings):
    """(variance, crossings per second) [hs, period, heading], by a loop over sea states."""
    cells = np.zeros((2, *scatter.weights.shape[:2], len(headings)))
    weights = scatter.weights.reshape(*cells.shape[1:3], -1) * np.ones(len(headings))
    for i, j, k in np.ndindex(cells.shape[1:]):
        density = np.abs(transfer(OMEGA, headings[k])) ** 2 * jonswap(
            OMEGA, scatter.hs[i], scatter.period[j], 1
        )
        m0, m2 = integral(density, OMEGA), integral(density * OMEGA**2, OMEGA)
        cells[:, i, j, k] = m0, weights[i, j, k] / weights.sum() * np.sqrt(m2 / m0) / (2 * np.pi)
    return cells


@pytest.mark.kernel
@pytest.mark.parametrize("joint", [False, True])
def test_long_term_against_a_brute_force_sum(joint):
    headings, weights = (
        [30, 180, 270],
        np.random.default_rng(0).random((4, 3, 3)) * [[[1]], [[0.1]], [[1e-3]], [[1e-6]]],
    )
    scatter = sk.ScatterDiagram(
        hs=[1, 4, 8, 13],
        tp=[7, 10, 15],
        weights=weights if joint else weights[..., 0],
        heading=headings if joint else None,
    )
    climate = sk.Climate(scatter, headings=None if joint else sk.Rose(headings))
    variance, rate = brute_force_rates(scatter, headings)
    years = np.array([1e-4, 1, 100, 1e6])
    found = sk.long_term(SMOOTH, climate, years=years, breakdown=True)
    crossings = (
        rate
        * np.exp(-(found.value[:, None, None, None] ** 2) / (2 * variance))
        * YEAR
        * years[:, None, None, None]
    )
    assert_allclose(crossings.sum(axis=(1, 2, 3)), 1, rtol=2e-4)
    assert_allclose(found.by_sea_state, crossings.sum(axis=3), atol=2e-4)
    assert_allclose(found.by_heading, crossings.sum(axis=(1, 2)), atol=2e-4)
    i, j, k = np.unravel_index(crossings.reshape(4, -1).argmax(axis=1), rate.shape)
    assert_array_equal(
        [found.hs, found.tp, found.heading], [scatter.hs[i], scatter.period[j], np.take(headings, k)]
    )
    assert_allclose(found.share, crossings.max(axis=(1, 2, 3)), rtol=3e-4)
    assert found.cycles_per_year == pytest.approx(rate.sum() * YEAR, rel=1e-5)
    probability = 1 / (years * found.cycles_per_year)
    assert_allclose(sk.long_term_exceedance(SMOOTH, climate, [0, *found.value]), [1, *probability], rtol=1e-6)
    assert_allclose(sk.long_term(SMOOTH, climate, probability=probability).value, found.value, rtol=1e-7)


@pytest.mark.kernel
@pytest.mark.parametrize("spectrum", [sk.Jonswap(2), sk.Jonswap("dnv")])
def test_long_term_kernel_against_its_twin(spectrum):
    rao, climate = stresses(300), north_atlantic(spectrum=spectrum)
    found = sk.long_term(rao, climate, years=25).value
    assert_allclose(found, reference.return_values(rao, climate, 25), rtol=1e-7)
    assert_array_equal(sk.long_term(rao, climate, years=25, threads=3).value, found)


def test_operability_of_the_wave_itself():
    scatter = sk.ScatterDiagram(hs=[0, 1, 3, 5], tp=[8, 12], weights=[[1, 0], [3, 1], [1, 2], [0, 2]])
    by_heading = WAVE.replace(values=WAVE.values * [[1], [2], [1]])
    criteria = [sk.Criterion(WAVE, 4, "significant_height"), sk.Criterion(by_heading, 1, "std", name="beam")]
    found = sk.operability(criteria, sk.Climate(scatter, headings=sk.Rose([90, 180], [1, 3])))
    assert found.uptime == pytest.approx(0.8 - 0.3 / 4)
    assert_allclose(found.by_criterion, [0.8, 0.725])
    assert_allclose(found.by_heading, [0.5, 0.8])
    assert_allclose(found.by_sea_state, [[1, 1], [1, 1], [0.75, 0.75], [1, 0]], atol=1e-15)
    limits = sk.limiting_seas(
        [sk.Criterion(WAVE, 3, "significant_height"), criteria[1]], tp=[8, 12], heading=[90, 180]
    )
    assert_allclose(limits.hs, [[2, 3]] * 2, rtol=1e-5)
    assert limits.governing.tolist() == [[1, 0]] * 2


def test_limiting_seas_where_the_spectrum_changes_with_height():
    heave = sk.SemiSub(**SEMI).rao(OMEGA, [90])["heave"]
    options = {"tp": [9, 13], "heading": 90, "spectrum": sk.Jonswap("dnv")}
    limits = sk.limiting_seas(sk.Criterion(heave * [1, 0], 0.8, "most_probable_maximum"), **options)
    reached = sk.short_term(heave, sk.SeaState(hs=limits.hs[0, :, 0], **options)).most_probable_maximum()
    assert_allclose(reached, 0.8, rtol=1e-3)
    assert np.isinf(limits.hs[1]).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sk.long_term(SMOOTH, north_atlantic()), "years="),
        (lambda: sk.long_term(SMOOTH, north_atlantic(), years=-1), "years is -1"),
        (lambda: sk.long_term(SMOOTH, sk.SeaState(hs=1, tp=8), years=1), "Climate"),
        (lambda: sk.Criterion(SMOOTH, 1, "rms"), "statistic"),
        (lambda: sk.operability([], north_atlantic()), "empty"),
        (lambda: sk.worst_case(SMOOTH, hs=3, tp=(9, 8)), "shortest"),
        (lambda: sk.ShortTerm(*np.ones(3)).maximum_quantile(1), "less than 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sk.InputError, match=message):
        call()

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize
from support import integral, jonswap, north_atlantic, stresses, transfer

import seakeep as sk
from seakeep.reference.moments import moments
from seakeep.response._record_plan import climate_plan

FINE = np.linspace(0.1, 2.5, 4801)
SEA = sk.SeaState(hs=4, tp=9, heading=150, spectrum=sk.Jonswap(3.3))


@pytest.mark.kernel
@pytest.mark.parametrize("speed", [0, 6])
@pytest.mark.parametrize(
    ("count", "frequencies", "headings", "orders"),
    [(7, 61, 13, (0, 1, 2, 4)), (2, 200, 36, (0, 2, 4)), (5, 47, 5, (1.5,))],
)
def test_engine_equals_numpy(speed, count, frequencies, headings, orders):
    rao, climate = (
        stresses(count, frequencies, headings, speed=speed),
        north_atlantic(headings=sk.Rose.uniform(7)),
    )
    plan = climate_plan(rao, climate, orders)
    expected = moments(rao.values, plan.frequency.moments, plan.spread)[..., plan.column] * plan.hs**2 / 16
    assert_allclose(
        sk.spectral_moments(rao, climate, orders).values, expected.transpose(0, 3, 1, 2), rtol=1e-7
    )


@pytest.mark.kernel
@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.complex64, np.complex128, ">f8"])
def test_any_precision_and_layout(dtype):
    rao = stresses(6)
    values = (
        (rao.values if np.dtype(dtype).kind == "c" else rao.amplitude).astype(dtype).reshape(2, 3, 12, -1)
    )
    expected = sk.spectral_moments(rao.replace(values=values.astype(complex)), SEA).values
    for view in (values, np.asfortranarray(values), np.repeat(values, 2, axis=-1)[..., ::2]):
        assert_allclose(sk.spectral_moments(rao.replace(values=view), SEA).values, expected, rtol=1e-13)


@pytest.mark.parametrize("omega", [np.linspace(0.1, 2.5, 49), np.geomspace(0.1, 2.5, 60)])
@pytest.mark.parametrize(("speed", "depth"), [(0, np.inf), (5, np.inf), (5, 30)])
def test_against_fine_integration(omega, speed, depth):
    heading = np.arange(0, 360, 15.0)
    rao = sk.Rao(omega, heading, transfer(omega, heading[:, None]), speed=speed, depth=depth)
    k = optimize.newton(lambda k: 9.81 * k * np.tanh(k * depth) - FINE**2, FINE**2 / 9.81 + 0.01)
    angle = np.arange(60.5, 240)[:, None]
    energy = (
        np.abs(transfer(FINE, angle)) ** 2
        * jonswap(FINE, 4, 9, 3.3)
        * np.cos(np.radians(angle - 150)) ** 2
        / 90
    )
    met = np.abs(FINE - k * speed * np.cos(np.radians(angle)))
    sea = sk.SeaState(hs=4, tp=9, heading=150, spectrum=sk.Jonswap(3.3), spreading=sk.CosN(2))
    result = sk.spectral_moments(rao, sea, [0, 1, 2, 4])
    for order in result.orders:
        assert result[order] == pytest.approx(integral(energy * met**order, FINE).sum(), rel=1.5e-3)


def test_long_crested_sea_between_table_headings():
    omega, heading = np.linspace(0.1, 2.5, 49), np.arange(0, 181, 30.0)
    rao = sk.Rao(omega, heading, transfer(omega, heading[:, None]), symmetry="even")
    expected = integral(np.abs(transfer(FINE, 250)) ** 2 * jonswap(FINE, 4, 9, 1), FINE)
    assert sk.spectral_moments(rao, sk.SeaState(hs=4, tp=9, heading=250))[0] == pytest.approx(
        expected, rel=0.01
    )


@pytest.mark.parametrize("mean", [0, 15])
def test_narrow_spreading_on_a_coarse_grid_keeps_the_energy(mean):
    rao = sk.Rao(np.linspace(0, 40, 30), np.arange(0, 360, 30), np.ones((12, 30)))
    sea = sk.SeaState(hs=4, tp=10, heading=mean, spreading=sk.Cos2s(50))
    assert 4 * np.sqrt(sk.spectral_moments(rao, sea)[0]) == pytest.approx(4, rel=1e-6)


def oscillator(step, start=0.1):
    omega = np.arange(start, 4, step)
    return sk.Rao(omega, [180], 1 / (1 - (omega / 0.9) ** 2 + 0.02j * omega / 0.9))


def test_unresolved_resonance_is_pointed_out():
    sea = sk.SeaState(hs=2, tp=7, spectrum=sk.Jonswap(3.3))
    fine = oscillator(0.001)
    expected = integral(fine.amplitude[0] ** 2 * jonswap(fine.omega, 2, 7, 3.3), fine.omega)
    assert sk.spectral_moments(fine, sea)[0] == pytest.approx(expected, rel=1e-5)
    # The often quoted 7.444 is for a spectrum scaled by 1 - 0.287 ln gamma, which is 0.12 % high in Hs.
    assert np.sqrt(expected) == pytest.approx(7.444 / 1.0012, abs=1e-3)
    for start in (0.1, 0.12, 0.15, 0.18):
        with pytest.warns(sk.ValidityWarning, match="does not resolve a resonance"):
            sk.spectral_moments(oscillator(0.1, start), sea)


def test_short_table_is_pointed_out_with_the_energy_left_out():
    share = 1 - np.exp(-1.25 * (0.2 * np.pi) ** 4) + np.exp(-1.25 * (0.4 * np.pi) ** 4)
    with pytest.warns(sk.ValidityWarning, match=f"leaves out {share:.1%} of the wave energy") as caught:
        sk.spectral_moments(sk.Rao([0.5, 0.75, 1], [180], np.ones(3)), sk.SeaState(hs=4, tp=10))
    assert [warning.filename for warning in caught] == [__file__]


def test_headings_that_the_table_lacks_are_refused():
    half = sk.Rao([0.5, 1], np.arange(0, 181, 15), np.ones((13, 2)))
    for sea in (
        sk.SeaState(hs=1, tp=8, heading=200),
        sk.SeaState(hs=1, tp=8, spreading=sk.CosN(2)),
        north_atlantic(),
    ):
        with pytest.raises(sk.InputError, match=r"no headings between 180 and 360.*symmetry="):
            sk.spectral_moments(half, sea)


def test_arrays_of_seas_match_single_ones():
    rao, hs, tp, heading = stresses(3), [2, 7], [8, 11], [30, 200]
    together = sk.spectral_moments(
        rao, sk.SeaState(hs=hs, tp=tp, heading=heading, spectrum=sk.Torsethaugen())
    )
    alone = sk.spectral_moments(rao, sk.SeaState(hs=7, tp=11, heading=200, spectrum=sk.Torsethaugen()))
    assert_allclose(together.values[:, 1], alone.values, rtol=1e-5)

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special
from support import integral, jonswap

import seakeep as sk

WIDE = np.geomspace(0.02, 3000, 200001)
OMEGA = np.linspace(0.2, 3, 57)
TWO_PEAKS = sk.OchiHubble(hs=[3, 2], tp=[14, 6], peakedness=[3, 1.2])
SPECTRA = [
    sk.PiersonMoskowitz(),
    sk.Jonswap(7),
    sk.Jonswap("dnv"),
    sk.Jonswap("campos"),
    sk.Torsethaugen(),
    TWO_PEAKS,
    sk.TabulatedSpectrum([0.3, 0.6, 0.9, 2], [0, 2, 0.5, 0]),
]


@pytest.mark.parametrize("spectrum", SPECTRA)
@pytest.mark.parametrize(("kind", "period"), [("tz", 7), ("t1", 8.5), ("t0m1", 10)])
def test_height_and_period_are_those_of_the_integrated_spectrum(spectrum, kind, period):
    sea = sk.SeaState(hs=[5.0, 7.0], spectrum=spectrum, **{kind: period})
    order = {"tz": 2, "t1": 1, "t0m1": -1}[kind]
    m0, moment = (integral(sea.density(WIDE) * WIDE**n, WIDE) for n in (0, order))
    assert_allclose(4 * np.sqrt(m0), [5, 7], rtol=1e-6)
    assert_allclose(2 * np.pi * (m0 / moment) ** (1 / order), period, rtol=2e-4)
    assert_allclose(getattr(sea, kind), period, rtol=1e-9)


def test_density_is_per_radian_and_zero_at_zero():
    assert sk.SeaState(hs=4, tp=10).density([0, 0.2 * np.pi]) == pytest.approx([0, 2.2799], abs=5e-5)


@pytest.mark.parametrize(("gamma", "tz", "t0m1"), [(1, 7.1037, 8.5722), (3.3, 7.7740, 9.0330)])
def test_kinds_of_period(gamma, tz, t0m1):
    sea = sk.SeaState(hs=4, tp=10, spectrum=sk.Jonswap(gamma))
    assert (sea.tz, sea.t0m1) == pytest.approx((tz, t0m1), abs=5e-5)


@pytest.mark.parametrize(
    ("rule", "hs", "tp", "gamma"),
    [
        ("dnv", 9, 10, 5),
        ("dnv", 4, 9, np.exp(5.75 - 1.15 * 4.5)),
        ("dnv", 4, 11, 1),
        ("campos", 12.2, 14.6, 1.71586),
    ],
)
def test_gamma_rules(rule, hs, tp, gamma):
    assert_allclose(sk.Jonswap(rule).density(OMEGA, hs=hs, tp=tp), jonswap(OMEGA, hs, tp, gamma), 1e-5, 1e-30)


def test_ochi_hubble_formula():
    expected = 0
    for hs, tp, q in [(3, 14, 3), (2, 6, 1.2)]:
        c = (q + 0.25) * (2 * np.pi / tp) ** 4
        expected += hs**2 * c**q / (4 * special.gamma(q)) * OMEGA ** -(4 * q + 1) * np.exp(-c / OMEGA**4)
    assert_allclose(sk.SeaState(spectrum=TWO_PEAKS).density(OMEGA), expected, rtol=1e-10)


@pytest.mark.parametrize("tp", [7.0, 15.0])
def test_torsethaugen_formula(tp):
    hs, developed = 4, 6.6 * 4 ** (1 / 3)
    if tp < developed:
        ratio = 0.7 + 0.3 * np.exp(-(((developed - tp) / (developed - 4) / 0.5) ** 2))
        gamma, second = 35 * (2 * np.pi * ratio * hs / (9.81 * tp**2)) ** (6 / 7), developed + 2
    else:
        age = (tp - developed) / (25 - developed)
        ratio = 0.6 + 0.4 * np.exp(-((age / 0.3) ** 2))
        gamma = 35 * (2 * np.pi * hs / (9.81 * developed**2)) ** (6 / 7) * (1 + 6 * age)
        second = 6.6 * (np.sqrt(1 - ratio**2) * hs) ** (1 / 3)

    def part(height, period):
        return (
            3.26
            / 16
            * height**2
            * (2 * np.pi / period) ** 3
            / WIDE**4
            * np.exp(-((2 * np.pi / period / WIDE) ** 4))
        )

    x = WIDE * tp / (2 * np.pi)
    peak = gamma ** np.exp(-0.5 * ((x - 1) / np.where(x > 1, 0.09, 0.07)) ** 2)
    expected = (1 + 1.1 * np.log(gamma) ** 1.19) / gamma * part(ratio * hs, tp) * peak
    expected += part(np.sqrt(1 - ratio**2) * hs, second)
    assert_allclose(
        sk.Torsethaugen().density(WIDE, hs=hs, tp=tp), expected / integral(expected, WIDE), 1e-6, 1e-12
    )


def test_a_period_that_torsethaugen_cannot_have_is_pointed_out():
    with pytest.warns(sk.ValidityWarning, match="1 of 1 seas"):
        sea = sk.SeaState(hs=1, tz=7.1037, spectrum=sk.Torsethaugen())
    assert sea.tp == pytest.approx(10, rel=1e-5)


def test_a_table_keeps_its_own_values():
    assert sk.SeaState(spectrum=SPECTRA[-1]).density([0.1, 0.45, 0.9]) == pytest.approx([0, 1, 0.5])


@pytest.mark.parametrize("spreading", [sk.CosN(2), sk.CosN(7.5), sk.Cos2s(1), sk.Cos2s(50)])
def test_spreading_has_unit_area(spreading):
    angle = np.linspace(-180, 180, 3601)
    assert integral(spreading.density(angle), angle) == pytest.approx(1)


def test_compass_directions():
    assert_allclose(sk.heading_from_compass([0, 90, 180, 270], bow=0), [180, 90, 0, 270])
    assert sk.heading_from_compass(10, bow=350) == 160


@pytest.mark.parametrize(
    ("name", "kind", "cell", "count"),
    [
        ("iacs-rec34-rev1", "tz", (1, 6), 7738),
        ("iacs-rec34-rev2", "t0m1", (1, 2), 12750.82),
        ("world-wide", "tz", (1, 4), 9045),
    ],
)
def test_named_diagrams(name, kind, cell, count):
    scatter = sk.ScatterDiagram.named(name)
    assert scatter.period_kind == kind
    assert scatter.weights[cell] == pytest.approx(count / 1e5, rel=2e-4)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sk.SeaState(hs=4), "exactly one period"),
        (lambda: sk.SeaState(hs=4, tp=9, tz=7), "tp and tz"),
        (lambda: sk.SeaState(hs=-1, tp=9), "hs is -1"),
        (lambda: sk.SeaState(hs=[1, 2], tp=[7, 8, 9]), "broadcast"),
        (lambda: sk.SeaState(hs=4, tp=9, spectrum="jonswap"), "spectrum must be"),
        (lambda: sk.Jonswap("dvn"), "did you mean 'dnv'"),
        (lambda: sk.Jonswap(np.nan), "gamma is nan"),
        (lambda: sk.Rose([0, 360]), "repeats 0"),
        (lambda: sk.Rose([0, 90], [1, -1]), r"weights\[1\] is -1"),
        (lambda: sk.ScatterDiagram(hs=[1, 2], tp=[8], weights=[[1, 1]]), r"expected \(2, 1\)"),
        (lambda: sk.ScatterDiagram(hs=[1, 1], tp=[8], weights=[[1], [1]]), "hs repeats 1"),
        (lambda: sk.ScatterDiagram(hs=[], tp=[8], weights=[]), "hs is empty"),
        (lambda: sk.ScatterDiagram(hs=[1], tp=[8], weights=[[0]]), "all zero"),
        (lambda: sk.ScatterDiagram(hs=[1], tp=[8], weights=[[np.inf]]), r"weights\[0, 0\] is inf"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(sk.InputError, match=message):
        make()

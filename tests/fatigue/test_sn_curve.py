import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import DNV_D

import seakeep as sk


def test_miner_sum_on_one_slope_and_at_the_knee():
    assert sk.miner_damage(sk.SnCurve(slopes=[3], constants=[1.52e12]), 100, 1e5) == pytest.approx(
        0.0657895, abs=5e-8
    )
    curve = sk.SnCurve.abs("D")
    assert sk.miner_damage(curve, curve.knees, [1e7]) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(
    ("curve", "stress", "cycles"),
    [
        (sk.SnCurve.dnv("B1"), 106.97, 1e7),
        (sk.SnCurve.dnv("f3", "cathodic"), 32.75, 1e7),
        (sk.SnCurve.dnv("D", "free_corrosion"), 100, 10**5.687),
        (sk.SnCurve.dnv("T"), 67.09, 1e7),
        (sk.SnCurve.dnv("T", edition=2014), 52.63, 1e7),
        (sk.SnCurve.abs("F2"), 35.0, 1e7),
        (sk.SnCurve.abs("E", "cathodic"), 74.4, 1.01e6),
    ],
)
def test_published_points(curve, stress, cycles):
    assert curve.cycles(stress) == pytest.approx(cycles, rel=0.012)


def test_editions_and_doubts_are_carried():
    assert [sk.SnCurve.dnv("C", edition=year).thickness_exponent for year in (2012, 2014)] == [0.15, 0.05]
    assert DNV_D.edition == "DNV-RP-C203 2019"
    assert not sk.SnCurve.abs("D", "cathodic").unverified
    assert "unverified" in sk.SnCurve.abs("D", "free_corrosion").unverified[0]


def test_each_detail_has_its_own_curve_thickness_and_factor():
    damage = sk.miner_damage(
        [DNV_D, sk.SnCurve.abs("E")], [100, 10], [1e5, 1e7], thickness=[50, 10], scf=[1, 2]
    )
    thick = 2**0.2
    expected = [
        1e5 * (100 * thick) ** 3 / 10**12.164 + 1e7 * (10 * thick) ** 5 / 10**15.606,
        8e11 / 1.04e12 + 3.2e13 / 2.3e15,
    ]
    assert_allclose(damage, expected)


def test_cut_off():
    assert_allclose(
        sk.SnCurve(slopes=[3], constants=[1e12], cut_off=20).cycles([0, 19, 20]), [np.inf, np.inf, 1.25e8]
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sk.SnCurve.dnv("D", "water"), "free_corrosion"),
        (lambda: sk.SnCurve.dnv("F2"), "unknown DNV curve"),
        (lambda: sk.SnCurve(slopes=[3], constants=[12.164]), "not log A"),
        (lambda: sk.SnCurve(slopes=[3, 7, 5], constants=[1e12, 1e17, 1e13]), "from high stress to low"),
        (lambda: sk.SnCurve(slopes=[5, 3], constants=[4.33e15, 1.52e12]), "from high stress to low"),
        (lambda: sk.miner_damage(DNV_D, [1, 2], [1, -1]), r"cycles\[1\]"),
        (
            lambda: sk.miner_damage(sk.SnCurve(slopes=[3], constants=[1e12]), 1, 1, thickness=30),
            "reference_thickness",
        ),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(sk.InputError, match=message):
        make()

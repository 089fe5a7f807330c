import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import BOX, DNV_D, north_atlantic, stresses

import seakeep as sk

OMEGA = np.linspace(0, 2, 201)
FPSO = sk.BoxFpso(**BOX)
HEAVE = FPSO.rao(OMEGA, np.arange(0, 181, 15))["heave"]
SEA = sk.SeaState(hs=4, tp=10)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(
    ("draw", "unit", "peak"),
    [
        (lambda ax: sk.plot.wave_forces(FPSO.wave_forces(OMEGA, 180), ax=ax), "MN/m", 1025 * 9.81 / 100),
        (lambda ax: sk.plot.rao_amplitude(HEAVE, 180, ax=ax), "m/m", 1),
        (lambda ax: sk.plot.rao_phase(HEAVE.replace(values=HEAVE.amplitude * 1j), ax=ax), "degrees", 90),
        (lambda ax: sk.plot.wave_spectrum(SEA, ax=ax), "m\u00b2 s/rad", 2.2799),
        (
            lambda ax: sk.plot.response_spectrum(HEAVE.replace(values=HEAVE.values * 0 + 2), SEA, ax=ax),
            "m\u00b2",
            9.12,
        ),
        (lambda ax: sk.plot.sn_curves(DNV_D, ax=ax), "MPa", (10**12.164 / 5e3) ** (1 / 3)),
    ],
)
def test_lines_go_on_the_given_axes_with_their_unit(draw, unit, peak):
    _, ax = plt.subplots()
    assert draw(ax) is ax
    assert unit in ax.get_ylabel()
    assert np.nanmax(ax.lines[0].get_ydata()) == pytest.approx(peak, rel=0.04)


def test_maps_hold_all_of_the_time_and_the_damage():
    climate = north_atlantic()
    result = sk.spectral_fatigue(stresses(), climate, DNV_D, breakdown=True)
    for ax in sk.plot.scatter_diagram(climate.scatter), sk.plot.damage_by_sea_state(result, climate):
        assert ax.collections[0].get_array().sum() == pytest.approx(100)
    with pytest.raises(sk.InputError, match="breakdown"):
        sk.plot.damage_by_sea_state(sk.spectral_fatigue(stresses(), climate, DNV_D), climate)


def test_polar_closes_round_the_mirrored_table():
    angle, amplitude = sk.plot.rao_polar(HEAVE, 0.5).lines[0].get_data()
    assert_allclose(np.degrees(angle), np.arange(0, 361, 15))
    assert_allclose(amplitude, amplitude[::-1])


def test_a_name_stays_text():
    limits = sk.limiting_seas(sk.Criterion(HEAVE, 0.5, "std", name=r"_$\crane$"), tp=[12, 14])
    ax = sk.plot.limiting_seas(limits)
    ax.figure.canvas.draw()
    assert "crane" in ax.get_legend().get_texts()[0].get_text()

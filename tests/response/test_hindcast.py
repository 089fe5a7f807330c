import numpy as np
import pytest
from support import DNV_D, METHODS, YEAR, records, stresses

import seakeep as sk
from seakeep.reference import records as reference

STRESS = stresses(11, frequencies=400, headings=24)


@pytest.mark.kernel
@pytest.mark.parametrize(
    "models",
    [
        {},
        {"spectrum": sk.Jonswap("dnv"), "spreading": sk.CosN(2)},
        {"spectrum": sk.Torsethaugen()},
        {"spectrum": sk.Jonswap(5), "swell_spreading": sk.CosN(20)},
    ],
    ids=["plain", "gamma rule", "two peaks", "swell"],
)
def test_against_the_plain_sum(models):
    climate = sk.Climate(
        records(300, swell=records(300, 1) if "swell_spreading" in models else None), **models
    )
    found = sk.spectral_fatigue(STRESS, climate, DNV_D, threads=2).damage
    np.testing.assert_allclose(found, reference.hindcast_damage(STRESS, climate, DNV_D, 20), rtol=5e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("sectors", [12, None])
def test_records_at_the_centres_of_bins_equal_their_diagram(method, sectors):
    random = np.random.default_rng(0)
    hs, tz, heading = random.integers(0, 12, (3, 200))
    own = sk.Hindcast(
        hs=hs / 2 + 0.25, tz=tz + 4.5, heading=heading * 30 if sectors else None, weights=random.random(200)
    )
    climates = [sk.Climate(each, spreading=sk.CosN(2)) for each in (own, own.to_scatter())]
    for analysis in (
        lambda climate: sk.spectral_fatigue(STRESS, climate, DNV_D, method=method).damage,
        lambda climate: sk.long_term(STRESS, climate, years=100).value,
        lambda climate: sk.operability(sk.Criterion(STRESS, 10, "std"), climate).uptime,
    ):
        np.testing.assert_allclose(*map(analysis, climates), rtol=1e-5)


def test_breakdowns_are_by_record_and_by_sector():
    own = sk.Hindcast(hs=[0, 2, 9], tp=10, heading=[0, 91, 178])
    climate, stress = sk.Climate(own), STRESS[0]
    result, worst = (
        sk.spectral_fatigue(stress, climate, DNV_D, breakdown=True),
        sk.long_term(stress, climate, years=1, breakdown=True),
    )
    assert result.by_heading[[9, 18]] == pytest.approx(result.by_sea_state[1:])
    assert (worst.hs, worst.heading, worst.by_heading[18]) == pytest.approx((9, 178, 1))
    storm = sk.short_term(stress, sk.SeaState(hs=9, tp=10, heading=178))
    assert worst.value == pytest.approx(storm.std * np.sqrt(2 * np.log(YEAR / 3 / storm.tz)))
    time = sk.operability(sk.Criterion(stress, storm.std / 1.01, "std"), climate)
    assert (time.uptime, *time.by_sea_state) == pytest.approx((2 / 3, 1, 1, 0))


def test_records_stand_for_their_time_but_not_for_a_gap():
    hours = np.array([0, 1, 2, 3, 4, 5, 500, 501, 502, 504, 506])
    found = records(11, time=hours.astype("datetime64[h]")).weights
    assert found / found[0] == pytest.approx([1] * 8 + [1.5, 2, 2])


def test_a_heading_outside_the_table_is_refused():
    half = sk.Rao(STRESS.omega, STRESS.heading[:13], STRESS.values[:, :13])
    assert sk.spectral_fatigue(
        half, sk.Climate(records(99, heading=np.linspace(0, 180, 99))), DNV_D
    ).damage.all()
    with pytest.raises(sk.InputError, match="no headings between"):
        sk.spectral_fatigue(half, sk.Climate(records(99)), DNV_D)

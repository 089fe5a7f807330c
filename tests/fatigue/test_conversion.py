import json

import numpy as np
import pytest
from support import BOX, DNV_D, ROOT, north_atlantic, stresses

import seakeep as sk
from seakeep import rules
from seakeep.cli import main

WORLD = sk.ScatterDiagram.named("world-wide")
F2 = sk.SnCurve.abs("F2")


def zone(name="all", latitude=(-90, 90), longitude=(-180, 180), scatter=WORLD, **options):
    return sk.Zone(name, scatter, latitude=latitude, longitude=longitude, **options)


def test_rule_loads():
    sizes = {"length": 100, "beam": 20, "block_coefficient": 1}
    assert rules.wave_bending(**sizes) == pytest.approx(
        (7.9216, 301_020e3, -0.11e3 * 7.9216 * 2e5 * 1.7), rel=1e-5
    )
    assert rules.wave_bending(**sizes, position=0.2).hogging == pytest.approx(150_510e3, rel=1e-5)
    assert rules.wave_bending(**{**sizes, "length": [320, 500]}).coefficient == pytest.approx([10.75, 9.75])
    assert rules.minimum_section_modulus(**sizes) == pytest.approx(7.9216 * 2e5 * 1.7e-6, rel=1e-5)
    # The worked count takes 20 years as 6.31e8 s.
    assert rules.cycle_count(length=300, at_sea=1) == pytest.approx(6.36828e7, rel=3e-4)
    assert rules.dnv_shape(length=100, location="bottom", draught=10) == pytest.approx(1.08)
    assert rules.abs_shape(length=243, height=[1, 0, 0.5, 0.15]).value == pytest.approx(
        1.4 - 0.6 * np.array([1, 0.93, 0.86, 0.895])
    )
    assert rules.abs_shape(length=305.001, height=1).value == pytest.approx(1.54 - 0.245 * 305**0.2)


def test_stress_ranges_and_the_record_of_defaults():
    cases = {"vertical": [50, -50] * 4, "horizontal": [-10, 10] * 4, "local": [-5, 15] + [0] * 6}
    found = rules.stress_ranges(**cases, probability=1e-8, shape=0.5)
    assert found.value == pytest.approx(0.95 * 0.25 * np.array([100, 80, 80, 80]))
    assert found.unverified == ("wastage = 0.95",)
    assert rules.stress_ranges(**cases, factors=sk.RuleFactors(wastage=0.95)).unverified == ()
    with pytest.raises(sk.InputError, match="sum of 1"):
        sk.RuleFactors(draught_weights=[1, 1, 1, 1])


def test_the_worse_mooring_governs():
    ranges = np.zeros((2, 4, 4))
    ranges[0, :, 0] = ranges[1, 1, 1] = 100
    found = rules.fpso_damage(F2, ranges, shape=0.8, length=300)
    assert found.damage == pytest.approx(0.4672 * np.array([0.6, 0.35 * 0.1]), rel=5e-4)
    assert rules.tanker_damage(F2, [20, 100], shape=0.8, length=300).value == pytest.approx(
        0.85 * 0.4672, rel=5e-4
    )


def test_low_cycle_and_combination():
    found = rules.low_cycle_damage(static_range=[200, 900], wave_range=100)
    assert found.value == pytest.approx(1200 * np.array([300, 1620]) ** 2.4 / 3.51e10)
    assert rules.combined_damage([0, 3, 0], [0, 4, 2]).value == pytest.approx([0, 25.48 / 5, 2])
    assert rules.safety_factor(critical=[0, 0, 1, 1], inspectable=[1, 0, 1, 0]).value.tolist() == [
        2,
        5,
        3,
        10,
    ]


def test_remaining_life_by_hand():
    history = [sk.Service("trading", 10, 2.0), sk.Service("site", 5, 4.0), sk.Service("transit", 1, 1.0)]
    ranges = np.multiply.outer([100, 300], np.ones((4, 4)))
    found = sk.assess_conversion(F2, length=300, shape=0.8, ranges=ranges, site=2.0, history=history)
    prior = 0.4672 * (10 / 40 + 5 / 80 + 1 / 20)
    assert found.remaining_years == pytest.approx([20 * (1 - prior) / 0.2336, 0], rel=5e-4)
    assert found.prior_damage[1] > 1
    assert found.passes.tolist() == [True, False]
    assert "safety_factors.non_critical = 2.0" in found.unverified


def test_a_route_across_the_date_line():
    zones = [
        zone("middle", (-10, 10), (175, -175), coming_from=[0]),
        sk.Zone("rest", WORLD, outline=[[-9, 160], [9, 160], [9, -150], [-9, -150]]),
    ]
    route = sk.Route([[0, 170], [0, -160]], zones, one_way=True)
    assert route.length == pytest.approx(6371e3 * np.pi / 6)
    assert route.shares == pytest.approx([1 / 3, 2 / 3], abs=1e-3)
    # Eastward, waves from the north come from port.
    assert route.climates[0].headings.heading.tolist() == [270]
    assert sk.Route([[0, 170], [0, -160]], zones).climates[0].headings.heading.tolist() == [90, 270]
    with pytest.raises(sk.InputError, match="in no zone"):
        sk.Route([[0, 170], [20, -160]], zones)


def test_a_great_circle_bends_towards_the_pole():
    route = sk.Route([[45, -45], [45, 45]], [zone("north", (54, 90)), zone()])
    top = np.arctan(np.sqrt(2))
    assert route.shares[0] == pytest.approx(
        np.arccos(np.sin(np.radians(54)) / np.sin(top)) / (np.pi / 6), abs=1e-3
    )


def test_alpha_is_one_in_equal_climates_and_adds_up_along_a_route():
    stress, seas = stresses(), north_atlantic()
    assert sk.severity_alpha(stress, seas, DNV_D, reference=seas) == pytest.approx(1)
    halved = sk.ScatterDiagram(hs=seas.scatter.hs / 2, t0m1=seas.scatter.period, weights=seas.scatter.weights)
    zones = [
        zone(longitude=(0, 10), scatter=halved, spreading=sk.CosN(2)),
        zone(scatter=seas.scatter, spreading=sk.CosN(2)),
    ]
    one_slope = sk.SnCurve(slopes=[3], constants=[1e12])
    alpha = sk.severity_alpha(stress, sk.Route([[0, 0], [0, 40]], zones), one_slope, reference=seas)
    assert 1 / alpha == pytest.approx(0.25 / 8 + 0.75, rel=2e-3)
    rao = stress[0].replace(labels="load")
    beta = sk.severity_beta(rao, sk.Route([[0, 0], [0, 40]], zones), condition="fatigue", reference=seas)
    assert beta.waters[0] == pytest.approx(sk.long_term(rao, seas, years=15).value, rel=2e-3)


@pytest.mark.filterwarnings("ignore:The RAO table")
def test_beta_is_one_for_thirteen_loads_in_equal_climates():
    sides = {"port": (0, 20, -6), "starboard": (0, -20, -6)}
    options = {"vcg": 1, "kxx": 14, "damping": {"roll": 2e9}, "cuts": [-60, 0], "pressure_points": sides}
    raos = sk.panel_rao(sk.Hull.box(**BOX), np.linspace(0.1, 1.2, 221), np.arange(0, 360, 30), **options)
    loads, seas = sk.load_parameters(raos, bow=(125, 0, 0)), north_atlantic()
    assert sk.severity_beta(loads, seas, condition="fatigue", reference=seas).beta == pytest.approx([1] * 13)
    assert (sk.severity_beta(loads, seas, reference=seas).beta > 1).all()


def test_ranges_from_raos_are_twice_the_long_term_amplitude():
    stress, seas = stresses(2), north_atlantic()
    found = rules.ranges_from_raos([stress, stress * 2], reference=seas).value
    head = sk.long_term(stress, north_atlantic(headings=sk.Rose.head_sea()), probability=1e-4).value
    np.testing.assert_allclose(found[..., 0], 0.95 * np.outer(head, [2, 4]))


def test_the_example_study(capsys):
    assert main(["run", str(ROOT / "examples" / "converted-tankers.toml"), "--json", "--threads", "2"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (len(found["details"]), len(found["site_beta"]), found["warnings"]) == (30, 13, [])
    assert {row["verdict"] for row in found["details"]} > {"pass"}
    assert "wastage = 0.95" in found["unverified"]


def test_a_case_with_a_table_of_load_cases(write, capsys):
    rows = [f"toe;{draught};{case};{50 * (-1) ** case},0" for draught in range(1, 5) for case in range(1, 9)]
    write("Stresses\nDetail;Draught;Load case;Vertical (MPa)\n" + "\n".join(rows) + "\n", "cases.csv")
    text = """analysis = "conversion"
    site_alpha = 2
    factors = { wastage = 1 }
    [[vessel]]
    name = "ship"
    length = 300
    depth = 30
    load_cases = "cases.csv"
    hot_spot = [{ name = "toe", height = 30, shape = 0.8, curve = "ABS F2 air" }]
    """
    assert main(["run", str(write(text, "case.toml")), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["shortest_remaining_years"] == pytest.approx(
        40 / 0.4672, rel=5e-4
    )

import csv
import json
import shutil

import numpy as np
import pytest
from support import ROOT, north_atlantic

import seakeep as sk
from seakeep.cli import main

EXAMPLES = ROOT / "examples"


@pytest.fixture
def case(write, tmp_path):
    shutil.copy(EXAMPLES / "tanker-bending.csv", tmp_path)

    def case(old="", new="", encoding="utf-8"):
        text = (EXAMPLES / "tanker-fatigue.toml").read_text()
        assert old in text
        return str(write(text.replace(old, new).replace("\n", "\r\n"), "case.toml", encoding))

    return case


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_is_ranked_and_equals_the_library(case, capsys, encoding):
    assert main(["run", case(encoding=encoding), "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["hot_spots"]
    damage = {row["hot_spot"]: row["damage"] for row in rows}
    assert list(damage.values()) == sorted(damage.values(), reverse=True)
    stress = sk.read_rao(EXAMPLES / "tanker-bending.csv")["vertical_bending"] * 1.25e-8
    climate = north_atlantic(spectrum=sk.Jonswap(1.5), spreading=sk.CosN(3), headings=sk.Rose.uniform(24))
    expected = sk.spectral_fatigue(stress, climate, sk.SnCurve.dnv("D"), method="wirsching_light").damage
    assert damage["deck, butt weld"] == pytest.approx(expected, rel=1e-6)


def test_names_stay_text_on_screen_and_in_a_spreadsheet(case, capsys, tmp_path):
    assert main(["run", case("deck, butt weld", "=1+1 [bold]"), "--out", str(tmp_path / "out")]) == 0
    assert "=1+1 [bold]" in capsys.readouterr().out
    with (tmp_path / "out/hot_spots.csv").open() as file:
        assert "'=1+1 [bold]" in [row["hot_spot"] for row in csv.DictReader(file)]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("years", "yeras", "unknown key 'yeras'; did you mean 'years'?"),
        ("thickness", "thikness", "hot_spot 2: unknown key 'thikness'; did you mean 'thickness'?"),
        ("years = 20", "years = nan", "years: should be a finite number"),
        ("years = 20", "years = '20'", "years: should be a valid number"),
        ("years = 20", "years = ", "line 4"),
        ('scatter = "iacs-rec34-rev2"', "", "either scatter or hindcast"),
        ("rev2", "rev3", "unknown scatter diagram"),
        ("tanker-bending.csv", "absent.csv", "absent.csv: cannot be read"),
        ("horizontal_bending", "horizontal_bendin", "did you mean 'horizontal_bending'"),
        ("DNV F air", "F", "as in 'DNV D air'"),
    ],
)
def test_faults_are_named(case, capsys, old, new, message):
    assert main(["run", case(old, new)]) == 2
    assert message in capsys.readouterr().err


def test_info(capsys):
    assert main(["info"]) == 0
    assert sk.__version__ in capsys.readouterr().out


def test_the_demo_equals_the_library_calls(capsys):
    path = ROOT / "examples" / "fpso-fatigue.toml"
    assert main(["run", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    girder = sk.Girder(vertical_inertia=950, horizontal_inertia=2600, neutral_axis=12.5)
    side = [
        sk.Longitudinal(
            name="s", y=25, height=6, span=4.5, spacing=0.9, modulus=2.6e-3, global_scf=1.3, local_scf=1.5
        )
    ]
    stresses = []
    for draught, fullness, vcg in ((9, 0.82, 5), (19, 0.86, -3)):
        hull = sk.Hull.tanker(length=280, beam=50, draught=draught, block_coefficient=fullness)
        options = {"vcg": vcg, "kxx": 17.5, "damping": {"roll": 6e9}, "splash_height": 3, "cuts": [0]}
        points = sk.pressure_points(side, draught=draught)
        loads = sk.panel_rao(
            hull, np.linspace(0.1, 1.4, 261), np.arange(0, 360, 10), pressure_points=points, **options
        )
        stresses.append(sk.hot_spot_stress(loads, girder, side, draught=draught))
    rose = sk.Rose([120, 150, 180, 210, 240], [1, 3, 6, 3, 1])
    climate = sk.Climate(sk.ScatterDiagram.named("world-wide"), spreading=sk.CosN(2), headings=rose)
    expected = sk.spectral_fatigue(
        stresses, climate, sk.SnCurve.dnv("D", "cathodic"), years=25, shares=[0.4, 0.6]
    )
    assert {row["hot_spot"]: row["damage"] for row in found["hot_spots"]}["side, low"] == pytest.approx(
        expected.damage[0]
    )
    assert found["warnings"] == []


def test_the_weibull_example_equals_the_library_call(capsys):
    assert main(["run", str(EXAMPLES / "weibull-fatigue.toml"), "--json"]) == 0
    deck = json.loads(capsys.readouterr().out)["hot_spots"][0]
    assert deck["allowable_range_mpa"] == pytest.approx(271.5, rel=0.0025)


def test_a_crack_case_gives_the_worked_value(write, capsys):
    text = """analysis = "crack_growth"
    initial_depth = 0.5
    final_depth = 40
    geometry = 1.2
    law = { coefficients = [5.21e-13], exponents = [3] }
    loading = { stress_range = 12, cycles_per_year = 5e6 }
    """
    assert main(["run", str(write(text, "case.toml")), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cycles"] == pytest.approx(2.9e8, rel=2e-4)

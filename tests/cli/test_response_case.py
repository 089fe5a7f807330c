import json

import pytest
from support import ROOT

from seakeep.cli import main


@pytest.mark.parametrize(
    ("name", "period", "height"), [("box-fpso", 11.42232, 4.38097), ("semi-100-year", 20.70318, 2.97944)]
)
def test_the_worked_cases_print_their_figures_and_write_their_plots(name, period, height, tmp_path, capsys):
    assert main(["run", str(ROOT / "examples" / f"{name}.toml"), "--out", str(tmp_path)]) == 0
    results = json.loads((tmp_path / "results.json").read_text())
    assert results["warnings"] == []
    assert (results["heave_period_s"], results["short_term"][0]["significant_height"]) == pytest.approx(
        (period, height), rel=1e-5
    )
    assert f"{height:.4g}" in capsys.readouterr().out
    assert (tmp_path / "wave_forces.png").read_bytes().startswith(b"\x89PNG")


def test_two_vessels_are_refused(write, capsys):
    text = (ROOT / "examples" / "semi-100-year.toml").read_text() + "[fpso]\nlength=9\nbeam=9\ndraught=9\n"
    assert main(["run", str(write(text, "case.toml"))]) == 2
    assert "found fpso and semi" in capsys.readouterr().err

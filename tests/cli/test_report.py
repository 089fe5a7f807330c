import html.parser
import json

import pytest
from support import ROOT

from seakeep.cli import main

CASES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml"))


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


# The conversion and the demo take seconds, and have tests of their own.
@pytest.mark.parametrize(
    "name", [name for name in CASES if name not in ("converted-tankers", "fpso-fatigue")]
)
def test_each_example_runs_from_its_copy_and_writes_a_whole_report(name, tmp_path):
    assert main(["example", name, "--out", str(tmp_path)]) == 0
    assert main(["run", str(tmp_path / f"{name}.toml"), "--out", str(tmp_path / "out")]) == 0
    page, results = (
        Page(tmp_path / "out/report.html"),
        json.loads((tmp_path / "out/results.json").read_text()),
    )
    assert page.links
    assert all(link.startswith("data:image/") for link in page.links)
    assert all(
        text in page.text
        for text in [(tmp_path / f"{name}.toml").read_text(), results["seakeep"], *results["unverified"]]
    )
    assert results["warnings"] == []


def test_users_text_stays_text(write, tmp_path):
    name = "</pre><script>alert(1)</script> $\\frac$ {{ 7 * 7 }}"
    text = (ROOT / "examples/weibull-fatigue.toml").read_text().replace('"deck, butt weld"', f"'{name}'")
    assert (
        main(
            [
                "run",
                str(write(text.replace('"Simplified fatigue of two details"', f"'{name}'"), "a.toml")),
                "--out",
                str(tmp_path),
            ]
        )
        == 0
    )
    page = Page(tmp_path / "report.html")
    assert "script" not in page.tags
    assert page.text.count(name) >= 5


def test_an_edited_example_is_not_replaced(write, tmp_path, capsys):
    path = write("mine", "box-fpso.toml")
    assert main(["example", "box-fpso", "--out", str(tmp_path)]) == 2
    assert (path.read_text(), main(["example"])) == ("mine", 0)
    assert "Box FPSO" in capsys.readouterr().out

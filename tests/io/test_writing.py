import csv
import json

import numpy as np
import pytest
from support import DNV_D, motions, north_atlantic, records, stresses

import seakeep as sk

RAOS = [
    motions((180, 0, 90)).replace(speed=2.5, depth=30.1, reference_point=(1, 0.1, 3), units="m/m"),
    stresses(4).replace(labels=["=SUM(A1)", ' ø, "x"', "#1", "-"], symmetry=["even", "odd", "none", "even"]),
    sk.Rao([0.1, 0.2], [0], np.arange(12, dtype="float32").reshape(2, 3, 1, 2) / 7),
    motions()["heave"],
]


def same(first, second):
    for name, each in vars(first).items():
        np.testing.assert_array_equal(getattr(second, name), each, strict=True)


@pytest.mark.parametrize("rao", RAOS, ids=range(4))
@pytest.mark.parametrize("suffix", [".csv", ".json", ".nc", None])
def test_an_rao_comes_back_bit_for_bit(tmp_path, rao, suffix):
    if suffix:
        sk.write_rao(rao, path := tmp_path / f"rao{suffix}")
    same(rao, sk.read_rao(path) if suffix else sk.from_xarray(sk.to_xarray(rao)))


def test_a_slice_of_an_array_keeps_its_meaning():
    found = sk.from_xarray(sk.to_xarray(motions()).sel(response=["roll", "heave"], heading=90))
    same(motions()[["roll", "heave"]].interpolate(heading=[90]), found)


@pytest.mark.parametrize("changes", [{}, {"reference_point": (5, 1, 2), "depth": 80}])
def test_orcaflex_yaml_reads_back(tmp_path, changes):
    rao = motions().replace(**changes)
    sk.write_rao(rao, tmp_path / "ship: a.yml")
    found = sk.read_rao(tmp_path / "ship: a.yml")
    np.testing.assert_allclose(found.values[:, :5], rao.values)
    assert (found.reference_point, found.depth) == (rao.reference_point, rao.depth)


def test_a_newer_version_is_refused(tmp_path):
    sk.write_rao(motions(), path := tmp_path / "rao.json")
    path.write_text(path.read_text().replace('"format_version": 1', '"format_version": 2'))
    with pytest.raises(sk.InputError, match="newer seakeep"):
        sk.read_rao(path)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    sk.write_rao(motions(), path := tmp_path / "rao.csv")
    before = path.read_bytes()

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(sk.InputError, match="No space"):
        sk.write_rao(stresses(), path)
    assert (path.read_bytes(), [*tmp_path.iterdir()]) == (before, [path])


@pytest.mark.parametrize(
    "scatter", [north_atlantic().scatter, records(300).to_scatter()], ids=["plain", "by heading"]
)
def test_a_scatter_diagram_comes_back(tmp_path, scatter):
    sk.write_scatter(scatter, tmp_path / "a.csv")
    same(scatter, sk.read_scatter(tmp_path / "a.csv"))
    same(scatter, sk.from_xarray(sk.to_xarray(scatter)))


def test_a_hindcast_through_xarray():
    own = records(5, swell=records(5, 1), time=np.arange(5).astype("datetime64[h]"))
    found = sk.from_xarray(sk.to_xarray(own))
    same(own.swell, found.swell)
    np.testing.assert_array_equal(found.time, own.time)


def test_results_keep_text_as_text(tmp_path):
    result, names = (
        sk.spectral_fatigue(stresses(3) * [1, 1, 0], north_atlantic(), DNV_D, breakdown=True),
        ["=1+1", "@a", "b"],
    )
    for suffix in (".csv", ".json"):
        sk.write_results(result, tmp_path / f"a{suffix}", names=names)
    rows, whole = (
        [*csv.DictReader((tmp_path / "a.csv").read_text().splitlines())],
        json.loads((tmp_path / "a.json").read_text()),
    )
    assert [row["name"] for row in rows] == ["'=1+1", "'@a", "b"]
    assert (
        [float(row["damage"]) for row in rows]
        == whole["damage"]
        == sk.to_xarray(result)["damage"].values.tolist()
    )
    assert (whole["life_years"][2], whole["format_version"]) == (None, 1)

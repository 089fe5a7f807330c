"""Whatever is done to a file, a reader gives a finite result or an InputError that names it."""

import functools
import io
import random
import warnings
import zipfile

import formats
import h5py
import numpy as np
import openpyxl
import pytest
from support import ROOT, motions

import seakeep as sk

RECORDS = "time,Hs,Tp,heading\n" + "".join(
    f"2020-01-{day:02} 03:00,{day / 4},{5 + day / 3:.2f},{day * 9}\n" for day in range(1, 20)
)
TOKENS = [
    b"",
    b"nan",
    b"1e999",
    b"-1",
    b"0",
    b"9" * 30,
    b"1e308",
    b"\x00",
    b"\xff",
    b"\n",
    b",",
    b'"',
    b"[",
    b"{a: b}",
    b"*x",
    b"~",
    b":",
    b"-",
    b" ",
]


def stored(suffix, folder):
    sk.write_rao(motions(), path := folder / f"own{suffix}")
    return path.read_bytes()


def workbook(_):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in RECORDS.splitlines():
        book.active.append(row.split(","))
    book.save(data)
    return data.getvalue()


FILES = {
    "wamit.4": (sk.read_rao, lambda _: formats.wamit(motions()).encode()),
    "aqwa.lis": (sk.read_rao, lambda _: formats.aqwa(motions()).encode()),
    "orcaflex.yml": (sk.read_rao, lambda _: formats.orcaflex(motions()).encode()),
    "capytaine.nc": (sk.read_rao, lambda _: bytes(formats.capytaine(motions()).to_netcdf(engine="scipy"))),
    **{
        f"own{suffix}": (sk.read_rao, functools.partial(stored, suffix))
        for suffix in (".csv", ".json", ".nc")
    },
    "table.csv": (
        sk.read_rao,
        lambda folder: (
            stored(".csv", folder)
            .partition(b"\n")[2]
            .replace(b"real", b"real (rad/m)")
            .replace(b"imaginary", b"imaginary (rad/m)")
        ),
    ),
    "scatter.csv": (sk.read_scatter, lambda _: (ROOT / "examples/campos-basin.csv").read_bytes()),
    "records.csv": (sk.read_hindcast, lambda _: RECORDS.encode()),
    "records.xlsx": (sk.read_hindcast, workbook),
    "spots.csv": (sk.read_hot_spots, lambda _: b"name,curve,scf,heave\na,DNV D air,1.2,3\nb,ABS F air,1,4\n"),
}


def mutated(data, chance):
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 1, 1, 3, 10, 200, len(data)])
        data = data[:start] + chance.choice([*TOKENS, data[start:end] * 2, chance.randbytes(1)]) + data[end:]
    return data


def outcome(read, path):
    with warnings.catch_warnings(action="ignore", category=sk.ValidityWarning):
        try:
            return read(path)
        except sk.InputError as error:
            return error


@pytest.mark.parametrize("name", FILES)
def test_mutations(name, tmp_path, write):
    read, make = FILES[name]
    data, chance = make(tmp_path), random.Random(name)
    assert not isinstance(outcome(read, write(data, name)), Exception)
    for _ in range(150):
        found = outcome(read, write(mutated(data, chance), name))
        if isinstance(found, Exception):
            assert name in str(found)
        else:
            assert all(
                np.isfinite(getattr(found, field, 0)).all() for field in ("values", "weights", "hs", "omega")
            )


@pytest.mark.parametrize("name", FILES)
def test_the_wrong_reader_and_a_cut_file_are_refused(name, tmp_path, write):
    read, make = FILES[name]
    data = make(tmp_path)
    for other in {sk.read_rao, sk.read_scatter, sk.read_hindcast} - {read}:
        assert isinstance(outcome(other, write(data, name)), sk.InputError), other
    if read is sk.read_rao and name != "table.csv":
        assert isinstance(outcome(read, write(data[: len(data) // 2 + 31], name)), sk.InputError)


def test_limits(write, tmp_path):
    laughs = "VesselTypes:\n- &a0 [1, 1, 1, 1]\n" + "".join(
        f"- &a{n + 1} [*a{n}, *a{n}, *a{n}, *a{n}]\n" for n in range(30)
    )
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(2**28 + 1))
    with h5py.File(tmp_path / "big.nc", "w") as file:
        file.create_dataset("omega", (10**11,), float, chunks=(100,))
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(2**29 + 1)
    for path in (
        write(laughs, "a.yml"),
        write("VesselTypes: " + "[" * 100_000, "b.yml"),
        *tmp_path.glob("big.*"),
    ):
        with pytest.raises(sk.InputError, match="limit"):
            sk.read_rao(path)

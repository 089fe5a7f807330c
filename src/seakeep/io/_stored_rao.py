"""seakeep's own RAO files, which keep every bit: CSV, JSON, and NetCDF through xarray."""

import json
import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from seakeep._errors import InputError, require
from seakeep._types import Array
from seakeep.io._output import FORMAT_VERSION, Columns, atomic, write_columns, write_text
from seakeep.io._source import Source
from seakeep.io._table import Table, words
from seakeep.response._rao import Rao

_FIELDS = ("labels", "units", "symmetry", "speed", "depth", "g", "reference_point", "wave_origin")
_TYPES = ("float32", "float64", "complex64", "complex128")
_MARK = "seakeep_rao"


def _about(rao: Rao) -> dict[str, Any]:
    """Strict JSON, so deep water is null."""
    fields = {name: getattr(rao, name) for name in _FIELDS} | {
        "depth": rao.depth if math.isfinite(rao.depth) else None
    }
    return {
        "format": _MARK,
        "format_version": FORMAT_VERSION,
        "shape": rao.values.shape,
        "dtype": rao.values.dtype.name,
        **fields,
    }


def _rebuilt(source: Source, about: Any, arrays: Any) -> Rao:
    """From `_about` and a function that gives omega, heading, and the real and imaginary parts."""
    try:
        if about["format_version"] != FORMAT_VERSION:
            raise source.error(
                f"has format version {about['format_version']!r:.20}; it needs a newer seakeep", 1
            )
        omega, heading, real, imaginary = arrays()
        values = np.asarray(real, dtype=float).astype(_TYPES[_TYPES.index(about["dtype"])])
        if np.iscomplexobj(values):
            values.imag = imaginary
        fields: dict[str, Any] = {name: about[name] for name in _FIELDS} | {
            "depth": about["depth"] or math.inf
        }
        source.notes["format"] = f"seakeep, version {FORMAT_VERSION}"
        with source.blamed():
            return Rao(omega, heading, values.reshape(about["shape"]), **fields)
    except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        raise source.error(
            f"is a seakeep RAO file, but is damaged or cut short: {str(error)[:150]}", 1
        ) from None


def _json(source: Source, text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise source.error(
            f"is not valid JSON; is it cut short? {getattr(error, 'msg', '')}", getattr(error, "lineno", 1)
        ) from None


def recognises(source: Source) -> bool:
    return bool(re.match(rf'(?:"?sep=.*)?\s*("?# {_MARK} |\{{\s*"format":\s*"{_MARK}")', source.text))


def read(source: Source, options: Any) -> Rao:
    if source.text.lstrip().startswith("{"):
        data = _json(source, source.text)
        return _rebuilt(
            source, data, lambda: (data["omega"], data["heading"], data["real"], data.get("imaginary"))
        )
    from urllib.parse import unquote

    table = Table(source, decimal=options.decimal)
    about = _json(source, unquote(re.split(r'[,;\t"\n]', source.text.partition(_MARK)[2].lstrip())[0]))
    names = ("omega", "heading", "real", "imaginary")
    header, rows = table.under(lambda row: {*names} <= {*words(row.text)}, ", ".join(names))
    places = {word: index for index, cell in enumerate(header.cells) for word in words(cell)}

    def arrays() -> tuple[Array, ...]:
        omega, heading, *parts = (
            table.numbers(rows, places[name], name).reshape(-1, *about["shape"][-2:]) for name in names
        )
        if (omega != omega[0, 0]).any() or (heading != heading[0, :, :1]).any():
            raise source.error(
                "its rows are not in their first order; delete line 1 to read it as a plain table", 1
            )
        return omega[0, 0], heading[0, :, 0], *parts

    return _rebuilt(source, about, arrays)


def write_csv(rao: Rao, path: Path) -> None:
    from urllib.parse import quote

    count, values = math.prod(rao.shape), rao.values.astype(complex).ravel()
    names = (
        rao.labels if rao.labels and len(rao.shape) < 2 else [f"response {index}" for index in range(count)]
    )
    columns: Columns = {
        "response": [name for name in names for _ in range(len(values) // count)],
        "omega_rad_s": np.tile(rao.omega, len(values) // len(rao.omega)),
        "heading_deg": np.tile(np.repeat(rao.heading, len(rao.omega)), count),
        "real": values.real,
        "imaginary": values.imag,
    }
    # Quoted as in a URL, the first line stays one cell in any spreadsheet.
    about = quote(json.dumps(_about(rao), separators=(",", ":")), safe="{}[]:/@")
    write_columns(
        path,
        columns,
        [
            f"{_MARK} {about}",
            "SI units per metre of wave amplitude. Phase is a lead. Heading 180 is head sea.",
        ],
    )


def write_json(rao: Rao, path: Path) -> None:
    arrays = {"omega": rao.omega, "heading": rao.heading, "real": rao.values.real}
    arrays |= {"imaginary": rao.values.imag} if np.iscomplexobj(rao.values) else {}
    write_text(path, json.dumps(_about(rao) | {name: each.tolist() for name, each in arrays.items()}) + "\n")


def to_array(rao: Rao) -> Any:
    """A DataArray, with what xarray has no place for in its attributes."""
    batch = [f"batch_{index}" for index in range(len(rao.shape) - 1)] + ["response"] * bool(rao.shape)
    coordinates: dict[str, Any] = {
        "heading": ("heading", rao.heading, {"units": "degree"}),
        "omega": ("omega", rao.omega, {"units": "rad/s"}),
    }
    if rao.labels:
        coordinates["response"] = list(rao.labels) if rao.shape else rao.labels[0]
    attributes = {
        _MARK: json.dumps(_about(rao)),
        "convention": "per metre of wave amplitude; phase is a lead; heading 180 is head sea",
    }
    return require("xarray", "io").DataArray(
        rao.values, coordinates, [*batch, "heading", "omega"], "rao", attributes
    )


def write_netcdf(rao: Rao, path: Path) -> None:
    array = to_array(rao)
    data = require("xarray", "io").Dataset(
        {"real": array.real.drop_attrs(deep=False), "imaginary": array.imag.drop_attrs(deep=False)},
        attrs=array.attrs,
    )
    with atomic(path) as scratch:
        data.to_netcdf(scratch, engine="scipy")


def is_own(data: Any) -> bool:
    return _MARK in data.attrs


def from_dataset(source: Source, data: Any) -> Rao:
    """From `to_array`'s DataArray, which may have been sliced since, or from its NetCDF file."""
    about = _json(source, str(data.attrs[_MARK]))

    def arrays() -> tuple[Array, ...]:
        real, imaginary = (
            (data["real"], data["imaginary"]) if hasattr(data, "data_vars") else (data.real, data.imag)
        )
        real, imaginary = (
            each.expand_dims([axis for axis in ("heading", "omega") if axis not in each.dims]).transpose(
                ..., "heading", "omega"
            )
            for each in (real, imaginary)
        )
        if about["labels"] and not hasattr(data, "data_vars"):
            kept = [about["labels"].index(each) for each in np.atleast_1d(data["response"].values)]
            about.update(
                {
                    name: [about[name][index] for index in kept]
                    for name in _FIELDS[:3]
                    if isinstance(about[name], list)
                }
            )
        about["shape"] = real.shape
        return real["omega"].values, real["heading"].values, real.values, imaginary.values

    return _rebuilt(source, about, arrays)

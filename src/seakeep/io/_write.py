"""Results, RAOs and scatter diagrams on their way out: to files, whole or not at all, and to xarray."""

import dataclasses
from pathlib import Path
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, require
from seakeep._types import Array
from seakeep._version import __version__
from seakeep.io import _stored_rao
from seakeep.io._orcaflex_writer import vessel_type
from seakeep.io._output import FORMAT_VERSION, to_json, write_columns, write_text
from seakeep.io._read_rao import read_rao
from seakeep.io._source import FilePath
from seakeep.response._rao import Rao
from seakeep.waves._hindcast import Hindcast
from seakeep.waves._scatter import ScatterDiagram


def _kind(path: FilePath, known: tuple[str, ...]) -> str:
    return _checks.choice("file suffix", Path(path).suffix.lower(), known)


def write_rao(rao: Rao, path: FilePath) -> None:
    """By the suffix: .csv, .json or .nc, which `read_rao` gives back bit for bit; or .yml, an OrcaFlex vessel type."""
    writers = {
        ".csv": _stored_rao.write_csv,
        ".json": _stored_rao.write_json,
        ".nc": _stored_rao.write_netcdf,
    }
    _checks.instance("rao", rao, Rao)
    if (kind := _kind(path, (*writers, ".yml", ".yaml"))) in writers:
        writers[kind](rao, Path(path))
    else:
        write_text(path, vessel_type(rao, Path(path).stem, FORMAT_VERSION))


def _axes(scatter: ScatterDiagram) -> dict[str, Array]:
    return {"hs": scatter.hs, scatter.period_kind: scatter.period} | (
        {} if scatter.heading is None else {"heading": scatter.heading}
    )


def write_scatter(scatter: ScatterDiagram, path: FilePath) -> None:
    """As CSV with a row for each sea state, for `read_scatter`."""
    _kind(path, (".csv",))
    axes = _axes(_checks.instance("scatter", scatter, ScatterDiagram))
    columns = {
        name: each.ravel()
        for name, each in zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True)
    }
    write_columns(
        path,
        {**columns, "weight": scatter.weights.ravel()},
        [f"seakeep scatter diagram format_version {FORMAT_VERSION}"],
    )


def _contents(result: Any) -> dict[str, Any]:
    """A result's public fields and properties that are numbers or text."""
    if not dataclasses.is_dataclass(result) or not type(result).__module__.startswith("seakeep."):
        raise InputError(f"expected a result of seakeep, not {type(result).__name__}")
    names = [field.name for field in dataclasses.fields(result)] + [
        name for name, each in vars(type(result)).items() if isinstance(each, property)
    ]
    found = {name: getattr(result, name) for name in names if name[0] != "_"}
    return {
        name: each
        for name, each in found.items()
        if each is not None and np.asarray(each).dtype.kind in "biufU"
    }


def write_results(result: Any, path: FilePath, *, names: Any = None) -> None:
    """Any result as .json, whole, with null for infinity; or as .csv, with a row for each item of its batch.

    `names` labels those items. CSV holds the figures that have one value for each item, or one for all.
    """
    contents = _contents(result)
    batch = next(
        (np.shape(each) for each in contents.values() if isinstance(each, np.ndarray | np.generic)), ()
    )
    if names is not None:
        contents = {"name": _checks.spread_to("names", np.array(names, dtype=str), batch), **contents}
    if _kind(path, (".csv", ".json")) == ".json":
        write_text(
            path,
            to_json(
                {
                    "format_version": FORMAT_VERSION,
                    "seakeep": __version__,
                    "result": type(result).__name__,
                    **contents,
                }
            ),
        )
        return
    contents["unverified"] = "; ".join(contents.get("unverified", ()))
    columns = {
        name: np.broadcast_to(each, batch).ravel().tolist()
        for name, each in contents.items()
        if np.shape(each) in (batch, ()) and np.size(each) and not (isinstance(each, str) and not each)
    }
    if len(batch) > 1:
        columns = {
            f"index_{axis}": each.ravel().tolist() for axis, each in enumerate(np.indices(batch))
        } | columns
    write_columns(path, columns)


def _record_columns(records: Hindcast, prefix: str = "") -> dict[str, Any]:
    own = {
        "hs": records.hs,
        records.period_kind: records.period,
        "heading": records.heading,
        "coming_from": records.coming_from,
    }
    own = {prefix + name: each for name, each in own.items() if each is not None}
    return own | (_record_columns(records.swell, "swell_") if records.swell else {})


def to_xarray(item: Any) -> Any:
    """An Rao or a ScatterDiagram as a DataArray; a Hindcast or any result as a Dataset."""
    xarray = require("xarray", "io")
    if isinstance(item, Rao):
        return _stored_rao.to_array(item)
    if isinstance(item, ScatterDiagram):
        return xarray.DataArray(
            item.weights, _axes(item), list(_axes(item)), "weights", {"seakeep": "scatter"}
        )
    if isinstance(item, Hindcast):
        columns = {
            name: ("record", each)
            for name, each in {**_record_columns(item), "weights": item.weights}.items()
        }
        return xarray.Dataset(
            columns, {} if item.time is None else {"time": ("record", item.time)}, {"seakeep": "hindcast"}
        )
    contents = _contents(item)
    arrays = {
        name: np.asarray(each) for name, each in contents.items() if isinstance(each, np.ndarray | np.generic)
    }
    batch = next(iter(arrays.values())).shape if arrays else ()

    def dimensions(name: str, shape: tuple[int, ...]) -> list[str]:
        shared = len(batch) * (shape[: len(batch)] == batch)
        return [f"batch_{axis}" if axis < shared else f"{name}_{axis - shared}" for axis in range(len(shape))]

    attributes = {name: each for name, each in contents.items() if name not in arrays}
    return xarray.Dataset(
        {name: (dimensions(name, each.shape), each) for name, each in arrays.items()}, attrs=attributes
    )


def from_xarray(data: Any) -> Rao | ScatterDiagram | Hindcast:
    """The inverse of `to_xarray` for an Rao, a ScatterDiagram or a Hindcast. It reads Capytaine's datasets too."""
    if not hasattr(data, "dims"):
        raise InputError(f"expected an xarray DataArray or Dataset, not {type(data).__name__}")
    if data.attrs.get("seakeep") == "scatter":
        data = data.transpose("hs", ..., *["heading"] * ("heading" in data.dims))
        return ScatterDiagram(weights=data.values, **{name: data[name].values for name in data.dims})
    if data.attrs.get("seakeep") == "hindcast":
        columns = {name: each.values for name, each in data.variables.items()}
        swell = {
            name.removeprefix("swell_"): columns.pop(name)
            for name in list(columns)
            if name.startswith("swell_")
        }
        return Hindcast(**columns, swell=Hindcast(**swell) if swell else None)
    return read_rao(data)

"""NetCDF files as xarray datasets, with a bound on what they may expand to."""

import io
import warnings
from typing import Any

from seakeep._errors import InputError, require
from seakeep.io._source import LARGEST_FILE, Source


def recognises(source: Source) -> bool:
    return source.data.startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF"))


def _refuse_large(source: Source, size: float) -> None:
    if size > LARGEST_FILE:
        raise source.error(f"expands to more than the limit of {LARGEST_FILE // 2**20} MiB")


def dataset(source: Source) -> Any:
    xarray, classic = require("xarray", "io"), source.data.startswith(b"CDF")
    hdf = None if classic else require("h5netcdf", "io") and require("h5py", "io")
    try:
        if hdf:
            with hdf.File(io.BytesIO(source.data)) as file:
                _refuse_large(source, sum(getattr(each, "nbytes", 0) for each in file.values()))
        with (
            warnings.catch_warnings(action="ignore"),
            xarray.open_dataset(
                io.BytesIO(source.data), engine="scipy" if classic else "h5netcdf", decode_times=False
            ) as found,
        ):
            _refuse_large(source, found.nbytes)
            return found.load()
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in each layer in its own way
        raise source.error(f"is not a readable NetCDF file; is it cut short? {error}") from None

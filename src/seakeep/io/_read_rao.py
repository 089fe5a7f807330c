"""`read_rao`: recognises a file's format by its content."""

from seakeep._errors import warn
from seakeep.io import _hydrostar, _rao_table
from seakeep.io._rao_options import Options
from seakeep.io._source import FilePath, Source
from seakeep.response._rao import Rao


def read_rao(
    path: FilePath,
    *,
    frequency_unit: str | None = None,
    heading_unit: str | None = None,
    phase: str | None = None,
    phase_unit: str | None = None,
    rotation_unit: str | None = None,
    symmetry: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Rao:
    """Read a HydroStar file or a table into seakeep's conventions."""
    source = Source(path, encoding)
    options = Options(frequency_unit, heading_unit, phase_unit, rotation_unit, phase, sheet, decimal)
    text = not source.data.startswith((b"PK\x03\x04", b"\xd0\xcf"))
    rao = (_hydrostar if text and _hydrostar.recognises(source) else _rao_table).read(source, options)
    warn(source.doubts)
    return rao if symmetry is None else rao.replace(symmetry=symmetry)

"""The cells of an .xlsx workbook, as text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from seakeep import _checks
from seakeep._errors import InputError, require
from seakeep.io._source import Source

LARGEST_EXPANSION = 256 * 2**20
MOST_CELLS = 10_000_000


def workbook_rows(source: Source, sheet: str | None) -> list[tuple[int, list[str]]]:
    """(row number, cells) of one sheet, or of every visible one, each after a row with its name."""
    openpyxl = require("openpyxl", "io")
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_EXPANSION:
                raise source.error(f"expands to more than the limit of {LARGEST_EXPANSION // 2**20} MiB")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=only)
                for only in (True, False)
            )
            names = [each.title for each in values.worksheets if each.sheet_state == "visible"]
            if sheet is not None:
                with source.blamed():
                    names = [_checks.choice("sheet", sheet, values.sheetnames)]
            source.notes["sheets"] = ", ".join(names)
            return [row for name in names for row in _rows(source, values[name], formulas[name])]
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in zlib, XML or openpyxl, each in its own way
        raise source.error(f"is not a readable .xlsx workbook: {error}") from None


def _rows(source: Source, values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    # The size that a sheet declares may be wrong or huge.
    values.reset_dimensions()
    formulas.reset_dimensions()
    yield 0, [values.title]
    count = 0
    pairs = zip(values.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=True)
    for line, (row, written) in enumerate(pairs, 1):
        if (count := count + len(row) + 1) > MOST_CELLS:
            raise source.error(f"has more than the limit of {MOST_CELLS:,} cells in a sheet", line)
        # A formula that was never calculated shows as itself, so that it is not taken for a blank.
        shown = (formula if cell is None else cell for cell, formula in zip(row, written, strict=True))
        cells = ["" if cell is None else str(cell).strip() for cell in shown]
        if any(cells):
            yield line, cells

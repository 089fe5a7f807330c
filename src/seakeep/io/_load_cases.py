"""A table of load-case stresses for the simplified method."""

from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import warn
from seakeep._types import Floats
from seakeep.io._source import Source
from seakeep.io._table import Table, words

_PARTS = ("vertical", "horizontal", "local")


def read_load_cases(source: Source, details: Sequence[str], sheet: str | None, decimal: str | None) -> Floats:
    """MPa as [vertical, horizontal or local; detail; draught; case], from a row for each detail, draught and case."""
    table = Table(source, sheet=sheet, decimal=decimal)
    header, rows = table.under(
        lambda row: {"draught", "draft"} & {*words(row.text)} and "case" in words(row.text),
        "detail, draught, case and vertical",
    )

    def column(*names: str) -> int | None:
        return next((index for index, cell in enumerate(header.cells) if set(names) & set(words(cell))), None)

    def numbers(*names: str) -> Floats:
        index = column(*names)
        if index is None and names[0] not in _PARTS[1:]:
            raise table.error(f"has no column {names[0]!r}", header)
        return np.zeros(len(rows)) if index is None else table.numbers(rows, index, names[0])

    found, place = (
        np.full((3, len(details), 4, 8), np.nan),
        {name: index for index, name in enumerate(details)},
    )
    names, values = (
        table.names(rows, column("detail", "name") or 0),
        np.transpose([numbers(part) for part in _PARTS]),
    )
    for row, name, draught, case, stresses in zip(
        rows, names, numbers("draught", "draft"), numbers("case"), values, strict=True
    ):
        if name not in place:
            raise table.error(f"unknown detail {name!r}; {_checks.suggestion(name, place)}", row)
        if draught not in range(1, 5) or case not in range(1, 9):
            raise table.error("draughts are numbered from 1 to 4, and load cases from 1 to 8", row)
        target = found[:, place[name], int(draught) - 1, int(case) - 1]
        if not np.isnan(target[0]):
            raise table.error("gives this detail, draught and case a second time", row)
        target[:] = stresses
    if (missing := np.argwhere(np.isnan(found[0]))).size:
        detail, draught, case = missing[0]
        raise table.error(
            f"has no row for {details[detail]!r}, draught {draught + 1}, case {case + 1}", rows[-1]
        )
    warn(source.doubts)
    return found

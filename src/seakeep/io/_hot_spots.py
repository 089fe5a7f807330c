"""Lists of hot spots: their stress per unit of each load, and their details."""

import numpy as np

from seakeep._errors import InputError, warn
from seakeep._types import Floats
from seakeep._value import value
from seakeep.fatigue._sn_curve import SnCurve, named_curve
from seakeep.io._numbers import is_number
from seakeep.io._rao_table import spelled_label
from seakeep.io._source import FilePath, Source
from seakeep.io._table import Row, Table, words

_ROLES = {
    "name": {"name", "spot", "hotspot", "id", "detail", "element", "node", "label"},
    "curve": {"curve"},
    "thickness": {"thickness"},
    "scf": {"scf"},
}


@value
class HotSpots:
    """For each of `names`: its `coefficients[load]`, in MPa per unit of that load, and its `scf`.

    `curves` and `thickness` (mm) hold None and 0 where the table is blank.
    """

    names: tuple[str, ...]
    coefficients: dict[str, Floats]
    curves: tuple[SnCurve | None, ...]
    thickness: Floats
    scf: Floats


def _role(cell: str) -> str | None:
    return next((role for role, names in _ROLES.items() if names & {*words(cell)} and "@" not in cell), None)


def read_hot_spots(
    path: FilePath, *, sheet: str | None = None, decimal: str | None = None, encoding: str | None = None
) -> HotSpots:
    """Read a row for each hot spot: a name, optionally a curve ("DNV D air"), thickness and scf, and under the label of
    each load its coefficient. A blank coefficient is zero.
    """
    source = Source.of(path, encoding)
    table = Table(source, sheet=sheet, decimal=decimal)

    def is_header(row: Row) -> bool:
        return (
            "name" in map(_role, row.cells)
            and sum(map(bool, row.cells)) > 1
            and not any(map(is_number, row.cells))
        )

    header, rows = table.under(is_header, "a name column and one for each load")
    roles = {_role(cell): index for index, cell in reversed(list(enumerate(header.cells)))}
    titles = table.names([Row(header.line, [cell]) for cell in header.cells], 0)
    loads = [
        (spelled_label(title), index) for index, title in enumerate(titles) if title and not _role(title)
    ]
    # A column of remarks holds text, and no number.
    loads = [
        (label, index)
        for label, index in loads
        if not any(cells := table.texts(rows, index)) or any(map(is_number, cells))
    ]
    for row in rows:
        if not any(row.cell(index) for _, index in loads) or row.cell(roles["name"]).lower() in (
            "total",
            "sum",
        ):
            raise table.error("this row is no hot spot: it is a total, or has no coefficient", row)
    if not loads or len(dict(loads)) < len(loads):
        raise table.error("needs one column for each load, under its label", header)

    def numbers(index: int | None, name: str, blank: float) -> Floats:
        return (
            np.full(len(rows), blank)
            if index is None
            else table.numbers(rows, index, name, lambda cell: None if cell else blank)
        )

    texts, curves = (
        table.names(rows, roles["curve"]) if "curve" in roles else [""] * len(rows),
        dict[str, SnCurve | None]({"": None}),
    )
    for text, row in zip(texts, rows, strict=True):
        try:
            curves[text] = curves[text] if text in curves else named_curve(text)
        except InputError as error:
            raise table.error(str(error), row) from None
    thickness, scf = numbers(roles.get("thickness"), "thickness", 0.0), numbers(roles.get("scf"), "scf", 1.0)
    if (bad := (thickness < 0) | (scf <= 0)).any():
        raise table.error("thickness and scf must be positive", rows[bad.argmax()])
    source.notes["format"] = "hot-spot list"
    coefficients = {label: numbers(index, label, 0.0) for label, index in loads}
    found = HotSpots(
        tuple(table.names(rows, roles["name"])), coefficients, tuple(map(curves.get, texts)), thickness, scf
    )
    warn(source.doubts)
    return found

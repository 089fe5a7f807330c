"""The one table reader: delimited text or a workbook, as rows of trimmed text cells."""

import contextlib
import csv
import gc
import io
import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.io._numbers import decimal_marks, is_number, parse_number
from seakeep.io._source import Source
from seakeep.io._workbook import workbook_rows

_DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", " ": "spaces"}
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+")
_ONE_OR_A_THOUSAND = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


def words(text: str) -> list[str]:
    """A header's words and numbers, in lower case: 'Hs_swell (m)' gives hs, swell, m."""
    text = unicodedata.normalize("NFKC", text).replace("\u03c9", " omega ").replace("\u00b0", " deg ")
    return re.findall(r"[^\W_]+", text.lower())


class Table:
    """`rows` that are not blank, and apart from them the `comments`: lines that start with #, % or !.

    A workbook's sheets follow one another, each under a row that holds its name.
    """

    def __init__(self, source: Source, *, sheet: str | None = None, decimal: str | None = None) -> None:
        self.source = source
        self.delimiter = ""
        if source.data.startswith(b"PK\x03\x04"):
            rows = [Row(*row) for row in workbook_rows(source, sheet)]
        elif source.data.startswith(b"\xd0\xcf\x11\xe0"):
            raise source.error("is an old .xls or a protected workbook; save it as .xlsx or CSV")
        else:
            rows = self._split(source.text)
        self.comments = [row for row in rows if _is_comment(row)]
        self.rows = [row for row in rows if not _is_comment(row)] if self.comments else rows
        if not self.rows:
            raise source.error("holds no table", 1)
        if decimal is not None:
            self.marks = _checks.choice("decimal", decimal, (",", "."))
        elif not self.delimiter:
            self.marks = "." + decimal_marks(self._sample()).replace(".", "")
        else:
            self.marks = decimal_marks(sample := self._sample())
            if len(self.marks) == 2 and any(map(_DECIMAL_COMMA.fullmatch, sample.split(" | "))):
                self._refuse_grouping_points()
        source.notes["decimal mark"] = "comma" if self.marks == "," else "point"

    def _refuse_grouping_points(self) -> None:
        """Beside both 0.5 and 5,5, a cell such as 1.002 may be one or a thousand."""
        for row in self.rows:
            if cell := next(filter(_ONE_OR_A_THOUSAND.fullmatch, row.cells), None):
                raise self.error(
                    f"has both decimal marks, so the point in {cell!r} may group thousands; give decimal=',' or '.'",
                    row,
                )

    def _sample(self) -> str:
        rows = self.rows[:: max(len(self.rows) // 2000, 1)]
        return " | ".join(
            cell for row in rows for cell in row.cells if not re.search("[a-cf-hk-z]", cell.lower())
        )

    def _split(self, text: str) -> list[Row]:
        if declared := re.match(r'"?sep=([^\s"]|\t)"?[^\w\n]*(?=\n)', text, re.IGNORECASE):
            self.delimiter, text = declared[1], text[declared.end() :]
        else:
            self.delimiter = _delimiter(self.source.lines)
        self.source.notes["delimiter"] = _DELIMITERS.get(self.delimiter, self.delimiter)
        if self.delimiter == " ":
            # A unit in brackets belongs to the word before it, and a range's ends belong together.
            text = re.sub(r"(?<=[^\W\d]) (?=[(\[][^\W\d])", "", text.replace("\t", " "))
            text = re.sub(r"(?<=[^ \d-])  ?- (?=\d)|(?<=[<>=]) (?=\d)", lambda found: found[0].strip(), text)
            text = re.sub(r"(?m)^ +| +$", "", text)
        # A lone quote in a comment would swallow the lines after it.
        if '"' in text:
            text = re.sub(r"(?m)^[#!].*$", lambda comment: comment[0].replace('"', ""), text)
        reader = csv.reader(io.StringIO(text), delimiter=self.delimiter, skipinitialspace=True)
        try:
            with _no_collection():
                rows = [Row(reader.line_num, [*map(str.strip, cells)]) for cells in reader]
        except csv.Error as error:
            raise self.source.error(f"is not a table: {error}", reader.line_num) from None
        return [row for row in rows if any(row.cells)]

    def error(self, message: str, row: Row | None = None) -> InputError:
        return self.source.error(message, row.line if row else None)

    def number(self, text: str, row: Row) -> float | None:
        """A cell's value, or None if it is no finite number."""
        try:
            number = parse_number(text, self.marks)
        except InputError as error:
            raise self.error(str(error), row) from None
        return number if number is not None and math.isfinite(number) else None

    @staticmethod
    def texts(rows: Sequence[Row], column: int) -> list[str]:
        try:
            return [row.cells[column] for row in rows]
        except IndexError:
            return [row.cell(column) for row in rows]

    def numbers(
        self,
        rows: Sequence[Row],
        column: int,
        name: str,
        blank: Callable[[str], float | None] = lambda _: None,
    ) -> Floats:
        """A column's values. `blank` may give one for a cell that is no number; otherwise that is an error."""
        cells = self.texts(rows, column)
        joined = "".join(cells)
        if "_" not in joined and (self.marks != "," or "." not in joined):
            try:
                values = np.array(
                    [cell.replace(",", ".") for cell in cells] if self.marks == "," else cells, dtype=float
                )
                if np.isfinite(values).all():
                    return values
            except ValueError:
                pass
        known: dict[str, float | None] = {}
        for cell, row in zip(cells, rows, strict=True):
            if cell not in known:
                number = self.number(cell, row)
                known[cell] = blank(cell) if number is None else number
        if bad := [(cell, row) for cell, row in zip(cells, rows, strict=True) if known[cell] is None]:
            more = f" (also lines {', '.join(str(row.line) for _, row in bad[1:11])})" if bad[1:] else ""
            raise self.error(f"{name} is {bad[0][0][:40]!r}; expected a finite number{more}", bad[0][1])
        return np.array([known[cell] for cell in cells], dtype=float)

    def names(self, rows: Sequence[Row], column: int) -> list[str]:
        """A column of text, without the apostrophe that keeps a formula's first character as text."""
        cells = self.texts(rows, column)
        clean = {cell: self.source.check_name(re.sub(r"^'(?=[=+\-@'])", "", cell)) for cell in set(cells)}
        return [clean[cell] for cell in cells]

    def under(self, is_header: Callable[[Row], object], wanted: str) -> tuple[Row, list[Row]]:
        """The first header among the top rows, and the rows below it."""
        for index, header in enumerate(self.rows[:200]):
            if len(header.cells) > 1 and is_header(header) and (rows := self.rows[index + 1 :]):
                self.check_width(rows, header)
                return header, rows
        raise self.error(f"has no rows under a header with {wanted}", self.rows[0])

    def check_width(self, rows: Sequence[Row], header: Row) -> None:
        """Refuse rows whose cells cannot be matched with the header's."""
        width = len(header.cells)
        for row in rows:
            if len(row.cells) != width and (any(row.cells[width:]) or self.delimiter == " "):
                raise self.error(
                    f"has {len(row.cells)} cells, but the header on line {header.line} has {width}", row
                )
        if self.delimiter and rows and len(rows[-1].cells) < width and not self.source.text.endswith("\n"):
            raise self.error("the file ends in the middle of this row", rows[-1])


@contextlib.contextmanager
def _no_collection() -> Iterator[None]:
    """Rows hold no cycles, and searching a million of them for some, again and again, takes longer than reading."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _is_comment(row: Row) -> bool:
    first = row.cells[0]
    if not first.startswith(("#", "%", "!")):
        return False
    # A row of data may begin with a name such as "#12", and a matrix with "%" in its corner.
    return len(row.cells) < 2 or first == "#" or not all(is_number(cell) for cell in row.cells[-2:])


def _delimiter(lines: list[str]) -> str:
    sample = [
        line for line in lines[:300] + lines[300:][-100:] if re.search(r"\d", line) and line[0] not in "#!"
    ]
    sample = [re.sub(r'"[^"]*"', "x", line[:4000]) for line in sample[len(sample) // 3 :]]
    for delimiter in "\t;,|":
        holding = [line for line in sample if delimiter in (line.strip() if delimiter == "\t" else line)]
        if 2 * len(holding) < len(sample) or not holding:
            continue
        tokens = [line.split() for line in holding]
        if delimiter == "," and all(
            len(row) > 1
            and all(
                re.fullmatch(r"[^,]*|[<>(+-]?\d+,\d+(?:[^,\d][\d+-]*,?\d*)?[%ij)]*", token) for token in row
            )
            for row in tokens
        ):
            break
        if delimiter == "\t" and any(re.search(r"[.,]\d+ +-?\d", line) for line in holding):
            continue
        return delimiter
    return " "

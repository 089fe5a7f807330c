"""The columns of a table of sea states in time: what each means, and its values."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from seakeep import _checks
from seakeep._types import Array, Floats
from seakeep.io._columns import COMPASS, height_scale, quantities
from seakeep.io._dates import read_dates
from seakeep.io._numbers import is_number
from seakeep.io._table import Row, Table, words
from seakeep.waves._spectra import PERIOD_KINDS

_MISSING = re.compile(r"(?i)|-+|\.|\?|mm|n/?a|#n/a|[+-]?nan|null|none|missing|[+-]?inf|\*+")
_CLOCK = {
    "year": "yy|yyyy|year|yr",
    "month": "mm|mo|mon|month|m",
    "day": "dd|dy|day|d",
    "hour": "hh|hr|hour|h",
    "minute": "mm|mn|min|minute",
}
# Short names of the parts of a sea, as NDBC, ERA5, Copernicus and the Norwegian hindcasts write them.
ALIASES = {
    "wwh": "hs sea", "wwp": "period sea", "wwd": "direction from sea",
    "swp": "period swell", "swd": "direction from swell",
    "shww": "hs sea", "mpww": "t0m1 sea", "mdww": "direction from sea",
    "shts": "hs swell", "mpts": "t0m1 swell", "mdts": "direction from swell",
    "hss": "hs swell", "hsw": "hs sea",
}  # fmt: skip
_NOT_WAVES = re.compile(r"\b(wind|current|gust|spread\w*|max\w*|std|flag|qc|speed|temp\w*|wdir)\b")
HIGHEST = 50.0
_ROLES = ("hs", *PERIOD_KINDS, "period", "direction")


def _meaning(title: str) -> tuple[str, str] | None:
    """The system ("total", "sea" or "swell") and the quantity that a column holds."""
    text = " ".join(words(title))
    text = re.sub(r"wind ?(?:sea|waves?)|\bww\b", "sea", ALIASES.get(text, text))
    text = re.sub(r"sea surface|sea water|sea state", "", text).replace("wave significant height", "hs")
    if re.search(r"\b(vessel|ship|fpso|bow)\b", text):
        return ("total", "bow") if re.search(r"heading|\bbow\b", text) else None
    system = (
        "swell" if re.search(r"swell|\bsw1?\b", text) else "sea" if re.search(r"\bsea\b", text) else "total"
    )
    found = quantities(text) or ["hs"] * (system != "total" and "height" in text)
    if not found or _NOT_WAVES.search(text):
        return None
    return system, "direction" if "direction" in found else found[0]


class RecordTable:
    """A table's rows, and the places of its columns by meaning."""

    def __init__(self, table: Table, columns: Mapping[str, str], missing: Sequence[float]) -> None:
        self.table, self.missing = table, list(missing)

        def is_header(row: Row) -> bool:
            cells = [cell.lstrip("#%! ") for cell in row.cells]
            named = (
                columns["hs"] in cells
                if "hs" in columns
                else any((_meaning(cell) or "  ")[1] == "hs" for cell in cells)
            )
            return named and len(cells) > 1 and not any(map(is_number, cells))

        # A header may be a comment, as in NDBC's files.
        above = [row for row in [*table.comments[:200], *table.rows[:200]] if is_header(row)]
        if not above:
            raise table.error(
                "no wave columns were found; expected a header with Hs and a period, or give columns=",
                table.rows[0],
            )
        header = max(above, key=lambda row: (sum(map(bool, row.cells)), row.line))
        cells = [cell.lstrip("#%! ") for cell in header.cells]
        self.header = header = Row(
            header.line, cells[1:] if table.delimiter == " " and not cells[0] else cells
        )
        self.rows = [row for row in table.rows if row.line > header.line and row.cells != header.cells]
        self.titles = list(header.cells)
        while self.rows and not any(re.match(r"[+-]?\.?\d", cell) for cell in self.rows[0].cells):
            units = self.rows.pop(0)
            self.titles = [f"{title} {units.cell(index)}" for index, title in enumerate(self.titles)]
        if not self.rows:
            raise table.error("has no records under its header", header)
        if (
            table.delimiter == " "
            and len(self.rows[0].cells) == len(header.cells) + 1
            and ":" in self.rows[0].cells[1]
        ):
            self.rows = [Row(row.line, [" ".join(row.cells[:2]), *row.cells[2:]]) for row in self.rows]
        table.check_width(self.rows, header)
        self.places: dict[tuple[str, str], list[int]] = {}
        for index, title in enumerate(header.cells):
            # To NDBC, SwH is the swell's height; to others it is the whole sea's.
            if meaning := ("swell", "hs") if title == "SwH" else _meaning(title):
                self.places.setdefault(meaning, []).append(index)
        self.choose(columns)

    def choose(self, columns: Mapping[str, str]) -> None:
        roles = [*_ROLES, *(f"swell_{role}" for role in _ROLES), "bow"]
        if "hs" in columns:
            self.places = {key: found for key, found in self.places.items() if key[0] == "total"}
        for role, title in columns.items():
            with self.table.source.blamed():
                system, _, quantity = _checks.choice("key of columns", role, roles).rpartition("_")
                index = self.header.cells.index(_checks.choice("column", title, self.header.cells))
            if quantity in PERIOD_KINDS:
                self.places = {
                    key: found
                    for key, found in self.places.items()
                    if key[0] != (system or "total") or key[1] not in PERIOD_KINDS
                }
            self.places[system or "total", quantity] = [index]

    def column(self, system: str, quantity: str) -> int:
        found = self.places[system, quantity]
        # Of a mean and a peak direction, the mean goes with the whole spectrum.
        found = (
            [index for index in found if not re.search(r"(?i)peak|pdir|\bdp\b", self.titles[index])] or found
            if quantity == "direction"
            else found
        )
        if len(found) > 1:
            names, key = (
                " and ".join(repr(self.header.cells[index]) for index in found),
                "swell_" * (system == "swell") + quantity,
            )
            raise self.table.error(
                f"has the columns {names}; choose with columns={{{key!r}: ...}}", self.header
            )
        return found[0]

    def values(self, index: int, low: float, high: float) -> Floats:
        """NaN where a value is missing. Codes such as 99 and -999 lie outside the physical range."""
        title = self.header.cells[index]

        def blank(cell: str) -> float | None:
            return (
                22.5 * COMPASS.index(cell.lower())
                if high > 300 and cell.lower() in COMPASS
                else np.nan
                if _MISSING.fullmatch(cell)
                else None
            )

        values = self.table.numbers(self.rows, index, title, blank)
        scale = (
            height_scale(self.titles[index])
            if high == HIGHEST
            else 180 / np.pi
            if {"rad", "radians"} & {*words(self.titles[index])}
            else 1
        )
        # In cm or as a direction, 99 is a value; -99 is one only among other negative angles.
        codes = [*self.missing, 999, 9999, -999, *[99, 99.9, 99.99] * (high < 360 and scale > 0.1)]
        coded = np.isin(values, codes) | ((values == -99) & (np.sum(values < 0) == np.sum(values <= -99)))
        with np.errstate(over="ignore"):
            values = values * scale
        return np.where(coded | (values < low) | (values > high), np.nan, values)

    def period(self, system: str, wanted: str | None) -> tuple[str, int, Floats]:
        present = [kind for kind in (*PERIOD_KINDS, "period") if (system, kind) in self.places]
        if not present:
            raise self.table.error("no wave period column was found; give columns={'tp': ...}", self.header)
        read = {
            kind: self.values(self.column(system, kind), 0.1, 90)
            for kind in ([wanted] if wanted in present and wanted else present)
        }
        kind = max(read, key=lambda kind: (kind != "period", np.isfinite(read[kind]).sum()))
        if (kind == "period" and wanted is None) or (wanted not in (None, kind) and len(read) > 1):
            raise self.table.error(
                "does not say which kind of period it holds; give period='tp', 'tz', 't1' or 't0m1', or columns=",
                self.header,
            )
        return wanted or kind, self.column(system, kind), read[kind]

    def time(self, day_first: bool | None) -> Array | None:
        names, parts = [" ".join(words(cell)[:1]) for cell in self.header.cells], []
        for pattern in _CLOCK.values():
            parts += [
                index
                for index, name in enumerate(names)
                if re.fullmatch(pattern, name) and index not in parts
            ][:1]
            if len(parts) == 0:
                break
        if len(parts) >= 3 and re.fullmatch(_CLOCK["day"], names[parts[2]]):
            year, *rest = (
                self.table.numbers(self.rows, index, names[index]).clip(-1, 1e5).astype(int)
                for index in parts
            )
            year += (year < 100) * np.where(year < 50, 2000, 1900)
            texts = [
                f"{y}-{m}-{d} " + ":".join(f"{each:02}" for each in clock)
                for y, m, d, *clock in zip(year.tolist(), *(each.tolist() for each in rest), strict=True)
            ]
            return read_dates(self.table, self.rows, texts, None)
        parts = [
            index
            for index, name in enumerate(names)
            if re.fullmatch(r"date\w*|time\w*|valid|utc|yyyy\w+", name)
        ]
        if not parts and not names[0] and re.match(r"\d{4}-\d", self.rows[0].cells[0]):
            parts = [0]
        parts = sorted(parts, key=lambda index: bool(re.match(r"\d\d?:|\d{1,4}$", self.rows[0].cell(index))))[
            :2
        ]
        if not parts:
            return None
        if re.fullmatch(r"\d{1,4}(?:[.,]\d*)?", self.rows[0].cell(parts[0])):
            # Elapsed time, in whatever unit: only its steps matter.
            elapsed = self.table.numbers(self.rows, parts[0], "time")
            self.table.source.notes["dates"] = "none; the time column is taken as hours from 1970"
            return np.round(3600 * elapsed.clip(0, 1e9)).astype(np.int64).astype("datetime64[s]")
        texts = self.table.texts(self.rows, parts[0])
        for index in parts[1:]:
            clocks = self.table.texts(self.rows, index)
            texts = [
                f"{date.removesuffix(' 00:00:00')} {clock}" for date, clock in zip(texts, clocks, strict=True)
            ]
        return read_dates(self.table, self.rows, texts, day_first)

"""The columns of a table of sea states in time: what each means, and its values."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from seakeep import _checks
from seakeep._types import Floats
from seakeep.io._columns import COMPASS, height_scale, is_of_waves, plain_words, quantities
from seakeep.io._numbers import is_number
from seakeep.io._table import Row, Table, words
from seakeep.waves._spectra import PERIOD_KINDS

_MISSING = re.compile(r"(?i)|-+|\.|\?|mm|n/?a|#n/a|[+-]?nan|null|none|missing|[+-]?inf|\*+")
# Short names of the parts of a sea, as NDBC, ERA5, Copernicus and the Norwegian hindcasts write them.
ALIASES = {
    "wwh": "hs sea", "wwp": "period sea", "wwd": "direction from sea",
    "swp": "period swell", "swd": "direction from swell",
    "shww": "hs sea", "mpww": "t0m1 sea", "mdww": "direction from sea",
    "shts": "hs swell", "mpts": "t0m1 swell", "mdts": "direction from swell",
    "mwp": "t0m1", "hss": "hs swell", "hsw": "hs sea",
}  # fmt: skip
HIGHEST = 50.0
_ROLES = ("hs", *PERIOD_KINDS, "period", "direction")


_REWORDED = {
    r"(combined|total) (wind waves and swell|sea)|sea (surface|water|state)": "",
    r"wind ?(sea|waves?)|\bww\b": "sea",
    "wave significant height": "hs",
    "period at variance spectral density maximum": "tp",
}


def _meaning(title: str) -> tuple[str, str] | None:
    """The system ("total", "sea", "swell" or "more swell") and the quantity that a column holds."""
    text = ALIASES.get(plain_words(title), plain_words(title))
    for pattern, words_meant in _REWORDED.items():
        text = re.sub(pattern, words_meant, text)
    if re.search(r"\b(vessel|ship|fpso|bow)\b", text):
        return ("total", "bow") if re.search(r"heading|\bbow\b", text) else None
    systems = {
        "more swell": r"(swell|\bsw) ?[2-9]|secondary|tertiary",
        "swell": r"swell|\bsw1?\b",
        "sea": r"\bsea\b",
        "total": "",
    }
    system = next(name for name, pattern in systems.items() if re.search(pattern, text))
    found = quantities(text) or ["hs"] * (system != "total" and "height" in text)
    if not found or not is_of_waves(text):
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
        # The Norwegian hindcasts name the same quantities under three titles.
        self.preamble = [
            row.text for row in [*table.comments[:50], *table.rows[:50]] if row.line < header.line
        ]
        groups = iter(
            ["", " sea", " swell"]
            if re.search("(?i)total sea.*wind sea.*swell", " ".join(self.preamble))
            else ()
        )
        group = ""
        for index, title in enumerate(header.cells):
            group = next(groups, group) if title.lower() == "hs" else group
            header.cells[index] += group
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
        # The waves' direction goes before a bare heading, and their mean direction before that of the peak.
        for worse in (r"^heading", r"peak|pdir|\bdp\b|dirp|dir ?tp") if quantity == "direction" else ():
            found = [index for index in found if not re.search(worse, self.titles[index].lower())] or found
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
            if high == 360 and cell.lower() in COMPASS:
                return 22.5 * COMPASS.index(cell.lower())
            return np.nan if _MISSING.fullmatch(cell) else None

        values, scale = self.table.numbers(self.rows, index, title, blank), 1.0
        if high == HIGHEST:
            scale = height_scale(self.titles[index], *self.preamble)
        elif {"rad", "radians"} & {*words(self.titles[index])}:
            scale = 180 / np.pi
        # In cm or as a direction, 99 is a value; -99 is one only among other negative angles.
        codes = [*self.missing, 999, 9999, -999, *[99, 99.9, 99.99, 9.999] * (high < 360 and scale > 0.1)]
        nines = np.isin(values, [-99, -99.9, -99.99])
        coded = np.isin(values, codes) | (nines & (np.sum(values < 0) == np.sum(nines | (values < -360))))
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

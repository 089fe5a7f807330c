"""The times of a table's records, from one column or several."""

import re
from collections.abc import Sequence

import numpy as np

from seakeep._types import Array
from seakeep.io._dates import read_dates
from seakeep.io._table import Row, Table, words

_CALENDAR = ("yy|yyyy|year|yr", "mm|mo|mon|month|m", "dd|dy|day|d")
_CLOCK = ("hh|hr|hour|h|time", "mm|mn|min|minute")
_STAMP = r"date\w*|time\w*|valid|utc|yyyy\w+"
_SECONDS = {"s|sec|seconds": 1, "min|minutes": 60, "h|hr|hours?": 3600, "d|days?": 86400}


def _elapsed(table: Table, rows: Sequence[Row], column: int, title: str) -> Array:
    """Only its steps matter, so a count without a unit may stand for hours."""
    unit = next(
        (size for name, size in _SECONDS.items() if re.search(rf"\b({name})\b", " ".join(words(title)))), 3600
    )
    table.source.notes["dates"] = f"none; the time column counts steps of {unit} s, put from 1970"
    return (
        np.round(unit * table.numbers(rows, column, title).clip(0, 1e10))
        .astype(np.int64)
        .astype("datetime64[s]")
    )


def record_times(
    table: Table, titles: Sequence[str], rows: Sequence[Row], day_first: bool | None
) -> Array | None:
    names, taken = [" ".join(words(title)[:1]) for title in titles], list[int]()

    def take(*patterns: str) -> list[list[str]]:
        """The columns for as many of the patterns, in turn, as are there."""
        found = []
        for pattern in patterns:
            free = [
                index
                for index, name in enumerate(names)
                if re.fullmatch(pattern, name) and index not in taken
            ]
            if not free:
                break
            taken.append(
                max(
                    free,
                    key=lambda index: len(rows[0].cell(index)) > 5 and ":" not in rows[0].cell(index)[:3],
                )
            )
            found.append(
                [
                    re.sub(r"^(\d{1,4})\.0*$", r"\1", cell) if "." in cell[:5] else cell
                    for cell in table.texts(rows, taken[-1])
                ]
            )
        return found

    if len(calendar := take(*_CALENDAR)) == 3:
        years = {
            year: f"{19 + (int(year) < 50)}{year:0>2}" if year.isdecimal() and len(year) < 3 else year
            for year in {*calendar[0]}
        }
        dates = [f"{years[year]}-{month}-{day}" for year, month, day in zip(*calendar, strict=True)]
    else:
        taken.clear()
        if not (stamps := take(_STAMP) or take("" if re.match(r"\d{4}-\d", rows[0].cells[0]) else _STAMP)):
            return None
        dates = stamps[0]
        if re.fullmatch(r"(?:\d{1,4}|\d{6,7})(?:[.,]\d*)?", dates[0]) and not (
            names[taken[0]].startswith("date") and len(dates[0]) == 6
        ):
            return _elapsed(table, rows, taken[0], titles[taken[0]])
    if not re.search(r"\d:\d", dates[0].removesuffix(" 00:00:00")) and (clock := take(*_CLOCK)):
        times = (
            clock[0]
            if len(clock) < 2
            else [f"{hour}:{minute:0>2}" for hour, minute in zip(*clock, strict=True)]
        )
        if not re.fullmatch(r"\d+\.\d+", times[0]) or names[taken[-1]] == "time":
            dates = [
                f"{date.removesuffix(' 00:00:00')} {time}" for date, time in zip(dates, times, strict=True)
            ]
    return read_dates(table, rows, dates, day_first)

"""Dates and times as records spell them."""

import contextlib
import datetime
import functools
import re
import warnings
from collections.abc import Sequence

import numpy as np

from seakeep._types import Array
from seakeep.io._table import Row, Table

_NAMES = "jan feb mar apr may jun jul aug sep oct nov dec"
_MONTHS = {name: str(number) for number, name in enumerate(_NAMES.split(), 1)}
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[:\d]*Z?$")
_COMPACT = re.compile(r"((?:1[89]|2[01])\d\d)(\d\d)(\d\d)[t _.-]*(.*)")
_SPELLED = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?"
    r"(\d{1,4}|[a-z]{3,9})\W*(?<!\d(?=\d))(\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?\W*(?<!\d(?=\d))(\d{1,4})[t ,_.-]*(.*)"
)
_CLOCK = re.compile(
    r"(?:(\d\d?)(?:[:.h -]?(\d\d)(?:[:. -]?(\d\d)(?:[.,]\d+)?)?)?)? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?"
)
_EPOCH = datetime.date(1970, 1, 1).toordinal()
# Excel's day number of that epoch.
_EXCEL_EPOCH = 25569


def _day(parts: tuple[str, ...], day_first: bool) -> int:
    named = [index for index, part in enumerate(parts) if part.isalpha()]
    first, second, third = (int(_MONTHS.get(part[:3], part)) for part in parts)
    if len(parts[0]) == 4 and not parts[0].isalpha():
        year, month, day = first, second, third
    else:
        year, (day, month) = (
            third,
            (first, second) if (named == [1] if named else day_first) else (second, first),
        )
    return datetime.date(year + (year < 100) * (2000 if year < 50 else 1900), month, day).toordinal() - _EPOCH


def _seconds(clock: str) -> int:
    if not (found := _CLOCK.fullmatch(clock)):
        raise ValueError(clock)
    hour, minute, second, zone_hours, zone_minutes = (int(found[group] or 0) for group in (1, 2, 3, 6, 7))
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(clock)
    hour = hour % 12 + 12 * (found[4] == "pm") if found[4] else hour
    return (
        3600 * hour
        + 60 * minute
        + second
        - (3600 * zone_hours + 60 * zone_minutes) * (-1 if found[5] == "-" else 1)
    )


def _read(table: Table, rows: Sequence[Row], texts: Sequence[str], day_first: bool) -> Array:
    day, seconds = functools.cache(functools.partial(_day, day_first=day_first)), functools.cache(_seconds)
    stamps = []
    for row, text in zip(rows, texts, strict=True):
        try:
            if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
                stamps.append(60 * round((float(text.replace(",", ".")) - _EXCEL_EPOCH) * 1440))
            elif found := _COMPACT.fullmatch(text) or _SPELLED.fullmatch(text):
                stamps.append(86400 * day(found.groups()[:3]) + seconds(found[4]))
            else:
                raise ValueError(text)
        except ValueError:
            raise table.error(f"{text[:40]!r} is not a date", row) from None
    return np.array(stamps, dtype="datetime64[s]")


def read_dates(table: Table, rows: Sequence[Row], texts: Sequence[str], day_first: bool | None) -> Array:
    """The times, in UTC where they name a zone. A day and a month must show which is which, unless told."""
    if _ISO.match(texts[0]) and len(set(map(len, texts))) == 1:
        with contextlib.suppress(ValueError, Warning), warnings.catch_warnings(action="error"):
            return np.array([text.removesuffix("Z") for text in texts], dtype="datetime64").astype(
                "datetime64[s]"
            )
    texts = [text.lower().strip() for text in texts]
    # Ten digits that always spell a date and an hour are that.
    compact = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-4])"
    if all(text.isdecimal() and len(text) in (9, 10) for text in texts) and not all(
        re.fullmatch(compact, text) for text in texts
    ):
        table.source.notes["dates"] = "seconds since 1970"
        return np.array([int(text) for text in texts], dtype="datetime64[s]")
    if day_first is None and re.match(r"\d\d-\d\d-\d\d\b", texts[0]):
        raise table.error(
            f"{texts[0]!r} may start with its year; write four digits, or give day_first=", rows[0]
        )
    if day_first is None and (found := _SPELLED.fullmatch(texts[0])) and re.match(r"\d\d?[^\w]+\d", texts[0]):
        pairs = np.array(
            [
                [int(each) for each in pair]
                for pair in re.findall(r"(?m)^(\d\d?)[^\w\n]+(\d\d?)", "\n".join(texts))
            ]
        )
        first, second = pairs.max(axis=0)
        if max(first, second) <= 12 and "." not in texts[0][:3] and (pairs[:, 0] != pairs[:, 1]).any():
            raise table.error(
                f"{found[0]!r} may have its day or its month first; give day_first=True or False", rows[0]
            )
        day_first = bool(second <= 12)
    if day_first is not None:
        table.source.notes["dates"] = "day first" if day_first else "month first"
    return _read(table, rows, texts, bool(day_first))

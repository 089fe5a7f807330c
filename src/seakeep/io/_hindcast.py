"""Records of sea states from NDBC files and other tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import warn
from seakeep.io._columns import kind_of_direction
from seakeep.io._record_table import ALIASES, HIGHEST, RecordTable
from seakeep.io._record_times import record_times
from seakeep.io._source import FilePath, Source
from seakeep.io._table import Table
from seakeep.waves._hindcast import Hindcast
from seakeep.waves._spectra import PERIOD_KINDS


def _systems(records: RecordTable, period: str | None, named: bool) -> list[str]:
    """Wind sea and swell where those two tell all that the total does; else the total."""
    places, source = records.places, records.table.source
    if named:
        return ["total", "swell"]
    parts = [system for system in ("sea", "swell") if (system, "hs") in places]
    if ("total", "hs") not in places:
        if ("more swell", "hs") in places:
            source.doubt("has more than one swell and no total; only the first swell is used")
        return parts or ["more swell"]
    wanted = (
        [period] if period and ("total", period) in places else [*PERIOD_KINDS, *["period"] * bool(period)]
    )
    whole = len(parts) == 2 and all(any((system, kind) in places for kind in wanted) for system in parts)
    directed = ("total", "direction") not in places or all(
        (system, "direction") in places for system in parts
    )
    if whole and directed and ("more swell", "hs") not in places:
        return parts
    if parts:
        source.notes["wind sea and swell"] = (
            "not used, since they say less than the total; columns= can name them"
        )
    return ["total"]


def read_hindcast(
    path: FilePath,
    *,
    period: str | None = None,
    directions: str | None = None,
    bow: float | None = None,
    columns: Mapping[str, str] | None = None,
    missing: Sequence[float] = (),
    day_first: bool | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Hindcast:
    """Read records of sea states from an NDBC file, text or .xlsx. Incomplete ones are dropped, with a warning.

    Parameters
    ----------
    period
        "tp", "tz", "t1" or "t0m1": which to use of several, or what the only one really is.
    directions, bow
        "heading" (180 is head sea), compass "coming_from" or "going_to", or "ignore"; and the bow's compass heading,
        unless a column holds it.
    columns
        Titles by meaning: "hs", a kind of period, "direction", those with "swell_" before them, and "bow".
    missing
        Further codes for a missing value, besides blanks, NaN, MM and numbers outside the physical range.
    day_first
        Whether 01/02/2024 is in February.
    """
    source = Source.of(path, encoding)
    table = Table(source, sheet=sheet, decimal=decimal)
    records = RecordTable(table, columns or {}, _checks.floats("missing", missing).ravel().tolist())
    period = period and _checks.choice("period", period, PERIOD_KINDS)

    systems = _systems(records, period, "swell_hs" in (columns or ()))
    parts, faults, used = [], dict[str, Any](), []
    for system in systems:
        hs, (kind, index, periods) = (
            records.values(height := records.column(system, "hs"), 0, HIGHEST),
            records.period(system, period),
        )
        part, absent = (
            {"hs": hs, kind: periods},
            {"no wave height": np.isnan(hs), "no period": np.isnan(periods) & (hs > 0)},
        )
        used += [height, index]
        # One direction may stand for both systems.
        owner = system if (system, "direction") in records.places else "total"
        if directions != "ignore" and (owner, "direction") in records.places:
            angles = records.values(index := records.column(owner, "direction"), -360, 360)
            if not np.isfinite(angles).any():
                source.doubt(f"its column {records.header.cells[index]!r} holds no direction")
            else:
                title = records.titles[index]
                way = kind_of_direction(
                    source,
                    ALIASES.get(title.lower(), title),
                    directions,
                    bow is not None or ("total", "bow") in records.places,
                    records.header.line,
                )
                part["heading" if way == "heading" else "coming_from"] = angles + 180 * (way == "going_to")
                absent["no direction"] = np.isnan(angles) & (hs > 0)
                used.append(index)
        faults = {reason: faults.get(reason, False) | absent.get(reason, False) for reason in faults | absent}
        parts.append(part)
    bows: Any = bow
    if bow is None and "coming_from" in parts[0] and ("total", "bow") in records.places:
        bows = records.values(index := records.column("total", "bow"), -360, 360)
        faults["no vessel heading"] = np.isnan(bows)
        used.append(index)
    kept, dropped, time = (
        np.ones(len(records.rows), dtype=bool),
        {},
        record_times(table, records.titles, records.rows, day_first),
    )
    for reason, bad in faults.items():
        dropped[reason], kept = int(np.sum(bad & kept)), kept & ~bad
    order = np.flatnonzero(kept)
    if time is not None:
        order = order[np.unique(time[order], return_index=True)[1]]
        dropped["a repeated time"] = int(kept.sum()) - len(order)
    dropped = {reason: count for reason, count in dropped.items() if count}
    summary = ", ".join(f"{count:,} with {reason}" for reason, count in dropped.items())
    if not len(order):
        raise table.error(f"has no complete record: {summary}", records.rows[0])
    source.notes.update(
        {"format": "hindcast", "columns": ", ".join(records.header.cells[index] for index in used)}
    )
    if dropped:
        source.doubt(f"dropped {len(kept) - len(order):,} of {len(kept):,} records: {summary}")
    # A calm needs neither period nor direction, so any will do.
    arrays: list[dict[str, Any]] = [
        {name: np.nan_to_num(each[order], nan=10.0) for name, each in part.items()} for part in parts
    ]
    with source.blamed():
        found = Hindcast(
            **arrays[0],
            swell=Hindcast(**arrays[1]) if arrays[1:] else None,
            time=None if time is None else time[order],
            dropped=dropped,
        )
        if bows is not None and directions != "ignore":
            found = found.with_bow(bows[order] if np.ndim(bows) and bow is None else bows)
    warn(source.doubts)
    return found

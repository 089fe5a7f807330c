"""Hulls from WAMIT .gdf and STL files."""

import re
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import warn
from seakeep._types import Floats
from seakeep.floaters.hulls._hull import Hull
from seakeep.io._source import FilePath, Source

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def read_hull(path: FilePath, *, draught: float | None = None, unit: str | None = None) -> Hull:
    """Read a low-order WAMIT .gdf, or an STL in text or binary, as `Hull.from_panels` takes its panels.

    z is from the waterline unless a `draught` (m) is given. `unit` is "m", "cm", "mm", "ft" or "in". A .gdf states
    it through its gravity; an STL does not, so it needs one.
    """
    source = Source.of(path)
    hull = hull_from(source, draught, unit)
    warn(source.doubts)
    return hull


def recognises(source: Source) -> bool:
    return _is_binary_stl(source) or bool(
        re.search(r"(?i)facet\s+normal|\bULEN\b.*\n.*\bISX\b", source.text[:4000])
    )


def hull_from(source: Source, draught: float | None, unit: str | None) -> Hull:
    options: dict[str, Any] = {}
    if _is_binary_stl(source):
        with np.errstate(invalid="ignore"):
            panels, stated = np.frombuffer(source.data, _FACET, offset=84)["corners"].astype(float), None
    elif re.search(r"(?i)facet\s+normal", source.text[:4000]):
        panels, stated = _text_stl(source), None
    else:
        panels, stated, options = _gdf(source)
    if (unit := unit or stated) is None:
        raise source.error(f"does not say its unit of length; give unit={' or '.join(map(repr, _METRES))}")
    source.notes.update(format="WAMIT .gdf" if options else "STL", unit=_checks.choice("unit", unit, _METRES))
    with source.blamed():
        return Hull.from_panels(panels * _METRES[unit], draught=draught, **options)


def _is_binary_stl(source: Source) -> bool:
    return len(source.data) == 84 + 50 * int.from_bytes(source.data[80:84], "little")


def _text_stl(source: Source) -> Floats:
    rows = [(number, line.split(None, 1)) for number, line in enumerate(source.lines, 1) if line.strip()]
    corners = [
        (number, source.numbers("".join(row[1:]), number))
        for number, row in rows
        if row[0].lower() == "vertex"
    ]
    if short := [number for number, corner in corners if len(corner) != 3]:
        raise source.error("a vertex needs three numbers", short[0])
    if len(corners) % 3 or "endsolid" not in source.text[-1000:].lower():
        raise source.error("ends without endsolid, or within a facet; is it cut short?", rows[-1][0])
    return np.reshape([corner for _, corner in corners], (-1, 3, 3))


def _gdf(source: Source) -> tuple[Floats, str | None, dict[str, Any]]:
    """A title; ULEN and gravity; the two symmetries; the number of panels; then their corners, in free format."""
    lines = [(number, line) for number, line in enumerate(source.lines, 1) if number > 1 and line.strip()]
    # Words may follow the numbers on any line.
    rows = [
        source.numbers(re.sub(r"(?<![\d.])[A-Za-z!#].*", "", line).replace(",", " "), number)
        for number, line in lines
    ]
    if len(rows) < 4 or min(len(rows[0]), len(rows[1])) < 2 or not rows[2]:
        raise source.error(
            "is neither an STL nor a .gdf, which starts with a title, ULEN GRAV, ISX ISY and NPAN", 1
        )
    if len(rows[2]) > 1 and rows[2][1] != 0:
        raise source.error(
            "is a higher-order .gdf; export the low-order panels (ILOWGDF in WAMIT)", lines[2][0]
        )
    values, count = [each for row in rows[3:] for each in row], rows[2][0]
    if len(values) != 12 * count:
        raise source.error(
            f"has {len(values)} coordinates, but its {count:g} panels need {12 * count:g}", lines[-1][0]
        )
    unit = next(
        (name for name, metres in _METRES.items() if abs(rows[0][1] * metres / 9.81 - 1) < 0.03), None
    )
    return (
        np.reshape(values, (-1, 4, 3)),
        unit,
        {"symmetric_x": rows[1][0] > 0, "symmetric_y": rows[1][1] > 0},
    )

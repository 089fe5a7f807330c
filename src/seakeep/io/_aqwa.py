"""AQWA's .LIS listing: the tables of motion RAOs against frequency, which run over pages."""

import math
import re

import numpy as np

from seakeep._constants import GRAVITY
from seakeep.io._rao_options import Options, assemble, metres_by_gravity, modes_rao
from seakeep.io._source import Source
from seakeep.response._labels import MOTIONS
from seakeep.response._rao import Rao

_TITLE = re.compile(r"(?i)\s*R\.A\.O\.S\s*-\s*VARIATION WITH WAVE PERIOD/FREQUENCY")
_STRUCTURE = re.compile(r"(?i)S T R U C T U R E +(\d(?: ?\d)?)")
_SPEED = re.compile(r"(?i)FORWARD SPEED[ .]*=\s*(-?\d+\.\d*)")
_CENTRE = re.compile(r"(?i)CENTRE OF GRAVITY\s+(?:AT\s*\()?((?:\s*-?\d[\d.E+-]*,?){3})")


def recognises(source: Source) -> bool:
    return bool(
        re.search(
            r"(?i)R\.A\.O\.S\s*-\s*VARIATION|\bAQWA\b.{0,3}(LINE|VERSION)|S T R U C T U R E +\d", source.text
        )
    )


def read(source: Source, options: Options) -> Rao:
    options.choose(source, "quantity", ["motion"])
    tables: dict[str, dict[str, list[list[float]]]] = {}
    body, speed, heading, centres, rows = "1", "0", None, {}, None
    for number, line in enumerate(source.lines, 1):
        if rows is not None and re.match(r"\s*\d+\.\d+\s", line):
            row = source.numbers(line, number)
            heading = row.pop(2) if len(row) == 15 else heading
            if len(row) != 14 or heading is None:
                raise source.error(
                    "expected a period, a frequency, a direction on a block's first row, and 12 values",
                    number,
                )
            rows.append([number, heading, *row])
        elif _TITLE.match(line):
            rows = tables.setdefault(body, {}).setdefault(speed, [])
        elif found := _STRUCTURE.search(line):
            body, rows = found[1].replace(" ", ""), None
        elif found := _SPEED.search(line):
            speed = f"{float(found[1]):g}"
            if rows is not None:
                rows = tables[body].setdefault(speed, [])
        elif found := _CENTRE.search(line):
            centres[body] = source.numbers(found[1].replace(",", " "), number)
        elif "VARIATION" in line.upper() or "* * *" in line:
            rows = None
    if not tables:
        raise source.error(
            "is an AQWA listing without a table of R.A.O.S against frequency; is it cut short?",
            len(source.lines),
        )
    if rows is not None:
        raise source.error("ends within a table of R.A.O.S; is it cut short?", len(source.lines))
    body = options.choose(source, "body", list(tables))
    speed = options.choose(source, "speed", [speed for speed, rows in tables[body].items() if rows] or ["0"])
    table = np.reshape(tables[body].get(speed, []), (-1, 16))

    def stated(name: str, default: float) -> float:
        found = re.search(rf"(?i){name}[ .]*=\s*(\d+\.\d*(?:E[+-]?\d\d?)?)", source.text)
        return float(found[1]) if found else default

    gravity = stated(r"DUE +TO +GRAVITY", GRAVITY)
    metres = metres_by_gravity(source, gravity)
    with np.errstate(all="ignore"):
        values = (
            table[:, 4::2]
            * np.exp(-1j * np.radians(table[:, 5::2]))
            * np.repeat([1, np.pi / 180 / metres], 3)
        )
    lines, headings, omega = (np.repeat(table[:, column], 6) for column in (0, 1, 3))
    grid = assemble(source, MOTIONS * len(table), headings, omega, values.ravel(), lines.astype(int))
    if len(centres.get(body, ())) != 3:
        source.doubt("gives no centre of gravity, to which its motions and phases refer; the origin is taken")
    centre = metres * np.resize(centres.get(body) or 0.0, 3)
    source.notes.update(
        {"format": "AQWA listing", "phase": "lag, at the centre of gravity", "rotation unit": "deg"}
    )
    details = {
        "speed": float(speed) * metres,
        "depth": stated("WATER +DEPTH", math.inf) * metres,
        "g": gravity * metres,
    }
    return modes_rao(
        source,
        grid.omega,
        grid.heading,
        grid.values,
        MOTIONS,
        reference_point=centre,
        wave_origin=centre[:2],
        **details,
    )

"""HydroStar .rao files: one response, with rows of frequency, all amplitudes, then all phase leads."""

import math
import re

import numpy as np

from seakeep.io._numbers import parse_number
from seakeep.io._rao_options import Options, assemble, to_omega, to_si
from seakeep.io._source import Source
from seakeep.response._labels import FORCES, MOTIONS, SECTION_LOADS
from seakeep.response._rao import Rao

_LABELS = {"MOTION": MOTIONS, "LOAD": FORCES, "INTERNALLOAD": SECTION_LOADS}


def recognises(source: Source) -> bool:
    return bool(re.search(r"(?im)^[ \t]*#[ \t]*(RAOTYPE|NBHEADING)", source.text[:8000]))


def read(source: Source, options: Options) -> Rao:
    lines = [(number, text.strip()) for number, text in enumerate(source.lines, 1) if text.strip()]

    def field(name: str) -> tuple[int, str]:
        found = ((number, re.match(rf"(?i)#\s*{name}\s*:?(.*)", text)) for number, text in lines)
        return next(((number, match[1].strip()) for number, match in found if match), (0, ""))

    def numbers(name: str, default: list[float]) -> list[float]:
        line, text = field(name)
        values = source.numbers(re.sub(r"[()]|m/s|\bm$", " ", text), line) if line else default
        if default and len(values) != len(default):
            raise source.error(f"expected {len(default)} numbers here", line)
        return values

    heading = np.array(numbers(r"HEADING\b", []))
    if not len(heading) or numbers("NBHEADING", [len(heading)]) != [len(heading)]:
        raise source.error("#HEADING must list as many headings as #NBHEADING says", field("NBHEADING")[0])
    rows = [(number, source.numbers(text, number)) for number, text in lines if not text.startswith("#")]
    for number, row in rows:
        if len(row) != 1 + 2 * len(heading):
            raise source.error(
                f"has {len(row)} numbers; expected a frequency and {2 * len(heading)} values", number
            )
    if not field("ENDFILE")[0] or not rows:
        raise source.error("ends without values and #ENDFILE; is it cut short?", lines[-1][0])
    table = np.array([row for _, row in rows])
    # Rows at 0 and -1 are the limits of zero and infinite frequency, and hold no response.
    kept = table[:, 0] > 0
    if not kept.all():
        source.notes["left out"] = f"{np.count_nonzero(~kept)} rows at frequency 0 or below"
    first, second = np.hsplit(table[kept, 1:], 2)
    parts = field(r"(?:RE(?:AL)?\s*/\s*IM|COS\s*/\s*SIN)")[0]
    factor, unit = to_si(field("UNIT")[1])
    with np.errstate(over="ignore", invalid="ignore"):
        values = factor * (first + 1j * second if parts else first * np.exp(1j * np.radians(second)))
    frequency_unit = options.settle(
        source, "frequency_unit", "s" if field(r"-+T\(s")[0] else "Hz" if field(r"-+f\(Hz")[0] else "rad/s"
    )
    kind, component = field("RAOTYPE")[1].upper(), field("COMPONENT")[1]
    # HAMS writes a mode's number twice.
    mode = re.fullmatch(r"([1-6])\1?", component)
    label = _LABELS[kind][int(mode[1]) - 1] if mode and kind in _LABELS else kind.lower()
    if line := field(r"-+we\(")[0]:
        raise source.error("is against the encounter frequency; write it against that of the waves", line)
    if label in MOTIONS[3:] and not unit:
        factor, unit = to_si(options.settle(source, "rotation_unit", None, field("RAOTYPE")[0]) + "/m")
        values = values * factor
    deep = parse_number(field("Waterdepth")[1]) in (None, 0) and re.match(
        r"(?i)inf|0|$", field("Waterdepth")[1]
    )
    source.notes.update(
        {"format": "HydroStar", "phase": "lead", "unit in the file": field("UNIT")[1] or "not stated"}
    )
    return assemble(
        source,
        [label] * values.size,
        np.tile(heading, len(values)),
        np.repeat(to_omega(table[kept, 0], frequency_unit), len(heading)),
        values.ravel(),
        np.repeat(np.array([number for number, _ in rows])[kept], len(heading)),
        units=unit or None,
        speed=numbers("Forward speed", [0.0])[0],
        depth=math.inf if deep else numbers("Waterdepth", [math.inf])[0],
        g=numbers("Gravity acceleration", [9.81])[0],
        reference_point=numbers(r"Reference point of body\s*\d+", [0.0] * 3),
        wave_origin=numbers(r"Ref\.pt incident wave", [0.0] * 2),
    )

"""What the usual column names of wave tables mean, and compass directions."""

import re

import numpy as np

from seakeep import _checks
from seakeep._types import Floats
from seakeep.io._source import Source
from seakeep.io._table import words
from seakeep.waves._directions import heading_from_compass

DIRECTIONS = ("heading", "coming_from", "going_to")
COMPASS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")
_QUANTITIES = {
    "hs": r"hs|h s|hm0|hmo|thgt|hsig|swh|wvht|vhm0|shww|shts|"
    r"significant (?:wave )?height|(?:sig |significant )?wave height",
    "t0m1": r"t0m1|t0 m1|t0 1|tm 1 ?0|tm10|tm 10|tmm10|t0 ?minus ?1|te|vtm10|energy period",
    "tz": r"tz|t z|t2|t02|tm02|tm2|t0m2|mp2|apd|vtm02|zero (?:up |down )?(?:up|down)?crossing(?: wave)? period",
    "t1": r"t1|t01|tm01|tm1|mp1",
    "tp": r"tp|t p|dpd|pp1d|vtpk|tpeak|tper|peak (?:wave )?period|dominant (?:wave )?period",
    "direction": r"heading|mwd|mdir|pdir|vmdr|thq|dp|dm|wavedir|tdir|dirm|dirp|dir|direction|sector",
    "period": r"period|tm|mwp|t s|t",
}
_NOT_WAVES = re.compile(
    r"\b(wind|wnd|[uw]10\w*|cur\w*|gust|spread\w*|max\w*|std|flag|qc|speed|temp\w*|wdir)\b"
)
_PATTERNS = {name: re.compile(rf"\b(?:{pattern})\b") for name, pattern in _QUANTITIES.items()}


def plain_words(text: str) -> str:
    """In lower case, with those of camelCase apart."""
    return " ".join(words(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)))


def is_of_waves(title: str) -> bool:
    """False for a column of wind or current, or of a statistic that is not wanted."""
    return not _NOT_WAVES.search(re.sub(r"wind ?(?:sea|waves?)", "", plain_words(title)))


def quantities(text: str) -> list[str]:
    """Those of hs, tp, tz, t1, t0m1, period (of no stated kind) and direction that a text names, in order."""
    plain = plain_words(text)
    found = {name: match.start() for name, pattern in _PATTERNS.items() if (match := pattern.search(plain))}
    if found.keys() & {"tp", "tz", "t1", "t0m1"}:
        found.pop("period", None)
    return sorted(found, key=found.__getitem__)


def height_scale(*texts: str) -> float:
    """Metres per unit of a wave height, by the first of the texts, its header first, that names a unit."""
    units = {"m": 1.0, "metres": 1.0, "meters": 1.0, "ft": 0.3048, "feet": 0.3048, "cm": 0.01, "mm": 0.001}
    about_waves = [
        texts[0],
        *(text for text in texts[1:] if "hs" in quantities(text) or "wave heights" in text.lower()),
    ]
    return next((units[word] for text in about_waves for word in words(text) if word in units), 1.0)


def kind_of_direction(
    source: Source, title: str, directions: str | None, has_bow: bool, line: int | None = None
) -> str:
    """One of DIRECTIONS: the caller's word, else what the column's `title` says."""
    # "Clockwise from north", "relative to" and "from 0 to 360" say nothing of the way in which waves go.
    noise = (
        r"from (true |magnetic |grid )?north|(relative|respect|referred) to|(from )?(\d+ )+(deg\w* )?to \d+"
    )
    said = set(re.sub(noise, "", plain_words(title)).split())
    coming, going = said & {"from", "coming"}, said & {"towards", "toward", "going", "to"}
    if directions is None:
        if not going and (coming or said & {"mwd", "vmdr"}):
            directions = "coming_from"
        elif going and not coming:
            directions = "going_to"
        elif "heading" in said and not has_bow:
            directions = "heading"
        else:
            raise source.error(
                f"{title!r} does not say what kind of direction it is; give directions='coming_from' or 'going_to' "
                "(compass, with bow=) or 'heading' (relative, 180 is head sea)",
                line,
            )
    source.notes["directions"] = _checks.choice("directions", directions, DIRECTIONS)
    return directions


def to_heading(
    source: Source, angles: Floats, title: str, directions: str | None, bow: float | None
) -> Floats:
    """Wave headings from a file's directions."""
    directions = kind_of_direction(source, title, directions, bow is not None)
    if {"rad", "radians"} & set(words(title)):
        angles = np.degrees(angles)
    if directions == "heading":
        return angles
    if bow is None:
        raise source.error("has compass directions; give bow=, the compass heading of the vessel in degrees")
    source.notes["directions"] += ", clockwise from north, turned to the bow"
    return heading_from_compass(angles + 180 * (directions == "going_to"), bow=bow)

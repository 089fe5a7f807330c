"""Bin labels of scatter diagrams: centres, ranges and open ends."""

import math
import re

import numpy as np

from seakeep._types import Floats
from seakeep.io._table import Row, Table

# The lower and upper edge: equal for a centre, infinite at an open end.
Bin = tuple[float, float]

_NUMBER = r"(\d+(?:[.,]\d*)?(?:e[+-]?\d+)?|[.,]\d+)"
_FORMS = {
    "centre": rf"\+?{_NUMBER}",
    "range": rf"[\[(]?{_NUMBER}(?:-|\u2013|\u2014|\u2212|to|\.\.|[<\u2264]=?[a-z]*[<\u2264]=?|-<){_NUMBER}[\])]?",
    "interval": rf"[\[(]{_NUMBER}[;,]{_NUMBER}[\])\[]",
    "below": rf"(?:<=?|\u2264|below|under|upto){_NUMBER}",
    "above": rf"(?:>=?|\u2265|above|over){_NUMBER}|{_NUMBER}(?:\+|-|-inf|andabove|andover|ormore)",
}


def parse_bin(table: Table, row: Row, column: int) -> Bin | None:
    """The edges that a cell gives, or None if it is no bin label."""
    text = row.cell(column).lower().partition("|")[0]
    text = re.sub(r"(?<=\d)(?:m|s|sec|deg|\u00b0)(?![a-z])", "", re.sub(r"\s", "", text[:80]))
    for form, pattern in _FORMS.items():
        if match := re.fullmatch(pattern, text):
            edges = [
                edge for group in match.groups() if group and (edge := table.number(group, row)) is not None
            ]
            if edges:
                return (
                    -math.inf if form == "below" else edges[0],
                    math.inf if form == "above" else edges[-1],
                )
    return None


def centres(bins: list[Bin]) -> Floats:
    """The middle of each bin. An open-ended one is as wide as its neighbour."""
    distinct = sorted(set(bins))
    middle = {}
    for index, (low, high) in enumerate(distinct):
        if math.isinf(low) or math.isinf(high):
            edge = high if math.isinf(low) else low
            toward = index + 1 if index == 0 and len(distinct) > 1 else index - 1
            gaps = [abs(other - edge) for other in distinct[toward] if math.isfinite(other)]
            width = max(gaps) * (2 if distinct[toward][0] == distinct[toward][1] else 1)
            if not width and len(distinct) > 2:
                width = abs(max(distinct[index - 2], key=math.isfinite) - edge)
            middle[low, high] = (max(edge - width, 0) + edge) / 2 if math.isinf(low) else edge + width / 2
        else:
            middle[low, high] = (low + high) / 2
    return np.array([middle[each] for each in bins])

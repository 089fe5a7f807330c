"""Scatter diagrams from tables: a matrix either way round, a matrix per direction, or a row per sea state."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._errors import warn
from seakeep._types import Floats
from seakeep.io._bins import Bin, centres, parse_bin
from seakeep.io._columns import COMPASS, height_scale, is_of_waves, quantities, to_heading
from seakeep.io._source import FilePath, Source
from seakeep.io._table import Row, Table, words
from seakeep.waves._directions import on_circle
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._spectra import PERIOD_KINDS

_PERIODS = (*PERIOD_KINDS, "period")
_WEIGHT = re.compile(
    r"count|weight|prob|occur|freq|percent|fraction|share|number|hours|observations|%|^[np]$"
)
_NOT_WEIGHT = re.compile(r"(?i)cum|exceed|\bhz\b|rad/s|peak|(state|case|bin|row|wave)[ _]?(number|no)")
_EDGE = re.compile(r"(?i)(?<![a-z])(from|to|min|max|low(er)?|high|upper|start|end)(?![a-z])")
_POINTS = {"north": "n", "east": "e", "south": "s", "west": "w"}
_SUMMARY = re.compile(
    r"\b(sum|sums|totals?|tot|all|omni\w*|cum\w*|accum\w*|exceed\w*|mean|m(in|ax)(imum)?|\u03c3)\b"
)
_MOST_CELLS = 10_000_000


class _Cells(NamedTuple):
    """Sea states as a file lists them, with the text that describes their columns."""

    hs: Floats
    period: Floats
    weight: Floats
    period_text: str
    direction: Floats | None = None
    direction_text: str = ""


def read_scatter(
    path: FilePath,
    *,
    period: str | None = None,
    rows: str | None = None,
    directions: str | None = None,
    bow: float | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> ScatterDiagram:
    """Read a scatter diagram from CSV, text or .xlsx. The options settle what the file does not say.

    Parameters
    ----------
    period
        "tp", "tz", "t1" or "t0m1". It overrides the file's own word.
    rows
        What runs down the side of a matrix: "hs" or "period".
    directions, bow
        "heading" (180 is head sea), or compass "coming_from" or "going_to" with the bow's compass heading.
    sheet, decimal, encoding
        A workbook's sheet, the decimal mark, and the text encoding.
    """
    source = Source.of(path, encoding)
    scatter = scatter_from(Table(source, sheet=sheet, decimal=decimal), period, rows, directions, bow)
    warn(source.doubts)
    return scatter


def scatter_from(
    table: Table,
    period: str | None = None,
    rows: str | None = None,
    directions: str | None = None,
    bow: float | None = None,
) -> ScatterDiagram:
    source = table.source
    cells = _long_form(table) or _matrices(table, rows and _checks.choice("rows", rows, ("hs", "period")))
    if period is None:
        kinds = [kind for kind in quantities(cells.period_text) if kind in PERIOD_KINDS]
        if len(kinds) != 1:
            raise source.error(
                "does not say which kind of period it holds; give period='tp', 'tz', 't1' or 't0m1'"
            )
        period = kinds[0]
    source.notes["period"] = _checks.choice("period", period, PERIOD_KINDS)
    columns = {"hs": cells.hs, period: cells.period}
    if cells.direction is not None:
        columns["heading"] = on_circle(
            to_heading(source, cells.direction, cells.direction_text, directions, bow)
        )
    axes: dict[str, Any] = {name: np.unique(column) for name, column in columns.items()}
    shape = [len(axis) for axis in axes.values()]
    if np.prod(shape, dtype=float) > _MOST_CELLS:
        raise source.error(
            f"has {shape} distinct bins; it looks like a list of records, not a scatter diagram"
        )
    weights = np.zeros(shape)
    np.add.at(
        weights, tuple(np.searchsorted(axes[name], column) for name, column in columns.items()), cells.weight
    )
    with source.blamed():
        scatter = ScatterDiagram(weights=weights, **axes)
    # No sea is steeper than about 1 in 8, so many such cells mean that the axes are crossed.
    if (steep := cells.weight[np.sqrt(5 * cells.hs) > cells.period].sum() / weights.sum()) > 0.2:
        source.doubt(
            f"{steep:.0%} of its seas are steeper than waves can be (threshold 20%); check rows= and units"
        )
    source.notes["weights"] = f"sum to {weights.sum():.6g}, scaled to 1"
    return scatter


def _weights(table: Table, rows: list[Row], column: int) -> Floats:
    values = table.numbers(
        rows,
        column,
        "the weight",
        lambda cell: 0.0 if re.fullmatch(r"[-\u2013\u2014. ]*|< ?0[.,]0\d*%?", cell) else None,
    )
    if (values < 0).any():
        raise table.error(f"the weight is {values.min():g}; it must be at least 0", rows[values.argmin()])
    return values


def _bins(table: Table, rows: list[Row], column: int) -> list[Bin]:
    bins = [parse_bin(table, row, column) for row in rows]
    if None in bins:
        row = rows[bins.index(None)]
        raise table.error(f"{row.cell(column)[:40]!r} is not a bin such as 2.5, 2-3 or >14", row)
    return [each for each in bins if each]


def _is_summary(text: str) -> bool:
    return bool(_SUMMARY.search(" ".join(words(text)))) or text == "%"


def _long_form(table: Table) -> _Cells | None:
    for index, header in enumerate(table.rows[:50]):
        named: dict[str, list[int]] = {}
        for column, cell in enumerate(header.cells):
            kind = next(iter(quantities(cell)), "") if is_of_waves(re.sub("(?i)max", "", cell)) else ""
            if _WEIGHT.search(cell.lower()) and not _NOT_WEIGHT.search(cell):
                kind = "weight"
            named.setdefault("period" if kind in _PERIODS else kind, []).append(column)
        if named.keys() >= {"hs", "period", "weight"} and len(_header_bins(table, header)) < 2:
            below = table.rows[index + 1 : index + 3]
            if any(all(parse_bin(table, row, named[name][0]) for name in ("hs", "period")) for row in below):
                break
    else:
        return None
    body = [
        row for row in table.rows[index + 1 :] if row.cells != header.cells and re.search(r"\d", row.text)
    ]
    body = [row for row in body if not _is_summary(row.text) and sum(map(bool, row.cells)) > 1]
    table.check_width(body, header)
    table.source.notes["layout"] = "a row per sea state"

    def axis(name: str) -> tuple[Floats, str]:
        titles = [header.cells[column] for column in named[name]]
        if len(titles) > 1 and not (len(titles) == 2 and all(map(_EDGE.search, titles))):
            # "Hs max" beside a plain Hs is another quantity, not a bin's edge.
            named[name] = [column for column in named[name] if is_of_waves(header.cells[column])]
            if len(named[name]) != 1:
                raise table.error(f"has several {name} columns: {', '.join(titles)}; keep one", header)
        if name == "direction":
            sectors = {cell: _angle(cell) for cell in table.texts(body, named[name][0])}
            return table.numbers(body, named[name][0], titles[0], sectors.get), titles[0]
        return np.mean([centres(_bins(table, body, column)) for column in named[name]], axis=0), titles[0]

    (hs, unit), (period, kind) = axis("hs"), axis("period")
    weight, *others = (_weights(table, body, column) for column in named["weight"])
    # Counts, hours and percent of the same seas are in proportion.
    if any(
        np.abs(each * weight.sum() - weight * each.sum()).max() > 0.02 * weight.max() * each.sum()
        for each in others
    ):
        raise table.error(
            f"has several weight columns: {', '.join(header.cells[each] for each in named['weight'])}; keep one",
            header,
        )
    return _Cells(
        hs * height_scale(unit, *(row.text for row in table.comments + table.rows[:index])),
        period,
        weight,
        kind,
        *(axis("direction") if "direction" in named else ()),
    )


class _Block(NamedTuple):
    above: list[Row]
    header: Row
    columns: dict[int, Bin]
    body: list[Row]


def _header_bins(table: Table, row: Row) -> dict[int, Bin]:
    """The bins across the top, if this row is a matrix's header: a corner, then bins in order."""
    bins = {column: found for column in range(len(row.cells)) if (found := parse_bin(table, row, column))}
    listed = list(bins.values())
    corner = " ".join(row.cells[: min(bins, default=0)])
    ordered = len(set(listed)) == len(listed) and listed in (sorted(listed), sorted(listed, reverse=True))
    return bins if ordered and len(bins) > 1 - bool(quantities(corner)) and not _is_summary(corner) else {}


def _blocks(table: Table) -> Iterator[_Block]:
    above: list[Row] = []
    block: _Block | None = None
    for row in table.rows:
        start = min(block.columns) if block else 0
        if block and any(parse_bin(table, row, column) for column in range(start)):
            if above and block.body:
                raise table.error(f"{above[0].text[:40]!r} is not a row of the table around it", above[0])
            block.body.append(row)
            above = []
        elif block and (
            (_is_summary(" ".join(row.cells[:start])) and len(row.cells) > start + 1)
            or _is_total(table, block, row)
        ):
            continue
        elif (bins := _header_bins(table, row)) and not (
            len(bins) == 1 and "direction" in quantities(row.text)
        ):
            if table.delimiter == " " and min(bins) != 1:
                row = Row(row.line, [" ".join(row.cells[: min(bins)]), *row.cells[min(bins) :]])
                bins = _header_bins(table, row)
            if block and block.body:
                yield block
            elif block:
                above = [*block.above, block.header, *above]
            block, above = _Block(above, row, bins, []), []
        else:
            above.append(row)
    if block and block.body:
        if stray := [
            row for row in above if sum(table.number(cell, row) is not None for cell in row.cells) > 2
        ]:
            raise table.error("this row of numbers has no bin label", stray[0])
        yield block


def _is_total(table: Table, block: _Block, row: Row) -> bool:
    """Whether a row without a label holds the sums of the columns."""
    if not block.body or any(row.cells[: min(block.columns)]):
        return False
    sums = [_weights(table, block.body, column).sum() for column in block.columns]
    found = [table.number(row.cell(column), row) or 0.0 for column in block.columns]
    return np.allclose(found, sums, rtol=0.02, atol=0.01 * max(sums))


def _side(table: Table, block: _Block) -> Floats:
    """The bin centres down the side: one column of labels, or two with the lower and upper edges."""
    header, start = block.header, min(block.columns)
    labels = [column for column in range(start) if any(parse_bin(table, row, column) for row in block.body)]
    if len(labels) == 1:
        return centres(_bins(table, block.body, labels[0]))
    edges = [[parse_bin(table, row, column) for column in labels] for row in block.body]
    if len(labels) == 2 and all(low and high for low, high in edges):
        lower, upper = np.sort([centres(_bins(table, block.body, column)) for column in labels], axis=1)
        # Edges touch, but for the rounding of a table that runs 1 to 1.9, then 2 to 2.9.
        if (upper > lower).all() and (
            np.abs(lower[1:] - upper[:-1]) <= 0.25 * (upper - lower)[:-1] + 1e-9
        ).all():
            return np.mean([centres(_bins(table, block.body, column)) for column in labels], axis=0)
    raise table.error(f"{header.cell(labels[-1])[:40]!r} is not a bin such as 7.5, 7-8 or >18", header)


def _matrix(table: Table, block: _Block, rows: str | None, titles: str) -> _Cells:
    header, start = block.header, min(block.columns)
    table.check_width(block.body, header)
    for column in range(start, len(header.cells)):
        filled = any(row.cell(column) for row in block.body)
        stray = header.cells[column] or column < max(block.columns)
        if filled and column not in block.columns and stray and not _is_summary(header.cells[column]):
            raise table.error(f"{header.cells[column][:40]!r} is not a bin such as 7.5, 7-8 or >18", header)
    side = _side(table, block)
    if len(set(side)) < len(side):
        raise table.error("a bin down the side of this table is repeated", header)
    top, other = (
        centres(list(block.columns.values())),
        _header_bins(table, block.above[-1]) if block.above else {},
    )
    if other.keys() == block.columns.keys() and block.above[-1].line == header.line - 1:
        # Two rows across the top hold the bins' two edges.
        top = (top + centres(list(other.values()))) / 2
    elif re.search(r"(?i)(upper|lower) (limit|bound|edge)", " ".join(header.cells[:start])) and start == 1:
        table.source.doubt(
            "its bins are labelled by an edge, but were taken as centres; label them as ranges, such as 1-2"
        )
    last = block.body[-1]
    if (
        table.delimiter
        and len(last.cells) <= max(block.columns)
        and len(block.body) > 1
        and all(len(row.cells) > max(block.columns) for row in block.body[:-1])
    ):
        table.source.doubt(f"its last row, on line {last.line}, is short; the rest was taken as zero")
    corner = " ".join(cell for row in (header, *block.body) for cell in row.cells[:start] if quantities(cell))
    named = [kind for kind in quantities(corner) if kind != "direction"]
    if rows is None and not named:
        raise table.error("does not say what runs down its side; give rows='hs' or rows='period'", header)
    hs_down = rows == "hs" if rows else named[0] == "hs"
    table.source.notes["layout"] = f"matrix with {'Hs' if hs_down else 'period'} down the side"
    hs, period = np.meshgrid(side, top, indexing="ij")[:: 1 if hs_down else -1]
    weight = np.column_stack([_weights(table, block.body, column) for column in block.columns])
    nearest = [corner, *(row.text for row in reversed(block.above)), titles]
    kind = next((text for text in nearest if set(quantities(text)) & set(PERIOD_KINDS)), "")
    if weight.shape > (1, 1) and re.search(r"(?i)cumulative|exceedance", " ".join(nearest)):
        steps = [np.diff(weight, axis=axis) for axis in (0, 1)]
        if any((each >= 0).all() or (each <= 0).all() for each in steps if each.size):
            raise table.error("is a cumulative table; give the occurrences in each bin", header)
    return _Cells(hs.ravel() * height_scale(*nearest), period.ravel(), weight.ravel(), kind)


def _angle(text: str) -> float | None:
    """The degrees of a number, of the middle of a range, or of a point of the compass."""
    angles = [float(number.replace(",", ".")) for number in re.findall(r"(?<![\w.,])-?\d+(?:[.,]\d+)?", text)]
    if len(angles) == 2 and re.search(r"\d\W{0,3}(-|\u2013|to)\W{0,3}\d", text):
        return angles[0] + (angles[1] - angles[0]) % 360 / 2
    bare = re.sub(r"\(.*?\)|(?<=\w)[ -](?=east|west)", "", text.lower())
    for word, letter in _POINTS.items():
        bare = bare.replace(word, letter)
    found = angles or [22.5 * COMPASS.index(word) for word in words(bare) if word in COMPASS]
    return found[0] if len(found) == 1 else None


def _sector(table: Table, block: _Block) -> tuple[float | None, str]:
    """A block's direction in degrees, or None for the sum of all, and the title that gives it."""
    for row in reversed(block.above):
        text = re.sub(r"[\d.,]+ ?%", "", row.text)
        if (_is_summary(text) and not re.search(r"\d", text)) or re.search(
            r"\b0\W{0,3}(-|to|\u2013)\W{0,3}360", text
        ):
            return None, row.text
        # "Sector 2" is a count, not an angle.
        titled = "direction" in quantities(text) or {"deg", "from"} & set(words(text))
        if (
            titled
            and not re.fullmatch(r"(?i)\W*sector\W*[1-9]\W*", text)
            and (angle := _angle(text)) is not None
        ):
            return angle, row.text
    raise table.error(
        "is one of several tables, with no title such as 'Heading 30' above it; sheet= picks one",
        block.header,
    )


def _matrices(table: Table, rows: str | None) -> _Cells:
    blocks = list(_blocks(table))
    if not blocks:
        raise table.error(
            "holds no scatter diagram: expected a matrix of Hs by period, or Hs, period and count columns",
            table.rows[0],
        )
    titles = " ".join(row.text for row in table.comments + blocks[0].above)
    if len(blocks) == 1:
        if any(
            re.search(r"(?i)(heading|direction)\W{0,3}\d+\W*(deg|$)", row.text) for row in blocks[0].above
        ):
            table.source.doubt("its one table is for one direction; give that to the climate as headings=")
        return _matrix(table, blocks[0], rows, titles)
    sectors = [(_matrix(table, block, rows, titles), *_sector(table, block)) for block in blocks]
    kept = [(cells, angle, title) for cells, angle, title in sectors if angle is not None]
    if len({angle for _, angle, _ in kept}) < max(len(kept), 1):
        raise table.error("has several tables for one direction; sheet= picks one", blocks[1].header)
    totals = np.array([cells.weight.sum() for cells, _, _ in kept])
    scales = np.ones(len(kept))
    if len(kept) > 1 and any(np.allclose(totals, whole, rtol=0.005) for whole in (1, 100)):
        shares = [re.search(r"(\d+(?:[.,]\d+)?) ?%", title) for _, _, title in kept]
        if not all(shares):
            raise table.error(
                "each direction's table sums to 100 %, and no title gives its share, as in '30 deg, 12 %'"
            )
        scales = np.array([float(share[1].replace(",", ".")) for share in shares if share]) / totals
    table.source.notes["layout"] += f", for {len(kept)} directions"
    return _Cells(
        np.concatenate([cells.hs for cells, _, _ in kept]),
        np.concatenate([cells.period for cells, _, _ in kept]),
        np.concatenate([cells.weight * scale for (cells, _, _), scale in zip(kept, scales, strict=True)]),
        kept[0][0].period_text,
        np.concatenate([np.full(len(cells.hs), angle) for cells, angle, _ in kept]),
        kept[0][2],
    )

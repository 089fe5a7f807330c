"""RAOs from tables. Each value takes its response, heading and frequency from its row or from its header."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seakeep._types import Array, Floats
from seakeep.io._numbers import is_number
from seakeep.io._rao_options import Options, assemble, to_omega, to_si
from seakeep.io._source import Source
from seakeep.io._table import Row, Table, words
from seakeep.response._labels import MOTIONS, parity
from seakeep.response._rao import Rao

_ROLES = {
    "omega": {"omega", "w", "frequency", "frequencies", "freq", "f", "period", "periods", "t"},
    "heading": {"heading", "headings", "direction", "dir", "beta", "angle", "hdg"},
    "label": {
        "response",
        "label",
        "name",
        "dof",
        "mode",
        "spot",
        "hotspot",
        "motion",
        "component",
        "detail",
        "id",
    },
    "unit": {"unit", "units"},
    "speed": {"speed"},
}
_PARTS = {
    "phase": {"phase", "pha", "ph", "lead", "lag"},
    "real": {"real", "re"},
    "imaginary": {"imaginary", "imag", "im"},
    "amplitude": {"amplitude", "amp", "ampl", "modulus", "mod", "magnitude", "mag", "abs"},
}
_FILLER = {
    "rao",
    "value",
    "values",
    "complex",
    "part",
    "angle",
    "motion",
    "deg",
    "degrees",
    "rad",
    "radians",
    "heading",
    "per",
}
_MODE_NAMES = {
    name: mode
    for names in ("123456", ("x", "y", "z", "rx", "ry", "rz"))
    for name, mode in zip(names, MOTIONS, strict=True)
}
_UNIT = re.compile(
    r"[(\[]([^)\]]*)[)\]]|[_ ]((?:deg|rad|m|[kM]?Pa|[kM]?Nm?)(?:_per_|[_/])m)\b", re.IGNORECASE
)


class _Block(NamedTuple):
    title: str
    header: Row
    body: list[Row]


class _Column(NamedTuple):
    index: int  # type: ignore[assignment]
    text: str
    part: str
    label: str
    number: float | None
    unit: str


def _role(text: str) -> str | None:
    said = words(text)
    # "Roll angle" and "pitch motion" head values, and the waves are told by their own frequency.
    if _part(text) or {*MOTIONS} & {*said}:
        return None
    if {"encounter", "we"} & {*said} or said[:2] == ["omega", "e"]:
        return "encounter"
    roles = (role for word in said for role, names in _ROLES.items() if word in names)
    role = next(roles, None)
    # "Heading 30" and "hot spot 7" head columns of values.
    return None if role != "omega" and any(word.isdigit() for word in said) else role


def _part(text: str) -> str | None:
    return next((part for part, names in _PARTS.items() if names & set(words(text))), None)


def _blocks(table: Table) -> Iterator[_Block]:
    """Each header with the rows of numbers under it. Text between a header and its numbers holds units."""
    above: list[Row] = []
    block: _Block | None = None
    commented = [row for row in table.comments if any(_role(cell) == "omega" for cell in row.cells)]
    for row in table.rows:
        first = next(cell for cell in row.cells if cell)
        numeric = any(map(is_number, row.cells))
        starts = (not is_number(first) and _role(first) in ("omega", "heading")) or (
            not row.cells[0] and (not block or bool(above))
        )
        if (
            numeric
            and len(row.cells) > 1
            and not (starts and all(is_number(cell) or not cell for cell in row.cells[1:]))
        ):
            if not is_number(first) and sum(map(is_number, row.cells)) < 2:
                above.append(row)
                continue
            if above or not block:
                if block:
                    yield block
                block, above = _start(table, above or commented[-1:], row, block), []
            block.body.append(row)
        else:
            above.append(row)
    if not block:
        raise table.error("holds no RAO table: expected a header, then rows of numbers", table.rows[0])
    if cut := [row for row in above if is_number(row.cells[0]) or row.cells[0] == block.body[-1].cells[0]]:
        raise table.error("this row is incomplete", cut[0])
    yield block


def _start(table: Table, above: list[Row], first: Row, previous: _Block | None) -> _Block:
    width = max(index for index, cell in enumerate(first.cells) if cell) + 1
    heads = [
        index for index, row in enumerate(above) if len(row.cells) >= width and sum(map(bool, row.cells)) > 1
    ]
    if not heads and previous:
        return _Block(previous.title, previous.header, [])
    if not heads:
        raise table.error("has no header above it that names its columns", first)
    named = [
        index for index in heads if any(_role(cell) in ("omega", "heading") for cell in above[index].cells)
    ]
    top = named[-1] if named else heads[-1]
    cells = [cell.lstrip("#%! ") for cell in above[top].cells]
    cells = cells[1:] if table.delimiter == " " and not cells[0] and len(cells) > width else cells
    # Merged cells above the header, such as a response's name over its amplitude and phase, reach to the right.
    over = above[top - 1]
    if over.line == above[top].line - 1 and not over.cells[0] and any(map(_part, cells)):
        cells = [
            f"{name} {cell}" if not _role(cell) else cell
            for name, cell in zip(_filled(over, len(cells)), cells, strict=True)
        ]
    for row in above[top + 1 :]:
        spread = _filled(Row(0, cells), len(cells)) if any(map(_part, row.cells)) else cells
        extra = [
            cell if _part(cell) or _UNIT.search(cell) or not cell else f"({cell})"
            for cell in map(row.cell, range(len(cells)))
        ]
        cells = [f"{name} {more}".strip() for name, more in zip(spread, extra, strict=True)]
    return _Block(above[top - 1].text if top else "", Row(above[top].line, cells), [])


def _filled(row: Row, width: int) -> list[str]:
    cells = [row.cell(0)]
    for column in range(1, width):
        cells.append(row.cell(column) or cells[-1])
    return cells


def spelled_label(text: str) -> str:
    """A name as typed, unless it is a spelling of one that seakeep knows."""
    plain = "_".join(words(text))
    return plain if parity(plain) != "none" or plain == "side_pressure" else text


def _describe(table: Table, header: Row, index: int, title: str, numbered: bool) -> _Column:
    text = f"{header.cells[index]} {title}".strip()
    unit = _UNIT.search(text)
    rest = _UNIT.sub(" ", text)
    number = None
    if numbered and (
        found := list(re.finditer(r"(?<![^\W_])-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?|(?<=[a-z])\d+$", rest))
    ):
        number, rest = table.number(found[-1][0], header), rest[: found[-1].start()] + rest[found[-1].end() :]
    known = _FILLER.union(*_PARTS.values(), {"hz", "s", "dir"} if numbered else ())
    label = re.sub(r"[^\W_]+", lambda word: "" if word[0].lower() in known else word[0], rest).strip(
        " _-.:=,/\u00b0"
    )
    written = (unit[1] or unit[2].replace("_per_", "/").replace("_", "/")) if unit else ""
    return _Column(
        index, text, _part(text) or "value", spelled_label(table.source.check_name(label)), number, written
    )


def _angle_unit(text: str, angles: Floats) -> str | None:
    said = set(words(re.sub(r"(?i)rad[/_ ]s(ec)?", "", text)))
    if said & {"rad", "radian", "radians"}:
        return "rad"
    # Angles past a full turn in radians can only be degrees, and zero is the same in both.
    return (
        "deg"
        if said & {"deg", "degree", "degrees"} or np.abs(angles).max() > 6.4 or not angles.any()
        else None
    )


def _frequency_unit(text: str) -> str | None:
    said = set(words(text))
    if "sqrt" in said or "\u221a" in text:
        return None
    if "hz" in said:
        return "Hz"
    if re.search(r"(?i)\br(ad)?(/|_| |_per_)s|rad.?s\b", text) or said & {"omega", "angular"}:
        return "rad/s"
    return "s" if said & {"period", "periods"} or said >= {"t", "s"} else None


def _phase_sign(*texts: str) -> str | None:
    for text in texts:
        # In a title, only "phase lead" and its like speak of the phase.
        near = text if text is texts[0] else " ".join(re.findall(r"(?i)phases?\b[^.;]{0,40}|\w+ phase", text))
        said = {word.removesuffix("s") for word in words(near)} & {"lead", "lag"}
        for factor in re.findall(r"(?i)(?:exp|e\^) ?[({](.{1,30}?)(?:w|omega|\u03c9)[ *]*t", text):
            outer, _, inner = factor.replace(" ", "").rpartition("(")
            said.add("lag" if outer.startswith("-") != bool(re.search(r"-[ij*]*$", inner)) else "lead")
        if len(said) == 1:
            return said.pop()
    return None


def _complex_cells(table: Table, body: list[Row], column: _Column) -> Array:
    if not any(re.search(r"\d[ij]\)?$", row.cell(column.index)) for row in body):
        return table.numbers(body, column.index, column.text)
    values = []
    for row in body:
        try:
            values.append(
                complex(row.cell(column.index).replace(" ", "").replace(",", ".").lower().replace("i", "j"))
            )
        except ValueError:
            raise table.error(f"{row.cell(column.index)[:40]!r} is not a complex number", row) from None
    return np.array(values)


class _Reader:
    """Collects, for each part such as amplitude or phase, the entries of every block."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.source, self.options = table, table.source, options
        self.entries: dict[str, list[tuple[list[str], Floats, Floats, Array, Array]]] = {}
        self.units: dict[str, str] = {}
        self.phase_text = ""
        self.phase_units: set[str | None] = set()

    def read(self, block: _Block, title: str) -> None:
        table, header, body = self.table, block.header, block.body
        table.check_width(body, header)
        used = [index for index in range(len(header.cells)) if any(row.cell(index) for row in body)]
        roles: dict[str | None, list[int]] = {}
        for index in used:
            roles.setdefault(_role(header.cells[index]), []).append(index)
        if "encounter" in roles and "omega" not in roles:
            raise table.error("has the encounter frequency alone; give the frequency of the waves", header)
        if "omega" not in roles and "heading" not in roles and len(used) > 1:
            roles["omega"] = [roles[None].pop(0)] if None in roles else []
        numbered = not (roles.get("omega") and "heading" in roles)
        columns = [
            _describe(table, header, index, title, numbered)
            for index in roles.get(None, ())
            if header.cells[index]
        ]
        columns = [column for column in columns if column.part != "value"] or columns
        if not columns or (numbered and any(column.number is None for column in columns)):
            raise table.error(
                "expected frequency and heading columns, or one of them across the top, and values", header
            )
        corner = " ".join(
            header.cells[index] for role in ("omega", "heading") for index in roles.get(role, ())[:1]
        )
        across = np.array([column.number or 0.0 for column in columns])

        def axis(role: str) -> tuple[Floats, str]:
            if not roles.get(role):
                # Units beside the values' own names are not those of the numbers across the top.
                told = [text for text in (columns[0].text, block.title) if not _part(text)]
                return across[:, None], " ".join([corner, *told])
            index = max(roles[role], key=lambda index: _frequency_unit(header.cells[index]) == "rad/s")
            return table.numbers(body, index, role)[None], header.cells[index]

        (omega, text), line = axis("omega"), header.line
        omega = to_omega(
            omega, self.options.settle(self.source, "frequency_unit", _frequency_unit(text), line)
        )
        heading, text = axis("heading")
        if self.options.settle(self.source, "heading_unit", _angle_unit(text, heading), line) == "rad":
            if np.abs(heading).max() > 6.4:
                raise table.error(f"a heading of {np.abs(heading).max():g} cannot be in radians", header)
            heading = (heading * (180 / np.pi)).round(9)
        omega, heading = np.broadcast_arrays(omega, heading, np.empty((len(columns), len(body))))[:2]
        names, units = (
            table.names(body, roles[role][0]) if role in roles else [""] * len(body)
            for role in ("label", "unit")
        )
        # A unit in the title is that of a table's one response.
        titled = (
            _UNIT.search(block.title) if numbered and not any(column.label for column in columns) else None
        )
        shared = titled[1] if titled and titled[1] and titled[1].endswith("/m") else ""
        # The layout that seakeep itself writes is in SI units.
        own = {"amplitude", "phase_lead_deg"} <= {"_".join(words(cell)) for cell in header.cells}
        for column, at_omega, at_heading in zip(columns, omega, heading, strict=True):
            modes = (
                _MODE_NAMES
                if "label" in roles and {"dof", "mode"} & {*words(header.cells[roles["label"][0]])}
                else {}
            )
            spelled = {
                name: spelled_label(f"{modes.get(name.lower(), name)} {column.label}".strip())
                for name in set(names)
            }
            labels = [spelled[name] for name in names]
            values = _complex_cells(table, body, column)
            if column.part == "phase":
                self.phase_text += f" {column.text}"
                self.phase_units.add(_angle_unit(column.text, np.ones(1)))
                if self.phase_units >= {"deg", "rad"}:
                    raise table.error("has phases in both degrees and radians; use one unit", header)
            else:
                pairs = list(zip(labels, units, strict=True))
                scale = {
                    pair: self._scale(pair[0], pair[1] or column.unit or shared, own, line)
                    for pair in set(pairs)
                }
                with np.errstate(over="ignore"):
                    values = values * [scale[pair] for pair in pairs]
            lines = np.array([row.line for row in body])
            self.entries.setdefault(column.part, []).append((labels, at_heading, at_omega, values, lines))

    def _scale(self, label: str, unit: str, own: bool, line: int) -> float:
        if label in MOTIONS[3:] or (not label and not unit and self.options.rotation_unit):
            if re.search(r"(?i)/ ?(deg|rad|k|slope|\u00b0)", unit):
                raise self.source.error(
                    f"{label} is per wave slope ({unit}); multiply it by the wave number", line
                )
            stated = _angle_unit(unit, np.ones(1)) or ("rad" if own and not unit else None)
            unit = self.options.settle(self.source, "rotation_unit", stated, line) + (
                "/ft" if "ft" in words(unit) else "/m"
            )
        factor, self.units[label] = to_si(unit)
        return factor

    def part(self, name: str) -> Rao:
        labels, *arrays = zip(*self.entries[name], strict=True)
        return assemble(
            self.source, [label for each in labels for label in each], *map(np.concatenate, arrays)
        )


def _at_one_speed(table: Table, blocks: list[_Block], options: Options) -> tuple[list[_Block], float]:
    """The rows of the chosen speed, in m/s, where a column or the titles give speeds."""
    speeds = []
    for index, (title, header, body) in enumerate(blocks):
        column = next((place for place, cell in enumerate(header.cells) if _role(cell) == "speed"), None)
        if found := re.search(r"(?i)\W*speed\W{0,3}(\d+(?:[.,]\d+)?) ?(m/s|k\w+)?", title):
            values, unit = np.full(len(body), float(found[1].replace(",", "."))), found[2] or ""
            blocks[index] = _Block(title.replace(found[0], ""), header, body)
        elif column is not None:
            values, unit = table.numbers(body, column, "speed"), header.cells[column]
        else:
            return blocks, 0.0
        knots = re.search(r"(?i)\bk(n|t|not)s?\b", unit.replace("_", " "))
        if values.any() and not knots and "m s" not in " ".join(words(unit)):
            raise table.error("does not say the unit of its speed; write (m/s) or (kn) after it", header)
        speeds.append([f"{each:.4g}" for each in values * (1852 / 3600 if knots else 1)])
    chosen = options.choose(
        table.source, "speed", list(dict.fromkeys(each for own in speeds for each in own))
    )
    kept = [
        block._replace(body=[row for row, each in zip(block.body, own, strict=True) if each == chosen])
        for block, own in zip(blocks, speeds, strict=True)
    ]
    return [block for block in kept if block.body], float(chosen)


def read(source: Source, options: Options) -> Rao:
    table = Table(source, sheet=options.sheet, decimal=options.decimal)
    reader, (blocks, speed) = _Reader(table, options), _at_one_speed(table, list(_blocks(table)), options)
    distinct = len({block.title for block in blocks} - {""}) > 1
    for block in blocks:
        named = distinct or re.fullmatch(r"(?i)(heading|direction)\W*\d[\d.]*\W*(deg\w*)?", block.title)
        reader.read(
            block,
            block.title if named and not any(_role(cell) == "label" for cell in block.header.cells) else "",
        )
    forms = (("real", "imaginary"), ("amplitude", "phase"), ("value", "phase"), ("amplitude",), ("value",))
    form = next((form for form in forms if reader.entries.keys() >= set(form)), None)
    if form is None:
        raise table.error(f"has only the {' and '.join(reader.entries)} part of its values", blocks[0].header)
    source.notes["format"] = "RAO table"
    source.notes["values"] = " and ".join(form)
    rao, other = reader.part(form[0]), reader.part(form[-1])
    if rao.labels != other.labels or not all(
        np.array_equal(getattr(rao, axis), getattr(other, axis)) for axis in ("omega", "heading")
    ):
        raise table.error(f"its {' and '.join(form)} columns do not match", blocks[0].header)
    values, line = rao.values, blocks[0].header.line
    if form[-1] == "phase":
        unit = options.settle(source, "phase_unit", _angle_unit(reader.phase_text, other.values), line)
        values = values * np.exp(1j * (np.radians(other.values) if unit == "deg" else other.values))
    elif form[-1] == "imaginary":
        values = values + 1j * other.values
    if values.imag.any():
        titles = " ".join(
            [*(row.text for row in table.comments), *(row.text for row in table.rows if row.line <= line)]
        )
        if options.settle(source, "phase", _phase_sign(reader.phase_text, titles), line) == "lag":
            values = values.conj()
    units = [reader.units[label] for label in rao.labels or [""]]
    return rao.replace(values=values, units=units if any(units) else None, speed=speed)

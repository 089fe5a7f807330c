"""OrcaFlex vessel types in YAML, each with its own conventions and symmetry."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

import numpy as np

from seakeep._constants import GRAVITY
from seakeep._types import Array, Floats
from seakeep.io._rao_options import Options, modes_rao, to_omega
from seakeep.io._source import Source
from seakeep.io._yaml import Node, documents
from seakeep.response._labels import FORCES, MOTIONS
from seakeep.response._rao import Rao
from seakeep.waves._directions import on_circle
from seakeep.waves._dispersion import wave_number

T = TypeVar("T")

# Each convention's words, with OrcaFlex's default first.
SIGNS = {
    "SurgePositive": {"forward": 1, "aft": -1},
    "SwayPositive": {"port": 1, "starboard": -1},
    "HeavePositive": {"up": 1, "down": -1},
    "RollPositiveStarboard": {"down": 1, "up": -1},
    "PitchPositiveBow": {"down": 1, "up": -1},
    "YawPositiveBow": {"port": 1, "starboard": -1},
}
_AFTER_CREST = {"crest": 0, "zero down": 90, "trough": 180, "zero up": 270}
_ANGLES = {"deg": "deg", "rad": "rad"}
_WAVES = {"period": "s", r"frequency \(rad": "rad/s", r"frequency \(hz": "Hz"}
_LENGTHS = {"m$": 1.0, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "in": 0.0254, "ft": 0.3048}
_FORCES = {
    "kn": 1e3,
    "n$": 1.0,
    "mn": 1e6,
    "kgf": 9.80665,
    "tef": 9806.65,
    "lbf": 4.4482216,
    "kip": 4448.2216,
}
TABLES = {"motion": "DisplacementRAOs", "force": "LoadRAOs"}
COLUMNS = [
    "RAOPeriodOrFrequency",
    *(f"RAO{mode.title()}{part}" for mode in MOTIONS for part in ("Amp", "Phase")),
]


def recognises(source: Source) -> bool:
    return bool(re.search(r"(?im)^%YAML|^[ \t]*(VesselTypes|Draughts):|^# Program: OrcaFlex", source.text))


class _Model:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.assumed: list[str] = []

    def part(self, node: Node, key: str) -> Node:
        """An absent or null key gives empty text."""
        found = node.content.get(key.lower()) if isinstance(node.content, dict) else None
        return Node("", node.line) if found is None or found.content == "~" else found

    def items(self, node: Node) -> list[Node]:
        if isinstance(node.content, dict):
            return [
                Node({"name": Node(name, each.line), **each.content}, each.line)
                for name, each in node.content.items()
                if isinstance(each.content, dict)
            ]
        return node.content if isinstance(node.content, list) else []

    def named(self, nodes: list[Node]) -> dict[str, Node]:
        names = [self.part(each, "Name").content for each in nodes]
        return {
            self.source.check_name(name) if name and isinstance(name, str) else str(index): each
            for index, (name, each) in enumerate(zip(names, nodes, strict=True), 1)
        }

    def number(self, node: Node, default: float | None = None) -> float:
        if node.content in ("", "~") and default is not None:
            return default
        try:
            if not math.isnan(number := float(node.content)):
                return number
        except (TypeError, ValueError):
            pass
        shown = repr(node.content[:40]) if isinstance(node.content, str) else "a list or a mapping"
        raise self.source.error(f"expected a number, not {shown}", node.line)

    def point(self, node: Node, default: Floats) -> Floats:
        given = [
            self.number(each, fallback) for each, fallback in zip(self.items(node), default, strict=False)
        ]
        if not np.isfinite(given).all():
            raise self.source.error("a point must be finite", node.line)
        return np.concatenate([given, default[len(given) :]])

    def parts_of(self, node: Node, key: str, default: Floats) -> Floats:
        """A point that older files give under three keys."""
        return self.point(Node([self.part(node, key + axis) for axis in "XYZ"], node.line), default)

    def word(self, node: Node, key: str, known: Mapping[str, T], required: bool = False) -> T | None:
        """A convention's meaning. If it is left out, that of OrcaFlex's default, unless it is required."""
        found = self.part(node, key)
        if not found.content:
            self.assumed += [key] * (not required)
            return None if required else next(iter(known.values()))
        for pattern, meaning in known.items():
            if isinstance(found.content, str) and re.match(pattern, found.content.lower()):
                self.source.notes[key] = found.content
                return meaning
        raise self.source.error(f"{key} has a value that is not known", found.line)

    def vessel_types(self, node: Node, depth: int = 0) -> Iterator[Node]:
        if self.part(node, "Draughts").content:
            yield node
        elif depth < 2:
            for each in (
                self.items(node)
                if depth or isinstance(node.content, list)
                else node.content.values()
                if isinstance(node.content, dict)
                else ()
            ):
                yield from self.vessel_types(each, depth + 1)

    def rows(self, block: Node) -> Floats:
        """[row, frequency then the six amplitudes and phases]."""
        for key, table in block.content.items() if isinstance(block.content, dict) else ():
            if key.startswith("raoperiod") and (rows := self.items(table)):
                names = ["raoperiodorfrequency", *(name.strip() for name in key.split(",")[1:])]
                if missing := [name for name in COLUMNS if name.lower() not in names]:
                    raise self.source.error(f"this table has no {missing[0]}", table.line)
                if short := [row for row in rows if len(self.items(row)) != len(names)]:
                    raise self.source.error(f"expected a row of {len(names)} numbers", short[0].line)
                order = [names.index(name.lower()) for name in COLUMNS]
                found = np.array([[self.number(self.items(row)[index]) for index in order] for row in rows])
                if (bad := ~(np.abs(found[:, 1:]) < 1e100).all(axis=1) | (found[:, 0] < 0)).any():
                    raise self.source.error("a value is out of range", rows[bad.argmax()].line)
                return found
        raise self.source.error("this direction has no table of RAOs; is the file cut short?", block.line)


def _one_grid(source: Source, tables: list[tuple[Floats, Array]], line: int) -> tuple[Floats, Array]:
    """Each direction may have its own periods. Like OrcaFlex, interpolate the complex values."""
    omega = np.unique(np.concatenate([own for own, _ in tables]))
    if any(not len(own) or (np.diff(own) == 0).any() for own, _ in tables) or len(omega) * len(tables) > 2e6:
        raise source.error(
            "a direction has no finite frequency or repeats one, or the periods form no grid", line
        )
    shared = omega[(omega >= max(own[0] for own, _ in tables)) & (omega <= min(own[-1] for own, _ in tables))]
    if not len(shared):
        raise source.error("its directions have no periods in common", line)
    if any(len(own) < len(omega) for own, _ in tables):
        source.doubt(
            f"its directions have different periods; interpolated over {shared[0]:.3g} to {shared[-1]:.3g} rad/s"
        )
    return shared, np.array(
        [[np.interp(shared, own, values[:, mode]) for own, values in tables] for mode in range(6)]
    )


def _unfolded(heading: Floats, values: Array, symmetry: str) -> tuple[Floats, Array]:
    """With the directions that a symmetry implies, about the point at which the phase is zero."""
    if symmetry == "circular":
        turn = np.radians(np.arange(0, 360, 10.0) - heading[0])[:, None]
        surge, sway, heave, roll, pitch, yaw = values[:, :1] + 0 * turn
        turned = [
            (x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn))
            for x, y in ((surge, sway), (roll, pitch))
        ]
        return np.arange(0, 360, 10.0), np.array([*turned[0], heave, *turned[1], yaw])
    for plane, about, signs in (("yz", 180, [-1, 1, 1, 1, -1, -1]), ("xz", 0, [1, -1, 1, -1, 1, -1])):
        if plane in symmetry:
            heading, first = np.unique(on_circle(np.append(heading, about - heading)), return_index=True)
            values = np.concatenate([values, values * np.reshape(signs, (6, 1, 1))], axis=1)[:, first]
    return heading, values


def read(source: Source, options: Options) -> Rao:
    model, top = _Model(source), documents(source)
    types = model.named([each for document in top for each in model.vessel_types(document)])
    if not types:
        raise source.error("holds no OrcaFlex vessel type with draughts; is it cut short?", len(source.lines))
    vessel = types[options.choose(source, "body", list(types))]
    draughts = model.named(model.items(model.part(vessel, "Draughts")))
    if not draughts:
        raise source.error("Draughts is not a list", vessel.line)
    draught = draughts[options.choose(source, "draught", list(draughts))]
    present = [
        name for name, key in TABLES.items() if model.items(model.part(model.part(draught, key), "RAOs"))
    ]
    if not present:
        raise source.error("this draught has no RAOs; is the file cut short?", draught.line)
    quantity = options.choose(source, "quantity", present if options.quantity else present[:1])
    raos, general = model.part(draught, TABLES[quantity]), model.part(top[0], "General")
    system = model.word(general, "UnitsSystem", {"si": (1.0, 1e3), "us$": (0.3048, 4448.2216), "user": None})
    metres, newtons = system or (
        model.word(general, "LengthUnits", _LENGTHS) or 1,
        model.word(general, "ForceUnits", _FORCES) or 1,
    )
    waves = options.settle(
        source, "frequency_unit", model.word(vessel, "WavesReferredToBy", _WAVES, True), vessel.line
    )
    sense = options.settle(
        source,
        "phase",
        model.word(vessel, "RAOPhaseConvention", {"lag": "lag", "lead": "lead"}, True),
        vessel.line,
    )
    in_degrees = (options.phase_unit or model.word(vessel, "RAOPhaseUnitsConvention", _ANGLES)) == "deg"
    offset = np.radians(model.word(vessel, "RAOPhaseRelativeToConvention", _AFTER_CREST) or 0)
    blocks, tables = model.items(model.part(raos, "RAOs")), []
    for rows in map(model.rows, blocks):
        omega, phase = to_omega(rows[:, 0], waves), np.radians(rows[:, 2::2]) if in_degrees else rows[:, 2::2]
        kept = [index for index in np.argsort(omega) if omega[index] < 1e4]
        tables.append(
            (
                omega[kept],
                (rows[:, 1::2] * np.exp(1j * ((phase if sense == "lead" else -phase) - offset)))[kept],
            )
        )
    omega, values = _one_grid(source, tables, raos.line)
    values *= np.reshape([model.word(vessel, key, known) or 1 for key, known in SIGNS.items()], (6, 1, 1))
    if quantity == "force":
        values *= newtons * np.repeat([1 / metres, 1], 3)[:, None, None]
    elif per_slope := model.word(vessel, "RAOWaveUnit", {"amplitude": 0, ".*slope": 1, ".*steep": 1 / np.pi}):
        values[3:] *= per_slope * omega**2 / GRAVITY
        source.doubt(
            "its rotations are per wave slope or steepness; they are taken as ratios of angles, in deep water"
        )
    else:
        unit = options.settle(
            source, "rotation_unit", model.word(vessel, "RAOResponseUnits", _ANGLES, True), vessel.line
        )
        values[3:] *= (np.pi / 180 if unit == "deg" else 1) / metres
    heading = np.array([model.number(model.part(block, "RAODirection")) for block in blocks])
    if not (np.abs(heading) < 1e4).all():
        raise source.error("a direction is out of range", raos.line)
    origin = model.point(model.part(raos, "RAOOrigin"), model.parts_of(raos, "RAOOrigin", np.zeros(3)))
    origin, crest = (
        origin * metres,
        model.point(model.part(raos, "PhaseOrigin"), model.parts_of(raos, "PhaseOrigin", origin))[:2]
        * metres,
    )
    depth = model.number(model.part(model.part(top[0], "Environment"), "WaterDepth"), math.inf) * metres
    symmetry = (
        model.word(
            vessel,
            "Symmetry",
            {"xz plane": "xz", "none": "", "yz": "yz", "xz.*yz": "xz yz", "circular": "circular"},
        )
        or ""
    )
    about_centreline = "xz" in symmetry and not origin[1]
    if symmetry and (not about_centreline or "yz" in symmetry or crest[1]):
        with np.errstate(all="ignore"):
            path = np.column_stack([np.cos(np.radians(heading)), np.sin(np.radians(heading))]) @ (
                origin[:2] - crest
            )
            values = values * np.exp(
                1j * np.outer(path, wave_number(omega, depth if depth > 0 else math.inf, GRAVITY))
            )
        (heading, values), crest = _unfolded(heading, values, symmetry), origin[:2]
    if not values.any() and len(present) > 1 and not options.quantity:
        source.doubt("its displacement RAOs are all zero; quantity='force' reads its load RAOs")
    length = model.number(model.part(vessel, "Length"), 0)
    for user in model.items(model.part(top[0], "Vessels")):
        scaled = length and model.number(model.part(user, "Length"), length) != length
        if scaled and model.part(user, "VesselType").content == source.notes["body"]:
            source.doubt(
                "a vessel of this type has another length, to which OrcaFlex scales it; these are the type's own RAOs"
            )
    if model.assumed:
        source.doubt(f"does not state {', '.join(model.assumed)}; OrcaFlex's defaults are taken")
    source.notes["format"] = f"OrcaFlex {TABLES[quantity]}"
    details: dict[str, Any] = {
        "depth": depth,
        "reference_point": origin,
        "wave_origin": crest,
        "symmetry": None if about_centreline else "none",
    }
    return modes_rao(source, omega, heading, values, MOTIONS if quantity == "motion" else FORCES, **details)

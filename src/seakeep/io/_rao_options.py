"""What a caller may say about an RAO file, and the assembly of an Rao from a file's entries."""

import dataclasses
import re
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, Floats
from seakeep.io._source import Source
from seakeep.response._labels import FORCES, LOAD_UNITS, MOTION_UNITS, MOTIONS
from seakeep.response._rao import Rao

T = TypeVar("T")

_MOST_VALUES = 50_000_000
_CHOICES = {
    "frequency_unit": ("rad/s", "Hz", "s"),
    "heading_unit": ("deg", "rad"),
    "phase_unit": ("deg", "rad"),
    "rotation_unit": ("deg", "rad"),
    "phase": ("lead", "lag"),
    "quantity": ("motion", "force"),
}


class NeedsChoice(InputError):
    """A file holds several of something, and the argument `name` must pick one of those `present`."""

    def __init__(self, message: str, name: str = "", present: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.name, self.present = name, present


@dataclasses.dataclass(frozen=True)
class Options:
    """The arguments of `read_rao` that a format may need."""

    frequency_unit: str | None = None
    heading_unit: str | None = None
    phase_unit: str | None = None
    rotation_unit: str | None = None
    phase: str | None = None
    sheet: str | None = None
    decimal: str | None = None
    quantity: str | None = None
    body: str | int | None = None
    draught: str | None = None
    speed: float | None = None
    depth: float | None = None
    ulen: float | None = None
    rho: float | None = None
    mass: Any = None
    damping: Any = None
    stiffness: Any = None

    def __post_init__(self) -> None:
        for name, known in _CHOICES.items():
            if getattr(self, name) is not None:
                _checks.choice(name, getattr(self, name), known)
        _checks.fields(self, positive=("ulen", "rho", *["depth"] * (self.depth != np.inf)), signed=("speed",))
        for name in ("mass", "damping", "stiffness"):
            if getattr(self, name) is not None:
                _checks.floats(name, getattr(self, name))

    def choose(self, source: Source, name: str, present: Sequence[str]) -> str:
        """The caller's choice among those that the file holds, or the only one."""
        wanted = getattr(self, name)
        text = f"{wanted:g}" if isinstance(wanted, float) else str(wanted).strip().lower()
        found = [each for each in present if wanted is None or each.strip().lower() == text]
        if len(found) != 1:
            problem = f"holds more than one {name}" if wanted is None else f"has no {name} {wanted!r}"
            error = source.error(f"{problem}; give {name}= as one of: {', '.join(present)}")
            raise NeedsChoice(str(error), name, present) if wanted is None else error
        source.notes[name] = found[0]
        return found[0]

    def matrix(self, name: str, size: int) -> Floats:
        if (found := _checks.floats(name, getattr(self, name))).shape != (size, size):
            raise InputError(f"{name} has shape {found.shape}; expected {size} x {size}")
        return found

    def settle(self, source: Source, name: str, stated: str | None, line: int | None = None) -> str:
        """The caller's word for a convention, else the file's, else an error that names the argument."""
        word = getattr(self, name) or stated
        if word is None:
            wanted = " or ".join(f"{name}={choice!r}" for choice in _CHOICES[name])
            subject = (
                "whether phase is a lead, exp(+i omega t), or a lag" if name == "phase" else f"its {name}"
            )
            raise source.error(f"does not say {subject.replace('_', ' ')}; give {wanted}", line)
        source.notes[name.replace("_", " ")] = word + " (given)" * (getattr(self, name) is not None)
        return word


def to_omega(values: Floats, unit: str) -> Floats:
    """rad/s from rad/s, Hz or periods in s."""
    with np.errstate(divide="ignore", over="ignore"):
        return 2 * np.pi / values if unit == "s" else values * (2 * np.pi if unit == "Hz" else 1)


def metres_by_gravity(source: Source, gravity: float) -> float:
    """The unit of length in which a file's gravity is the earth's."""
    for metres in (1.0, 0.3048, 0.0254, 0.01, 0.001):
        if abs(gravity * metres / 9.81 - 1) < 0.03:
            source.notes["unit of length"] = f"{metres:g} m"
            return metres
    raise source.error(f"its gravity, {gravity:g}, is in no known unit of length", 1)


def modes_rao(
    source: Source, omega: Floats, heading: Floats, values: Array, labels: Sequence[str], **details: Any
) -> Rao:
    """An Rao of a rigid body's motions or loads, in SI."""
    units = dict(zip(MOTIONS + FORCES, MOTION_UNITS + LOAD_UNITS, strict=True))
    with source.blamed():
        return Rao(
            omega, heading, values, labels=labels, units=[units.get(label, "") for label in labels], **details
        )


def to_si(unit: str) -> tuple[float, str]:
    """The factor that takes degrees, kN or MN, or "per foot", in a response's unit to SI, and the unit that results."""
    factor = 1.0
    if match := re.fullmatch(r"(?i)(.*)/ ?(?:ft|foot)", unit):
        factor, unit = (1.0, "m/m") if match[1].strip().lower() == "ft" else (1 / 0.3048, match[1] + "/m")
    if match := re.match(r"(?i)deg(?:rees?)?|\u00b0", unit):
        return factor * np.pi / 180, "rad" + unit[match.end() :]
    if match := re.match(r"([kKM])N", unit):
        return factor * (1e6 if match[1] == "M" else 1e3), unit[1:]
    return factor, unit


def assemble(
    source: Source,
    labels: Sequence[str],
    heading: Floats,
    omega: Floats,
    values: Array,
    lines: Array,
    **details: Any,
) -> Rao:
    """An Rao from one entry per label, heading and frequency, in any order. All must be there, once.

    A single response has no batch axis, and an empty label is none.
    """
    if not len(values):
        raise source.error("holds no values at a finite frequency", 1)
    if (bad := ~(np.isfinite(values) & np.isfinite(heading) & np.isfinite(omega) & (omega >= 0))).any():
        raise source.error("the frequency, heading or value is out of range", int(lines[bad.argmax()]))
    names = {label: index for index, label in enumerate(dict.fromkeys(labels))}
    (headings, row), (omegas, column) = (np.unique(axis, return_inverse=True) for axis in (heading, omega))
    shape = (len(names), len(headings), len(omegas))
    if np.prod(shape, dtype=float) > max(_MOST_VALUES, len(values)):
        raise source.error(
            f"its responses, headings and frequencies {shape} do not form a grid", int(lines[0])
        )
    place = np.ravel_multi_index((np.array([names[label] for label in labels]), row, column), shape)
    grid = np.full(shape, np.nan, dtype=values.dtype)
    grid.flat[place] = values
    if (clash := grid.flat[place] != values).any():
        raise source.error(
            "gives this response, heading and frequency a second, different value", int(lines[clash.argmax()])
        )
    if (missing := np.argwhere(np.isnan(grid))).size:
        response, at_heading, at_omega = missing[0]
        raise source.error(
            f"{list(names)[response] or 'the response'} has no value at heading {headings[at_heading]:g} and "
            f"{omegas[at_omega]:.4g} rad/s ({len(missing)} are missing); is the file cut short?",
            int(lines.max()),
        )
    with source.blamed():
        return Rao(
            omegas,
            headings,
            grid if len(names) > 1 else grid[0],
            labels=list(names) if any(names) else None,
            **details,
        )

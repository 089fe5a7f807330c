"""What WAMIT's numeric output leaves unsaid, from the run's other files beside it."""

import contextlib
import math
import re
from typing import Literal, overload

import numpy as np

from seakeep import _checks
from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._types import Array, Floats
from seakeep.io._rao_options import Options, metres_by_gravity, to_omega
from seakeep.io._source import Source
from seakeep.response._dynamics import transfer


def _leading(source: Source | None) -> list[list[float]]:
    """The numbers that start each line below the title."""
    if source is None:
        return []
    rows = (
        source.numbers(re.sub(r"(?<![\d.])[A-Za-z!#(].*", "", line).replace(",", " "), number)
        for number, line in enumerate(source.lines[1:400], 2)
        if not re.search(r"(?i)\.(gdf|frc)", line)
    )
    return [row for row in rows if row]


class Run:
    """The length scale and gravity in SI, the density, the depth and the bodies' places."""

    def __init__(self, source: Source, options: Options) -> None:
        self.source, self.options = source, options
        names = self.beside(".wam", stem="fnames")
        listed = {
            suffix: re.search(rf"(?i)([\w.-]+)\{suffix}", names.text) if names else None
            for suffix in (".pot", ".cfg")
        }
        own = {
            suffix: self.beside(suffix) or (self.beside(suffix, stem=found[1]) if found else None)
            for suffix, found in listed.items()
        }
        out, pot = (each.text[:40_000] if each else "" for each in (self.beside(".out"), own[".pot"]))
        self.listing, mesh = out, re.search(r"(?i)([\w.-]+)\.gdf", pot)
        gdf = _leading(self.beside(".gdf") or (self.beside(".gdf", stem=mesh[1]) if mesh else None))[:1]
        stated = [
            re.search(rf"(?i){name}:\s*(\d+\.\d*)", out)
            for name in ("Length scale", "Gravity", "Water depth")
        ]
        length, gravity = (
            gdf[0][:2]
            if gdf and len(gdf[0]) > 1
            else (float(each[1]) if each else None for each in stated[:2])
        )
        if length is None and options.ulen is None:
            source.doubt(
                "no .gdf or .out beside it gives the length scale, so ULEN = 1 m is taken; give ulen="
            )
        self.metres = metres_by_gravity(source, gravity or GRAVITY)
        self.length, self.g = (
            options.ulen or (length or 1.0) * self.metres,
            (gravity or GRAVITY) * self.metres,
        )
        rows = _leading(own[".pot"])
        # Old runs give the depth and the body's place on one line.
        old = [row for row in rows[:3] if len(row) == 5 and not mesh]
        depth = float(stated[2][1]) if stated[2] else (old or rows or [[0]])[0][0]
        self.depth = depth * self.metres if depth > 0 else math.inf
        after = re.findall(r"(?i)\.gdf.*\n\s*((?:[-+.\deE]+[ \t,]+){3}[-+.\deE]+)", pot)
        self.places = [row[1:] for row in old] or [
            source.numbers(each.replace(",", " "), 1) for each in after
        ]
        echoed = re.findall(r"XBODY =\s*(\S+)\s+YBODY =\s*(\S+)\s+ZBODY =\s*(\S+)\s+PHIBODY =\s*(\S+)", out)
        self.places = [source.numbers(" ".join(each), 1) for each in echoed] or self.places
        settings = "\n".join(each.text for each in (own[".cfg"], self.beside(".wam", stem="config")) if each)
        settings = re.sub(r"[!#].*", "", settings)
        self.extra = {
            int(body or 1): int(count)
            for body, count in re.findall(r"(?i)NEWMDS(?:\((\d\d?)\))?\s*=\s*(\d\d?)", settings)
        }
        found = re.search(r"(?i)IPEROUT\s*=\s*(\d)", settings) or re.search(
            r"(?i)IPERIO\s*=\s*(\d)", settings
        )
        self.form = int(found[1]) if found else None
        self.forces = _leading(self.beside(".frc"))[1:]
        self.full = (
            len(self.forces) > 2
            and len(self.forces[0]) == 1
            and len(self.forces[1]) % 3 == 0
            and len(self.forces[2]) == 1
        )
        self.rho = options.rho or WATER_DENSITY
        if self.full and not options.rho and 900 < self.forces[0][0] < 1300:
            self.rho = self.forces[0][0]
        source.notes.update({"ULEN": f"{self.length:g} m", "density": f"{self.rho:g} kg/m3"})

    @overload
    def beside(self, suffix: str, *, needed: Literal[True]) -> Source: ...
    @overload
    def beside(self, suffix: str, *, stem: str | None = None) -> Source | None: ...
    def beside(self, suffix: str, *, needed: bool = False, stem: str | None = None) -> Source | None:
        """The run's file of this kind."""
        path = self.source.path
        for name in (suffix, suffix.upper()):
            with contextlib.suppress(OSError):
                if (other := path.with_name((stem or path.stem) + name)).is_file() and other.stat().st_size:
                    return Source(other, self.source.encoding)
        if needed:
            raise self.source.error(f"needs {path.stem}{suffix} beside it", 1)
        return None

    def omega(self, column: Floats) -> Floats:
        """From the first column, which holds periods unless the run's .cfg says otherwise."""
        if not (self.form or self.options.frequency_unit) and np.median(column) < 3:
            raise self.source.error(
                "its first column is too small for periods at sea; give frequency_unit='rad/s' or 's'", 1
            )
        if self.options.frequency_unit or (self.form or 1) < 3:
            return to_omega(
                column, self.options.settle(self.source, "frequency_unit", "rad/s" if self.form == 2 else "s")
            )
        self.source.notes["frequency unit"] = "wave number times ULEN"
        k = column / self.length
        return np.sqrt(self.g * k * (np.tanh(k * self.depth) if self.form == 4 else 1))

    def owners(self, modes: Array) -> tuple[Array, Array]:
        """Each mode's body from 1, and its number there from 0. Generalised modes follow a body's six."""
        starts = np.cumsum([1] + [6 + self.extra.get(body, 0) for body in range(1, 21)])
        body = np.searchsorted(starts, modes, side="right")
        return body, modes - starts[body - 1]

    def place(self, body: int) -> tuple[float, dict[str, tuple[float, ...]]]:
        """The body's heading in degrees; its origin under the waterline, and the global origin in its axes."""
        x, y, z, turn = self.places[body - 1] if body <= len(self.places) else (0, 0, 0, 0)
        origin = -(x + 1j * y) * np.exp(-1j * np.radians(turn)) * self.metres
        return turn, {
            "reference_point": (0, 0, z * self.metres),
            "wave_origin": (origin.real + 0.0, origin.imag + 0.0),
        }

    def _from_radii(self, size: int) -> Floats:
        """A .frc with VCG and radii about the origin leaves the rest to the displacement and its centre."""
        volume = re.search(r"(?i)Volumes[^:\n]*:\s*\S+\s+\S+\s+(\d[\d.]*(?:E\+\d\d)?)", self.listing)
        centre = re.search(r"(?i)Center of Buoyancy[^:\n]*:(.*)", self.listing)
        if (
            size > 6
            or [len(row) for row in self.forces[:4]] != [1, 3, 3, 3]
            or not (volume or self.options.mass)
        ):
            return np.zeros((size, size))
        if not centre:
            self.source.doubt(
                "no .out gives the centre of buoyancy, so the mass is put at x = y = 0; mass= takes a matrix"
            )
        place = np.resize(self.source.numbers(centre[1], 1) if centre else 0.0, 3)
        place[2], radii = self.forces[0][0], np.array(self.forces[1:4]) * self.metres
        matrix = transfer(place * self.metres)[:3].T @ transfer(place * self.metres)[:3]
        matrix[3:, 3:] = radii * np.abs(radii)
        displaced = self.rho * self.source.numbers(volume[1], 1)[0] * self.metres**3 if volume else 0
        return matrix * _checks.number("mass", self.options.mass or displaced, above=0)

    def matrices(self, size: int) -> list[Floats]:
        """The mass, damping and stiffness about the origin, from the caller or else the .frc."""
        found, numbers = (
            [np.zeros((size, size)) for _ in range(3)],
            [each for row in self.forces[2:] for each in row],
        )
        if self.full and self.metres == 1:
            for matrix in found:
                if numbers[:1] == [1] and len(numbers) > size**2:
                    matrix[:] = (
                        np.reshape(numbers[1 : size**2 + 1], matrix.shape)
                        * self.rho
                        / (self.forces[0][0] or self.rho)
                    )
                numbers = numbers[1 + size**2 * (numbers[:1] == [1]) :]
        elif self.options.mass is None or not np.ndim(self.options.mass):
            found[0] = self._from_radii(size)
        for index, name in enumerate(("mass", "damping", "stiffness")):
            if (given := getattr(self.options, name)) is not None and (np.ndim(given) or index or self.full):
                found[index] = self.options.matrix(name, size)
        if not found[0].any():
            raise self.source.error(
                "its motions need mass=: a matrix about the origin, or the kg that go with a .frc's radii", 1
            )
        return found

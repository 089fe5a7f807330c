"""The case-file sections for a hull that the panel method solves, and for its midship structure."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._case import File, Section
from seakeep.cli._wave_sections import SeaSection
from seakeep.fatigue._hot_spots import Girder, Longitudinal, pressure_points
from seakeep.floaters.hulls._hull import Hull
from seakeep.floaters.panel._panel_rao import panel_rao
from seakeep.io._meshes import read_hull
from seakeep.response._rao import Rao


def _from_file(file: File, draught: float | None = None, unit: str | None = None) -> Hull:
    return read_hull(file, draught=draught, unit=unit)


_KINDS: dict[str, Callable[..., Hull]] = {
    "box": Hull.box,
    "tanker": Hull.tanker,
    "semi": Hull.semi,
    "file": _from_file,
}


class _Shape(Section):
    length: float | None = None
    beam: float | None = None
    draught: float | None = None
    block_coefficient: float | None = None
    pontoon_length: float | None = None
    pontoon_beam: float | None = None
    pontoon_height: float | None = None
    pontoon_spacing: float | None = None
    pontoon_ends: str | None = None
    column_beam: float | None = None
    column_length: float | None = None
    column_spacing: float | None = None
    columns: str | None = None
    file: File | None = None
    unit: str | None = None


class MassBlocks(Section):
    edges: list[float]
    masses: list[float]


class HullSection(_Shape):
    kind: str
    vcg: float
    kxx: float
    kyy: float | None = None
    kzz: float | None = None
    mass_distribution: MassBlocks | None = None
    stiffness: dict[str, float] | None = None
    damping: dict[str, float] | None = None
    quadratic_damping: dict[str, float] | None = None
    sea: SeaSection | None = None
    cuts: list[float] = []
    pressure_points: dict[str, list[float]] = {}
    splash_height: float | None = None
    refinement: float | None = None
    depth: float | None = None
    rho: float | None = None
    g: float | None = None

    def shape(self) -> Hull:
        make = _KINDS[_checks.choice("hull kind", self.kind, _KINDS)]
        sizes = {key: item for key, item in self.given().items() if key in _Shape.model_fields}
        try:
            inspect.signature(make).bind(**sizes)
        except TypeError as error:
            raise InputError(f"a hull of kind {self.kind!r}: {error}".replace("argument", "key")) from None
        return make(**sizes)

    def responses(
        self,
        omega: Floats,
        heading: Floats,
        threads: int,
        girder: Girder | None,
        details: Sequence[Longitudinal],
    ) -> Rao:
        """With the section loads at the girder, and the pressures on the longitudinals."""
        options: dict[str, Any] = self.given("kind", *_Shape.model_fields)
        if self.mass_distribution:
            options["mass_distribution"] = (self.mass_distribution.edges, self.mass_distribution.masses)
        if self.sea:
            options["sea"] = self.sea.build()
        if girder is not None:
            points = pressure_points(details, draught=self.keel(), x=girder.x)
            options.update(
                cuts=np.union1d(self.cuts, girder.x), pressure_points={**self.pressure_points, **points}
            )
        return panel_rao(self.shape(), omega, heading, threads=threads, **options)

    def keel(self) -> float:
        """The draught in m."""
        return self.draught or -self.shape().mesh(0).part[..., 2].min()


class GirderSection(Section):
    vertical_inertia: float
    horizontal_inertia: float
    neutral_axis: float
    area: float | None = None
    x: float = 0.0

    def build(self) -> Girder:
        return Girder(**self.given())


class LongitudinalSection(Section):
    name: str
    y: float
    height: float
    span: float | None = None
    spacing: float | None = None
    modulus: float | None = None
    offset: float | None = None
    global_scf: float | None = None
    local_scf: float | None = None

    def stiffener(self) -> Longitudinal:
        return Longitudinal(
            **{key: item for key, item in self.given().items() if key in LongitudinalSection.model_fields}
        )

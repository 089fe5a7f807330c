"""The case-file sections that give a vessel's responses: from files, or from its main dimensions."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
import pydantic

from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._case import Positive, Section, listed
from seakeep.cli._hull_sections import HullSection
from seakeep.cli._wave_sections import TableFile
from seakeep.fatigue._hot_spots import Girder, Longitudinal
from seakeep.floaters._box_fpso import BoxFpso
from seakeep.floaters._semi_sub import SemiSub
from seakeep.io._read_rao import read_rao
from seakeep.response._rao import Rao


class RaoFile(TableFile):
    body: str | int | None = None
    draught: str | None = None
    speed: float | None = None
    depth: float | None = None
    quantity: str | None = None
    ulen: float | None = None
    rho: float | None = None
    mass: float | list[list[float]] | None = None
    damping: list[list[float]] | None = None
    stiffness: list[list[float]] | None = None
    frequency_unit: str | None = None
    heading_unit: str | None = None
    phase: str | None = None
    phase_unit: str | None = None
    rotation_unit: str | None = None
    symmetry: str | None = None
    label: str | None = None

    def build(self) -> Rao:
        rao = read_rao(self.file, **self.given("file", "label"))
        return rao if self.label is None else rao.replace(labels=self.label)


class Steps(Section):
    start: float
    stop: float
    count: Annotated[int, pydantic.Field(ge=1, le=20_000)]

    def build(self) -> Floats:
        return np.linspace(self.start, self.stop, self.count)


class _ClosedForm(Section):
    draught: float
    damping_ratio: float | None = None
    added_mass_coefficient: float | None = None
    mass: float | None = None
    vcg: float | None = None
    kyy: float | None = None
    rho: Positive | None = None
    g: Positive | None = None


class FpsoSection(_ClosedForm):
    length: float
    beam: float
    depth: float | None = None


class SemiSection(_ClosedForm):
    pontoon_length: float
    pontoon_beam: float
    pontoon_height: float
    pontoon_spacing: float
    column_beam: float
    column_length: float | None = None
    column_height: float | None = None
    kxx: float | None = None


def shared_with(data: Any, parts: str) -> Any:
    """Move the case's hull and omega into each of its `parts`, whose own keys come first."""
    if not isinstance(data, dict) or not isinstance(data.get(parts), list) or not data[parts]:
        return data
    data = dict(data)
    for key in ("hull", "omega"):
        if isinstance(common := data.get(key), dict):
            del data[key]
            data[parts] = [
                {**part, key: {**common, **part.get(key, {})}}
                if isinstance(part, dict) and isinstance(part.get(key, {}), dict)
                else part
                for part in data[parts]
            ]
    return data


class Vessel(Section):
    """One source of responses."""

    rao: list[RaoFile] | None = None
    fpso: FpsoSection | None = None
    semi: SemiSection | None = None
    hull: HullSection | None = None
    omega: Steps | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return listed(data, "rao")

    def sources(self) -> list[str]:
        return [name for name in ("rao", "fpso", "semi", "hull") if getattr(self, name)]

    def floater(self) -> BoxFpso | SemiSub | None:
        if self.fpso:
            return BoxFpso(**self.fpso.given())
        return SemiSub(**self.semi.given()) if self.semi else None

    def responses(
        self,
        threads: int,
        headings: Sequence[float] = (),
        girder: Girder | None = None,
        details: Sequence[Longitudinal] = (),
    ) -> Rao:
        """The RAOs. Those that are computed have the given `headings` among theirs."""
        if len(self.sources()) != 1:
            raise InputError(
                f"give one of rao, fpso, semi or hull; found {' and '.join(self.sources()) or 'none'}"
            )
        folded = np.abs((np.asarray(headings) + 180) % 360 - 180)
        if self.hull:
            omega = self.omega.build() if self.omega else np.linspace(0.1, 1.4, 261)
            circle = np.union1d(np.arange(0, 360, 10), np.mod(headings, 360)).astype(float)
            return self.hull.responses(omega, circle, threads, girder, details)
        if (floater := self.floater()) is not None:
            omega = self.omega.build() if self.omega else np.linspace(0, 3, 601)
            return floater.rao(omega, np.union1d(np.arange(0, 181, 5), folded), threads=threads)
        rao = Rao.stack([file.build() for file in self.rao or ()])
        return rao.interpolate(omega=self.omega.build()) if self.omega else rao

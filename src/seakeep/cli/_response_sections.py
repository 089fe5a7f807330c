"""The case-file sections that give a vessel's responses."""

from seakeep.cli._wave_sections import TableFile
from seakeep.io._read_rao import read_rao
from seakeep.response._rao import Rao


class RaoFile(TableFile):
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

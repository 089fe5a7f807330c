"""The case-file sections that describe structural details."""

from typing import Any

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.cli._case import Positive, Section
from seakeep.fatigue._sn_curve import SnCurve


class CurveSection(Section):
    """A catalogue's curve, as in "DNV D air", or the user's own."""

    catalogue: str | None = None
    name: str | None = None
    environment: str | None = None
    edition: int | None = None
    slopes: list[float] | None = None
    constants: list[float] | None = None
    cut_off: float | None = None
    reference_thickness: float | None = None
    thickness_exponent: float | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        if not isinstance(data, str):
            return data
        if len(parts := data.split(maxsplit=2)) != 3:
            raise ValueError(
                f"expected a catalogue, a class and an environment, as in 'DNV D air', not {data!r}"
            )
        return {"catalogue": parts[0], "name": parts[1], "environment": parts[2].lower().replace(" ", "_")}

    def build(self) -> SnCurve:
        keys = self.given("catalogue")
        published = {"name", "environment", "edition"}
        if self.catalogue is not None and {"name", "environment"} <= keys.keys() <= published:
            catalogues = {"DNV": SnCurve.dnv, "ABS": SnCurve.abs}
            return catalogues[_checks.choice("catalogue", self.catalogue.upper(), catalogues)](**keys)
        if (
            self.catalogue is None
            and self.slopes
            and self.constants
            and not (self.environment or self.edition)
        ):
            return SnCurve(**keys)
        raise InputError("a curve takes catalogue, name and environment, or else slopes and constants")


class Detail(Section):
    name: str
    curve: CurveSection | None = None
    thickness: Positive | None = None
    scf: Positive = 1.0

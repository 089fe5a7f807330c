"""The case-file sections that describe structural details."""

from typing import Any

from seakeep._errors import InputError
from seakeep.cli._case import Positive, Section
from seakeep.fatigue._sn_curve import SnCurve, named_curve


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
        named_curve(data)
        return dict(zip(("catalogue", "name", "environment"), data.split(maxsplit=2), strict=True))

    def build(self) -> SnCurve:
        keys = self.given("catalogue")
        published = {"name", "environment", "edition"}
        if self.catalogue is not None and {"name", "environment"} <= keys.keys() <= published:
            edition = {} if self.edition is None else {"edition": self.edition}
            return named_curve(f"{self.catalogue} {self.name} {self.environment}", **edition)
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

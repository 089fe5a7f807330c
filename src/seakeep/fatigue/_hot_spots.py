"""Stress at the connections of longitudinals: bending of the hull girder, and of the stiffener between supports."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._value import assign
from seakeep.response._rao import Rao


@dataclasses.dataclass(frozen=True, kw_only=True)
class Girder:
    """The hull's section at `x` (m): its second moments in vertical and horizontal bending (m4), the height of its
    `neutral_axis` above the keel (m), and, to count the axial force too, its steel `area` (m2).
    """

    vertical_inertia: float
    horizontal_inertia: float
    neutral_axis: float
    area: float | None = None
    x: float = 0.0

    def __post_init__(self) -> None:
        _checks.fields(
            self, positive=("vertical_inertia", "horizontal_inertia", "neutral_axis", "area"), signed=("x",)
        )


@dataclasses.dataclass(frozen=True, kw_only=True)
class Longitudinal:
    """A hot spot on a stiffener's flange, `y` m to port and `height` m above the keel.

    One on the shell has a `span` between supports and a `spacing` (m), and a section `modulus` (m3) at its flange;
    the hot spot is `offset` m from the support. `global_scf` and `local_scf` concentrate the two stresses.
    """

    name: str
    y: float
    height: float
    span: float | None = None
    spacing: float | None = None
    modulus: float | None = None
    offset: float = 0.0
    global_scf: float = 1.0
    local_scf: float = 1.0

    def __post_init__(self) -> None:
        _checks.fields(
            self, positive=("span", "spacing", "modulus", "global_scf", "local_scf"), signed=("y", "height")
        )
        _checks.number("modulus, in m3,", self.modulus or 0, most=1)
        if len({self.span is None, self.spacing is None, self.modulus is None}) > 1:
            raise InputError(f"longitudinal {self.name!r}: give all of span, spacing and modulus, or none")
        assign(self, offset=_checks.number("offset", self.offset, least=0, most=self.span or 0))

    @property
    def _stress_per_pressure(self) -> float:
        """MPa per Pa of sea pressure, for a beam clamped at both supports: there, the flange is compressed."""
        if self.span is None or self.spacing is None or self.modulus is None:
            return 0.0
        moment = self.spacing * (self.span**2 - 6 * self.offset * (self.span - self.offset)) / 12
        return -1e-6 * self.local_scf * moment / self.modulus


def pressure_points(
    longitudinals: Sequence[Longitudinal], *, draught: float, x: float = 0.0
) -> dict[str, tuple[float, float, float]]:
    """The `pressure_points` that `panel_rao` needs for these longitudinals, at the section `x`."""
    return {
        each.name: (x, each.y, each.height - draught)
        for each in _checks.listed(longitudinals)
        if each.span is not None
    }


def stress_coefficients(
    loads: Rao, girder: Girder, longitudinals: Sequence[Longitudinal], draught: float
) -> dict[str, list[float]]:
    """MPa per unit of each load, for each longitudinal."""
    _checks.instance("loads", loads, Rao)
    _checks.instance("girder", girder, Girder)
    details = [
        _checks.instance("a longitudinal", each, Longitudinal) for each in _checks.listed(longitudinals)
    ]
    if not details:
        raise InputError("longitudinals is empty")
    y, height, factor = np.array([(each.y, each.height, 1e-6 * each.global_scf) for each in details]).T
    vertical = factor * (height - girder.neutral_axis) / girder.vertical_inertia
    terms = {"vertical_bending": vertical, "horizontal_bending": -factor * y / girder.horizontal_inertia}
    place = f"@{girder.x:.10g}" * (
        f"vertical_bending@{girder.x:.10g}" in loads or "vertical_bending" not in loads
    )
    if girder.x and not place:
        warn([f"The loads do not say where their cut is; they are taken to be at x = {girder.x:g} m."])
    if girder.area is not None or f"axial_force{place}" in loads:
        # The loads' moment is about their reference point, not about the neutral axis.
        lever = loads.reference_point[2] + _checks.number("draught", draught, above=0) - girder.neutral_axis
        terms["axial_force"] = lever * vertical + (0 if girder.area is None else factor / girder.area)
    result = {
        name + place: row.tolist() for name, row in terms.items() if row.any() or name == "vertical_bending"
    }
    for each in details:
        if each.span is not None:
            result[f"pressure@{each.name}"] = [
                each._stress_per_pressure * (other is each) for other in details
            ]
    return result


def hot_spot_stress(
    loads: Rao, girder: Girder, longitudinals: Sequence[Longitudinal], *, draught: float
) -> Rao:
    """Stress in MPa/m, positive in tension and labelled by name, with the phases of all the loads kept.

    `loads` holds the section loads at the girder, and "pressure@name" for each longitudinal that has a span.
    """
    coefficients = stress_coefficients(loads, girder, longitudinals, draught)
    return loads.combine(coefficients, labels=[each.name for each in _checks.listed(longitudinals)]).replace(
        units="MPa/m"
    )

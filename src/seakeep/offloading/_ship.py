"""A ship's data for slow motion in the horizontal plane."""

import dataclasses
from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep._value import assign
from seakeep.offloading._load_tables import DriftTable, Windage, WindTable

_FIELDS = (
    "length",
    "beam",
    "draught",
    "block_coefficient",
    "wetted_area",
    "cross_flow_drag",
    "lcg",
    "mass",
    "yaw_inertia",
    "added_surge",
    "added_sway",
    "added_yaw",
    "frontal_area",
    "side_area",
)
# The figures, the windage, and the fields that were assumed or scaled rather than published. The FPSO's come from a
# University of Sao Paulo simulator, and the light shuttle's from Fossen's Marine Systems Simulator.
_PRESETS = {
    "vlcc_fpso": (
        (320, 54.5, 21.5, 0.85, 27447, 0.52, 9.8, 318.62e6, 1.91e12, 19.5e6, 288e6, 1.62e12, 1300, 3900),
        Windage(overall_length=333, centroid=-63, kappa=0.07),
        ("lcg", "frontal_area", "side_area", "wind"),
    ),
    "loaded_shuttle": (
        (260, 44.5, 16.1, 0.83, 16700, 0.52, 8, 158.5e6, 6.4e11, 9.7e6, 131e6, 4.9e11, 900, 2400),
        Windage(overall_length=270, centroid=-51, kappa=0.07),
        (*_FIELDS, "wind"),
    ),
    "light_shuttle": (
        (246, 46, 10, 0.816, 14122, 0.63, 3.9, 94.62e6, 4.174e11, 4.08e6, 51.0e6, 1.72e11, 1000, 3550),
        Windage(overall_length=252, centroid=-12, bow=0.75),
        ("block_coefficient", "wetted_area", "cross_flow_drag", "frontal_area", "side_area", "wind"),
    ),
}
# Half of the outline, from the stern, over the length and the beam.
_OUTLINE = np.array([[-0.5, 0.3], [-0.38, 0.5], [0.36, 0.5], [0.46, 0.3]])


@dataclasses.dataclass(frozen=True, kw_only=True)
class Ship:
    """In SI. The centre of gravity is `lcg` forward of midships; inertias and added masses are about it.

    `cross_flow_drag` is one coefficient, or one for each of equal strips from stern to bow. `frontal_area` and
    `side_area` are above the water. Without a `drift` table, the waves are taken as reflected by the waterline.
    """

    length: float
    beam: float
    draught: float
    block_coefficient: float
    wetted_area: float
    cross_flow_drag: float | Sequence[float]
    lcg: float
    mass: float
    yaw_inertia: float
    added_surge: float
    added_sway: float
    added_yaw: float
    frontal_area: float
    side_area: float
    wind: Windage | WindTable
    drift: DriftTable | None = None
    unverified: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _checks.fields(self, positive=set(_FIELDS) - {"cross_flow_drag", "lcg"}, signed=("lcg",))
        _checks.number("lcg", self.lcg, above=-self.length / 2, most=self.length / 2)
        _checks.number("block_coefficient", self.block_coefficient, most=1)
        assign(
            self,
            cross_flow_drag=tuple(_checks.vector("cross_flow_drag", self.cross_flow_drag, least=0).tolist()),
        )
        if not isinstance(self.wind, Windage | WindTable) or not isinstance(self.drift, DriftTable | None):
            raise InputError("wind must be a Windage or a WindTable, and drift a DriftTable or None")

    @classmethod
    def preset(cls, name: str, **changes: Any) -> Self:
        """A "vlcc_fpso" without topsides, a "loaded_shuttle" or a "light_shuttle", with any `changes`.

        `unverified` lists the figures that were assumed and are still in use.
        """
        figures, wind, assumed = _PRESETS[_checks.choice("ship preset", name, _PRESETS)]
        for key in changes:
            _checks.choice("ship field", key, (*_FIELDS, "wind", "drift"))
        left = ", ".join(key for key in assumed if key not in changes)
        fields = {**dict(zip(_FIELDS, figures, strict=True)), "wind": wind, **changes}
        return cls(**fields, unverified=(f"{name}: assumed {left}",) * bool(left))

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        return dataclasses.replace(self, **changes)

    @property
    def outline(self) -> Floats:
        """A tanker's deck as corners [corner, xy] in m from the centre of gravity, anticlockwise."""
        corners = np.vstack([_OUTLINE * [1, -1], [0.5, 0], _OUTLINE[::-1]])
        return corners * [self.length, self.beam] - [self.lcg, 0]

    def _terms(self, fairlead: float, rho: float, viscosity: float) -> dict[str, Any]:
        """The kernel's struct, for a hawser at `fairlead` lengths forward of midships."""
        length, beam, draught, drag = self.length, self.beam, self.draught, np.array(self.cross_flow_drag)
        aspect, middles = np.pi * draught / length, (np.arange(len(drag)) + 0.5) / len(drag) - 0.5
        return {
            "length": length,
            "beam": beam,
            "draught": draught,
            "centre": -self.lcg,
            "fairlead": fairlead * length - self.lcg,
            "surge_mass": self.mass + self.added_surge,
            "sway_mass": self.mass + self.added_sway,
            "inertia": self.yaw_inertia + self.added_yaw,
            "pressure": rho * length * draught / 2,
            "aspect": aspect,
            "friction": 0.09375 * self.wetted_area / (length * draught),
            "reynolds": length / viscosity,
            "lift": 1 + 0.4 * self.block_coefficient * beam / draught,
            "drag": drag.mean(),
            "drag_moment": length * np.mean(drag * middles),
            "sway_damping": aspect / 2 * (1 - 4.4 * beam / length + 0.16 * beam / draught),
            "yaw_damping": aspect / 4 * (1 - 2.2 * beam / length + 0.16 * beam / draught),
            "strips": len(drag),
        }

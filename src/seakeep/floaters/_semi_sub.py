"""The closed-form semi-submersible."""

from __future__ import annotations

from typing import Any

from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep.floaters._closed_form import COMMON, ClosedFormFloater
from seakeep_ext.floater_body import Kind


class SemiSub(ClosedFormFloater):
    """Two pontoons with a column at each end, in deep water, with "heave", "roll" and "pitch".

    Parameters
    ----------
    pontoon_length, pontoon_beam, pontoon_height, pontoon_spacing, draught
        In m; the spacing is between centrelines. All but the last three arguments may be arrays.
    column_beam, column_length, column_height
        In m. Columns are square unless given a length. Their height above the pontoon gives the freeboard.
    damping_ratio
        The share of critical damping, in every mode.
    added_mass_coefficient
        A pontoon's added mass per metre, between its columns, over that of a cylinder of water across its beam.
    mass
        In kg, for the check of weight against buoyancy. The motions use the displacement.
    vcg, kxx, kyy
        The height of the centre of gravity above the waterline, and the radii of gyration, in m. By default
        the mass lies as the displaced water does, which makes roll and pitch stiffer than on a real platform.
    infeasible
        "raise" for an impossible geometry, or "mark" it in `feasible` and carry on.
    """

    _KIND = Kind.SEMI
    _COLUMNS = (
        *COMMON,
        "draught",
        "pontoon_length",
        "pontoon_beam",
        "pontoon_height",
        "pontoon_spacing",
        "column_beam",
        "column_length",
    )
    _RESPONSES = ("heave", "roll", "pitch")

    def __init__(
        self,
        *,
        pontoon_length: ArrayLike,
        pontoon_beam: ArrayLike,
        pontoon_height: ArrayLike,
        pontoon_spacing: ArrayLike,
        column_beam: ArrayLike,
        draught: ArrayLike,
        column_length: ArrayLike | None = None,
        column_height: ArrayLike | None = None,
        damping_ratio: ArrayLike = 0.05,
        added_mass_coefficient: ArrayLike = 1.51,
        mass: ArrayLike | None = None,
        vcg: ArrayLike | None = None,
        kxx: ArrayLike | None = None,
        kyy: ArrayLike | None = None,
        rho: float = WATER_DENSITY,
        g: float = GRAVITY,
        infeasible: str = "raise",
    ) -> None:
        given = locals().copy()
        del given["self"], given["infeasible"]
        self._fill(given, infeasible)

    def _geometry(self, given: dict[str, Any]) -> dict[str, Any]:
        beam, height, draught = given["pontoon_beam"], given["pontoon_height"], given["draught"]
        along = given["column_beam"] if given["column_length"] is None else given["column_length"]
        return {
            "pontoon_height must be less than draught": height < draught,
            "pontoon_spacing must be at least pontoon_beam": given["pontoon_spacing"] >= beam,
            "column_beam must be at most pontoon_beam": given["column_beam"] <= beam,
            "pontoon_length must hold two columns of column_length (or column_beam if square)": (
                given["pontoon_length"] >= 2 * along
            ),
            "pontoon_height plus column_height must exceed draught": (
                given["column_height"] is None or height + given["column_height"] > draught
            ),
        }

    @property
    def roll_period(self) -> Floats:
        """Undamped natural period in s; infinite if the platform is unstable."""
        return self._quantity("roll_period")

    @property
    def freeboard(self) -> Floats:
        """From the waterline to the top of the columns, in m. It needs `column_height`."""
        if self.column_height is None:
            raise InputError("freeboard needs column_height=, above the pontoon in m")
        return self.pontoon_height + self.column_height - self.draught + 0 * self.volume

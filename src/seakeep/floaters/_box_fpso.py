"""The closed-form FPSO."""

from __future__ import annotations

from typing import Any

from seakeep._constants import GRAVITY, WATER_DENSITY
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep.floaters._closed_form import COMMON, ClosedFormFloater
from seakeep_ext.floater_body import Kind


class BoxFpso(ClosedFormFloater):
    """A box in deep water, with "heave", "pitch" and midship "vertical_bending" (positive in hogging).

    Parameters
    ----------
    length, beam, draught, depth
        In m. The depth, from keel to deck, gives the freeboard. These and the next five may be arrays.
    damping_ratio
        The share of critical damping, in every mode.
    added_mass_coefficient
        The added mass per metre over that of a half cylinder of water across the beam.
    mass
        In kg, for the check of weight against buoyancy. The motions use the displacement.
    vcg, kyy
        The height of the centre of gravity above the waterline, and the radius of gyration in pitch, in m.
        By default the mass is spread evenly along the hull, at the height of the centre of buoyancy.
    infeasible
        "raise" for an impossible geometry, or "mark" it in `feasible` and carry on.
    """

    _KIND = Kind.BOX
    _COLUMNS = (*COMMON, "draught", "length", "beam")
    _RESPONSES = ("heave", "pitch", "vertical_bending")

    def __init__(
        self,
        *,
        length: ArrayLike,
        beam: ArrayLike,
        draught: ArrayLike,
        depth: ArrayLike | None = None,
        damping_ratio: ArrayLike = 0.05,
        added_mass_coefficient: ArrayLike = 1.3,
        mass: ArrayLike | None = None,
        vcg: ArrayLike | None = None,
        kyy: ArrayLike | None = None,
        rho: float = WATER_DENSITY,
        g: float = GRAVITY,
        infeasible: str = "raise",
    ) -> None:
        given = locals().copy()
        del given["self"], given["infeasible"]
        self._fill(given, infeasible)

    def _geometry(self, given: dict[str, Any]) -> dict[str, Any]:
        return {"depth must exceed draught": given["depth"] is None or given["depth"] > given["draught"]}

    @property
    def freeboard(self) -> Floats:
        """In m. It needs `depth`."""
        if self.depth is None:
            raise InputError("freeboard needs depth=, from keel to deck in m")
        return self.depth - self.draught + 0 * self.volume

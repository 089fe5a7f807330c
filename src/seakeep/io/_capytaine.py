"""Capytaine's datasets: wave loads and, given a mass, the motions. Its time factor is exp(-i omega t)."""

import math
from typing import Any

import numpy as np

from seakeep._constants import GRAVITY
from seakeep._errors import InputError
from seakeep._types import Array
from seakeep.io._rao_options import Options, modes_rao
from seakeep.io._source import Source
from seakeep.response._dynamics import solve_motions
from seakeep.response._labels import FORCES, MOTIONS
from seakeep.response._rao import Rao
from seakeep.waves._dispersion import encounter_frequency

_CHOSEN_BY = {
    "body": "body",
    "body_name": "body",
    "forward_speed": "speed",
    "water_depth": "depth",
    "rho": "rho",
}


def _one_case(source: Source, data: Any, options: Options) -> Any:
    for dimension, name in _CHOSEN_BY.items():
        if dimension in data.dims:
            names = [
                f"{each:g}" if isinstance(each, float) else str(each)
                for each in data[dimension].values.tolist()
            ]
            data = data.isel({dimension: names.index(options.choose(source, name, names))})
    if "omega" not in data.dims:
        data = data.swap_dims({data["omega"].dims[0]: "omega"})
    if "wave_direction" not in data.dims:
        data = data.expand_dims("wave_direction")
    omega = data["omega"].values
    if not (kept := (omega > 0) & np.isfinite(omega)).all():
        source.notes["left out"] = "zero and infinite frequency"
    return data.isel(omega=np.flatnonzero(kept))


def _read(source: Source, data: Any, options: Options) -> Rao:
    data = _one_case(source, data, options)
    dofs = [
        str(each)
        for each in data["influenced_dof" if "influenced_dof" in data.dims else "radiating_dof"].values
    ]
    omega, radians = data["omega"].values, data["wave_direction"].values.astype(float)

    def array(name: str, *axes: str) -> Array:
        """With its modes in the order of `dofs`, whatever the file's."""
        found = data[name].sel({axis: dofs for axis in axes if axis.endswith("dof")})
        found = (
            found.sel(complex="re", drop=True) + 1j * found.sel(complex="im", drop=True)
            if "complex" in found.dims
            else found
        )
        found = found.expand_dims({axis: data.sizes[axis] for axis in axes if axis not in found.dims})
        values = (
            found.squeeze([axis for axis in found.dims if axis not in axes]).transpose(*axes).values.conj()
        )
        if (bad := np.argwhere(~np.isfinite(values))).size:
            where = ", ".join(
                f"{axis} {dofs[index] if 'dof' in axis else data[axis].values[index]}"
                for axis, index in zip(axes, bad[0], strict=True)
            )
            raise source.error(f"{name} is not finite at {where}")
        return values

    def scalar(name: str, default: float) -> float:
        return float(data[name].values.ravel()[0]) if name in data.variables else default

    waves, square = ("wave_direction", "omega"), ("influenced_dof", "radiating_dof")
    details: dict[str, Any] = {
        "speed": scalar("forward_speed", 0),
        "depth": scalar("water_depth", math.inf),
        "g": scalar("g", GRAVITY),
    }
    if options.rho and options.rho != scalar("rho", options.rho):
        raise source.error(f"is for a density of {scalar('rho', 0):g}, not {options.rho:g}")
    has_mass = "inertia_matrix" in data or "mass" in data or options.mass is not None
    quantity = options.quantity or ("motion" if has_mass or "RAO" in data else "force")
    # The caller's matrices run from surge to yaw, body by body.
    bodies, modes = zip(
        *((dof.rpartition("__")[0], dof.rpartition("__")[2].lower()) for dof in dofs), strict=True
    )
    place = [
        6 * list(dict.fromkeys(bodies)).index(body) + MOTIONS.index(mode)
        for body, mode in zip(bodies, modes, strict=True)
        if mode in MOTIONS
    ]

    def given(name: str) -> Array:
        if getattr(options, name) is None:
            return np.zeros((len(dofs),) * 2)
        if len(place) < len(dofs):
            raise source.error(f"has modes that are not rigid, so {name}= cannot be matched with them")
        return options.matrix(name, 6 * len(set(bodies)))[np.ix_(place, place)]

    if quantity == "motion" and "RAO" in data and options.mass is None:
        values = array("RAO", "radiating_dof", *waves)
    else:
        parts = (
            ["excitation_force"]
            if "excitation_force" in data
            else ["Froude_Krylov_force", "diffraction_force"]
        )
        values = np.sum([array(name, "influenced_dof", *waves) for name in parts], axis=0)
        if quantity == "motion":
            if not has_mass or ("hydrostatic_stiffness" not in data and options.stiffness is None):
                raise source.error(
                    "holds no inertia or no stiffness; give mass= and stiffness=, or quantity='force'"
                )
            mass = (
                given("mass")
                if options.mass is not None
                else array("inertia_matrix" if "inertia_matrix" in data else "mass", *square)
            )
            stiffness = given("stiffness") + (
                array("hydrostatic_stiffness", *square) if "hydrostatic_stiffness" in data else 0
            )
            added, damping = (array(name, *waves, *square) for name in ("added_mass", "radiation_damping"))
            met = np.abs(
                encounter_frequency(
                    omega, np.degrees(radians), details["speed"], details["depth"], details["g"]
                )
            ) * np.ones((len(radians), 1))
            solved = [
                solve_motions(
                    met[row],
                    mass + added[row],
                    damping[row] + given("damping"),
                    stiffness,
                    values[:, row].T[..., None],
                )
                for row in range(len(radians))
            ]
            source.notes["motions"] = "solved from the coefficients"
            values = np.array(solved)[..., 0].transpose(2, 0, 1)
    heading = radians if options.heading_unit == "deg" else np.degrees(radians).round(9)
    if np.abs(radians).max() > 2 * np.pi + 0.01:
        source.doubt(
            f"its directions reach {np.abs(radians).max():g}, like degrees, but Capytaine took them as radians"
        )
        heading = heading % 360
    body = options.choose(source, "body", list(dict.fromkeys(bodies))) if any(bodies) else ""
    own = sorted(
        (index for index in range(len(dofs)) if bodies[index] == body),
        key=lambda index: (*MOTIONS, modes[index]).index(modes[index]),
    )
    names = dict(zip(MOTIONS, MOTIONS if quantity == "motion" else FORCES, strict=True))
    centre = (
        data["rotation_center"].values
        if "rotation_center" in data.variables
        else data.attrs.get("rotation_center")
    )
    if np.shape(centre) == (3,):
        details["reference_point"] = centre
    else:
        source.notes["reference point"] = (
            "not stated; set the centre of rotation with rao.replace(reference_point=...)"
        )
    source.notes.update({"format": f"Capytaine {quantity}s", "phase": "lag", "heading unit": "rad"})
    return modes_rao(
        source,
        omega,
        heading,
        values[own],
        [names.get(modes[index], modes[index]) for index in own],
        **details,
    )


def read(source: Source, data: Any, options: Options) -> Rao:
    with source.blamed(), np.errstate(all="ignore"):
        try:
            return _read(source, data, options)
        except (KeyError, IndexError, TypeError, ValueError) as error:
            if isinstance(error, InputError):
                raise
            raise source.error(f"is neither Capytaine's nor seakeep's dataset: {str(error)[:150]}") from None

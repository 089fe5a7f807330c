"""Motion, velocity, acceleration and relative wave elevation at points of a rigid body."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, ArrayLike, Floats
from seakeep.response._labels import MOTIONS
from seakeep.response._rao import Rao
from seakeep.waves._dispersion import encounter_frequency, wave_number

_DIRECTIONS = {"longitudinal": "even", "transverse": "odd", "vertical": "even"}

# Responses [design..., point..., heading, omega] by label, at points [point..., 3].
Field = Callable[[Floats], dict[str, Array]]


def _mode(motions: Rao, name: str, points: Floats) -> Array:
    if name not in motions:
        raise InputError(f"this point needs the motion {name!r}, but the Rao holds {motions.labels}")
    values = motions[name].values
    return values.reshape(values.shape[:-2] + (1,) * (points.ndim - 1) + values.shape[-2:])


def _displacement(motions: Rao, axis: int, points: Floats) -> Array:
    """Translation plus rotation x arm, along one axis."""
    arm = (points - motions.reference_point)[..., None, None]
    total = _mode(motions, MOTIONS[axis], points) * np.ones_like(arm[..., 0, :, :])
    for turn, lever, sign in (((axis + 1) % 3, (axis + 2) % 3, 1), ((axis + 2) % 3, (axis + 1) % 3, -1)):
        if arm[..., lever, :, :].any():
            total = total + sign * arm[..., lever, :, :] * _mode(motions, MOTIONS[3 + turn], points)
    return total


def _wave(motions: Rao, x: ArrayLike, y: ArrayLike) -> Array:
    """The undisturbed elevation [..., heading, omega] at x and y from the point where its phase is zero."""
    path = np.multiply.outer(x, special.cosdg(motions.heading)) + np.multiply.outer(
        y, special.sindg(motions.heading)
    )
    return np.exp(-1j * np.multiply.outer(path, wave_number(motions.omega, motions.depth, motions.g)))


def _at(motions: Rao, point: ArrayLike, unit: str, field: Field) -> Rao:
    points = _checks.floats("point", point)
    if points.shape[-1:] != (3,) or not points.size:
        raise InputError(f"point must be (x, y, z) in m, or an array of those, not of shape {points.shape}")
    if not np.iscomplexobj(_checks.instance("motions", motions, Rao).values):
        raise InputError("motions holds amplitudes alone; the motion of a point needs their phases too")
    parts, heading = field(points), motions.heading
    values = np.stack(list(parts.values()), axis=-3)
    symmetry = [_DIRECTIONS.get(label, "even") if motions._symmetric else "none" for label in parts]
    if motions._symmetric and (points[..., 1].any() or motions.wave_origin[1]):
        # In the mirrored sea, a point does what its twin on the other side does in the table's sea.
        circle, twin = motions._circle, np.stack(list(field(points * [1, -1, 1]).values()), axis=-3)
        twin = twin * _wave(motions, 0, -2 * motions.wave_origin[1]).conj()
        twin[..., np.array(symmetry) == "odd", :, :] *= -1
        values = np.where(circle.mirrored[:, None], twin[..., circle.row, :], values[..., circle.row, :])
        heading, symmetry = circle.nodes, ["none"] * len(parts)
    return motions.replace(heading=heading, values=values, labels=list(parts), units=unit, symmetry=symmetry)


def _derivative(motions: Rao, point: ArrayLike, order: int, gravity: bool = False) -> Rao:
    def field(points: Floats) -> dict[str, Array]:
        met = encounter_frequency(motions.omega, motions.heading, motions.speed, motions.depth, motions.g)
        present = [axis for axis in range(3) if MOTIONS[axis] in motions] or [2]
        parts = {
            [*_DIRECTIONS][axis]: (1j * met) ** order * _displacement(motions, axis, points)
            for axis in present
        }
        for label, tilt, sign in (("longitudinal", "pitch", -1), ("transverse", "roll", 1)):
            if gravity and label in parts:
                parts[label] = parts[label] + sign * motions.g * _mode(motions, tilt, points)
        return parts

    return _at(motions, point, ("m/m", "m/s/m", "m/s2/m")[order], field)


def motion_at(motions: Rao, point: ArrayLike) -> Rao:
    """The displacement of `point` (x, y, z in m; or an array of points), as [..., point..., label].

    `motions` is labelled surge to yaw. The labels are "longitudinal", "transverse" and "vertical", for as many
    of surge, sway and heave as it holds.
    """
    return _derivative(motions, point, 0)


def velocity_at(motions: Rao, point: ArrayLike) -> Rao:
    """As `motion_at`, in m/s per metre of wave amplitude."""
    return _derivative(motions, point, 1)


def acceleration_at(motions: Rao, point: ArrayLike, *, gravity: bool = False) -> Rao:
    """As `motion_at`, in m/s2 per m. With `gravity`, it is what equipment on the tilted deck feels."""
    return _derivative(motions, point, 2, gravity)


def relative_elevation_at(motions: Rao, point: ArrayLike) -> Rao:
    """The undisturbed wave less the vertical motion of `point`, as [..., point...]: the loss of air gap.

    Diffraction and run-up are left out.
    """

    def field(points: Floats) -> dict[str, Array]:
        x, y = np.moveaxis(points[..., :2] - motions.wave_origin, -1, 0)
        return {"relative_elevation": _wave(motions, x, y) - _displacement(motions, 2, points)}

    return _at(motions, point, "m/m", field)["relative_elevation"]

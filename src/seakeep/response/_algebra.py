"""Picking, scaling, adding, stacking and regridding Raos, with their labels and symmetry kept right."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, ArrayLike, Floats

if TYPE_CHECKING:
    from seakeep.response._rao import Rao


def factors(name: str, value: Any) -> Array:
    """Finite numbers, real or complex."""
    array = _checks.numeric(name, value, complex_allowed=True)
    _checks.refuse(name, array, ~np.isfinite(array), "finite")
    return array


def _parities(rao: Rao) -> Array:
    """The symmetry of each response along the last batch axis."""
    return np.broadcast_to(rao.symmetry, rao.shape[-1:] or (1,))


def position(rao: Rao, label: str) -> int:
    if rao.labels is None:
        raise InputError(f"there is no response {label!r}: this Rao has no labels")
    placed = [each for each in rao.labels if each.startswith(f"{label}@")]
    label = placed[0] if len(placed) == 1 and label not in rao else label
    return rao.labels.index(_checks.choice("response", label, rao.labels))


def pick(rao: Rao, key: Any) -> Rao:
    if (
        isinstance(key, str)
        and key not in rao
        and (placed := [each for each in rao.labels or () if each.startswith(f"{key}@")])
    ):
        key = placed if len(placed) > 1 else placed[0]
    if isinstance(key, str):
        index = position(rao, key)
        if not rao.shape:
            return rao
        key = (..., index)
    elif isinstance(key, list | tuple) and key and all(isinstance(each, str) for each in key):
        key = (..., [position(rao, label) for label in key] if rao.shape else None)
    key = key if isinstance(key, tuple) else (key,)
    # Indexing the positions along the labelled axis in the same way tells which labels are left.
    kept = np.broadcast_to(np.arange(rao.shape[-1]) if rao.shape else 0, rao.shape)[key]
    values = rao.values[(*key, slice(None), slice(None))]
    if not kept.size:
        raise InputError("the index picks no response")
    rows = kept.reshape(-1, kept.shape[-1] if kept.ndim else 1)
    if (rows != rows[0]).any():
        symmetry = rao.symmetry if isinstance(rao.symmetry, str) else "none"
        return rao.replace(values=values, labels=None, units=None, symmetry=symmetry)
    distinct = len(set(rows[0])) == len(rows[0])
    return rao.replace(
        values=values,
        labels=[rao.labels[i] for i in rows[0]] if rao.labels and distinct else None,
        units=[rao.units[i] for i in rows[0]] if rao.units else None,
        symmetry=_parities(rao)[rows[0]].tolist(),
    )


def _derived(rao: Rao, values: Array, **changes: Any) -> Rao:
    """New values, under rao's labels if those still fit."""
    if (values.shape[-3:-2] or (1,)) != (rao.shape[-1:] or (1,)):
        changes.update(labels=None, units=None)
    return rao.replace(values=values, **changes)


def scale(rao: Rao, factor: Array) -> Rao:
    _checks.common_shape(batch=rao.values[..., 0, 0], factor=factor)
    values = rao.values * (factor[..., None, None] if factor.ndim else factor.item())
    return _derived(rao, values, units=None)


def on_circle(rao: Rao) -> Rao:
    circle = rao._circle
    values = rao.values[..., circle.row, :]
    odd = np.asarray(rao.symmetry)[..., None] == "odd"
    np.negative(values, out=values, where=(odd & circle.mirrored)[..., None])
    return rao.replace(heading=circle.nodes, values=values)


def _same(first: Any, second: Any) -> bool:
    return np.shape(first) == np.shape(second) and np.allclose(first, second, rtol=1e-9, atol=1e-9)


def _aligned(raos: Sequence[Rao], *, mirror: bool) -> Sequence[Rao]:
    """The same responses on one list of headings, mirrored if the result could not be mirrored later."""
    if mirror or not all(_same(rao.heading, raos[0].heading) for rao in raos):
        raos = [on_circle(rao) for rao in raos]
    for name in ("omega", "heading", "speed", "depth", "wave_origin"):
        if not all(_same(getattr(rao, name), getattr(raos[0], name)) for rao in raos):
            hint = "; use interpolate() to bring them to one grid" if name in ("omega", "heading") else ""
            raise InputError(f"the responses differ in {name}{hint}")
    return raos


def add(first: Rao, second: Rao) -> Rao:
    _checks.common_shape(first=first.values[..., 0, 0], second=second.values[..., 0, 0])
    alike = first.symmetry == second.symmetry
    first, second = _aligned([first, second], mirror=not alike)
    return _derived(
        first,
        first.values + second.values,
        labels=first.labels if first.labels == second.labels else None,
        units=first.units if first.units == second.units else None,
        symmetry=first.symmetry if alike else "none",
    )


def stack(responses: Mapping[str, Rao] | Sequence[Rao]) -> Rao:
    raos = list(responses.values() if isinstance(responses, Mapping) else responses)
    if not raos or not all(hasattr(rao, "wave_origin") for rao in raos):
        raise InputError("responses must be one or more seakeep.Rao")
    raos = list(_aligned(raos, mirror=len({rao._symmetric for rao in raos}) > 1))
    named = isinstance(responses, Mapping)
    blocks = [rao.values[..., None, :, :] if named or not rao.shape else rao.values for rao in raos]
    if len({block.shape[:-3] for block in blocks}) > 1:
        raise InputError(f"the responses differ in batch shape: {[rao.shape for rao in raos]}")
    if named:
        labels = list(responses)
        symmetry = [rao.symmetry if isinstance(rao.symmetry, str) else "none" for rao in raos]
        units = [rao.units[0] if rao.units and len(set(rao.units)) == 1 else "" for rao in raos]
    else:
        labels = [label for rao in raos for label in rao.labels or ()]
        symmetry = [word for rao in raos for word in _parities(rao).tolist()]
        units = [unit for rao in raos for unit in rao.units or [""] * len(_parities(rao))]
    return raos[0].replace(
        values=np.concatenate(blocks, axis=-3),
        labels=labels if len(set(labels)) == len(symmetry) else None,
        units=units if any(units) else None,
        symmetry=symmetry,
    )


def terms(rao: Rao, coefficients: Mapping[str, ArrayLike] | ArrayLike) -> tuple[Rao, Array]:
    """The K responses that take part, mirrored if their sum has no symmetry, and the matrix [..., K]."""
    if isinstance(coefficients, Mapping):
        if not coefficients:
            raise InputError("coefficients is empty")
        columns = {label: factors(f"coefficients[{label!r}]", each) for label, each in coefficients.items()}
        _checks.common_shape(**columns)
        rao, matrix = rao[list(columns)], np.stack(np.broadcast_arrays(*columns.values()), axis=-1)
    else:
        matrix = factors("coefficients", coefficients)
    if not rao.shape:
        rao = rao[None]
    if matrix.shape[-1:] != rao.shape[-1:]:
        raise InputError(f"coefficients has shape {matrix.shape}; its last axis must be {rao.shape[-1]} long")
    if not isinstance(rao.symmetry, str):
        rao = on_circle(rao).replace(symmetry="none")
    return rao, matrix


def combine(rao: Rao, coefficients: Mapping[str, ArrayLike] | ArrayLike, labels: Any) -> Rao:
    rao, matrix = terms(rao, coefficients)
    flat = matrix.reshape(-1, matrix.shape[-1]) @ rao.values.reshape(*rao.shape, -1)
    values = flat.reshape(*rao.shape[:-1], *matrix.shape[:-1], *rao.values.shape[-2:])
    return rao.replace(values=values, labels=labels, units=None, symmetry=rao.symmetry)


def _between(first: Array, second: Array, fraction: Floats) -> Array:
    if not np.iscomplexobj(first):
        return first + fraction * (second - first)
    start = np.angle(np.where(first == 0, second, first))
    amplitude = np.abs(first) + fraction * (np.abs(second) - np.abs(first))
    turn = np.where(first * second == 0, 0, np.angle(second * first.conj()))
    return np.where(fraction == 0, first, amplitude * np.exp(1j * (start + fraction * turn)))


def interpolate(rao: Rao, omega: ArrayLike | None, heading: ArrayLike | None) -> Rao:
    if heading is not None:
        heading, rao = _checks.axis("heading", heading), on_circle(rao)
        left, right, fraction = rao._circle.bracket(heading)
        values = _between(rao.values[..., left, :], rao.values[..., right, :], fraction[:, None])
        rao = rao.replace(heading=heading, values=values)
    if omega is not None:
        omega, (low, high) = _checks.axis("omega", omega), rao.omega[[0, -1]]
        outside = (omega < low * (1 - 1e-9)) | (omega > high * (1 + 1e-9))
        _checks.refuse("omega", omega, outside, f"within the table's {low:g} to {high:g} rad/s")
        fraction, index = np.modf(np.interp(omega, rao.omega, np.arange(len(rao.omega))))
        left = index.astype(np.intp)
        right = np.minimum(left + 1, len(rao.omega) - 1)
        rao = rao.replace(
            omega=omega, values=_between(rao.values[..., left], rao.values[..., right], fraction)
        )
    return rao

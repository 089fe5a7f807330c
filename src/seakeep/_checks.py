"""Input checks. Each returns the clean value, or raises an InputError that names the culprit."""

import difflib
import math
import operator
from collections.abc import Collection
from typing import Any, TypeVar

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Array, Floats

T = TypeVar("T")


def place(name: str, index: Collection[Any]) -> str:
    """'weights[2, 3]', or the bare name for a scalar."""
    return f"{name}[{', '.join(str(i) for i in index)}]" if len(index) else name


def refuse(name: str, values: Array, bad: Any, expected: str) -> None:
    """Raise for the first element at which `bad` is true."""
    if np.any(bad):
        index = np.unravel_index(np.argmax(bad), np.shape(bad))
        found = np.broadcast_to(values, np.shape(bad))[index]
        raise InputError(f"{place(name, index)} is {found:g}; it must be {expected}")


def numeric(name: str, value: Any, *, complex_allowed: bool = False) -> Array:
    """An array of numbers in its own precision, without a copy."""
    if isinstance(value, np.ma.MaskedArray) and np.ma.getmaskarray(value).any():
        raise InputError(f"{name} has masked values; fill or remove them")
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and value is not None:
            array = array.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be numbers in a regular array: {error}") from None
    if array.dtype.kind not in ("biufc" if complex_allowed else "biuf"):
        kind = "numbers" if complex_allowed else "real numbers"
        raise InputError(f"{name} must be {kind}, not {value!r:.60}")
    return array


def floats(
    name: str, value: Any, *, above: float = -math.inf, least: float = -math.inf, most: float = math.inf
) -> Floats:
    """Finite real numbers, greater than `above` and from `least` to `most`. Not copied if already float."""
    array = numeric(name, value).astype(float, copy=False)
    if array.size:
        low, high = (float(array),) * 2 if array.ndim == 0 else (array.min(), array.max())
        if not (low > above and low >= least and high <= most and high < math.inf):
            refuse(name, array, ~np.isfinite(array), "finite")
            refuse(name, array, array <= above, f"greater than {above:g}")
            refuse(name, array, array < least, f"at least {least:g}")
            refuse(name, array, array > most, f"at most {most:g}")
    return array


def number(name: str, value: Any, **limits: float) -> float:
    """One finite real number, within the limits of `floats`."""
    array = floats(name, value, **limits)
    if array.ndim:
        raise InputError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)


def whole(name: str, value: Any, *, least: int = 1) -> int:
    """One integer."""
    try:
        result = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}") from None
    if result < least:
        raise InputError(f"{name} is {result}; it must be at least {least}")
    return result


def vector(name: str, value: Any, **limits: float) -> Floats:
    """A one-dimensional array that is not empty. A single number counts as one element."""
    array = np.atleast_1d(floats(name, value, **limits))
    if array.ndim != 1:
        raise InputError(f"{name} must be one-dimensional, not of shape {array.shape}")
    if not array.size:
        raise InputError(f"{name} is empty")
    return array


def axis(name: str, value: Any, **limits: float) -> Floats:
    """A read-only vector without repeats, in the order given."""
    array = vector(name, value, **limits)
    if not (array[1:] > array[:-1]).all():
        ordered = np.sort(array)
        repeated = ordered[1:][ordered[1:] == ordered[:-1]]
        if repeated.size:
            raise InputError(f"{name} repeats {repeated[0]:g}; each value may appear once")
    return frozen(array)


def shares(name: str, value: Any, shape: tuple[int, ...], axes: str) -> Floats:
    """Read-only weights of the given shape, scaled to sum to one."""
    array = floats(name, value, least=0)
    if array.shape != shape:
        raise InputError(f"{name} has shape {array.shape}; expected {shape} for [{axes}]")
    if not array.any():
        raise InputError(f"{name} are all zero")
    total = array.sum()
    # Leaving shares as they are makes a stored table read back bit for bit.
    return frozen(array if abs(total - 1) < 1e-14 else array / total)


def common_shape(**arrays: Any) -> tuple[int, ...]:
    """The shape to which the named arrays broadcast."""
    try:
        return np.broadcast(*arrays.values()).shape
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(a)}" for name, a in arrays.items() if np.ndim(a))
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def spread_to(name: str, array: Array, shape: tuple[int, ...]) -> Array:
    """A view of one value, or one per item, with the batch's shape."""
    try:
        return np.broadcast_to(array, shape)
    except ValueError:
        raise InputError(f"{name} has shape {array.shape}; expected one value or shape {shape}") from None


def suggestion(word: Any, known: Collection[str]) -> str:
    """The end of a message about an unknown name."""
    lower = {name.lower(): name for name in known}
    near = difflib.get_close_matches(str(word).lower(), lower, n=1)
    names = ", ".join(list(known)[:40]) + (", ..." if len(known) > 40 else "")
    return (f"did you mean {lower[near[0]]!r}? " if near else "") + f"Choose from: {names}"


def choice(name: str, value: Any, known: Collection[str]) -> str:
    """One of the known names."""
    if not isinstance(value, str) or value not in known:
        raise InputError(f"unknown {name} {value!r}; {suggestion(value, known)}")
    return value


def instance(name: str, value: T, kind: type) -> T:
    """An object of the given class."""
    if not isinstance(value, kind):
        raise InputError(f"{name} must be a seakeep.{kind.__name__}, not {type(value).__name__}")
    return value


def frozen(array: Array) -> Array:
    """A read-only copy."""
    result = np.array(array)
    result.flags.writeable = False
    return result


def fields(
    target: object,
    *,
    positive: Collection[str] = (),
    signed: Collection[str] = (),
    least_zero: Collection[str] = (),
) -> None:
    """Check that these fields of a frozen object are single numbers or None, and store them as floats."""
    for names, limits in ((positive, {"above": 0.0}), (signed, {}), (least_zero, {"least": 0.0})):
        for name in names:
            if getattr(target, name) is not None or getattr(type(target), name, 0) is not None:
                vars(target)[name] = number(name, getattr(target, name), **limits)


def listed(items: Any) -> list[Any]:
    """One object stands for a list of one."""
    return list(items) if np.iterable(items) else [items]

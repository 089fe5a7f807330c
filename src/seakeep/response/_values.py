"""Checks on the parts of an Rao."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, ArrayLike, Floats
from seakeep.waves._directions import on_circle

if TYPE_CHECKING:
    from seakeep.response._rao import Rao

# A larger table may be on disk, so it is not read until a kernel streams it; the kernel then checks it.
READ_AT_ONCE = 2**22


def read_only(array: Array) -> Array:
    view = array.view()
    view.flags.writeable = False
    return view


def checked(values: ArrayLike, omega: Floats, heading: Floats) -> Array:
    """A read-only view, in a type that the kernels read."""
    array = _checks.numeric("values", values, complex_allowed=True)
    grid = (len(heading), len(omega))
    if array.ndim == 1 and len(heading) == 1:
        array = array[None]
    if array.shape[-2:] != grid:
        raise InputError(f"values has shape {array.shape}; its last axes must be [heading, omega] = {grid}")
    if not array.size:
        raise InputError(f"values has shape {array.shape}, which holds no response")
    if array.dtype.char not in "fdFD" or not array.dtype.isnative or not array.flags.aligned:
        array = array.astype(complex if array.dtype.kind == "c" else float)
    return read_only(array)


def response_name(rao: Rao, index: Sequence[int]) -> str:
    """How a message refers to one response of a batch."""
    label = f" {rao.labels[index[-1] if len(index) else 0]!r}" if rao.labels else ""
    return _checks.place("response", index) + label


def refuse_not_finite(rao: Rao, values: Array, within: tuple[int, ...] = ()) -> None:
    """Name the first NaN or infinity in `values`, which is the part `within` of a batch on rao's grid."""
    if not (finite := np.isfinite(values)).all():
        index = np.unravel_index(finite.argmin(), finite.shape)
        *batch, row, column = (*within, *map(int, index))
        raise InputError(
            f"{_checks.place('values', (*batch, row, column))} is {values[index]}; it must be finite "
            f"({response_name(rao, batch)}, heading {rao.heading[row]:g}, omega {rao.omega[column]:g})"
        )


def doubts_about_headings(rao: Rao) -> Iterator[str]:
    heading = rao.heading
    if len(heading) > 2 and np.abs(heading).max() < 6.3 and np.abs(np.abs(heading) - np.pi).min() < 2e-3:
        yield f"The headings hold pi and end at {heading.max():.4g}; seakeep takes degrees, not radians."
    if np.ptp(heading) < 359:
        return
    _, first, same = np.unique(on_circle(heading), return_index=True, return_inverse=True)
    for row in np.flatnonzero(first[same] != np.arange(len(heading))):
        twin = first[same[row]]
        difference = np.abs(rao.values[..., row, :] - rao.values[..., twin, :]).max()
        if difference > 0.01 * (peak := np.abs(rao.values).max()):
            yield (
                f"Headings {heading[twin]:g} and {heading[row]:g} are one direction, but their values differ by "
                f"{difference / peak:.0%} of the peak (threshold 1%); those at {heading[twin]:g} are used."
            )


def one_each(name: str, words: str | Sequence[str], count: int) -> tuple[str, ...]:
    result = (words,) * count if isinstance(words, str) else tuple(map(str, words))
    if len(result) != count:
        raise InputError(f"{name} has {len(result)} entries, but the last batch axis has {count}")
    return result


def labels(words: str | Sequence[str], count: int) -> tuple[str, ...]:
    result = one_each("labels", [words] if isinstance(words, str) else words, count)
    if len(set(result)) < count:
        raise InputError(f"labels repeats {Counter(result).most_common(1)[0][0]!r}")
    return result


def symmetry(words: str | Sequence[str], count: int) -> str | tuple[str, ...]:
    """One word if all the responses agree, else a word each."""
    result = (words,) if isinstance(words, str) else one_each("symmetry", words, count)
    kinds = {_checks.choice("symmetry", word, ("even", "odd", "none")) for word in set(result)}
    return kinds.pop() if len(kinds) == 1 else result


def point(name: str, coordinates: ArrayLike, size: int) -> tuple[float, ...]:
    array = _checks.floats(name, coordinates)
    if array.shape != (size,):
        raise InputError(f"{name} must be {size} coordinates in m, not of shape {array.shape}")
    return tuple(array.tolist())

"""The base of value objects and results: frozen, picklable, with a short repr."""

import dataclasses
from typing import Any, NamedTuple, TypeVar, dataclass_transform

import numpy as np

from seakeep._types import Floats

T = TypeVar("T")


def brief(item: Any) -> str:
    if isinstance(item, np.ndarray) and item.size > 6:
        return f"<{' x '.join(map(str, item.shape))} array>"
    if isinstance(item, np.ndarray | np.floating | float):
        return np.array2string(np.asarray(item), precision=5, separator=", ").replace("\n", "")
    if isinstance(item, tuple) and len(item) > 12:
        return f"<{len(item)} items>"
    return repr(item)


def _describe(self: Any) -> str:
    shown = ((field.name, getattr(self, field.name)) for field in dataclasses.fields(self) if field.repr)
    parts = (f"{name}={brief(item)}" for name, item in shown if item is not None and name[0] != "_")
    return f"{type(self).__name__}({', '.join(parts)})"


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(dataclasses.field,))
def value(cls: type[T]) -> type[T]:
    """Make a frozen dataclass that may hold arrays. A class with its own __init__ fills itself by `assign`."""
    if "__repr__" not in vars(cls):
        cls.__repr__ = _describe  # type: ignore[method-assign]
    return dataclasses.dataclass(frozen=True, eq=False, repr=False, init="__init__" not in vars(cls))(cls)


def assign(target: object, **fields: Any) -> None:
    """Set the fields of a frozen object while it is being made."""
    vars(target).update(fields)


class ValueAndGradient(NamedTuple):
    """A `value`, and its derivative against each named input."""

    value: Floats
    gradient: dict[str, Floats]

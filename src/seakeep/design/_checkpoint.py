"""A sweep's finished designs on disk: JSON, a line at a time, so that a stop loses at most an unfinished line."""

import dataclasses
import functools
import hashlib
import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from seakeep._errors import InputError

FORMAT_VERSION = 1
# A design's index, its value, and the error if it failed.
Outcome = tuple[int, Any, str | None]


def _result_class(name: str) -> Any:
    """One of seakeep's public dataclasses, by a name such as "offloading.Simulation"."""
    space, _, name = f"seakeep.{name}".rpartition(".")
    module = sys.modules.get(space) if space in ("seakeep", "seakeep.offloading", "seakeep.rules") else None
    found = getattr(module, name, None)
    return found if isinstance(found, type) and dataclasses.is_dataclass(found) else None


def _encode(item: Any) -> Any:
    """Every mapping in the result is a tag, so none can be mistaken for the user's."""
    if isinstance(item, np.ndarray | np.generic) and item.dtype.kind in "biufcU":
        data = (
            [item.real.ravel().tolist(), item.imag.ravel().tolist()]
            if item.dtype.kind == "c"
            else [item.ravel().tolist()]
        )
        return {"array" if isinstance(item, np.ndarray) else "scalar": [item.dtype.str, item.shape, *data]}
    if item is None or isinstance(item, bool | int | float | str):
        return item
    if isinstance(item, complex):
        return {"complex": [item.real, item.imag]}
    if isinstance(item, list):
        return [_encode(each) for each in item]
    if isinstance(item, tuple):
        return {"tuple": [_encode(each) for each in item]}
    if isinstance(item, Mapping):
        return {"dict": [[_encode(key), _encode(each)] for key, each in item.items()]}
    for name in (space + type(item).__name__ for space in ("", "offloading.", "rules.")):
        if _result_class(name) is type(item):
            return {
                "result": [name, [_encode(getattr(item, field.name)) for field in dataclasses.fields(item)]]
            }
    raise InputError(
        f"a checkpoint cannot hold a {type(item).__name__}; use numbers, text, arrays, lists, dicts or results"
    )


def _decode(tagged: dict[str, Any]) -> Any:
    ((tag, parts),) = tagged.items()
    if tag in ("array", "scalar"):
        if (kind := np.dtype(parts[0])).kind not in "biufcU" or kind.itemsize > 2**20:
            raise ValueError(kind)
        array = np.array(parts[2], dtype=kind)
        if parts[3:]:
            array.imag = parts[3]
        return array.reshape(parts[1]) if tag == "array" else array[0]
    if tag == "result":
        result = object.__new__(_result_class(parts[0]))
        vars(result).update(zip((field.name for field in dataclasses.fields(result)), parts[1], strict=True))
        return result
    return complex(*parts) if tag == "complex" else {"tuple": tuple, "dict": dict}[tag](parts)


def _identity(item: Any, depth: int = 0) -> Any:
    """What an input is, in terms that are the same in another process."""
    if isinstance(item, functools.partial):
        item = (item.func, item.args, item.keywords)
    if isinstance(item, Mapping):
        item = sorted(item.items(), key=lambda pair: str(pair[0]))
    if isinstance(item, list | tuple):
        return [_identity(each, depth) for each in item]
    if isinstance(item, np.ndarray | np.generic):
        return [item.shape, repr(item.ravel().tolist())] if item.ndim else repr(item.item())
    if hasattr(item, "__qualname__"):
        # What a closure has captured counts, but for containers, which often only collect something.
        bound = [cell.cell_contents for cell in getattr(item, "__closure__", None) or ()] + [
            getattr(item, "__defaults__", None)
        ]
        fixed = [
            each
            for each in bound
            if isinstance(each, int | float | str | tuple | np.ndarray) or dataclasses.is_dataclass(each)
        ]
        return [item.__qualname__, _identity(fixed, depth + 1)] if fixed and depth < 6 else item.__qualname__
    if hasattr(item, "__dict__") or hasattr(item, "__pyx_vtable__"):
        names = (
            [field.name for field in dataclasses.fields(item)]
            if dataclasses.is_dataclass(item)
            else getattr(item, "__dict__", ())
        )
        return [
            type(item).__name__,
            _identity({name: getattr(item, name) for name in names}, depth + 1) if depth < 6 else None,
        ]
    return type(item).__name__ if " at 0x" in repr(item) else repr(item)


class Checkpoint:
    """`done` holds what earlier runs of the same function over the same designs finished."""

    def __init__(self, path: Path, function: Callable[..., Any], designs: Iterable[Any], tag: str) -> None:
        digest = hashlib.sha256()
        for each in (function, tag, *designs):
            digest.update(json.dumps(_identity(each)).encode())
        header = {"format": "seakeep_sweep", "format_version": FORMAT_VERSION, "inputs": digest.hexdigest()}
        self.path, self.done = path, list[Outcome]()
        try:
            data = path.read_bytes() if path.exists() else b""
            first, whole = json.dumps(header).encode() + b"\n", data[: data.rfind(b"\n") + 1]
            if not first.startswith(data):
                self._load(data.split(b"\n")[0], whole.splitlines()[1:], header)
            self.file = path.open("ab")
            self.file.truncate(len(whole))
            self._append(b"" if whole else first)
        except OSError as error:
            raise InputError(f"checkpoint {path}: {error.strerror}") from None

    def _load(self, first: bytes, lines: list[bytes], header: dict[str, Any]) -> None:
        try:
            found = {key: json.loads(first)[key] for key in header}
        except (ValueError, KeyError, TypeError):
            raise InputError(f"{self.path} is no checkpoint of a sweep; it was left as it is") from None
        if found["format_version"] != FORMAT_VERSION:
            raise InputError(
                f"checkpoint {self.path} has format version {found['format_version']}; it needs a newer seakeep"
            )
        if found != header:
            raise InputError(
                f"checkpoint {self.path} is of another function, tag or designs; delete it, or name another"
            )
        for number, line in enumerate(lines, 2):
            try:
                index, result, error = json.loads(line, object_hook=_decode)
                self.done.append((int(index), result, error))
            except (ValueError, KeyError, IndexError, TypeError):
                raise InputError(
                    f"checkpoint {self.path}, line {number}: is damaged; delete that line"
                ) from None

    def _append(self, data: bytes) -> None:
        self.file.write(data)
        self.file.flush()
        os.fsync(self.file.fileno())

    def save(self, outcomes: list[Outcome]) -> None:
        self._append(
            "".join(
                json.dumps([index, _encode(result), error]) + "\n" for index, result, error in outcomes
            ).encode()
        )

"""Writing files whole or not at all, and results as CSV and JSON."""

import contextlib
import csv
import json
import math
import os
import uuid
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Array
from seakeep.io._source import FilePath

# Of every file that seakeep writes.
FORMAT_VERSION = 1
Columns = Mapping[str, Sequence[Any] | Array]


@contextlib.contextmanager
def atomic(path: FilePath) -> Iterator[Path]:
    """A scratch path that takes the place of `path` once it has been written in full."""
    target = Path(path).resolve()
    scratch = target.with_name(f".{uuid.uuid4().hex}{target.suffix}")
    try:
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        scratch.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None
    finally:
        with contextlib.suppress(OSError):
            scratch.unlink()


def write_text(path: FilePath, text: str) -> None:
    with atomic(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def _cell(item: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(item, str) and item.lstrip().startswith(("=", "+", "-", "@", "'")):
        return "'" + item
    return item.item() if isinstance(item, np.generic) else item


def write_columns(path: FilePath, columns: Columns, comments: Sequence[str] = ()) -> None:
    """CSV with every digit kept. It gets a byte-order mark if Excel would need one to show its text."""
    rows = [[_cell(item) for item in row] for row in (columns, *zip(*columns.values(), strict=True))]
    plain = all(item.isascii() for row in rows for item in row if isinstance(item, str))
    with (
        atomic(path) as scratch,
        scratch.open("w", newline="", encoding="utf-8" if plain else "utf-8-sig") as file,
    ):
        file.writelines(f"# {comment}\n" for comment in comments)
        csv.writer(file, lineterminator="\n").writerows(rows)


def _plain(item: Any) -> Any:
    if isinstance(item, np.ndarray | np.generic):
        item = item.tolist()
    if isinstance(item, Mapping):
        return {key: _plain(each) for key, each in item.items()}
    if isinstance(item, list | tuple):
        return [_plain(each) for each in item]
    return None if isinstance(item, float) and not math.isfinite(item) else item


def to_json(item: Any) -> str:
    """Strict JSON, in which an infinite life is null."""
    return json.dumps(_plain(item), indent=2, allow_nan=False) + "\n"

"""The library's error and warning, and how they reach the caller."""

import importlib
import sys
import warnings
from collections.abc import Iterable
from types import ModuleType


class InputError(ValueError):
    """Input that seakeep cannot use. The message names the argument, file or row, and what was expected."""


class ValidityWarning(UserWarning):
    """A result was computed outside the range in which its model or its grid can be trusted."""


def warn(doubts: Iterable[str]) -> None:
    """Give one ValidityWarning for all the doubts of a call, at the first line outside the library."""
    message = " ".join(dict.fromkeys(doubts))
    if not message:
        return
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("seakeep."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ValidityWarning, stacklevel=level)


def require(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say which extra installs it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this needs {module}: pip install 'seakeep[{extra}]'") from error

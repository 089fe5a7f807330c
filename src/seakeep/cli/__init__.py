"""The `seakeep` command: case files, analyses and reports."""

from seakeep.cli._main import main

__all__ = ["main"]

"""The published tables that ship with the library."""

import csv
import functools
from importlib import resources


@functools.cache
def bundled(package: str, name: str) -> list[dict[str, str]]:
    """Rows of <package>/data/<name>.csv. Lines that start with # give the table's origin."""
    lines = resources.files(package).joinpath("data", f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))

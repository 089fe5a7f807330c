"""Cython kernels of seakeep: arrays in, arrays out.

Each kernel is compiled once per instruction set, into a folder of that name. Importing this package puts
the best folder on its search path, so that ``seakeep_ext.moments`` is the fastest build that the processor
runs. The environment variable ``SEAKEEP_ISA`` forces one.
"""

import os
from pathlib import Path

from seakeep_ext.cpu import instruction_sets

_HERE = Path(__file__).parent

AVAILABLE: tuple[str, ...] = tuple(name for name in instruction_sets() if (_HERE / name).is_dir())
INSTRUCTION_SET: str = os.environ.get("SEAKEEP_ISA", "").strip().lower() or AVAILABLE[-1]

if INSTRUCTION_SET not in AVAILABLE:
    raise ImportError(f"SEAKEEP_ISA is {INSTRUCTION_SET!r}, but this machine runs: {', '.join(AVAILABLE)}")

__path__.append(str(_HERE / INSTRUCTION_SET))


def get_include() -> str:
    """The folder for Cython's include_path, so that it finds seakeep_ext/scalar.pxd."""
    return str(_HERE.parent)

from enum import IntEnum
from typing import Any

from numpy.typing import NDArray

class Kind(IntEnum):
    BOX = 0
    SEMI = 1

class Mode(IntEnum):
    HEAVE = 0
    ROLL = 1
    PITCH = 2
    VERTICAL_BENDING = 3

class Field(IntEnum):
    PONTOON_LENGTH = 0
    PONTOON_BEAM = 1
    COLUMN_LENGTH = 2
    COLUMN_BEAM = 3
    COLUMN_X = 4
    CENTRE_Y = 5
    STRIP_LENGTH = 6
    STRIP_MASS = 7
    KEEL = 8
    TOP = 9
    VCG = 10
    HEAVE_STIFFNESS = 11
    ROLL_STIFFNESS = 12
    PITCH_STIFFNESS = 13
    HEAVE_INERTIA = 14
    ROLL_INERTIA = 15
    PITCH_INERTIA = 16
    DAMPING_RATIO = 17
    VOLUME = 18
    ADDED_MASS = 19
    VCB = 20
    FIELDS = 21

def properties(kind: int, dimensions: NDArray[Any]) -> NDArray[Any]: ...
def slopes(
    kind: int,
    dimensions: NDArray[Any],
    body: NDArray[Any],
    first: int,
    second: int,
    by_first: NDArray[Any],
    by_second: NDArray[Any],
) -> NDArray[Any]: ...

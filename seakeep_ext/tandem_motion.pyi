import enum

import numpy as np
from numpy.typing import NDArray

from seakeep_ext.tandem import Model

_Floats = NDArray[np.float64]
STATE_SIZES: list[float]

class Status(enum.IntEnum):
    COMPLETED = 0
    COLLISION = 1
    DIVERGED = 2
    STALLED = 3

def simulate(
    model: Model,
    weather: _Floats,
    drift: _Floats,
    noise: _Floats,
    hold: float,
    outlines: _Floats,
    time: _Floats,
    tolerance: float,
    budget: int,
    stop_at_contact: bool,
    out: _Floats,
) -> tuple[Status, int, float, float]: ...

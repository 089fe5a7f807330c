from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

class Method(IntEnum):
    NARROW_BAND = 0
    WIRSCHING_LIGHT = 1
    DIRLIK = 2
    TOVO_BENASCIUTTI = 3

def mix(
    cubics: _Floats, origin: float, step: float, levels: _Floats, log_heights: _Floats, weights: _Floats
) -> _Floats: ...
def rates(
    moments: _Floats,
    scale: _Floats,
    weight: _Floats,
    row: _Floats,
    cubics: _Floats,
    origins: _Floats,
    step: float,
    pieces: int,
    factors: _Floats,
    method: int,
    slopes: bool,
    out: _Floats,
    cells: _Floats | None = None,
) -> None: ...

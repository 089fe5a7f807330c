from typing import Any

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

TAIL_RANK: int

class Engine:
    columns: int
    scratch_size: int
    shape: tuple[int, int, int]
    def __init__(
        self,
        frequency_weights: _Floats,
        tail: _Floats,
        heading_weights: _Floats,
        exposure: _Floats,
        energy: _Floats,
    ) -> None: ...
    def run(
        self, values: NDArray[Any], spots: NDArray[np.intp], out: _Floats, checks: _Floats, scratch: _Floats
    ) -> None: ...

from typing import Any

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

class Influence:
    def __init__(
        self,
        panels: _Floats,
        centres: _Floats,
        normals: _Floats,
        areas: _Floats,
        points: _Floats,
        mirrors: _Floats,
    ) -> None: ...
    def matrices(self, k: float, tables: Any, out: NDArray[np.complex128]) -> None: ...

from typing import Any

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
TABLE_PIECES: int

class Model:
    def __init__(
        self, ships: list[dict[str, Any]], rig: dict[str, Any], drag: _Floats, wind: _Floats
    ) -> None: ...
    def evaluate(
        self, weather: _Floats, drift: _Floats, states: _Floats, rates: _Floats, loads: _Floats
    ) -> None: ...

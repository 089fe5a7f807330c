import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

class Slopes:
    def __init__(self, weights: _Floats, tail: _Floats) -> None: ...
    def run(self, by_moments: _Floats, values: _Floats, out: _Floats) -> None: ...

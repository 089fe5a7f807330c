import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

def damage(
    segments: _Floats, stress_range: _Floats, shape: _Floats, level: _Floats, cycles: _Floats, out: _Floats
) -> None: ...

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Stencil = tuple[NDArray[np.intp], _Floats]
BLOCK: int

def interpolate(
    table: _Floats,
    variance: _Floats,
    heading: _Stencil,
    period: _Stencil,
    gamma: _Stencil,
    add: bool,
    out: _Floats,
) -> None: ...

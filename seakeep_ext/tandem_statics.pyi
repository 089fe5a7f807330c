import numpy as np
from numpy.typing import NDArray

from seakeep_ext.tandem import Model

_Floats = NDArray[np.float64]

def equilibria(model: Model, weather: _Floats, drift: _Floats, outlines: _Floats) -> _Floats: ...

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

class Waves:
    def __init__(self, k: _Floats, cosine: _Floats, sine: _Floats) -> None: ...
    def loads(self, kind: int, mode: int, dimensions: _Floats, out: _Floats) -> None: ...
    def response(self, kind: int, mode: int, dimensions: _Floats, out: NDArray[np.complex128]) -> None: ...

class Seas(Waves):
    def __init__(
        self, k: _Floats, cosine: _Floats, sine: _Floats, energy: _Floats, share: _Floats, outside: _Floats
    ) -> None: ...
    def significant(
        self,
        kind: int,
        mode: int,
        dimensions: _Floats,
        out: _Floats,
        varied: NDArray[np.intp] | None = None,
        gradient: _Floats | None = None,
    ) -> tuple[float, float]: ...

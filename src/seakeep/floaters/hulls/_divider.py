"""How finely each edge of a hull is divided."""

import math
import os

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Floats

_PER_WAVE = 5.2
_PANELS = 200
# Beyond this, a shorter wave costs much and moves the hull little; `refinement` goes further.
_FINEST = 0.4
_GRADING = 0.2


def refuse_too_large(panels: float, images: int, threads: int = 1) -> None:
    """The matrices of all the symmetry classes must fit in memory."""
    needed = panels**2 / images * (24 + 32 * threads) * 1.2
    try:
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError):
        memory = 16 * 2**30
    if needed > 0.8 * memory:
        raise InputError(
            f"a mesh of {panels:,.0f} panels needs {needed / 2**30:,.1f} GiB, and this machine has "
            f"{memory / 2**30:.1f} GiB; lower refinement or threads, or give a coarser mesh"
        )


class Divider:
    """Panels are of the `coarse` size, or of the `fine` size along the waterline, and smaller towards corners.

    It notes each count in `divisions`, or repeats those of another mesh so that the topology stays the same.
    """

    def __init__(
        self, area: float, wave_length: float, refinement: float, like: tuple[int, ...] | None
    ) -> None:
        self.coarse = math.sqrt(area / _PANELS)
        self.fine = min(max(wave_length / _PER_WAVE, _FINEST * self.coarse), self.coarse)
        self.refinement, self.like = refinement, like
        self.divisions: list[int] = []
        refuse_too_large(area * min(refinement, 1e6) ** 2 / (self.fine * self.coarse), 4)

    def count(self, wanted: float, least: int = 1) -> int:
        if self.like is None:
            self.divisions.append(max(math.ceil(max(wanted, least) * self.refinement - 0.3), 1))
        elif len(self.divisions) < len(self.like):
            self.divisions.append(self.like[len(self.divisions)])
        else:
            raise InputError("like is the mesh of another kind of hull")
        return self.divisions[-1]

    def measure(self, at: Floats, size: float, start: float = math.inf, end: float = math.inf) -> Floats:
        """The panels wanted up to each distance `at` along an edge. They shrink over the lengths `start` and `end`."""
        return at / size + _GRADING * (
            np.log1p(at / start) - np.log1p((at[..., -1:] - at) / end) + np.log1p(at[..., -1:] / end)
        )

    def nodes(
        self, length: float, size: float, start: float = math.inf, end: float = math.inf, least: int = 1
    ) -> Floats:
        """Fractions from 0 to 1 along a straight edge."""
        fractions = (1 - np.cos(np.linspace(0, np.pi, 100))) / 2
        measure = self.measure(fractions * max(length, 1e-9), size, start, end)
        return np.interp(np.linspace(0, measure[-1], self.count(measure[-1], least) + 1), measure, fractions)

"""From a climate's moments to damage, for any producer of moments."""

import functools
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._constants import YEAR
from seakeep._errors import InputError
from seakeep._types import Floats, Indices
from seakeep.fatigue._damage_tables import Cells, Tables, damage_tables
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import Details
from seakeep.response._plan import Consumer
from seakeep.response._rao import Rao
from seakeep.response._record_plan import climate_plan
from seakeep.waves._climate import Climate
from seakeep_ext import damage as kernel

# The moment orders that each method needs, as the kernel expects them.
METHODS = {
    "narrow_band": (0, 2),
    "wirsching_light": (0, 2, 4),
    "dirlik": (0, 2, 4, 1),
    "tovo_benasciutti": (0, 2, 4, 1),
}
_TABLE_BYTES_KEPT = 2**25

# Streams the moments of some hot spots, or of all for None, into a consumer.
Producer = Callable[[Consumer, Indices | None], None]


class DamageCounter:
    """Everything in a spectral assessment that does not depend on the stress values."""

    def __init__(
        self, grid: Rao, climate: Climate, details: Details, years: float, method: str, breakdown: bool
    ) -> None:
        self.climate = _checks.instance("climate", climate, Climate)
        self.method = _checks.choice("method", method, METHODS)
        self.years = _checks.number("years", years, above=0)
        self.grid, self.details, self.breakdown = grid, details, breakdown
        if method == "wirsching_light":
            for curve in details.curves:
                _checks.floats(
                    "the upper S-N slope, for wirsching_light,", curve.slopes[0], least=1.5, most=25
                )
        self.plan = climate_plan(grid, climate, METHODS[method], separate=breakdown)
        self.cells = Cells(self.plan)
        self.weight = self.cells.weight * self.years * YEAR
        self.code = int(kernel.Method[method.upper()])
        first = self._tabulate(0)
        kept = min(len(details.curves), max(_TABLE_BYTES_KEPT // first[1].cubics.nbytes, 1))
        self.tables = [first, *map(self._tabulate, range(1, kept))]

    def __reduce__(self) -> tuple[Any, ...]:
        # Weights and tables are laid out for this processor's vectors, so another process makes its own.
        return DamageCounter, (self.grid, self.climate, self.details, self.years, self.method, self.breakdown)

    def _tabulate(self, curve: int) -> tuple[Floats, Tables]:
        tables = damage_tables(self.details.curves[curve], self.cells, exponential=self.method == "dirlik")
        return self.cells.table * tables.pieces, tables

    def groups(self, shape: tuple[int, ...]) -> Iterator[tuple[Indices | None, Floats, Tables]]:
        """For each S-N curve: its hot spots (None for all), its cells' table rows and its tables."""
        which = _checks.spread_to("curve", self.details.which, shape) if self.details.which.ndim else None
        for curve in range(len(self.details.curves)):
            spots = None if which is None else np.flatnonzero(which == curve)
            yield spots, *(self.tables[curve] if curve < len(self.tables) else self._tabulate(curve))

    def factors(self, shape: tuple[int, ...]) -> Floats:
        """The stress factor of each hot spot, flattened."""
        factor = np.asarray(self.details.factor)
        if not factor.ndim:
            return np.full(math.prod(shape), factor)
        return _checks.spread_to("scf or thickness", factor, shape).ravel()

    def count(
        self,
        shape: tuple[int, ...],
        produce: Producer,
        gradient: Consumer | None = None,
        scale: Floats | None = None,
    ) -> FatigueResult:
        """The damage of a batch of this shape, with its stress times `scale`.

        `gradient` is handed the damage's derivatives in each chunk's moments.
        """
        factor, damage = self.factors(shape), np.empty((math.prod(shape), 2))
        factor = factor if scale is None else factor * scale.ravel()
        if self.breakdown:
            states = self.climate._states.index
            by_state = np.zeros((len(damage), math.prod(self.climate._shape)))
            by_heading = np.empty((len(damage), len(self.plan.sectors)))

        def consume(rows: Floats, tables: Tables, spots: Indices, moments: Floats) -> None:
            out = np.empty((len(spots), 2))
            cells = np.empty((len(spots), *self.weight.shape)) if self.breakdown else None
            kernel.rates(
                moments,
                factor[spots],
                self.weight,
                rows,
                *tables,
                self.code,
                gradient is not None,
                out,
                cells,
            )
            damage[spots] = out
            if gradient is not None:
                gradient(spots, moments)
            if cells is not None:
                cells = cells[..., self.plan.column]
                by_state[spots[:, None], states] = cells.sum(axis=1)
                by_heading[spots] = self.plan.by_heading(cells)

        for spots, rows, tables in self.groups(shape):
            produce(functools.partial(consume, rows, tables), spots)
        parts: dict[str, Any] = {"unverified": self.details.unverified}
        if self.breakdown:
            parts["by_sea_state"] = by_state.reshape(shape + self.climate._shape)
            parts.update(by_heading=by_heading.reshape(*shape, -1), heading=self.plan.sectors)
        if gradient is not None:
            parts["scale_gradient"] = by_scale = damage[:, 1].reshape(shape)[()]
            if self.details.thickness is not None:
                parts["thickness_gradient"] = by_scale * self.details.thickness_slope
        return FatigueResult(damage[:, 0].reshape(shape).copy()[()], self.years, self.method, **parts)


def refuse_overflow(result: FatigueResult) -> FatigueResult:
    if not result.damage.max() < 1e200:
        raise InputError("the damage overflows; stress must be in MPa per metre of wave amplitude")
    return result


def wants_all(gradient: bool | str) -> bool:
    """Whether `gradient` asks for more than the derivatives in the scale and the thickness."""
    if gradient not in (True, False, "scale"):
        raise InputError(f"gradient is {gradient!r}; it must be True, False or 'scale'")
    return bool(gradient) and gradient != "scale"

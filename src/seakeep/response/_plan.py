"""The moment engine's Python side: set up once for a grid and some seas, then streamed over RAO batches."""

import functools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from seakeep._errors import InputError
from seakeep._threads import Work, run_chunks
from seakeep._types import Array, Floats, Indices
from seakeep.response import _values
from seakeep.response._frequency_weights import fold_tail, frequency_weights
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate
from seakeep.waves._sea_state import SeaState
from seakeep.waves._spectra import Spectrum
from seakeep_ext import moments as kernel
from seakeep_ext.moment_slopes import Slopes

# Takes flat indices into the batch, and their moments [spot, mean heading, order, padded column].
Consumer = Callable[[Indices, Floats], object]

_CHUNK_DOUBLES = 2**17
LEFT_OUT = 0.02
_IN_ONE_PEAK = 0.1


def distinct_shapes(spectrum: Spectrum, hs: Floats, tp: Floats) -> tuple[Indices, Indices]:
    """One state of each spectral shape, shortest period first, and the shape of each state."""
    parts = [part for peak in spectrum._peaks(hs, tp) for part in (peak.period, peak.gamma, peak.share)]
    _, first, column = np.unique(np.stack(parts, axis=1), axis=0, return_index=True, return_inverse=True)
    return first, column.ravel()


class MomentPlan:
    """Moments for seas of unit variance; a state's own are those of its `column` times its `variance`.

    States that differ only in height share a column, unless `separate`. `probability[state or 1, heading]`
    is that of each mean `heading` in each state.
    """

    def __init__(
        self,
        grid: Rao,
        sea: SeaState | Climate,
        states: tuple[Floats, Floats, Floats],
        directions: tuple[Floats, Floats],
        orders: Sequence[float],
        separate: bool = False,
        fold: bool = True,
    ) -> None:
        self.hs, self.tp, self.share = states
        self.heading, self.probability = directions
        self.variance, self.sectors = self.hs**2 / 16, self.heading
        every = np.arange(len(self.hs))
        first, self.column = (every, every) if separate else distinct_shapes(sea.spectrum, self.hs, self.tp)
        self.frequency = frequency_weights(
            grid.omega, sea.spectrum, self.hs[first], self.tp[first], np.array(orders, dtype=float), grid
        )
        self.spread = grid._circle.weights(self.heading, sea.spreading)
        # The average sea, against which the table's range and resolution are judged.
        variance = self.share * (self.hs**2 + 1e-300)
        blend = np.bincount(self.column, variance / variance.sum())
        energy = (blend[:, None] * self.frequency.energy).sum(axis=0)
        below = (blend * self.frequency.below).sum()
        self.outside = np.array([below, max(1 - below - energy.sum(), 0)])
        exposure = (self.probability.mean(axis=0)[:, None] * np.abs(self.spread)).sum(axis=0)
        unfolded = self.frequency.moments, np.empty((0, kernel.TAIL_RANK))
        self.folded = fold_tail(self.frequency.moments, kernel.TAIL_RANK) if fold else unfolded
        self.engine = kernel.Engine(*self.folded, self.spread, exposure, energy)
        self.shape: tuple[int, ...] = self.engine.shape

    def heading_of(self, mean: Indices, state: Indices) -> Floats:
        """The heading of the waves in these cells."""
        return self.heading[mean]

    def by_heading(self, cells: Floats) -> Floats:
        """cells[..., mean heading, state] summed for each of the `sectors`."""
        return cells.sum(axis=-1)

    def slots(self) -> Indices:
        """Each state's place among those of its column, highest first."""
        order = np.lexsort((-self.hs, self.column))
        slot = np.empty(len(order), dtype=np.intp)
        slot[order] = np.arange(len(order)) - np.searchsorted(self.column[order], self.column[order])
        return slot

    def stream(
        self, values: Array, checks: Floats, consume: Consumer, threads: int, spots: Indices | None = None
    ) -> None:
        """Hand the moments of values[..., heading, omega] to `consume`, a chunk at a time.

        `checks[spot, 4]` collects what `doubts` needs. `spots` picks some of the batch.
        """
        engine, chosen = self.engine, np.arange(len(checks)) if spots is None else spots
        size = min(max(_CHUNK_DOUBLES // math.prod(engine.shape) // 4 * 4, 4), 256, len(chosen))

        def start_worker() -> Work:
            moments, found = np.empty((size, *engine.shape)), np.empty((size, 4))
            scratch = np.empty(engine.scratch_size)

            def work(chunk: slice) -> None:
                part = chosen[chunk]
                engine.run(values, part, moments, found, scratch)
                checks[part] = found[: len(part)]
                consume(part, moments[: len(part)])

            return work

        run_chunks(start_worker, len(chosen), size, threads)

    @functools.cached_property
    def _slopes(self) -> list[Slopes]:
        weights, tail = self.folded
        return [Slopes(each.reshape(-1, each.shape[2]), tail) for each in weights]

    def by_values(self, by_moments: Floats, values: Array, out: Array) -> None:
        """From derivatives in the moments that `stream` gives, to those in values[spot, heading, omega].

        `values` and `out` are contiguous, and both float64 or both complex128.
        """
        columns = self.folded[0].shape[2]
        rows = self.spread.T @ by_moments[..., :columns].reshape(*by_moments.shape[:2], -1)
        arrays = rows, values.view(float), out.view(float)
        if len(self._slopes) == 1:
            self._slopes[0].run(*(each.reshape(-1, each.shape[2]) for each in arrays))
        else:
            for heading, slopes in enumerate(self._slopes):
                slopes.run(*(each[:, heading] for each in arrays))

    def run(self, rao: Rao, consume: Consumer, threads: int) -> list[str]:
        """Stream a whole Rao, and return the doubts about it."""
        checks = np.empty((math.prod(rao.shape), 4))
        self.stream(rao.values, checks, consume, threads)
        return list(self.doubts(rao, rao.values, checks))

    def doubts(self, grid: Rao, values: Array, checks: Floats) -> Iterator[str]:
        """Refuse values that were not finite, and say where the table is too short or too coarse."""
        shape = values.shape[:-2]

        def locate(spot: np.intp) -> tuple[int, ...]:
            return tuple(map(int, np.unravel_index(spot, shape)))

        def which(share: Floats, threshold: float) -> str:
            others = np.count_nonzero(share > threshold) - 1
            return _values.response_name(grid, locate(share.argmax())) + (
                f" (and {others} more)" if others else ""
            )

        if not checks.max() < 1e140:
            index = locate((checks < 1e140).all(axis=1).argmin())
            _values.refuse_not_finite(grid, values[index], index)
            raise InputError(f"{_values.response_name(grid, index)} is too large to square; check its units")
        variance = np.abs(checks[:, 0]) + 1e-300
        beyond = checks[:, 1] * self.outside[0] + checks[:, 2] * self.outside[1]
        if (left_out := beyond / (variance + beyond)).max() > LEFT_OUT:
            yield (
                f"The RAO table ({grid.omega[0]:.3g} to {grid.omega[-1]:.3g} rad/s) leaves out "
                f"{self.outside.sum():.1%} of the wave energy, and {which(left_out, LEFT_OUT)} is still large at "
                f"its end: about {left_out.max():.0%} of its variance may be missing (threshold {LEFT_OUT:.0%})."
            )
        if (sharp := np.minimum(checks[:, 3], variance) / variance).max() > _IN_ONE_PEAK:
            yield (
                f"The frequency step does not resolve a resonance: {which(sharp, _IN_ONE_PEAK)} has "
                f"{sharp.max():.0%} of its variance in one sharp peak (threshold {_IN_ONE_PEAK:.0%})."
            )

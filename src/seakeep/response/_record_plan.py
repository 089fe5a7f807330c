"""The moments of a hindcast, record by record.

Each peak of each record's spectrum is one shape at some period, enhancement and heading. The engine runs on a grid
of those three, and a record's moments are a cubic interpolation in it, summed over its peaks.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from seakeep._numerics import even_stencil, periodic_stencil
from seakeep._threads import Work, run_chunks
from seakeep._types import Array, Floats, Indices
from seakeep.response._plan import Consumer, MomentPlan
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate, WaveSystem
from seakeep.waves._directions import on_circle
from seakeep.waves._sea_state import SeaState
from seakeep.waves._shapes import Peak, Shape
from seakeep.waves._spectra import Spectrum
from seakeep_ext import records as kernel

# In the logarithms; JONSWAP's peak is 0.07 wide in that of the period.
_PERIOD_STEP, _GAMMA_STEP = 0.02, 0.25
_SECTORS = 36
_BLOCK_DOUBLES = 2**23

Stencil = tuple[Indices, Floats]


class _OnePeak(Spectrum):
    """A shape whose enhancement comes in place of the height."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape

    def _peaks(self, hs: Array, tp: Array) -> list[Peak]:
        return [Peak(self.shape, np.ones(np.shape(tp)), tp, hs)]


def _grid(values: Floats, step: float) -> tuple[Floats, Stencil]:
    """Nodes that are even in the logarithm, or the values themselves where those are fewer."""
    logs = np.log(values)
    low, count = logs.min(), max(math.ceil(np.ptp(logs) / step) + 1, 4)
    if len(np.unique(values[:1000])) <= count and len(nodes := np.unique(values)) <= count:
        return nodes, (np.searchsorted(nodes, values)[:, None], np.ones((len(values), 1)))
    width = max(np.ptp(logs), step) / (count - 1)
    return np.exp(low + width * np.arange(count)), even_stencil((logs - low) / width, count)


def _headings(grid: Rao, system: WaveSystem) -> tuple[Floats, Stencil]:
    """Only the nodes that some record needs, since the table may not cover the others."""
    circle, heading = grid._circle, on_circle(np.asarray(system.heading))
    nodes = circle.nodes
    if system.spreading is not None:
        count = math.ceil(360 / min(system.spreading._width / 4, 10))
        nodes = np.arange(count) * 360 / count
    if len(np.unique(heading[:1000])) <= len(nodes) and len(own := np.unique(heading)) <= len(nodes):
        return own, (np.searchsorted(own, heading)[:, None], np.ones((len(heading), 1)))
    if circle.hole.any():
        circle.bracket(heading)
    index, weights = periodic_stencil(nodes, nodes[0] + (heading - nodes[0]) % 360)
    used = np.bincount(index.ravel(), minlength=len(nodes)) > 0
    return nodes[used], ((np.cumsum(used) - 1)[index], weights)


def _table(nodes: Floats) -> Floats:
    """The kernel's form of nodes[spot, heading, order, column], on cache lines and with room for a last stencil."""
    spots, headings, orders, columns = nodes.shape
    raw = np.zeros(headings * (columns + 3) * 2 * spots + 8)
    table = raw[-raw.ctypes.data // 8 % 8 :][: len(raw) - 8].reshape(headings, columns + 3, 2 * spots)
    table[:, :columns, : orders * spots] = nodes.transpose(1, 3, 2, 0).reshape(headings, columns, -1)
    return table


class _Part(NamedTuple):
    plan: MomentPlan
    variance: Floats
    stencils: tuple[Stencil, Stencil, Stencil]


class RecordPlan(MomentPlan):
    """Every record is a column, which holds its own moments. With their own headings, there is one mean heading."""

    def __init__(self, grid: Rao, climate: Climate, orders: Sequence[float]) -> None:
        (self.hs, self.tp, self.share, _), count = climate._states, len(climate._states.hs)
        self.variance, self.parts = np.ones(count), []
        # Columns go by period, so that neighbours read the same part of the tables.
        order = np.argsort((np.log(climate._systems[0].tp) / _PERIOD_STEP).astype(np.int16), kind="stable")
        self.column = np.empty(count, dtype=np.intp)
        self.column[order] = np.arange(count)
        self.own: Floats | None = None
        if climate.headings is None and climate._own_headings:
            first, last = climate._systems[0], climate._systems[-1]
            self.own = np.where(last.hs > first.hs, np.asarray(last.heading), np.asarray(first.heading))
            self.heading, self.probability, self.sectors = (
                np.zeros(1),
                np.ones((1, 1)),
                np.arange(_SECTORS) * 360 / _SECTORS,
            )
        else:
            self.heading, self.probability = climate._directions(grid._circle.all_round)
            self.sectors = self.heading
        for system in climate._systems:
            system = system._replace(
                hs=system.hs[order],
                tp=system.tp[order],
                heading=None if system.heading is None else system.heading[order],
            )
            if self.own is None:
                headings, by_heading = (
                    self.heading,
                    (np.zeros((count, 1), dtype=np.intp), np.ones((count, 1))),
                )
            else:
                headings, by_heading = _headings(grid, system)
            for peak in system.spectrum._peaks(system.hs, system.tp):
                (periods, by_period), (gammas, by_gamma) = (
                    _grid(peak.period, _PERIOD_STEP),
                    _grid(peak.gamma, _GAMMA_STEP),
                )
                variance = system.hs**2 / 16 * peak.share
                by_gamma = by_gamma[0] * len(periods), by_gamma[1]
                # The average sea, for the checks, counts each record at a node near it.
                near = [index[:, index.shape[1] // 2] for index, _ in (by_heading, by_period, by_gamma)]
                energy = self.share[order] * variance + 1e-200
                shares = np.bincount(near[1] + near[2], energy, len(periods) * len(gammas))
                exposure = (
                    self.probability
                    if self.own is None
                    else np.bincount(near[0], energy / energy.sum(), len(headings))[None]
                )
                sea = SeaState(hs=1, tp=1, spectrum=_OnePeak(peak.shape), spreading=system.spreading)
                gamma = np.repeat(gammas, len(periods))
                states = gamma, np.tile(periods, len(gammas)), shares / gamma**2
                weights = by_period[1] if by_period[1].shape[1] == 4 else by_period[1] * np.eye(4)[0]
                by_period = by_period[0][:, :1].copy(), weights
                plan = MomentPlan(
                    grid, sea, states, (headings, exposure.astype(float)), orders, separate=True, fold=False
                )
                self.parts.append(_Part(plan, variance, (by_heading, by_period, by_gamma)))
        self.outside = self.parts[0].plan.outside
        self.shape = (len(self.heading), len(orders), -(-count // kernel.BLOCK) * kernel.BLOCK)

    def slots(self) -> Indices:
        return np.zeros(len(self.hs), dtype=np.intp)

    def heading_of(self, mean: Indices, state: Indices) -> Floats:
        return self.heading[mean] if self.own is None else self.own[state]

    def by_heading(self, cells: Floats) -> Floats:
        if self.own is None:
            return cells.sum(axis=-1)
        sector = np.floor(self.own * _SECTORS / 360 + 0.5).astype(np.intp) % _SECTORS
        rows = cells.reshape(-1, len(sector))
        return np.reshape([np.bincount(sector, row, _SECTORS) for row in rows], (*cells.shape[:-2], -1))

    def by_values(self, by_moments: Floats, values: Array, out: Array) -> None:
        (spots, means, orders, _), count, part = by_moments.shape, len(self.hs), np.empty_like(out)
        out[...] = 0
        for plan, variance, ((rows, by_row), (first, by_period), (gammas, by_gamma)) in self.parts:
            headings, columns = plan.shape[0] - means + 1, plan.shape[2] + 3
            index = (
                rows[:, :, None, None] * columns
                + gammas[:, None, :, None]
                + (first + np.arange(4))[:, None, None]
            ).ravel()
            weights = np.einsum("r,rh,rg,rp->rhgp", variance, by_row, by_gamma, by_period).ravel()
            back = sparse.csr_array(
                (weights, index, np.arange(count + 1) * (len(index) // count)), (count, headings * columns)
            )
            nodes = (by_moments[..., :count].reshape(-1, count) @ back).reshape(
                spots, means, orders, headings, columns
            )
            plan.by_values(nodes.swapaxes(2, 3).reshape(spots, -1, orders, columns), values, part)
            out += part

    def stream(
        self, values: Array, checks: Floats, consume: Consumer, threads: int, spots: Indices | None = None
    ) -> None:
        chosen = np.arange(len(checks)) if spots is None else spots
        size = min(max(_BLOCK_DOUBLES // math.prod(self.shape), 1), kernel.BLOCK, len(chosen))

        def start_worker() -> Work:
            moments, found = np.zeros((size, *self.shape)), np.empty((size, 4))

            def work(chunk: slice) -> None:
                part = chosen[chunk]
                for index, (plan, variance, stencils) in enumerate(self.parts):
                    nodes = np.zeros((kernel.BLOCK, *plan.shape))
                    plan.engine.run(values, part, nodes, found, np.empty(plan.engine.scratch_size))
                    for first in range(0, self.shape[1], 2):
                        table, out = (
                            _table(nodes[:, :, first : first + 2]),
                            moments[: len(part), :, first : first + 2],
                        )
                        kernel.interpolate(table, variance, *stencils, index > 0, out)
                    if not index:
                        checks[part] = found[: len(part)]
                consume(part, moments[: len(part)])

            return work

        run_chunks(start_worker, len(chosen), size, threads)


def climate_plan(grid: Rao, climate: Climate, orders: Sequence[float], separate: bool = False) -> MomentPlan:
    """The plan for a scatter diagram or a hindcast."""
    if climate._systems:
        return RecordPlan(grid, climate, orders)
    return MomentPlan(
        grid, climate, climate._states[:3], climate._directions(grid._circle.all_round), orders, separate
    )

"""Plots of waves."""

from __future__ import annotations

import numpy as np

from seakeep import _checks
from seakeep._types import ArrayLike
from seakeep.plot._axes import FREQUENCY, Axes, axes, heat_map, legend
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._sea_state import SeaState


def sea_names(sea: SeaState) -> list[str]:
    each = zip(sea.hs.flat, sea.tp.flat, sea.heading.flat, strict=True)
    turning = np.ptp(sea.heading) > 0
    return [f"Hs {hs:g} m, Tp {tp:.3g} s" + f", {heading:g}\u00b0" * int(turning) for hs, tp, heading in each]


def wave_spectrum(sea: SeaState, omega: ArrayLike | None = None, *, ax: Axes | None = None) -> Axes:
    """The spectral density of each sea."""
    _checks.instance("sea", sea, SeaState)
    omega = np.linspace(0, 22 / sea.tp.min(), 500) if omega is None else _checks.vector("omega", omega)
    ax = axes(ax, FREQUENCY, "Wave spectrum (m\u00b2 s/rad)")
    for density, name in zip(sea.density(omega).reshape(-1, len(omega)), sea_names(sea), strict=True):
        ax.plot(omega, density, label=name)
    return legend(ax)


def scatter_diagram(scatter: ScatterDiagram, *, ax: Axes | None = None) -> Axes:
    """The share of time in each sea state, over all headings."""
    weights = _checks.instance("scatter", scatter, ScatterDiagram).weights
    return heat_map(ax, scatter, 100 * weights.reshape(*weights.shape[:2], -1).sum(axis=2), "Time (%)", 5)

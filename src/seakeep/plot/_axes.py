"""What all plots share."""

from typing import TYPE_CHECKING, Any

import numpy as np

from seakeep._errors import require
from seakeep._types import Floats
from seakeep.waves._scatter import ScatterDiagram

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

__all__ = ["FREQUENCY", "Axes", "axes", "heat_map", "legend", "plain"]

FREQUENCY = "Wave frequency (rad/s)"


def axes(ax: Axes | None, x: str = "", y: str = "", *, polar: bool = False) -> Axes:
    """The caller's axes or new ones, labelled."""
    if ax is None:
        figure = require("matplotlib.pyplot", "plot").figure(figsize=(7, 4.5), layout="constrained")
        ax = figure.add_subplot(polar=polar)
    ax.set(xlabel=plain(x), ylabel=plain(y))
    ax.grid(alpha=0.3)
    return ax


def plain(text: str) -> str:
    """Users' text, which matplotlib would otherwise take for mathematics or hide from a legend."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def legend(ax: Axes, title: str | None = None) -> Axes:
    count = len(ax.get_legend_handles_labels()[1])
    if 0 < count <= 24:
        ax.legend(title=title, fontsize="small", ncols=1 + count // 9)
    return ax


def heat_map(ax: Axes | None, scatter: ScatterDiagram, percent: Floats, label: str, decades: int) -> Axes:
    """percent[hs, period] on a diagram's bins, in logarithmic colours."""
    ax = axes(ax, f"{scatter.period_kind.capitalize()} (s)", "Hs (m)")
    rows, columns, top = np.argsort(scatter.hs), np.argsort(scatter.period), percent.max() or 1.0
    mesh = ax.pcolormesh(
        _edges(scatter.period[columns]),
        _edges(scatter.hs[rows]),
        np.ma.masked_less_equal(percent[np.ix_(rows, columns)], 0),
        norm=require("matplotlib.colors", "plot").LogNorm(top / 10**decades, top),
        cmap="viridis",
    )
    ax.grid(False)
    ax.figure.colorbar(mesh, ax=ax, label=label, extend="min")
    return ax


def _edges(centres: Floats) -> Floats:
    gaps = np.diff(centres) if len(centres) > 1 else np.ones(1)
    return np.concatenate([centres[:1] - gaps[0] / 2, centres[:-1] + gaps / 2, centres[-1:] + gaps[-1] / 2])

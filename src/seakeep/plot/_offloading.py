"""Plots of tandem offloading."""

from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, require
from seakeep._types import Floats
from seakeep.offloading._batch import StabilityMap
from seakeep.offloading._simulation import Simulation
from seakeep.offloading._statics import NEUTRAL, Bifurcation
from seakeep.plot._axes import Axes, axes, legend

_SERIES = {
    "x": (0, "x (m)"),
    "y": (1, "y (m)"),
    "heading": (2, "Heading (deg)"),
    "tension": (-1, "Hawser tension (kN)"),
}
_UNITS = {"speed": "m/s", "direction": "deg", "hs": "m", "tp": "s"}


def _drawn(run: Simulation, sample: int) -> list[Floats]:
    """The two outlines and the hawser, each as [xy, point]."""
    shapes = []
    for ship, state in ((run.tandem.fpso, run.fpso[sample]), (run.tandem.shuttle, run.shuttle[sample])):
        corners = np.vstack([ship.outline, ship.outline[0]]) @ [1, 1j]
        shapes.append(state[0] + 1j * state[1] + corners * np.exp(1j * np.radians(state[2])))
    start = shapes[0][4] if run.tandem.hawser.end == "bow" else shapes[0][-2:].mean()
    return [np.array([each.real, each.imag]) for each in (*shapes, np.array([start, shapes[1][4]]))]


def _last_cycle(run: Simulation, count: int) -> list[int]:
    start = (
        run.time[-1] - run.cycle_period
        if _checks.instance("run", run, Simulation).cycle_period and run.cycle_period
        else 0
    )
    return np.searchsorted(run.time, np.linspace(start, run.time[-1], count)).tolist()


def tracks(run: Simulation, *, outlines: int = 8, ax: Axes | None = None) -> Axes:
    """The ships from above: their tracks, and their `outlines` through the last cycle."""
    samples, ax = _last_cycle(run, outlines + 1)[1:], axes(ax, "x (m)", "y (m)")
    for states, name, colour in ((run.fpso, "FPSO", "C0"), (run.shuttle, "shuttle", "C1")):
        ax.plot(states[:, 0], states[:, 1], colour, linewidth=0.6, label=name)
    for sample in samples:
        for shape, colour in zip(_drawn(run, sample), ("C0", "C1", "k"), strict=True):
            ax.plot(*shape, colour, linewidth=0.9, alpha=1 if sample == samples[-1] else 0.35)
    ax.set_aspect("equal", "datalim")
    return legend(ax)


def time_series(run: Simulation, quantity: str = "heading", *, ax: Axes | None = None) -> Axes:
    """Both ships' "heading", "x" or "y", or the hawser's "tension"."""
    column, label = _SERIES[_checks.choice("quantity", quantity, _SERIES)]
    hours, ax = _checks.instance("run", run, Simulation).time / 3600, axes(ax, "Time (h)", label)
    if quantity == "tension":
        ax.plot(hours, run.tension / 1e3, linewidth=0.8)
        return ax
    ax.plot(hours, run.fpso[:, column], linewidth=0.8, label="FPSO")
    ax.plot(hours, run.shuttle[:, column], linewidth=0.8, label="shuttle")
    return legend(ax)


def animation(run: Simulation, *, frames: int = 60, ax: Axes | None = None) -> Any:
    """A matplotlib animation of the last cycle, or of the whole run if it has none. Save it with ``.save("a.gif")``."""
    samples, ax = _last_cycle(run, _checks.whole("frames", frames)), axes(ax, "x (m)", "y (m)")
    shapes = [_drawn(run, sample) for sample in samples]
    ax.update_datalim(np.hstack([shape for frame in shapes for shape in frame]).T)
    lines = [ax.plot(*shape, colour)[0] for shape, colour in zip(shapes[0], ("C0", "C1", "k"), strict=True)]
    ax.set_aspect("equal", "datalim")

    def show(frame: int) -> None:
        for line, shape in zip(lines, shapes[frame], strict=True):
            line.set_data(*shape)
        ax.set_title(f"{run.time[samples[frame]]:,.0f} s, hawser {run.tension[samples[frame]] / 1e3:,.0f} kN")

    return require("matplotlib.animation", "plot").FuncAnimation(ax.figure, show, len(samples), interval=80)


def stability_map(result: StabilityMap, *, ax: Axes | None = None) -> Axes:
    """The growth rate over a line or a grid of weathers, with the edge of stability in black."""
    growth = np.squeeze(1e3 * _checks.instance("result", result, StabilityMap).growth_rate)
    if growth.ndim not in (1, 2):
        raise InputError(f"the weathers have shape {result.growth_rate.shape}; a map needs one axis or two")
    columns = {
        name: np.broadcast_to(each, result.weather.shape).squeeze()
        for name, each in result.weather._columns.items()
    }
    found, label = [], "Growth rate (1e-3/s)"
    for axis in range(growth.ndim):
        name = next(
            (name for name, each in columns.items() if np.ptp(each, axis=axis).any()), "current_speed"
        )
        found.append(
            (f"{name.replace('_', ' ').capitalize()} ({_UNITS[name.rpartition('_')[2]]})", columns[name])
        )
    if growth.ndim == 1:
        ax = axes(ax, found[0][0], label)
        ax.plot(found[0][1], growth, "o")
        ax.axhline(0, color="k")
        return ax
    (across, x), (up, y) = found
    ax, top = axes(ax, across, up), np.abs(growth).max() or 1
    ax.figure.colorbar(ax.pcolormesh(x, y, growth, cmap="RdBu_r", vmin=-top, vmax=top), ax=ax, label=label)
    if result.stable.any() and not result.stable.all():
        ax.contour(x, y, growth, [1e3 * NEUTRAL], colors="k")
    return ax


def bifurcation(result: Bifurcation, *, ax: Axes | None = None) -> Axes:
    """The FPSO's equilibrium headings against the turret's position, for those that face the weather."""
    ax = axes(ax, "Turret position (lengths forward of midships)", "FPSO heading (deg)")
    stable = _checks.instance("result", result, Bifurcation).growth_rate < NEUTRAL
    held = result.heading[~result.diverges]
    facing = (
        np.cos(np.radians(result.heading - np.angle(np.exp(1j * np.radians(held)).sum(), deg=True))) > -0.3
    )
    for own, style, name in (
        (stable, "C0o", "stable"),
        (~stable & ~result.diverges, "C1o", "fishtails"),
        (result.diverges, "kx", "saddle"),
    ):
        if (own & facing).any():
            ax.plot(
                result.position[own & facing], result.heading[own & facing], style, markersize=3, label=name
            )
    return legend(ax)

"""Plots of fatigue."""

from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.fatigue._crack_growth import CrackGrowth
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.fatigue._weibull import WeibullSensitivity
from seakeep.fatigue.conversion._assessment import Conversion
from seakeep.plot._axes import Axes, axes, heat_map, legend, plain
from seakeep.waves._climate import Climate
from seakeep.waves._hindcast import Hindcast


def sn_curves(curves: SnCurve | Sequence[SnCurve], *, ax: Axes | None = None) -> Axes:
    """Stress range against cycles to failure."""
    ax = axes(ax, "Cycles to failure", "Stress range (MPa)")
    for curve in curves if isinstance(curves, Sequence) else [curves]:
        corners = [*_checks.instance("curve", curve, SnCurve).knees, max(curve.cut_off, 1)]
        stress = np.unique(np.append(np.geomspace(max(curve.cut_off, 1), 3000, 200), corners))
        cycles = curve.cycles(stress)
        cycles, stress = np.append(1e12, cycles), np.append(stress[0], stress)
        shown = (cycles > 5e3) & ((cycles < 2e9) | (stress == curve.cut_off))
        ax.loglog(cycles[shown], stress[shown], label=plain(curve.name))
    ax.set_xlim(1e4, 1e9)
    ax.grid(which="minor", alpha=0.12)
    return legend(ax)


def damage_by_sea_state(
    result: FatigueResult,
    climate: Climate,
    spot: int | tuple[int, ...] | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Where the damage of one hot spot comes from; by default, of the worst. `result` needs a breakdown."""
    if _checks.instance("result", result, FatigueResult).by_sea_state is None:
        raise InputError("the result has no damage by sea state; compute it with breakdown=True")
    worst = np.unravel_index(np.argmax(result.damage), np.shape(result.damage))
    damage = np.asarray(result.by_sea_state)[worst if spot is None else spot]
    if damage.shape != _checks.instance("climate", climate, Climate)._shape:
        raise InputError(
            f"spot and climate do not fit the result: {damage.shape} for sea states {climate._shape}"
        )
    scatter = climate.scatter
    if isinstance(scatter, Hindcast):
        scatter = scatter._binned(damage + 1e-300)
        damage = scatter.weights
    return heat_map(ax, scatter, 100 * damage / (damage.sum() or 1), "Share of the damage (%)", 3)


def weibull_sensitivity(table: WeibullSensitivity, *, ax: Axes | None = None) -> Axes:
    """Damage against the Weibull shape, for each scale and for a fixed reference range."""
    ax = axes(ax, "Weibull shape", "Damage")
    for scale, damage in zip(
        _checks.instance("table", table, WeibullSensitivity).scale, table.damage.T, strict=True
    ):
        ax.semilogy(table.shape, damage, marker=".", label=f"scale {scale:.3g} MPa")
    ax.semilogy(table.shape, table.at_fixed_range, "k--", label="fixed reference range")
    return legend(ax)


def remaining_life(
    result: Conversion, names: Sequence[str] | None = None, *, title: str = "", ax: Axes | None = None
) -> Axes:
    """The life of each detail, converted and new-built, against the life required."""
    ax, required = (
        axes(ax, "Life on the site (years)"),
        np.ravel(_checks.instance("result", result, Conversion).required_years),
    )
    rows, longest = np.arange(len(required)), 5 * required.max()
    ax.barh(rows - 0.2, np.minimum(np.ravel(result.remaining_years), longest), 0.4, label="converted")
    ax.barh(rows + 0.2, np.minimum(np.ravel(result.new_built_years), longest), 0.4, label="new-built")
    ax.vlines(required, rows - 0.5, rows + 0.5, "k", label="required")
    ax.set_yticks(rows, [plain(str(name)) for name in (rows if names is None else names)])
    ax.set(xlim=(0, longest), ylim=(len(rows) - 0.5, -0.5), title=plain(title))
    return legend(ax)


def crack_growth(result: CrackGrowth, *, ax: Axes | None = None) -> Axes:
    """Depth against time, for each crack."""
    ax, steps = (
        axes(ax, "Years", "Crack depth (mm)"),
        _checks.instance("result", result, CrackGrowth).depth.shape[-1],
    )
    ax.plot(result.elapsed_years.reshape(-1, steps).T, result.depth.reshape(-1, steps).T)
    ax.set(xlim=0, ylim=0)
    return ax

"""Plots of fatigue."""

from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.plot._axes import Axes, axes, heat_map, legend, plain
from seakeep.waves._climate import Climate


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
    return heat_map(ax, climate.scatter, 100 * damage / (damage.sum() or 1), "Share of the damage (%)", 3)

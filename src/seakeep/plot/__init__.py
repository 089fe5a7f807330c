"""Pictures. Each function draws on the matplotlib axes `ax`, or on new ones, and returns the axes.

They need the extra `plot`.
"""

from seakeep.plot._fatigue import (
    crack_growth,
    damage_by_sea_state,
    remaining_life,
    sn_curves,
    weibull_sensitivity,
)
from seakeep.plot._offloading import animation, bifurcation, stability_map, time_series, tracks
from seakeep.plot._response import (
    limiting_seas,
    rao_amplitude,
    rao_phase,
    rao_polar,
    response_spectrum,
    wave_forces,
)
from seakeep.plot._waves import scatter_diagram, wave_spectrum

__all__ = [
    "animation",
    "bifurcation",
    "crack_growth",
    "damage_by_sea_state",
    "limiting_seas",
    "rao_amplitude",
    "rao_phase",
    "rao_polar",
    "remaining_life",
    "response_spectrum",
    "scatter_diagram",
    "sn_curves",
    "stability_map",
    "time_series",
    "tracks",
    "wave_forces",
    "wave_spectrum",
    "weibull_sensitivity",
]

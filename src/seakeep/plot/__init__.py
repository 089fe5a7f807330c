"""Pictures. Each function draws on the matplotlib axes `ax`, or on new ones, and returns the axes.

They need the extra `plot`.
"""

from seakeep.plot._fatigue import damage_by_sea_state, sn_curves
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
    "damage_by_sea_state",
    "limiting_seas",
    "rao_amplitude",
    "rao_phase",
    "rao_polar",
    "response_spectrum",
    "scatter_diagram",
    "sn_curves",
    "wave_forces",
    "wave_spectrum",
]

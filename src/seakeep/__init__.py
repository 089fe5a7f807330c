"""Wave response and fatigue of floating production units.

The names below are the public interface, with those of `seakeep.offloading`, `seakeep.plot` and `seakeep.rules`.
"""

from seakeep import offloading, plot, rules
from seakeep._errors import InputError, ValidityWarning
from seakeep._value import ValueAndGradient
from seakeep._version import __version__
from seakeep.design._sweep import Sweep, sweep
from seakeep.fatigue._crack_growth import CrackGrowth, ParisLaw, crack_growth
from seakeep.fatigue._hot_spots import Girder, Longitudinal, hot_spot_stress, pressure_points
from seakeep.fatigue._ranges import ConstantRanges, SpectralRanges, WeibullRanges, weibull_fit
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import SnCurve, miner_damage
from seakeep.fatigue._spectral import PreparedFatigue, spectral_fatigue, stress_scale_for_life
from seakeep.fatigue._unit_loads import PreparedUnitLoads, unit_load_fatigue
from seakeep.fatigue._weibull import (
    WeibullSensitivity,
    allowable_stress_range,
    weibull_damage,
    weibull_gradient,
    weibull_sensitivity,
)
from seakeep.fatigue.conversion._assessment import Conversion, Service, assess_conversion
from seakeep.fatigue.conversion._factors import RuleFactors
from seakeep.fatigue.conversion._severity import SeverityBeta, load_parameters, severity_alpha, severity_beta
from seakeep.floaters._box_fpso import BoxFpso
from seakeep.floaters._semi_sub import SemiSub
from seakeep.floaters.hulls._hull import Hull
from seakeep.floaters.hulls._hydrostatics import Hydrostatics
from seakeep.floaters.hulls._mesh import Mesh
from seakeep.floaters.panel._coefficients import PanelCoefficients, panel_coefficients
from seakeep.floaters.panel._panel_rao import panel_rao
from seakeep.io._hindcast import read_hindcast
from seakeep.io._hot_spots import HotSpots, read_hot_spots
from seakeep.io._meshes import read_hull
from seakeep.io._read_rao import read_rao
from seakeep.io._scatter import read_scatter
from seakeep.io._write import from_xarray, to_xarray, write_rao, write_results, write_scatter
from seakeep.response._long_term import LongTerm, long_term, long_term_exceedance
from seakeep.response._moments import SpectralMoments, spectral_moments
from seakeep.response._operability import Criterion, LimitingSeas, Operability, limiting_seas, operability
from seakeep.response._points import acceleration_at, motion_at, relative_elevation_at, velocity_at
from seakeep.response._rao import Rao
from seakeep.response._short_term import ShortTerm, WorstCase, response_spectrum, short_term, worst_case
from seakeep.waves._climate import Climate
from seakeep.waves._directions import Rose, heading_from_compass
from seakeep.waves._hindcast import Hindcast
from seakeep.waves._route import Route, Zone
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._sea_state import SeaState
from seakeep.waves._spectra import (
    Jonswap,
    OchiHubble,
    PiersonMoskowitz,
    Spectrum,
    TabulatedSpectrum,
    Torsethaugen,
)
from seakeep.waves._spreading import Cos2s, CosN, Spreading

__all__ = [
    "BoxFpso",
    "Climate",
    "ConstantRanges",
    "Conversion",
    "Cos2s",
    "CosN",
    "CrackGrowth",
    "Criterion",
    "FatigueResult",
    "Girder",
    "Hindcast",
    "HotSpots",
    "Hull",
    "Hydrostatics",
    "InputError",
    "Jonswap",
    "LimitingSeas",
    "LongTerm",
    "Longitudinal",
    "Mesh",
    "OchiHubble",
    "Operability",
    "PanelCoefficients",
    "ParisLaw",
    "PiersonMoskowitz",
    "PreparedFatigue",
    "PreparedUnitLoads",
    "Rao",
    "Rose",
    "Route",
    "RuleFactors",
    "ScatterDiagram",
    "SeaState",
    "SemiSub",
    "Service",
    "SeverityBeta",
    "ShortTerm",
    "SnCurve",
    "SpectralMoments",
    "SpectralRanges",
    "Spectrum",
    "Spreading",
    "Sweep",
    "TabulatedSpectrum",
    "Torsethaugen",
    "ValidityWarning",
    "ValueAndGradient",
    "WeibullRanges",
    "WeibullSensitivity",
    "WorstCase",
    "Zone",
    "__version__",
    "acceleration_at",
    "allowable_stress_range",
    "assess_conversion",
    "crack_growth",
    "from_xarray",
    "heading_from_compass",
    "hot_spot_stress",
    "limiting_seas",
    "load_parameters",
    "long_term",
    "long_term_exceedance",
    "miner_damage",
    "motion_at",
    "offloading",
    "operability",
    "panel_coefficients",
    "panel_rao",
    "plot",
    "pressure_points",
    "read_hindcast",
    "read_hot_spots",
    "read_hull",
    "read_rao",
    "read_scatter",
    "relative_elevation_at",
    "response_spectrum",
    "rules",
    "severity_alpha",
    "severity_beta",
    "short_term",
    "spectral_fatigue",
    "spectral_moments",
    "stress_scale_for_life",
    "sweep",
    "to_xarray",
    "unit_load_fatigue",
    "velocity_at",
    "weibull_damage",
    "weibull_fit",
    "weibull_gradient",
    "weibull_sensitivity",
    "worst_case",
    "write_rao",
    "write_results",
    "write_scatter",
]

"""Wave response and fatigue of floating production units.

The names below are the public interface, with the functions of `seakeep.plot`.
"""

from seakeep._errors import InputError, ValidityWarning
from seakeep._version import __version__
from seakeep.fatigue._result import FatigueResult
from seakeep.fatigue._sn_curve import SnCurve, miner_damage
from seakeep.fatigue._spectral import PreparedFatigue, spectral_fatigue
from seakeep.io._read_rao import read_rao
from seakeep.io._scatter import read_scatter
from seakeep.response._moments import SpectralMoments, spectral_moments
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate
from seakeep.waves._directions import Rose, heading_from_compass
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
    "Climate",
    "Cos2s",
    "CosN",
    "FatigueResult",
    "InputError",
    "Jonswap",
    "OchiHubble",
    "PiersonMoskowitz",
    "PreparedFatigue",
    "Rao",
    "Rose",
    "ScatterDiagram",
    "SeaState",
    "SnCurve",
    "SpectralMoments",
    "Spectrum",
    "Spreading",
    "TabulatedSpectrum",
    "Torsethaugen",
    "ValidityWarning",
    "__version__",
    "heading_from_compass",
    "miner_damage",
    "read_rao",
    "read_scatter",
    "spectral_fatigue",
    "spectral_moments",
]

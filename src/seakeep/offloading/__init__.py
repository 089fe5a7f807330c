"""Tandem offloading: an FPSO and a shuttle tanker on a hawser, in surge, sway and yaw."""

from seakeep.offloading._batch import Operability, StabilityMap, operability, stability_map
from seakeep.offloading._load_tables import DriftTable, Windage, WindTable
from seakeep.offloading._rig import Control, Dicas, Hawser, Turret
from seakeep.offloading._ship import Ship
from seakeep.offloading._simulation import Simulation, simulate
from seakeep.offloading._statics import (
    Bifurcation,
    Equilibrium,
    bifurcation,
    critical_turret_position,
    equilibria,
)
from seakeep.offloading._tandem import Tandem
from seakeep.offloading._weather import Weather

__all__ = [
    "Bifurcation",
    "Control",
    "Dicas",
    "DriftTable",
    "Equilibrium",
    "Hawser",
    "Operability",
    "Ship",
    "Simulation",
    "StabilityMap",
    "Tandem",
    "Turret",
    "Weather",
    "WindTable",
    "Windage",
    "bifurcation",
    "critical_turret_position",
    "equilibria",
    "operability",
    "simulate",
    "stability_map",
]

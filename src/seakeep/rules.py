"""The rule formulas behind `assess_conversion`, each usable alone. Nothing here claims compliance with a rule."""

from seakeep.fatigue.conversion._factors import RuleValue
from seakeep.fatigue.conversion._rule_damage import (
    MooredDamage,
    combined_damage,
    fpso_damage,
    low_cycle_damage,
    remaining_life,
    safety_factor,
    tanker_damage,
)
from seakeep.fatigue.conversion._rule_loads import (
    WaveBending,
    abs_shape,
    cycle_count,
    dnv_shape,
    minimum_section_modulus,
    ranges_from_raos,
    stress_ranges,
    wave_bending,
)

__all__ = [
    "MooredDamage",
    "RuleValue",
    "WaveBending",
    "abs_shape",
    "combined_damage",
    "cycle_count",
    "dnv_shape",
    "fpso_damage",
    "low_cycle_damage",
    "minimum_section_modulus",
    "ranges_from_raos",
    "remaining_life",
    "safety_factor",
    "stress_ranges",
    "tanker_damage",
    "wave_bending",
]

"""Rule formulas for the damage of an FPSO and of a tanker, and for the life that is left."""

from __future__ import annotations

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep._value import value
from seakeep.fatigue._sn_curve import Curves, Details
from seakeep.fatigue._weibull import weibull_damage
from seakeep.fatigue.conversion._factors import DEFAULTS, Ledger, RuleFactors, RuleValue
from seakeep.fatigue.conversion._rule_loads import REFERENCE_CYCLES, cycle_count

RULE_YEARS = 20.0


@value
class MooredDamage:
    """The damage with the heading weights of a `spread` mooring and of a `turret`. The worse one governs."""

    damage: Floats
    spread: Floats
    turret: Floats
    unverified: tuple[str, ...]


def fpso_damage(
    curve: Curves,
    ranges: ArrayLike,
    *,
    shape: ArrayLike,
    length: ArrayLike,
    years: float = RULE_YEARS,
    thickness: ArrayLike | None = None,
    factors: RuleFactors | None = None,
) -> MooredDamage:
    """The wave damage from ranges[..., 4 draughts, 4 pairs] in MPa at 1e-4. The rest broadcast against [...]."""
    details, table = Details(curve, thickness, 1.0), _checks.floats("ranges", ranges, least=0)
    ledger = Ledger(factors, ranges, shape, details)
    if table.shape[-2:] != (4, 4):
        raise InputError(f"ranges has shape {table.shape}; expected [..., 4 draughts, 4 pairs]")
    cycles = cycle_count(length=length, years=years, at_sea=ledger("site_time_at_sea"))
    parts = np.array(
        [
            weibull_damage(
                curve,
                stress_range=each,
                reference_cycles=REFERENCE_CYCLES,
                shape=shape,
                cycles=cycles,
                thickness=thickness,
            )
            for each in np.moveaxis(table.reshape(*table.shape[:-2], 16), -1, 0)
        ]
    )
    spread, turret = (
        np.tensordot(np.outer(ledger("draught_weights"), ledger(name)).ravel(), parts, 1)[()]
        for name in ("spread_weights", "turret_weights")
    )
    return MooredDamage(np.maximum(spread, turret), spread, turret, ledger.unverified)


def tanker_damage(
    curve: Curves,
    ranges: ArrayLike,
    *,
    shape: ArrayLike,
    length: ArrayLike,
    years: float = RULE_YEARS,
    at_sea: float = 0.85,
    thickness: ArrayLike | None = None,
) -> RuleValue:
    """The wave damage of a trading ship from the largest of ranges[..., pair], in MPa at 1e-4 and one draught."""
    largest = np.atleast_1d(_checks.floats("ranges", ranges, least=0)).max(axis=-1)
    cycles = cycle_count(length=length, years=years, at_sea=at_sea)
    damage = weibull_damage(
        curve,
        stress_range=largest,
        reference_cycles=REFERENCE_CYCLES,
        shape=shape,
        cycles=cycles,
        thickness=thickness,
    )
    return Ledger(None, ranges, shape, Details(curve, None, 1.0)).result(damage)


def low_cycle_damage(
    *, static_range: ArrayLike, wave_range: ArrayLike, steel: str = "mild", factors: RuleFactors | None = None
) -> RuleValue:
    """The damage of 20 years of loading and offloading, for "mild", "HT32", "HT36" or "HT40" `steel`.

    `static_range` (MPa) is between full and empty, and `wave_range` the mean of their largest wave ranges.
    """
    ledger = Ledger(factors, wave_range)
    static, wave = (
        _checks.floats("static_range", static_range, least=0),
        _checks.floats("wave_range", wave_range, least=0),
    )
    _checks.common_shape(static_range=static, wave_range=wave)
    plasticity = ledger("plasticity", _checks.choice("steel", steel, DEFAULTS["plasticity"]))
    slope, constant = ledger("low_cycle_curve")
    stress = (static + wave) * np.maximum(0.5 + plasticity * (static + wave), 1)
    return ledger.result(ledger("low_cycle_count") * stress**slope / constant)


def combined_damage(low_cycle: ArrayLike, high_cycle: ArrayLike) -> RuleValue:
    """(L^2 + 0.04 L H + H^2) / sqrt(L^2 + H^2), where H is the wave damage on the site."""
    low, high = (
        _checks.floats("low_cycle", low_cycle, least=0),
        _checks.floats("high_cycle", high_cycle, least=0),
    )
    _checks.common_shape(low_cycle=low, high_cycle=high)
    both = np.hypot(low, high)
    return Ledger(None, low_cycle, high_cycle).result(both + 0.04 * low * high / np.maximum(both, 1e-300))


def remaining_life(*, prior_damage: ArrayLike, damage: ArrayLike, years: float = RULE_YEARS) -> Floats:
    """The years left, never below 0, at a `damage` in every `years` after a `prior_damage`."""
    left = np.maximum(1 - _checks.floats("prior_damage", prior_damage, least=0), 0)
    rate = _checks.floats("damage", damage, least=0) / _checks.number("years", years, above=0)
    _checks.common_shape(prior_damage=left, damage=rate)
    with np.errstate(divide="ignore", over="ignore"):
        return left / np.where(left > 0, rate, 1)


def safety_factor(
    *, critical: ArrayLike = False, inspectable: ArrayLike = True, factors: RuleFactors | None = None
) -> RuleValue:
    """The factor on the design life, for details that are `critical` or not, and `inspectable` or hidden."""
    flags = {
        name: _checks.floats(name, each, least=0, most=1) > 0
        for name, each in (("critical", critical), ("inspectable", inspectable))
    }
    _checks.common_shape(**flags)
    ledger, kind = Ledger(factors), 2 * flags["critical"] + ~flags["inspectable"]
    known = [
        ledger("safety_factors", key) if (kind == index).any() else 0.0
        for index, key in enumerate(DEFAULTS["safety_factors"])
    ]
    return ledger.result(np.take(known, kind))

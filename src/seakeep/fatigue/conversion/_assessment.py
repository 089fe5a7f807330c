"""The whole assessment: what the former service used, and what is left on the site."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Booleans, Floats
from seakeep._value import value
from seakeep.fatigue._sn_curve import Curves
from seakeep.fatigue.conversion import _rule_damage as rule
from seakeep.fatigue.conversion._factors import Ledger, RuleFactors
from seakeep.fatigue.conversion._rule_loads import ranges_from_raos
from seakeep.fatigue.conversion._severity import severity_alpha
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate
from seakeep.waves._route import Route

Waters = Climate | Route | ArrayLike


@dataclasses.dataclass(frozen=True, eq=False)
class Service:
    """`years` of "trading", on a former "site" or in "transit", in `waters`: a Climate, a Route, or a known alpha.

    A Route's time in port is taken off the years; for other waters, give the years at sea. A ship trades at the
    last `draught` and transits at the first, unless that says otherwise, from 1 to 4.
    """

    kind: str
    years: float
    waters: Waters
    draught: int | None = None

    def __post_init__(self) -> None:
        _checks.choice("kind of service", self.kind, ("trading", "site", "transit"))
        _checks.fields(self, least_zero=("years",))
        if self.draught is not None and (_checks.whole("draught", self.draught) > 4 or self.kind == "site"):
            raise InputError(
                f"draught is {self.draught}; it numbers the draughts from 1 to 4, and a site has them all"
            )


@value
class Conversion:
    """For each detail: the `prior_damage`, its parts `by_service[..., service]` and their `alpha[..., service]`;
    the `site_damage` of 20 years, from the waves' `reference_damage` over `site_alpha` and the `low_cycle_damage`;
    the `remaining_years`, those of a `new_built_years` hull, and the `required_years`.
    """

    remaining_years: Floats
    new_built_years: Floats
    required_years: Floats
    prior_damage: Floats
    by_service: Floats
    alpha: Floats
    site_damage: Floats
    site_alpha: Floats
    reference_damage: Floats
    low_cycle_damage: Floats
    turret_governs: Booleans
    ranges: Floats
    unverified: tuple[str, ...]

    @property
    def passes(self) -> Booleans:
        """False where the detail must be renewed."""
        return self.remaining_years >= self.required_years

    @property
    def passes_new_built(self) -> Booleans:
        """False where a renewal in kind would not be enough."""
        return self.new_built_years >= self.required_years


def assess_conversion(
    curve: Curves,
    *,
    length: float,
    shape: ArrayLike,
    site: Waters,
    history: Sequence[Service] = (),
    stress: Sequence[Rao] | None = None,
    ranges: ArrayLike | None = None,
    design_years: float = 20.0,
    safety_factor: ArrayLike | None = None,
    static_range: ArrayLike | None = None,
    steel: str = "mild",
    thickness: ArrayLike | None = None,
    reference: Climate | None = None,
    factors: RuleFactors | None = None,
    threads: int = 1,
) -> Conversion:
    """The life left to each detail of a converted tanker, after the ABS method.

    Parameters
    ----------
    length, shape
        The ship's length in m, and each detail's Weibull shape, as from `rules.abs_shape`.
    site, history
        The new site, as a Climate or a known alpha, and the former service.
    stress, ranges
        Stress RAOs in MPa/m at four draughts, lightest first; and the ranges [..., draught, pair] of
        `rules.stress_ranges`. Without `ranges` they come from the RAOs; without `stress`, every alpha must be given.
    safety_factor
        On `design_years`. The default is that of a detail that is inspectable and not critical.
    static_range, steel
        The range in MPa between full and empty. Where it is absent or zero, there is no low-cycle damage.
    """
    if stress is not None and (isinstance(stress, Rao) or len(stress) != 4):
        raise InputError("stress must be a list of four Raos, one for each draught")
    if ranges is None:
        if stress is None:
            raise InputError("give stress=, RAOs at four draughts, or ranges=, from your own load cases")
        ranges = ranges_from_raos(stress, reference=reference, factors=factors, threads=threads)
    moored = rule.fpso_damage(curve, ranges, shape=shape, length=length, thickness=thickness, factors=factors)
    ledger, table, batch = Ledger(factors, moored), np.asarray(ranges, dtype=float), np.shape(moored.damage)

    def alpha(waters: Waters, draught: int | None) -> Floats:
        if not isinstance(waters, Climate | Route):
            if dataclasses.is_dataclass(waters):
                raise InputError(
                    f"waters must be a Climate, a Route or an alpha, not a {type(waters).__name__}"
                )
            found = _checks.floats("alpha", waters, above=0)
        elif stress is None:
            raise InputError(
                "the severity of a climate or a route needs stress=; or give its alpha as a number"
            )
        else:
            raos, shares = (stress, ledger("draught_weights")) if draught is None else (stress[draught], None)
            found = severity_alpha(
                raos, waters, curve, reference=reference, shares=shares, thickness=thickness, threads=threads
            )
        return _checks.spread_to("alpha", np.asarray(found), batch)

    history = _checks.listed(history)
    alphas, used = np.ones((*batch, len(history))), np.zeros((*batch, len(history)))
    for index, service in enumerate(history):
        draught, damage = None, moored.damage
        if _checks.instance("a service", service, Service).kind != "site":
            draught = (service.draught or (4 if service.kind == "trading" else 1)) - 1
            # The years leave out the time in port, so the cycle count must not do so again.
            damage = rule.tanker_damage(
                curve, table[..., draught, :], shape=shape, length=length, at_sea=1, thickness=thickness
            ).value
        at_sea = service.years * (1 - service.waters.in_port if isinstance(service.waters, Route) else 1)
        alphas[..., index] = alpha(service.waters, draught)
        used[..., index] = damage * at_sea / (rule.RULE_YEARS * alphas[..., index])
    low, site_alpha = np.zeros(batch), alpha(site, None)
    if static_range is not None:
        static = _checks.spread_to(
            "static_range", _checks.floats("static_range", static_range, least=0), batch
        )
        wave = table[..., [0, -1], :].max(axis=-1).mean(axis=-1)
        low = ledger.include(
            rule.low_cycle_damage(static_range=static, wave_range=wave, steel=steel, factors=factors)
        ).value * (static > 0)
    damage, prior = rule.combined_damage(low, moored.damage / site_alpha).value, used.sum(axis=-1)
    safety = ledger.include(rule.safety_factor(factors=factors) if safety_factor is None else safety_factor)
    required = _checks.number("design_years", design_years, above=0) * _checks.floats(
        "safety_factor", safety, above=0
    )
    return Conversion(
        rule.remaining_life(prior_damage=prior, damage=damage),
        rule.remaining_life(prior_damage=0, damage=damage),
        _checks.spread_to("safety_factor", np.asarray(required), batch)[()],
        *(prior, used, alphas, damage, site_alpha[()], moored.damage, low[()]),
        moored.turret > moored.spread,
        table,
        ledger.unverified,
    )

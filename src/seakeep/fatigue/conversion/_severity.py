"""Environmental severity factors: the same RAOs in the reference climate and in another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep._value import value
from seakeep.fatigue._sn_curve import Curves
from seakeep.fatigue._spectral import spectral_fatigue
from seakeep.fatigue.conversion._factors import Ledger, RuleFactors
from seakeep.fatigue.conversion._rule_loads import reference_climate
from seakeep.response._long_term import long_term, long_term_exceedance
from seakeep.response._points import acceleration_at, relative_elevation_at
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate
from seakeep.waves._route import Route


def _parts(waters: Climate | Route) -> list[tuple[float, Climate]]:
    if isinstance(waters, Route):
        return list(zip(waters.shares, waters.climates, strict=True))
    return [(1.0, _checks.instance("waters", waters, Climate))]


def _ratio(above: Floats, below: Floats) -> Floats:
    """Two zeros are equal."""
    with np.errstate(divide="ignore"):
        return np.where(above == below, 1.0, above / np.where(above == below, 1, below))[()]


def severity_alpha(
    stress: Rao | Sequence[Rao],
    waters: Climate | Route,
    curve: Curves,
    *,
    reference: Climate | None = None,
    shares: ArrayLike | None = None,
    method: str = "narrow_band",
    thickness: ArrayLike | None = None,
    threads: int = 1,
) -> Floats:
    """For each detail, its spectral damage in the `reference` climate over that in these `waters`. Above 1 is milder.

    The reference defaults to IACS Recommendation 34, revision 1, with cos^2 spreading. Time in port is not counted.
    `stress`, in MPa/m, may be a list of loading conditions with their `shares`.
    """

    def damage(climate: Climate) -> Floats:
        return spectral_fatigue(
            stress, climate, curve, method=method, thickness=thickness, shares=shares, threads=threads
        ).damage

    met = np.sum([share * damage(climate) for share, climate in _parts(waters)], axis=0)
    return _ratio(damage(reference_climate(reference)), met)


def load_parameters(raos: Rao, *, bow: ArrayLike, point: ArrayLike | None = None) -> Rao:
    """The rule's load parameters, but for the wave height, which `severity_beta` adds.

    `raos` holds the motions, the section loads, "pressure@port" and "pressure@starboard". Of several cuts, the one with
    the largest peak is taken. Accelerations are at `point`, by default the `bow` (x, y, z in m), with gravity's share.
    What `raos` lacks is left out, with a warning.
    """
    _checks.instance("raos", raos, Rao)
    found, missing = {}, []
    plain = [f"{way}_{load}" for load in ("bending", "shear") for way in ("vertical", "horizontal")]
    for name in (*plain, "pressure@port", "pressure@starboard", "pitch", "roll"):
        try:
            rao = raos[name]
        except InputError:
            missing.append(name)
            continue
        found[name] = rao[int(rao.amplitude.max(axis=(1, 2)).argmax())] if rao.shape else rao
    if all(name in raos for name in ("surge", "sway", "heave", "roll", "pitch", "yaw")):
        felt = acceleration_at(raos, bow if point is None else point, gravity=True)
        found |= {f"{way}_acceleration": felt[way] for way in ("vertical", "transverse", "longitudinal")}
    else:
        missing.append("the accelerations")
    if "heave" in raos and "pitch" in raos:
        found["relative_motion"] = relative_elevation_at(raos, bow)
    else:
        missing.append("relative_motion")
    if not found:
        raise InputError(f"raos holds none of the load parameters; its labels are {raos.labels}")
    warn([f"The RAOs do not give these load parameters: {', '.join(missing)}."] * bool(missing))
    return Rao.stack(found)


@value
class SeverityBeta:
    """For each of `labels`: `beta`, and the extreme amplitudes in the `waters` and in the `reference` climate."""

    labels: tuple[str, ...]
    beta: Floats
    waters: Floats
    reference: Floats
    unverified: tuple[str, ...]


def _extreme(loads: Rao, waters: Climate | Route, years: float) -> Floats:
    parts = _parts(waters)
    found = [long_term(loads, climate, years=years) for _, climate in parts]
    if len(parts) == 1:
        return found[0].value
    # The level that the whole route passes once lies between those of its zones.
    values = np.array([each.value for each in found])
    levels = np.linspace(values.min(axis=0), values.max(axis=0), 48, axis=-1)
    rates = np.sum(
        [
            share * each.cycles_per_year[:, None] * long_term_exceedance(loads, climate, levels)
            for (share, climate), each in zip(parts, found, strict=True)
        ],
        axis=0,
    )
    return np.array(
        [
            np.interp(0, -np.log(years * rate + 1e-300), level)
            for rate, level in zip(rates, levels, strict=True)
        ]
    )


def severity_beta(
    loads: Rao,
    waters: Climate | Route,
    *,
    condition: str = "site",
    reference: Climate | None = None,
    factors: RuleFactors | None = None,
) -> SeverityBeta:
    """The extreme of each labelled load, and of the wave, in these `waters` over that in the `reference` climate.

    The `condition`, "site", "transit", "inspection" or "fatigue", sets the return period in the waters.
    """
    ledger = Ledger(factors)
    if _checks.instance("loads", loads, Rao).labels is None or len(loads.shape) > 1:
        raise InputError("loads must be one labelled response or a list of them, as from load_parameters")
    # The wave itself has a table of its own, which no sea outruns.
    wave = Rao(np.geomspace(0.02, 20, 40), np.arange(0, 360, 30), np.ones((1, 12, 40)))
    periods = (
        ledger(
            "return_years",
            _checks.choice("condition", condition, ("site", "transit", "inspection", "fatigue")),
        ),
        ledger("return_years", "reference"),
    )
    own, rule = (
        np.concatenate([_extreme(each, seas, years) for each in (Rao.stack([loads]), wave)])
        for seas, years in zip((waters, reference_climate(reference)), periods, strict=True)
    )
    return SeverityBeta(
        (*(loads.labels or ()), "wave_height"), _ratio(own, rule), own, rule, ledger.unverified
    )

"""The details of a case, and their stress in each loading condition."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from seakeep._errors import InputError
from seakeep.cli._case import Positive
from seakeep.cli._detail_sections import CurveSection, Detail
from seakeep.cli._hull_sections import GirderSection, LongitudinalSection
from seakeep.cli._response_sections import Vessel
from seakeep.fatigue._hot_spots import stress_coefficients
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.response._rao import Rao


class Condition(Vessel):
    name: str = ""
    draught: Positive | None = None


class Loaded(NamedTuple):
    """A vessel's responses, and each detail's stress per unit of them."""

    loads: Rao
    coefficients: Mapping[str, Any]


def load(
    vessel: Vessel,
    stresses: Sequence[dict[str, float]],
    girder: GirderSection | None,
    longitudinals: Sequence[LongitudinalSection],
    threads: int,
) -> Loaded:
    """The details are the hot spots with these `stresses`, then the longitudinals; or else, each response."""
    section, details = girder.build() if girder else None, [each.stiffener() for each in longitudinals]
    if bool(section) != bool(details):
        raise InputError("[[longitudinal]] and [girder] go together")
    loads = vessel.responses(threads, (), section, details)
    spots = list(stresses) or [{label: 1.0} for label in loads.labels or () if not details]
    if section:
        draught = vessel.hull.keel() if vessel.hull else getattr(vessel, "draught", None)
        if draught is None:
            raise InputError("a [[longitudinal]] needs a [hull], or a [[condition]] with a draught")
        found = stress_coefficients(loads, section, details, draught)
        spots += [dict(zip(found, row, strict=True)) for row in zip(*found.values(), strict=True)]
    if not spots:
        raise InputError(
            "rao has no response name; give it one, as in rao = { file = '...', label = 'deck' }"
        )
    labels = dict.fromkeys(label for spot in spots for label in spot)
    return Loaded(loads, {label: [spot.get(label, 0.0) for spot in spots] for label in labels})


def curves_and_factors(
    details: Sequence[Detail], default: CurveSection | None
) -> tuple[list[SnCurve], list[float]]:
    """Each detail's S-N curve, and its concentration factor times its thickness factor."""
    curves, factors, built = [], [], {}
    for detail in details:
        if (section := detail.curve or default) is None:
            raise InputError(f"hot spot {detail.name!r} has no curve, and the case has none")
        if (key := repr(section)) not in built:
            built[key] = section.build()
        curves.append(built[key])
        factors.append(
            detail.scf
            * (1 if detail.thickness is None else float(curves[-1].thickness_factor(detail.thickness)))
        )
    return curves, factors

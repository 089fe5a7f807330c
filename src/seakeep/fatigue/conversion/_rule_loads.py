"""Rule formulas for the loading: wave bending, the Weibull shape, cycles and stress ranges."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seakeep import _checks
from seakeep._constants import YEAR
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep.fatigue.conversion._factors import Ledger, RuleFactors, RuleValue
from seakeep.response._long_term import long_term
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate
from seakeep.waves._directions import Rose
from seakeep.waves._scatter import ScatterDiagram
from seakeep.waves._spreading import CosN

REFERENCE_CYCLES = 1e4
# Degrees off the bow of the load pairs 1-2, 3-4, 5-6 and 7-8.
_PAIR_ANGLES = (0, 90, 60, 30)


def reference_climate(given: Climate | None) -> Climate:
    """By default, the North Atlantic on which the rule loads were built."""
    if given is not None:
        return _checks.instance("reference", given, Climate)
    return Climate(ScatterDiagram.named("iacs-rec34-rev1"), spreading=CosN(2))


class WaveBending(NamedTuple):
    """The wave `coefficient` Cw, and the `hogging` and (negative) `sagging` moments in N m."""

    coefficient: Floats
    hogging: Floats
    sagging: Floats


def wave_bending(
    *, length: ArrayLike, beam: ArrayLike, block_coefficient: ArrayLike, position: ArrayLike = 0.5
) -> WaveBending:
    """The moments of IACS UR S11 at a probability of 1e-8, for a `length` of 90 to 500 m.

    `position` is the fraction of the length from the stern. A block coefficient under 0.6 counts as 0.6.
    """
    length, beam = _checks.floats("length", length, least=90, most=500), _checks.floats("beam", beam, above=0)
    fullness = np.maximum(_checks.floats("block_coefficient", block_coefficient, above=0, most=1), 0.6)
    along = np.interp(_checks.floats("position", position, least=0, most=1), [0, 0.4, 0.65, 1], [0, 1, 1, 0])
    _checks.common_shape(length=length, beam=beam, block_coefficient=fullness, position=along)
    coefficient = 10.75 - np.maximum(np.maximum((300 - length) / 100, (length - 350) / 150), 0) ** 1.5
    size = along * coefficient * length**2 * beam
    return WaveBending(coefficient, 190 * size * fullness, -110 * size * (fullness + 0.7))


def minimum_section_modulus(
    *, length: ArrayLike, beam: ArrayLike, block_coefficient: ArrayLike, material_factor: ArrayLike = 1.0
) -> Floats:
    """The midship modulus of IACS UR S7, in m3. The `material_factor` k is 1 for mild steel."""
    sagging = wave_bending(length=length, beam=beam, block_coefficient=block_coefficient).sagging
    return -sagging / 110e6 * _checks.floats("material_factor", material_factor, above=0, most=1)


def abs_shape(
    *,
    length: ArrayLike,
    height: ArrayLike,
    transverse_bulkhead: bool = False,
    factors: RuleFactors | None = None,
) -> RuleValue:
    """The Weibull shape after ABS, for a `length` in m, at a `height` that is a fraction of the hull's depth."""
    ledger, length = Ledger(factors), _checks.floats("length", length, above=0, most=600)
    height = _checks.floats("height over depth", height, least=0, most=1.2)
    _checks.common_shape(length=length, height=height)
    if transverse_bulkhead:
        location = np.full(height.shape, ledger("location", "transverse_bulkhead"))
    else:
        location = np.interp(
            height,
            [0.1, 0.2, 0.75, 0.9],
            [ledger("location", key) for key in ("bottom", "side", "side", "deck")],
        )
    shape = np.zeros(())
    for name, own in (("shape_up_to_305_m", length <= 305), ("shape_above_305_m", length > 305)):
        if own.any():
            first, second, power = ledger(name)
            shape = shape + own * (first - second * location**power * length**0.2)
    if (length <= 150).any():
        warn([f"The shape formula is for long ships, but length is {length.min():g} m (threshold 150)."])
    return ledger.result(shape)


def dnv_shape(*, length: ArrayLike, location: str = "deck", draught: ArrayLike | None = None) -> Floats:
    """The Weibull shape after DNV at the "deck", "waterline", "bulkhead" or "bottom", which needs the `draught` (m)."""
    shape = 2.21 - 0.54 * np.log10(_checks.floats("length", length, above=0, most=600))
    if _checks.choice("location", location, ("deck", "waterline", "bulkhead", "bottom")) == "bottom":
        return shape - 0.005 * _checks.floats("draught", draught, above=0)
    return shape + 0.05 * (location != "deck")


def cycle_count(*, length: ArrayLike, years: ArrayLike = 20.0, at_sea: ArrayLike = 0.85) -> Floats:
    """Wave cycles at one every 4 log10(length) seconds, for the share `at_sea` of the time."""
    seconds = (
        YEAR * _checks.floats("years", years, least=0) * _checks.floats("at_sea", at_sea, least=0, most=1)
    )
    return seconds / (4 * np.log10(_checks.floats("length", length, above=1, most=600)))


def stress_ranges(
    *,
    vertical: ArrayLike,
    horizontal: ArrayLike = 0.0,
    local: ArrayLike = 0.0,
    probability: float = 1e-4,
    shape: ArrayLike | None = None,
    factors: RuleFactors | None = None,
) -> RuleValue:
    """The ranges [..., pair] at 1e-4, with wastage, from stresses [..., 8 load cases] in MPa.

    The stresses come from `vertical` and `horizontal` girder bending and from `local` bending of the stiffener.
    If they hold at another `probability`, the Weibull `shape`, which broadcasts against [...], adjusts them.
    """
    ledger = Ledger(factors, shape)
    parts = {
        name: _checks.floats(name, each)
        for name, each in (("vertical", vertical), ("horizontal", horizontal), ("local", local))
    }
    if (found := _checks.common_shape(**parts))[-1:] != (8,):
        raise InputError(f"the stresses have shape {found}; the last axis must be the 8 load cases")
    girder, stiffener = (
        np.broadcast_to(each, found) for each in (parts["vertical"] + parts["horizontal"], parts["local"])
    )
    ranges = sum(np.abs(each[..., ::2] - each[..., 1::2]) for each in (girder, stiffener))
    if (level := _checks.number("probability", probability, above=0, most=0.5)) != 1 / REFERENCE_CYCLES:
        if shape is None:
            raise InputError(f"give shape=, to bring the stresses from a probability of {level:g} to 1e-4")
        shapes = _checks.floats("shape", shape, above=0)
        _checks.common_shape(stresses=girder[..., 0], shape=shapes)
        ranges = ranges * (np.log(REFERENCE_CYCLES) / -np.log(level)) ** (1 / shapes[..., None])
    return ledger.result(ledger("wastage") * ranges)


def ranges_from_raos(
    stress: Sequence[Rao],
    *,
    reference: Climate | None = None,
    factors: RuleFactors | None = None,
    threads: int = 1,
) -> RuleValue:
    """The ranges [..., draught, pair] at 1e-4, with wastage, from a stress RAO (MPa/m) for each draught.

    The pairs are the `reference` climate from 0, 90, 60 and 30 degrees off the bow, on the worse side.
    """
    ledger, seas = Ledger(factors), reference_climate(reference)

    def at(rao: Rao, heading: float) -> Floats:
        climate = seas._with_headings(Rose.single(heading))
        return 2 * long_term(rao, climate, probability=1 / REFERENCE_CYCLES, threads=threads).value

    if isinstance(stress, Rao) or len({_checks.instance("stress", each, Rao).shape for each in stress}) != 1:
        raise InputError("stress must be a list with one Rao for each draught, all of one shape")
    ranges = [
        [np.max([at(rao, each) for each in {180 - angle, 180 + angle}], axis=0) for angle in _PAIR_ANGLES]
        for rao in stress
    ]
    return ledger.result(ledger("wastage") * np.moveaxis(np.array(ranges), (0, 1), (-2, -1)))

"""The growth of a flaw that is already there, by the Paris law."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._numerics import gauss_points
from seakeep._tables import bundled
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.fatigue._ranges import ConstantRanges, SpectralRanges, WeibullRanges
from seakeep.fatigue._sn_curve import SnCurve

Geometry = float | Callable[[Floats], ArrayLike] | tuple[ArrayLike, ArrayLike]
_STEPS, _ORDER = 64, 3


@dataclasses.dataclass(frozen=True, kw_only=True)
class ParisLaw:
    """da/dN = coefficient x dK^exponent in mm per cycle, with dK in N/mm^1.5, in one stage or two from low dK to high.

    Two stages meet where they cross. A cycle below the `threshold` does nothing.
    """

    coefficients: Sequence[float] | float
    exponents: Sequence[float] | float
    threshold: float = 0.0
    _curve: SnCurve = dataclasses.field(init=False, repr=False)

    def __post_init__(self) -> None:
        coefficients = _checks.vector("coefficients", self.coefficients, above=0, most=1e-3)
        exponents = _checks.vector("exponents", self.exponents, least=1, most=30)
        if len(exponents) > 2 or len(exponents) != len(coefficients) or exponents[1:].sum() >= exponents[0]:
            raise InputError(
                "give one or two coefficients and as many exponents, with the steeper stage first"
            )
        threshold = _checks.number("threshold", self.threshold, least=0)
        assign(
            self,
            coefficients=tuple(coefficients.tolist()),
            exponents=tuple(exponents.tolist()),
            threshold=threshold,
        )
        # Growth per cycle against dK is an S-N curve's damage per cycle against S.
        assign(
            self,
            _curve=SnCurve(
                slopes=exponents[::-1].tolist(),
                constants=(1 / coefficients[::-1]).tolist(),
                cut_off=threshold,
            ),
        )

    @classmethod
    def bs7910(
        cls, environment: str = "air", curve: str = "simplified", *, stress_ratio: float = 0.5
    ) -> Self:
        """A law of BS 7910. The "simplified" one is for "air" or "marine"; the two-stage "mean" and "mean+2sd" for
        "air", "free_corrosion" or "cathodic" (-850 mV). Welds take a `stress_ratio` of 0.5 or more.
        """
        rows = bundled("seakeep.fatigue", "paris_bs7910")
        rows = [
            row
            for row in rows
            if row["curve"] == _checks.choice("curve", curve, {each["curve"]: 0 for each in rows})
        ]
        _checks.choice(
            f"environment of the {curve} law", environment, {row["environment"]: 0 for row in rows}
        )
        ratio = "<0.5" if _checks.number("stress_ratio", stress_ratio, most=1) < 0.5 else ">=0.5"
        row = next(row for row in rows if row["environment"] == environment and row["R"] in ("any", ratio))
        coefficients, exponents = (
            [float(row[key + stage]) for stage in "12" if row[key + stage]] for key in "Am"
        )
        return cls(coefficients=coefficients, exponents=exponents, threshold=float(row["dK_threshold"]))


@value
class CrackGrowth:
    """The `years` and `cycles` to the `critical_depth` (mm); infinite if the crack stops short of it.

    It reaches `depth[..., step]` after `elapsed_years[..., step]`.
    """

    years: Floats
    cycles: Floats
    critical_depth: Floats
    depth: Floats
    elapsed_years: Floats


def _intensity(geometry: Geometry) -> Callable[[Floats], Floats]:
    """The stress intensity per MPa, against the depth."""

    def factor(depth: Floats) -> ArrayLike:
        if callable(geometry):
            try:
                return geometry(depth)
            except (TypeError, ValueError):  # it takes one depth at a time
                return np.vectorize(geometry, otypes=[float])(depth)
        if not isinstance(geometry, tuple | list):
            return _checks.number("geometry", geometry)
        table = _checks.floats("geometry", geometry, least=0)
        if table.ndim != 2 or len(table) != 2 or (np.diff(table[0]) <= 0).any():
            raise InputError("geometry must be a number, a function of depth, or (ascending depths, factors)")
        outside = (depth < table[0, 0] * (1 - 1e-9)) | (depth > table[0, -1] * (1 + 1e-9))
        if outside.any():
            raise InputError(
                f"geometry covers {table[0, 0]:g} to {table[0, -1]:g} mm, but is needed at {depth[outside][0]:.4g} mm"
            )
        return np.interp(depth, *table)

    return lambda depth: _checks.floats("geometry", factor(depth), above=0) * np.sqrt(np.pi * depth)


def _fracture_depth(
    intensity: Callable[[Floats], Floats], start: Floats, end: Floats, limit: Floats
) -> Floats:
    """The first depth at which the intensity per MPa reaches the limit, or the end."""
    for _ in range(6):
        depths = np.geomspace(start, end, _STEPS + 1)
        broken = intensity(depths) >= limit
        first = np.where(broken.any(axis=0), broken.argmax(axis=0), _STEPS)[None]
        start, end = (
            np.take_along_axis(depths, index, axis=0)[0] for index in (np.maximum(first - 1, 0), first)
        )
    return end


def crack_growth(
    law: ParisLaw,
    loading: ConstantRanges | WeibullRanges | SpectralRanges,
    *,
    initial_depth: ArrayLike,
    final_depth: ArrayLike,
    geometry: Geometry = 1.12,
    toughness: ArrayLike | None = None,
    max_stress: ArrayLike | None = None,
) -> CrackGrowth:
    """The time for a crack to grow from `initial_depth` to `final_depth` (mm), such as the plate's thickness.

    dK = Y S sqrt(pi a). The `geometry` factor Y is a number, a function of the depth, or (depths, factors).
    With a `toughness` (N/mm^1.5), the crack fractures sooner if K reaches that under `max_stress` (MPa).
    """
    segments, intensity = _checks.instance("law", law, ParisLaw)._curve._segments, _intensity(geometry)
    if not isinstance(loading, ConstantRanges | WeibullRanges | SpectralRanges):
        raise InputError(
            f"loading must be ConstantRanges, WeibullRanges or SpectralRanges, not {type(loading).__name__}"
        )
    if (toughness is None) != (max_stress is None):
        raise InputError("toughness and max_stress, the largest tensile stress, go together")
    given = {
        "initial_depth": initial_depth,
        "final_depth": final_depth,
        "toughness": toughness,
        "max_stress": max_stress,
    }
    arrays = {name: _checks.floats(name, each, above=0) for name, each in given.items() if each is not None}
    shape = _checks.common_shape(**arrays, loading=loading.cycles_per_year)
    start, end = (np.broadcast_to(arrays[name], shape) for name in ("initial_depth", "final_depth"))
    _checks.refuse("final_depth", end, end < start, "at least initial_depth")
    doubts = [f"Depths are in mm, but final_depth is {end.min():g} (threshold 0.2)."] * bool(end.min() < 0.2)
    if toughness is not None:
        end = _fracture_depth(intensity, start, end, arrays["toughness"] / arrays["max_stress"])
        doubts += ["The flaw is critical from the start; is the toughness in N/mm^1.5?"] * bool(
            (end == start).all()
        )
    warn(doubts)
    depths, (nodes, weights) = (
        np.geomspace(start, end, _STEPS + 1),
        gauss_points(np.linspace(0, 1, _STEPS + 1), _ORDER),
    )
    span = np.log(end / start)
    points = start * np.exp(np.multiply.outer(np.append(0, nodes), span))
    with np.errstate(divide="ignore", over="ignore"):
        pace = points / loading._per_year(segments, intensity(points))
    # A crack that is below the threshold at its start never reaches the first Gauss point.
    pace = np.where(span == 0, 0, np.where(np.isinf(pace[0]), np.inf, pace[1:]))
    steps = (np.moveaxis(pace * span, 0, -1) * weights).reshape(*shape, _STEPS, _ORDER).sum(axis=-1)
    elapsed = np.concatenate([np.zeros((*shape, 1)), np.cumsum(steps, axis=-1)], axis=-1)
    years = elapsed[..., -1]
    return CrackGrowth(
        years[()],
        years * np.maximum(loading.cycles_per_year, 1e-300),
        end[()],
        np.moveaxis(depths, 0, -1),
        elapsed,
    )

"""S-N curves, the published catalogues, and Miner's sum."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from typing import Self

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._tables import bundled
from seakeep._types import ArrayLike, Floats, Indices
from seakeep._value import assign

ENVIRONMENTS = ("air", "cathodic", "free_corrosion")


def _catalogue_rows(catalogue: str, name: str, environment: str) -> list[dict[str, str]]:
    rows = bundled("seakeep.fatigue", f"sn_{catalogue.lower()}")
    name = _checks.choice(f"{catalogue} curve", str(name).upper(), {row["curve"]: None for row in rows})
    environment = _checks.choice("environment", environment, ENVIRONMENTS)
    return [row for row in rows if (row["curve"], row["environment"]) == (name, environment)]


@dataclasses.dataclass(frozen=True, kw_only=True)
class SnCurve:
    """N = constant x S^-slope cycles at a stress range S in MPa, in segments that meet where they cross.

    `slopes` and `constants` run from high stress to low. Ranges below `cut_off` (MPa) do no damage. A plate
    thicker than `reference_thickness` (mm) has its stress raised by their ratio to the `thickness_exponent`.
    `unverified` lists constants that could not be confirmed; results repeat it.
    """

    slopes: Sequence[float]
    constants: Sequence[float]
    cut_off: float = 0.0
    reference_thickness: float | None = None
    thickness_exponent: float = 0.0
    name: str = "user curve"
    edition: str = ""
    unverified: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        slopes = _checks.vector("slopes", self.slopes, least=1, most=30)
        constants = _checks.vector("constants (A, not log A)", self.constants, above=100)
        if len(slopes) != len(constants):
            raise InputError(f"there are {len(slopes)} slopes and {len(constants)} constants")
        assign(self, slopes=tuple(slopes.tolist()), constants=tuple(constants.tolist()))
        assign(
            self, cut_off=_checks.number("cut_off", self.cut_off, least=0), unverified=tuple(self.unverified)
        )
        assign(
            self, thickness_exponent=_checks.number("thickness_exponent", self.thickness_exponent, least=0)
        )
        if self.reference_thickness is not None:
            assign(
                self,
                reference_thickness=_checks.number("reference_thickness", self.reference_thickness, above=0),
            )
        # Two lines cross at the same stress in either order, so only the slopes can show a reversed list.
        if (np.diff(slopes) <= 0).any() and (len(slopes) == 2 or not np.diff(slopes).all()):
            raise InputError(f"slopes is {self.slopes}; list them from high stress to low, each different")
        log_knees = np.diff(np.log10(constants)) / np.diff(slopes)
        if (np.diff(log_knees) >= 0).any() or (np.abs(log_knees) > 6).any():
            crossings = log_knees.round(2).tolist()
            raise InputError(f"the lines cross at log10 S = {crossings}; list them from high stress to low")

    @classmethod
    def dnv(cls, name: str, environment: str = "air", *, edition: int = 2019) -> Self:
        """A curve of DNV-RP-C203, B1 to W3 or T, in "air", with "cathodic" protection or in "free_corrosion".

        The `edition`, 2011 to 2019, sets the thickness exponents of C and C1, and the T curve. Before 2016 the
        T curve's exponent is that for a stress concentration factor up to 10; above, replace it with 0.3.
        """
        if _checks.whole("edition", edition, least=2011) > 2019:
            raise InputError(f"edition is {edition}; the catalogue holds 2011 to 2019")
        row = _catalogue_rows("DNV", name, environment)[-1 if edition >= 2016 else 0]
        segments = [segment for segment in "12" if row[f"m{segment}"]]
        return cls(
            slopes=[float(row[f"m{segment}"]) for segment in segments],
            constants=[10 ** float(row[f"loga{segment}"]) for segment in segments],
            reference_thickness=float(row["tref_mm"]),
            thickness_exponent=float(row["k_from_2014" if edition >= 2014 else "k_to_2012"]),
            name=f"DNV {row['curve']} {environment}",
            edition=f"DNV-RP-C203 {edition}",
        )

    @classmethod
    def abs(cls, name: str, environment: str = "air", *, edition: int = 2020) -> Self:
        """An ABS offshore curve, B to W or T, in "air", with "cathodic" protection or in "free_corrosion".

        The `edition`, 2003 or 2020, matters for the T curve alone.
        """
        if edition not in (2003, 2020):
            raise InputError(f"edition is {edition!r}; the catalogue holds 2003 and 2020")
        row = _catalogue_rows("ABS", name, environment)[-1 if edition == 2020 else 0]
        label = f"ABS {row['curve']} {environment}"
        return cls(
            slopes=[float(row[key]) for key in "mr" if row[key]],
            constants=[float(row[key]) for key in "AC" if row[key]],
            reference_thickness=float(row["tref_mm"]) if row["tref_mm"] else None,
            thickness_exponent=float(row["k"]),
            name=label,
            edition=f"ABS {row['edition']}",
            # The knee is taken where the lines cross, so doubt about its last digits does not matter.
            unverified=(f"S-N curve {label}: {row['status']}",)
            if "unverified" in row["status"] and not row["status"].startswith("A m C r checked")
            else (),
        )

    @property
    def knees(self) -> Floats:
        """The stress ranges (MPa) at which the slope changes, highest first."""
        return np.exp(np.diff(np.log(self.constants)) / np.diff(self.slopes))

    @property
    def _segments(self) -> Floats:
        """Rows of (slope, constant, lowest range, highest range) above the cut-off, highest first."""
        edges = np.maximum([math.inf, *self.knees, 0.0], self.cut_off)
        return np.column_stack([self.slopes, self.constants, edges[1:], edges[:-1]])[edges[:-1] > edges[1:]]

    def _damage_per_cycle(self, stress_range: Floats) -> Floats:
        segment = np.searchsorted(-self.knees, -stress_range)
        damage = stress_range ** np.take(self.slopes, segment) / np.take(self.constants, segment)
        return np.where(stress_range < self.cut_off, 0.0, damage)

    def cycles(self, stress_range: ArrayLike) -> Floats:
        """Cycles to failure at stress ranges in MPa; infinite where they do no damage."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / self._damage_per_cycle(_checks.floats("stress_range", stress_range, least=0))

    def thickness_factor(self, thickness: ArrayLike) -> Floats:
        """(max(t, reference) / reference)^exponent for a plate thickness t in mm."""
        thickness = _checks.floats("thickness", thickness, above=0)
        _checks.refuse("thickness", thickness, thickness < 1, "in mm, and at least 1")
        if self.reference_thickness is None:
            raise InputError(
                f"a thickness was given, but the S-N curve ({self.name}) has no reference_thickness"
            )
        return np.maximum(thickness / self.reference_thickness, 1) ** self.thickness_exponent


def named_curve(text: str, **edition: int) -> SnCurve:
    """From a catalogue, a class and an environment, as in "DNV D air"."""
    if len(parts := text.split(maxsplit=2)) != 3:
        raise InputError(f"expected a catalogue, a class and an environment, as in 'DNV D air', not {text!r}")
    catalogues = {"DNV": SnCurve.dnv, "ABS": SnCurve.abs}
    make = catalogues[_checks.choice("catalogue", parts[0].upper(), catalogues)]
    return make(parts[1], parts[2].lower().replace(" ", "_"), **edition)


Curves = SnCurve | Sequence[SnCurve]


class Details:
    """The S-N curve and stress factor of each detail. `which` and `factor` broadcast against the batch."""

    def __init__(self, curve: Curves, thickness: ArrayLike | None, scf: ArrayLike) -> None:
        each = np.array(curve, dtype=object)
        known: dict[SnCurve, int] = {}
        # A long list holds few objects, and hashing a curve is slow.
        places = {
            key: known.setdefault(_checks.instance("curve", one, SnCurve), len(known))
            for key, one in {id(one): one for one in each.flat}.items()
        }
        self.which: Indices = np.array(
            [places[id(one)] for one in each.flat],
            dtype=np.intp,
        ).reshape(each.shape)
        if not known:
            raise InputError("curve is empty")
        self.curves = tuple(known)
        self.unverified = tuple(dict.fromkeys(note for one in known for note in one.unverified))
        self.scf = self.factor = _checks.floats("scf", scf, above=0)
        self.thickness = None if thickness is None else _checks.floats("thickness", thickness, above=0)
        self.shape = _checks.common_shape(curve=self.which, scf=self.scf, thickness=self.thickness)
        if self.thickness is not None:
            plate, which = np.broadcast_arrays(self.thickness, self.which)
            # The slope is the derivative of log factor in the thickness.
            correction, self.thickness_slope = np.empty(plate.shape), np.empty(plate.shape)
            for index, one in enumerate(self.curves):
                correction[which == index] = one.thickness_factor(plate[which == index])
                self.thickness_slope[which == index] = one.thickness_exponent / plate[which == index]
            self.thickness_slope *= correction > 1
            self.factor = self.scf * correction


def miner_damage(
    curve: Curves,
    stress_range: ArrayLike,
    cycles: ArrayLike,
    *,
    thickness: ArrayLike | None = None,
    scf: ArrayLike = 1.0,
) -> Floats:
    """Miner's sum over the last axis of a histogram: `cycles[..., bin]` at `stress_range[..., bin]` in MPa.

    `curve`, `thickness` (mm) and `scf`, the stress concentration factor, may differ along the leading axes.
    """
    details = Details(curve, thickness, scf)
    ranges, cycles = (
        _checks.floats("stress_range", stress_range, least=0),
        _checks.floats("cycles", cycles, least=0),
    )
    factor, which = np.asarray(details.factor)[..., None], details.which[..., None]
    _checks.common_shape(stress_range=ranges, cycles=cycles, **{"curve": which, "scf and thickness": factor})
    damage = sum(
        (which == index) * one._damage_per_cycle(ranges * factor) for index, one in enumerate(details.curves)
    )
    return np.sum(cycles * damage, axis=-1)

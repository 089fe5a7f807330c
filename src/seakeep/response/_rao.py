"""Response amplitude operators: batches of linear transfer functions over heading and frequency."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Self

import numpy as np

from seakeep import _checks
from seakeep._constants import GRAVITY
from seakeep._errors import InputError, warn
from seakeep._types import Array, ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.response import _algebra, _values
from seakeep.response._circle import Circle
from seakeep.response._labels import parity

Names = str | Sequence[str]


@value
class Rao:
    """`values[..., heading, omega]` per metre of wave amplitude, real or complex, with phase as a lead.

    Parameters
    ----------
    omega, heading
        Wave frequencies in rad/s and headings in degrees (180 is head sea), at any spacing.
    values
        Not copied, so it may be memory-mapped or single precision. Leading axes are a batch.
    labels, units
        Names and units along the last batch axis, or of a single response. ``rao["heave"]`` picks one.
    symmetry
        "even" or "odd" if the response keeps or changes its sign when the sea is mirrored in the
        centreline, else "none"; one word, or one per label. Known labels set it by themselves.
    speed, depth, g
        Forward speed (m/s), water depth (m) and gravity (m/s2), which give the encounter frequency.
    reference_point, wave_origin
        The point (x, y, z) whose motions these are, and the point (x, y) at which the wave's phase is zero.
    """

    omega: Floats
    heading: Floats
    values: Array
    labels: tuple[str, ...] | None
    units: tuple[str, ...] | None = dataclasses.field(repr=False)
    symmetry: str | tuple[str, ...]
    speed: float
    depth: float
    g: float = dataclasses.field(repr=False)
    reference_point: tuple[float, ...] = dataclasses.field(repr=False)
    wave_origin: tuple[float, ...] = dataclasses.field(repr=False)

    __array_ufunc__ = None  # so that array * rao comes here

    def __init__(
        self,
        omega: ArrayLike,
        heading: ArrayLike,
        values: ArrayLike,
        *,
        labels: Names | None = None,
        units: Names | None = None,
        symmetry: Names | None = None,
        speed: float = 0.0,
        depth: float = math.inf,
        g: float = GRAVITY,
        reference_point: ArrayLike = (0.0, 0.0, 0.0),
        wave_origin: ArrayLike = (0.0, 0.0),
    ) -> None:
        omega, heading = _checks.axis("omega", omega, least=0), _checks.axis("heading", heading)
        values = _values.checked(values, omega, heading)
        count = values.shape[-3] if values.ndim > 2 else 1
        labels = None if labels is None else _values.labels(labels, count)
        if symmetry is None:
            symmetry = "none" if labels is None else [parity(label) for label in labels]
        assign(self, omega=omega, heading=heading, values=values, labels=labels)
        assign(
            self,
            units=None if units is None else _values.one_each("units", units, count),
            symmetry=_values.symmetry(symmetry, count),
            speed=_checks.number("speed", speed),
            depth=math.inf if depth == math.inf else _checks.number("depth", depth, above=0),
            g=_checks.number("g", g, above=0),
            reference_point=_values.point("reference_point", reference_point, 3),
            wave_origin=_values.point("wave_origin", wave_origin, 2),
        )
        if values.size <= _values.READ_AT_ONCE:
            _values.refuse_not_finite(self, values)
            warn(_values.doubts_about_headings(self))
        if (omega[1:] < omega[:-1]).any():
            order = slice(None, None, -1) if (omega[1:] < omega[:-1]).all() else np.argsort(omega)
            assign(self, omega=_checks.frozen(omega[order]), values=_values.read_only(values[..., order]))

    @classmethod
    def from_amplitude_phase(
        cls, omega: ArrayLike, heading: ArrayLike, amplitude: ArrayLike, phase: ArrayLike, **options: Any
    ) -> Self:
        """From an amplitude and a phase lead in degrees, each [..., heading, omega]."""
        amplitude, phase = _checks.floats("amplitude", amplitude, least=0), _checks.floats("phase", phase)
        _checks.common_shape(amplitude=amplitude, phase=phase)
        return cls(omega, heading, amplitude * np.exp(1j * np.radians(phase)), **options)

    @staticmethod
    def stack(responses: Mapping[str, Rao] | Sequence[Rao]) -> Rao:
        """One batch from responses on one grid: a mapping of labels, or a sequence of responses or batches."""
        return _algebra.stack(responses)

    @property
    def shape(self) -> tuple[int, ...]:
        """The batch axes."""
        return self.values.shape[:-2]

    @property
    def amplitude(self) -> Floats:
        """|values|, as [..., heading, omega]."""
        return np.abs(self.values)

    @property
    def phase(self) -> Floats:
        """Phase lead in degrees, from -180 to 180, as [..., heading, omega]."""
        return np.angle(self.values, deg=True)

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed, such as speed= or symmetry=."""
        fields = {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}
        if changes.get("labels") is not None and self.symmetry == "none":
            fields["symmetry"] = None
        return type(self)(**{**fields, **changes})

    def combine(
        self, coefficients: Mapping[str, ArrayLike] | ArrayLike, *, labels: Names | None = None
    ) -> Rao:
        """Sums of these responses, phases included: the stress at hot spots from the loads, say.

        `coefficients`, real or complex, is [..., K] for a batch of K, or maps labels to numbers or arrays.
        """
        return _algebra.combine(self, coefficients, labels)

    def mirrored(self) -> Rao:
        """The table with its mirror image added, on ascending headings from 0 to below 360."""
        if not self._symmetric:
            raise InputError("the RAO's symmetry is not known; give symmetry='even' or 'odd'")
        return _algebra.on_circle(self)

    def interpolate(self, omega: ArrayLike | None = None, heading: ArrayLike | None = None) -> Rao:
        """On another grid: linear in amplitude and in phase, the short way round. Never extrapolates."""
        return _algebra.interpolate(self, omega, heading)

    @property
    def _symmetric(self) -> bool:
        return "none" not in np.atleast_1d(self.symmetry)

    @property
    def _circle(self) -> Circle:
        return Circle(self.heading, self._symmetric)

    def __getitem__(self, key: Any) -> Rao:
        """Pick by label, by a list of labels, or by NumPy indices on the batch axes."""
        return _algebra.pick(self, key)

    def __iter__(self) -> Iterator[Rao]:
        if not self.shape:
            raise TypeError("a single response cannot be iterated")
        return (self[index] for index in range(self.shape[0]))

    def __contains__(self, label: object) -> bool:
        return label in (self.labels or ())

    def __mul__(self, factor: ArrayLike) -> Rao:
        """Times a number, or an array that broadcasts against the batch axes."""
        return _algebra.scale(self, _algebra.factors("factor", factor))

    __rmul__ = __mul__

    def __truediv__(self, divisor: ArrayLike) -> Rao:
        array = _algebra.factors("divisor", divisor)
        _checks.refuse("divisor", array, array == 0, "other than zero")
        return _algebra.scale(self, 1 / array)

    def __neg__(self) -> Rao:
        return self.replace(values=-self.values)

    def __add__(self, other: Rao) -> Rao:
        return _algebra.add(self, _checks.instance("the other term", other, Rao))

    def __sub__(self, other: Rao) -> Rao:
        return _algebra.add(self, -_checks.instance("the other term", other, Rao))

"""Headings: angles on the circle, compass directions and roses."""

from __future__ import annotations

from typing import Self

import numpy as np

from seakeep import _checks
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value


def signed_angle(degrees: Floats) -> Floats:
    """The same angle within [-180, 180)."""
    return (degrees + 180) % 360 - 180


def on_circle(degrees: Floats) -> Floats:
    """The same angle within [0, 360), rounded so that equal headings compare equal."""
    return np.round(degrees % 360, 9) % 360


def heading_from_compass(coming_from: ArrayLike, *, bow: ArrayLike) -> Floats:
    """The heading (degrees, 180 is head sea) of waves that come from a compass direction.

    `coming_from` and `bow`, the direction in which the bow points, are degrees clockwise from north.
    """
    coming_from, bow = _checks.floats("coming_from", coming_from), _checks.floats("bow", bow)
    _checks.common_shape(coming_from=coming_from, bow=bow)
    return on_circle(180 + bow - coming_from)


@value
class Rose:
    """The share of time, `weights` (any scale; equal if omitted), at each mean wave `heading` (degrees)."""

    heading: Floats
    weights: Floats

    def __init__(self, heading: ArrayLike, weights: ArrayLike | None = None) -> None:
        heading = _checks.axis("heading", heading)
        _checks.axis("heading, taken round the circle,", on_circle(heading))
        weights = np.ones(len(heading)) if weights is None else _checks.vector("weights", weights)
        assign(self, heading=heading, weights=_checks.shares("weights", weights, heading.shape, "heading"))

    @classmethod
    def uniform(cls, count: int = 36) -> Self:
        """`count` equally likely headings round the circle, from 0."""
        return cls(np.arange(_checks.whole("count", count)) * 360 / count)

    @classmethod
    def single(cls, heading: float) -> Self:
        """Always the one heading."""
        return cls(_checks.number("heading", heading))

    @classmethod
    def head_sea(cls) -> Self:
        """Always 180 degrees."""
        return cls(180.0)

    @classmethod
    def following_sea(cls) -> Self:
        """Always 0 degrees."""
        return cls(0.0)

"""Wind and wave-drift loads against direction, about midships: from the user's tables, or parametric."""

from __future__ import annotations

import dataclasses

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.response._circle import Circle
from seakeep_ext.tandem import TABLE_PIECES

# The directions, in degrees, at which loads are sampled for the kernel: three on each of its pieces.
DIRECTIONS = np.arange(3 * TABLE_PIECES) * 120 / TABLE_PIECES
_CUBIC = np.linalg.inv(np.vander(np.linspace(0, 1, 4), increasing=True)).T


def pieces(samples: Floats) -> Floats:
    """Cubics [..., piece, load, 4] through samples[..., load, direction]. A kink between two pieces stays sharp."""
    index = (3 * np.arange(TABLE_PIECES)[:, None] + np.arange(4)) % len(DIRECTIONS)
    return np.ascontiguousarray((samples[..., index] @ _CUBIC).swapaxes(-2, -3))


def _round_the_circle(heading: Floats, values: Floats) -> Floats:
    """values[load, heading, ...] at DIRECTIONS. A table of one side is mirrored."""
    from scipy.interpolate import PchipInterpolator

    circle = Circle(heading, symmetric=True)
    if circle.hole.any():
        raise InputError("heading must cover 0 to 180 degrees, or the whole circle, in even enough steps")
    values = values[:, circle.row]
    values[1:, circle.mirrored] *= -1
    turns = np.add.outer([-360, 0, 360], circle.nodes).ravel()
    return PchipInterpolator(turns, np.concatenate([values] * 3, axis=1), axis=1)(DIRECTIONS)


def _stacked(shape: tuple[int, ...], **loads: ArrayLike) -> Floats:
    for name, each in loads.items():
        if _checks.floats(name, each).shape != shape:
            raise InputError(f"{name} has shape {np.shape(each)}; expected {shape}")
    return _checks.frozen(np.array(list(loads.values()), dtype=float))


@dataclasses.dataclass(frozen=True, kw_only=True)
class Windage:
    """Blendermann's wind loads. The centre of pressure is `centroid` + `kappa` x `overall_length` x (90 degrees less
    the wind's angle off the bow, in radians), in m forward of midships. The rest are drag coefficients.
    """

    overall_length: float
    centroid: float
    kappa: float = 0.18
    bow: float = 0.9
    stern: float = 0.55
    side: float = 0.7
    delta: float = 0.4

    def __post_init__(self) -> None:
        _checks.fields(
            self,
            positive=("overall_length", "bow", "stern", "side"),
            signed=("centroid", "kappa"),
            least_zero=("delta",),
        )
        _checks.number("delta", self.delta, most=1.9)

    def _areas(self, front: float, side: float, length: float) -> Floats:
        """The loads [3, direction] per unit of dynamic pressure."""
        cosine, sine = special.cosdg(DIRECTIONS), special.sindg(DIRECTIONS)
        along, off_bow = (
            front * np.where(cosine <= 0, self.bow, self.stern),
            np.arctan2(np.abs(sine), -cosine),
        )
        relief = 1 - self.delta / 2 * (1 - along / (self.side * side)) * (2 * sine * cosine) ** 2
        lever = self.centroid + self.kappa * self.overall_length * (np.pi / 2 - off_bow)
        return np.array([along * cosine, side * self.side * sine, side * self.side * sine * lever]) / relief


@value
class WindTable:
    """OCIMF-style coefficients at each `heading` to which the wind blows: 180 is a head wind, 90 blows to port.

    `surge` is on the frontal area, `sway` on the side area, and `yaw`, about midships, on that times the length.
    """

    heading: Floats
    values: Floats

    def __init__(self, *, heading: ArrayLike, surge: ArrayLike, sway: ArrayLike, yaw: ArrayLike) -> None:
        heading = _checks.axis("heading", heading)
        assign(self, heading=heading, values=_stacked(heading.shape, surge=surge, sway=sway, yaw=yaw))
        ahead, abeam = np.diag(
            _round_the_circle(heading, self.values)[:2, [len(DIRECTIONS) // 2, len(DIRECTIONS) // 4]]
        )
        if ahead > 0 or abeam < 0:
            raise InputError(
                "the wind table pulls the ship upwind: surge must be negative at 180, and sway positive at 90"
            )

    def _areas(self, front: float, side: float, length: float) -> Floats:
        return _round_the_circle(self.heading, self.values) * np.array([[front], [side], [side * length]])


@value
class DriftTable:
    """Mean drift loads [heading, omega] per wave amplitude squared: `surge` and `sway` in N/m2, `yaw` in N m/m2 about
    midships. They are zero below the table, and keep their last value above it.
    """

    omega: Floats
    heading: Floats
    values: Floats

    def __init__(
        self, *, omega: ArrayLike, heading: ArrayLike, surge: ArrayLike, sway: ArrayLike, yaw: ArrayLike
    ) -> None:
        omega, heading = _checks.axis("omega", omega, least=0), _checks.axis("heading", heading)
        assign(
            self,
            omega=omega,
            heading=heading,
            values=_stacked((len(heading), len(omega)), surge=surge, sway=sway, yaw=yaw),
        )
        _round_the_circle(heading, self.values[..., 0])

    def _factors(self, omega: Floats) -> tuple[Floats, Floats]:
        """The loads as shapes[3, direction, term] times weights[term, omega]."""
        order = np.argsort(self.omega)
        weights = np.array([np.interp(omega, self.omega[order], row, left=0) for row in np.eye(len(order))])
        return _round_the_circle(self.heading, self.values[..., order]), weights


def reflection(
    length: float, beam: float, draught: float, omega: Floats, rho: float, g: float
) -> tuple[Floats, Floats]:
    """Drift as `DriftTable._factors`, from short waves on a round-ended waterline, times Ursell's barrier factor."""
    cosine, sine, straight = special.cosdg(DIRECTIONS), special.sindg(DIRECTIONS), length - beam
    shapes = np.array(
        [
            beam / 3 * cosine,
            sine * (beam / 3 + straight / 2 * np.abs(sine)),
            -beam * straight / 6 * sine * cosine,
        ]
    )
    depth = omega**2 * draught / g
    passed = special.k1e(depth) / (np.pi * special.i1e(depth)) * np.exp(-2 * np.minimum(depth, 100))
    return rho * g * shapes[..., None], 1 / (1 + passed[None] ** 2)

"""Regular waves and seas, packed for the closed-form kernels."""

from __future__ import annotations

import functools

import numpy as np
from scipy import special

from seakeep import _checks
from seakeep._types import ArrayLike, Floats
from seakeep.response._frequency_weights import frequency_weights
from seakeep.waves._sea_state import SeaState
from seakeep_ext import floaters as kernel


def regular_waves(omega: Floats, heading: Floats, g: float) -> kernel.Waves:
    return kernel.Waves(omega**2 / g, special.cosdg(heading), special.sindg(heading))


def sea_waves(sea: SeaState, omega: ArrayLike, g: float) -> kernel.Seas:
    """The last few are kept, since a design loop asks for the same sea and grid again and again."""
    if not (type(omega) is np.ndarray and omega.ndim == 1 and omega.dtype == float):
        omega = _checks.vector("omega", omega)
    return _sea_waves(_checks.instance("sea", sea, SeaState), omega.tobytes(), g)


@functools.lru_cache(maxsize=8)
def _sea_waves(sea: SeaState, grid: bytes, g: float) -> kernel.Seas:
    omega = np.sort(_checks.axis("omega", np.frombuffer(grid), least=0, most=100))
    hs, variance = sea.hs.ravel(), sea.hs.reshape(-1, 1) ** 2 / 16
    _, energy, below = frequency_weights(omega, sea.spectrum, hs, sea.tp.ravel(), np.zeros(1))
    outside = np.column_stack([below, np.maximum(1 - below - energy.sum(axis=1), 0)])
    # The floaters are symmetric both ways, so a quarter of the circle holds every |H|.
    if sea.spreading is None:
        heading, which = np.unique(np.abs((sea.heading.ravel() + 90) % 180 - 90), return_inverse=True)
        share = np.eye(len(heading))[which]
    else:
        heading = np.linspace(0, 90, int(90 / min(sea.spreading._width, 3.0)) + 1)
        images = np.array([heading, -heading, 180 - heading, 180 + heading])
        share = sea.spreading.density(images - sea.heading.reshape(-1, 1, 1)).sum(axis=1)
        share[:, [0, -1]] /= 2
        share /= share.sum(axis=1, keepdims=True)
    first = min(max(int(energy.any(axis=0).argmax()) - 1, 0), len(omega) - 2)
    return kernel.Seas(
        omega[first:] ** 2 / g,
        special.cosdg(heading),
        special.sindg(heading),
        np.ascontiguousarray(energy[:, first:] * variance),
        share,
        outside * variance,
    )

"""Weights that turn |H|^2 at a table's frequencies into spectral moments.

The spectrum is integrated finely against a cubic interpolant of |H|^2, so a coarse table loses nothing of the
spectrum's peak. Outside the table the response counts as zero.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from seakeep._errors import InputError
from seakeep._numerics import cubic_stencil, gauss_points
from seakeep._types import Floats
from seakeep.response._rao import Rao
from seakeep.waves._dispersion import encounter_frequency
from seakeep.waves._spectra import Spectrum

# Quadrature pieces span at most this much of log omega; JONSWAP's peak is 0.07 wide.
_PIECE = 0.025


class FrequencyWeights(NamedTuple):
    """For seas of unit variance, one per column."""

    moments: Floats  # [1 or table heading, order, column, omega]
    energy: Floats  # [column, omega], the weights of order 0
    below: Floats  # [column], the share of wave energy below the table


def frequency_weights(
    omega: Floats, spectrum: Spectrum, hs: Floats, tp: Floats, orders: Floats, moving: Rao | None = None
) -> FrequencyWeights:
    """Weights on ascending `omega` for the seas hs[column], tp[column]. `moving` gives a forward speed."""
    if len(omega) < 2:
        raise InputError("omega has one frequency; a spectral moment needs two or more")
    peaks = spectrum._peaks(hs, tp)
    lowest = min(0.2 * 2 * np.pi / peak.period.max() for peak in peaks)
    corners = [np.outer(2 * np.pi / peak.period, peak.shape.corners).ravel() for peak in peaks]
    edges = np.unique(
        np.concatenate([omega, lowest * np.exp(np.arange(0, np.log(omega[-1] / lowest), _PIECE)), *corners])
    )
    points, widths = gauss_points(edges[edges <= omega[-1]], 3)
    energy = widths[:, None] * spectrum._unit_density(points[:, None], hs, tp)
    inside = points > omega[0]
    points, below, energy = points[inside], energy[~inside].sum(axis=0), energy[inside]
    index, stencil = cubic_stencil(omega, points)
    to_nodes = sparse.csc_array(
        (stencil.ravel(), index.ravel(), np.arange(0, stencil.size + 1, 4)), shape=(len(omega), len(points))
    )
    met = points[None]
    if moving is not None and moving.speed != 0:
        if (orders < 0).any():
            raise InputError(
                "orders must not be negative under way, where the encounter frequency can be zero"
            )
        met = np.abs(encounter_frequency(points, moving.heading, moving.speed, moving.depth, moving.g))
    weights = np.array([[(to_nodes @ (energy * row[:, None] ** n)).T for n in orders] for row in met])
    # Exact zeros let the kernel skip calm frequencies, and keep slow subnormal numbers out of it.
    weights[np.abs(weights) < 1e-18 * weights.max(axis=-1, keepdims=True)] = 0
    return FrequencyWeights(weights, (to_nodes @ energy).T, below)


def fold_tail(weights: Floats, rank: int) -> tuple[Floats, Floats]:
    """Factorise the high-frequency end of weights[1, order, column, omega], where that saves work.

    Past their peaks all spectra are near power laws, so the weights there have low rank. Returns the weights
    with that tail replaced by `rank` terms, and the basis[tail frequency, rank] that makes the terms. The
    tail is the longest in which every single weight is kept to 1e-8, so any RAO's moments are too.
    """
    result = weights, np.empty((0, rank))
    matrix = weights.reshape(-1, weights.shape[-1]).T
    if len(weights) > 1 or matrix.shape[1] < 2 * rank:
        return result
    short, long = 2 * rank, int(np.append((matrix[::-1] > 0).all(axis=1), False).argmin())
    while long - short > len(matrix) // 16:
        length = (short + long + 1) // 2
        rows = matrix[-length:].max(axis=1, keepdims=True)
        columns = (matrix[-length:] / rows).max(axis=0)
        scaled = matrix[-length:] / rows / columns
        basis = np.linalg.svd(scaled, full_matrices=False)[0][:, :rank]
        terms = basis.T @ scaled
        if np.abs(basis @ terms / scaled - 1).max() < 1e-8:
            folded = np.vstack([matrix[:-length], terms * columns]).T.reshape(*weights.shape[:-1], -1)
            short, result = length, (folded, basis * rows)
        else:
            long = length - 1
    return result

"""Spectral moments as two matrix products."""

import numpy as np

from seakeep._types import Array, Floats


def moments(values: Array, frequency_weights: Floats, heading_weights: Floats) -> Floats:
    """Moments [spot, mean heading, order, column] of values[spot, heading, omega].

    The weights are [1 or heading, order, column, omega] and [mean heading, heading].
    """
    values = values.astype(np.result_type(values, float), copy=False)
    power = values.real**2 + values.imag**2
    sets, orders, columns, frequencies = frequency_weights.shape
    weights = frequency_weights.reshape(sets, -1, frequencies).swapaxes(1, 2)
    if sets == 1:
        by_heading = (power.reshape(-1, frequencies) @ weights[0]).reshape(*power.shape[:2], -1)
    else:
        by_heading = (power.swapaxes(0, 1) @ weights).swapaxes(0, 1)
    return (heading_weights @ by_heading).reshape(len(values), -1, orders, columns)


def value_slopes(weights: Floats, tail: Floats, by_moments: Floats, values: Array) -> Array:
    """Derivatives in values[row, omega] from by_moments[row, moment], for folded weights[moment, term]."""
    by_power = by_moments @ weights
    if len(tail):
        by_power = np.hstack([by_power[:, : -tail.shape[1]], by_power[:, -tail.shape[1] :] @ tail.T])
    return 2 * by_power * values

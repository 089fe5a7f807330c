"""Quadrature and interpolation on uneven grids."""

import functools

import numpy as np

from seakeep._types import Floats, Indices


@functools.cache
def _gauss(order: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def gauss_points(edges: Floats, order: int) -> tuple[Floats, Floats]:
    """Gauss-Legendre points and weights over each interval between ascending edges, flattened."""
    nodes, weights = _gauss(order)
    width = np.diff(edges)[:, None]
    return (edges[:-1, None] + width * nodes).ravel(), (width * weights).ravel()


def cubic_stencil(nodes: Floats, points: Floats) -> tuple[Indices, Floats]:
    """Local cubic interpolation: f(points) = sum of weights[point, 4] * f(nodes[index[point, 4]]).

    An outer node that is missing, or much closer than the interval is wide, is left out, since the
    polynomial through it would swing. The order then drops to quadratic or linear.
    """
    left = np.clip(np.searchsorted(nodes, points, side="right") - 1, 0, len(nodes) - 2)
    index = np.clip(left + np.arange(-1, 3)[:, None], 0, len(nodes) - 1)
    at = nodes[index]
    used = np.ones(at.shape, dtype=bool)
    used[0] = 3 * (at[1] - at[0]) > at[2] - at[1]
    used[3] = 3 * (at[3] - at[2]) > at[2] - at[1]
    weights = used.astype(float)
    for i in range(4):
        for j in range(4):
            if i != j:
                weights[i] *= np.divide(
                    points - at[j], at[i] - at[j], out=np.ones(len(points)), where=used[i] & used[j]
                )
    return index.T, weights.T


def hermite_pieces(values: Floats, slopes: Floats, step: float) -> Floats:
    """Cubics [..., interval, 4] through evenly spaced values and slopes, in steps from each interval's middle."""
    slopes = slopes * step
    rise, bend = np.diff(values), np.diff(slopes)
    third = slopes[..., 1:] + slopes[..., :-1] - 2 * rise
    return np.stack([values[..., :-1] + rise / 2 - bend / 8, rise - third / 4, bend / 2, third], axis=-1)


def even_stencil(place: Floats, count: int) -> tuple[Indices, Floats]:
    """As `cubic_stencil`, on the nodes 0 to count - 1, and cubic up to the ends."""
    first = np.clip(place.astype(np.intp) - 1, 0, count - 4)
    a = place - first
    outer, inner = a * (a - 3) / 2, (a - 1) * (a - 2) / 6
    weights, index = np.empty((len(a), 4)), np.empty((len(a), 4), dtype=np.intp)
    for node, (factor, root) in enumerate(((-inner, 3), (outer, 2), (-outer, 1), (inner, 0))):
        np.multiply(factor, a - root, out=weights[:, node])
        np.add(first, node, out=index[:, node])
    return index, weights


def periodic_stencil(nodes: Floats, points: Floats) -> tuple[Indices, Floats]:
    """As `cubic_stencil`, round a circle in degrees, for points within a turn of the first node."""
    turn, node = np.divmod(np.arange(-2, len(nodes) + 2), len(nodes))
    if np.ptp(np.diff(around := nodes[node] + 360 * turn)) < 1e-9:
        index, weights = even_stencil((points - around[0]) * len(nodes) / 360, len(around))
    else:
        index, weights = cubic_stencil(around, points)
    return np.ascontiguousarray(node[index]), np.ascontiguousarray(weights)

"""Influence matrices, with the edge sums written out and the wave term from SciPy's Struve and Bessel functions."""

import numpy as np
from scipy import special

from seakeep._types import Complexes, Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def rankine(corners: Floats, normals: Floats, points: Floats) -> tuple[Floats, Floats]:
    """The integrals [point, panel] of 1/r and of its normal derivative over flat panels."""
    to = corners - points[:, None, None]
    r, height = np.linalg.norm(to, axis=3), -np.sum(to[:, :, 0] * normals, axis=2)
    angle = np.zeros(height.shape)
    for triangle in ([0, 1, 2], [0, 2, 3]):
        a, b, c = np.moveaxis(to[:, :, triangle] / r[:, :, triangle, None], 2, 0)
        angle -= 2 * np.arctan2(np.sum(a * np.cross(b, c), axis=2), 1 + np.sum(a * b + b * c + c * a, axis=2))
    angle[np.abs(height) < 1e-9 * r.max(axis=2)] = 0
    edges = np.roll(corners, -1, axis=1) - corners
    length, reach = np.linalg.norm(edges, axis=2), r + np.roll(r, -1, axis=2)
    outward = np.cross(edges, normals[:, None]) / (length[..., None] + 1e-300)
    lines = np.sum(to * outward, axis=3) * np.log((reach + length) / (reach - length))
    return lines.sum(axis=2) - height * angle, angle


def wave_term(x: Floats, y: Floats) -> tuple[Complexes, Complexes]:
    """W - i pi exp(-Y) J0(X), and its slope in X."""
    top = np.arcsinh(y / x)[..., None]
    u = top * (_NODES + 1) / 2
    terms = np.exp(x[..., None] * np.sinh(u) - y[..., None]) * top * _WEIGHTS / 2
    decay = np.pi * np.exp(-y)
    value = -decay * ((special.struve(0, x) + special.y0(x)) / 2 + 1j * special.j0(x)) - terms.sum(axis=-1)
    slope = decay * ((special.struve(1, x) + special.y1(x)) / 2 - 1 / np.pi + 1j * special.j1(x))
    return value, slope + (terms / np.cosh(u) ** 2).sum(axis=-1) / x


def matrices(corners: Floats, centres: Floats, normals: Floats, areas: Floats, k: float) -> Complexes:
    """The sources' and the dipoles' influence [2, centre, panel] on a whole mesh, the latter less 2 pi."""
    direct, angle = rankine(corners, normals, centres)
    image, image_angle = rankine(corners, normals, centres * [1, 1, -1])
    apart = centres[:, :2] - centres[:, None, :2]
    across = np.maximum(np.linalg.norm(apart, axis=2), 1e-5 / k)
    value, slope = wave_term(k * across, -k * (centres[:, 2] + centres[:, 2:]))
    waves = slope * np.sum(apart * normals[:, :2], axis=2) / across + value * normals[:, 2]
    dipoles = angle + image_angle
    dipoles -= np.diag(4 * np.pi + dipoles.sum(axis=1))
    return np.array(
        [
            direct + image + 2 * k * areas * value,
            dipoles + 2 * k * (image * normals[:, 2] + k * areas * waves),
        ]
    )

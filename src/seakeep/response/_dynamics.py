"""The linear equations of motion of a rigid body."""

import numpy as np

from seakeep._errors import InputError
from seakeep._types import Array, Complexes, Floats


def cross_matrix(vector: Floats) -> Floats:
    """The matrix that takes b to vector x b."""
    return np.cross(np.eye(3), vector)


def transfer(point: Floats) -> Floats:
    """The 6 x 6 matrix from motions at the origin to those at `point`. Its transpose takes loads back."""
    return np.block([[np.eye(3), -cross_matrix(point)], [np.zeros((3, 3)), np.eye(3)]])


def solve_motions(omega: Floats, mass: Array, damping: Array, stiffness: Array, force: Complexes) -> Array:
    """Motions [omega, mode, heading] under force[omega, mode, heading]; matrices are [(omega,) mode, mode]."""
    each = omega[:, None, None]
    try:
        return np.linalg.solve(stiffness + 1j * each * damping - each**2 * mass, force)
    except np.linalg.LinAlgError:
        raise InputError(
            "the equations of motion are singular: a mode has no mass, damping or stiffness"
        ) from None

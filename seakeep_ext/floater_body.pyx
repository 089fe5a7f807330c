"""Hydrostatics and inertia of closed-form floaters."""

import numpy as np


def properties(Kind kind, const number[:, ::1] dimensions):
    """body[design, Field] for dimensions[design, :], real or complex."""
    result = np.empty((dimensions.shape[0], FIELDS), dtype=float if number is double else complex)
    cdef number[:, ::1] body = result
    cdef Py_ssize_t design
    with nogil:
        for design in range(dimensions.shape[0]):
            describe(kind, &dimensions[design, 0], &body[design, 0])
    return result

"""Hydrostatics and inertia of closed-form floaters."""

import numpy as np


def properties(Kind kind, const double[:, ::1] dimensions):
    """body[design, Field] for dimensions[design, :]."""
    result = np.empty((dimensions.shape[0], FIELDS))
    cdef double[:, ::1] body = result
    cdef Py_ssize_t design
    with nogil:
        for design in range(dimensions.shape[0]):
            describe(kind, &dimensions[design, 0], &body[design, 0])
    return result


def slopes(
    Kind kind, const double[:, ::1] dimensions, const double[:, ::1] body, int first, int second,
    const double[:] by_first, const double[:] by_second,
):
    """From a quantity's derivatives [design] in two fields to those [design, dimension]."""
    result = np.empty((dimensions.shape[0], DIMENSIONS))
    cdef double[:, ::1] out = result
    cdef double by[<int>FIELDS]
    cdef Py_ssize_t design
    for design in range(<int>FIELDS):
        by[design] = 0
    with nogil:
        for design in range(dimensions.shape[0]):
            by[second] = by_second[design]
            by[first] = by_first[design]
            pull_back(kind, &dimensions[design, 0], &body[design, 0], by, &out[design, 0])
    return result

"""Rainflow counting by the four-point rule."""

from libc.math cimport fabs

import numpy as np


def ranges(const double[:] series):
    """The ranges of the closed cycles, and those of the half cycles that are left."""
    turns, closed = np.empty(series.shape[0] + 1), np.empty(series.shape[0] // 2 + 1)
    cdef double[::1] stack = turns, found = closed
    cdef Py_ssize_t i, top = -1, count = 0
    cdef double inner
    with nogil:
        for i in range(series.shape[0]):
            if top >= 0 and series[i] == stack[top]:
                continue
            # A point that goes on in the same direction moves the last turn.
            top += top < 1 or (series[i] > stack[top]) != (stack[top] > stack[top - 1])
            stack[top] = series[i]
            while top >= 3:
                inner = fabs(stack[top - 1] - stack[top - 2])
                if inner > fabs(stack[top] - stack[top - 1]) or inner > fabs(stack[top - 2] - stack[top - 3]):
                    break
                found[count], stack[top - 2] = inner, stack[top]
                count, top = count + 1, top - 2
    return closed[:count], np.abs(np.diff(turns[:top + 1]))

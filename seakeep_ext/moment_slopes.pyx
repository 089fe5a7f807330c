"""The moments' frequency weights run backwards: from derivatives in the moments to those in the RAO values."""

cimport cython
from cython cimport view
from libc.string cimport memcpy

from seakeep_ext.simd cimport prefetch
from seakeep_ext.tiles cimport RANK, ROWS, WIDTH, Tile, accumulate, clear, interleave, unload

import numpy as np

cdef enum:
    FETCH = 24  # bytes for each term, which over a tile's products covers its rows of complex values


cdef panels(weights):
    """weights[term, column] as [panel, term, WIDTH]."""
    return interleave(np.pad(weights.T, [(0, (WIDTH - weights.shape[1] % WIDTH) % WIDTH), (0, 0)])[None])[0]


cdef inline void multiply(
    const double* factors, const double[:, :, ::1] weights, double* target, Py_ssize_t stride, const char** ahead
) noexcept nogil:
    cdef Tile tile
    cdef Py_ssize_t panel, j, terms = weights.shape[1], fetched = 0
    cdef const double* own
    for panel in range(weights.shape[0]):
        own = &weights[panel, 0, 0]
        clear(&tile)
        for j in range(terms):
            # Memory is the limit, so the values and their results' places are fetched during the arithmetic.
            prefetch(ahead[0] + fetched)
            prefetch(ahead[1] + fetched)
            fetched += FETCH
            accumulate(&tile, factors + j, terms, own + j * WIDTH)
        unload(&tile, target + panel * WIDTH, stride)
    ahead[0] += fetched
    ahead[1] += fetched


@cython.auto_pickle(False)
cdef class Slopes:
    """For the weights[moment, term] of one heading and the tail, as `moments.Engine` takes them. Re-entrant."""

    cdef const double[:, :, ::1] weights, tail
    cdef Py_ssize_t head, frequencies

    def __init__(self, weights, tail):
        self.weights, self.tail = panels(weights), panels(tail.T)
        self.head = weights.shape[1] - (RANK if len(tail) else 0)
        self.frequencies = self.head + len(tail)

    def run(self, const double[:, ::view.contiguous] by_moments, const double[:, ::view.contiguous] values,
            double[:, ::view.contiguous] out):
        """From by_moments[row, moment] to out[row, omega]. Complex values and out have real and imaginary in turn."""
        cdef Py_ssize_t moments = self.weights.shape[1], stride = self.frequencies + RANK + WIDTH
        cdef Py_ssize_t start = 0, count, row, j
        cdef double[:, ::1] factors = np.zeros((ROWS, moments)), by_power = np.empty((ROWS, stride))
        cdef double folded[ROWS][RANK]
        cdef const char* ahead[2]
        cdef const double* power
        cdef const double* given
        cdef double* found
        with nogil:
            while start < out.shape[0]:
                count = min(<Py_ssize_t>ROWS, out.shape[0] - start)
                ahead[0], ahead[1] = <const char*>&values[start, 0], <const char*>&out[start, 0]
                for row in range(count):
                    memcpy(&factors[row, 0], &by_moments[start + row, 0], moments * sizeof(double))
                multiply(&factors[0, 0], self.weights, &by_power[0, 0], stride, ahead)
                if self.tail.shape[0]:
                    for row in range(ROWS):
                        memcpy(folded[row], &by_power[row, self.head], sizeof(folded[row]))
                    multiply(folded[0], self.tail, &by_power[0, self.head], stride, ahead)
                for row in range(count):
                    power, given, found = &by_power[row, 0], &values[start + row, 0], &out[start + row, 0]
                    if out.shape[1] == self.frequencies:
                        for j in range(self.frequencies):
                            found[j] = 2 * power[j] * given[j]
                    else:
                        for j in range(self.frequencies):
                            found[2 * j] = 2 * power[j] * given[2 * j]
                            found[2 * j + 1] = 2 * power[j] * given[2 * j + 1]
                start += count

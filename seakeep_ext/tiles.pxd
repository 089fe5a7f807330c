# Small matrix products in registers, for the moments and for their derivatives.

from seakeep_ext.simd cimport LANES, load, splat, store, vec

# A tile of ROWS x PANEL vectors fills the 16 registers of AVX2.
cdef enum:
    ROWS = 4
    PANEL = 3
    WIDTH = PANEL * LANES
    TAIL_PANELS = 1 + (WIDTH < 12) + 2 * (WIDTH < 6)
    RANK = TAIL_PANELS * WIDTH  # at least 12

cdef struct Tile:
    vec sums[ROWS][PANEL]


cdef inline void clear(Tile* tile) noexcept nogil:
    cdef int row, part
    for row in range(ROWS):
        for part in range(PANEL):
            tile.sums[row][part] = splat(0)


cdef inline void accumulate(
    Tile* tile, const double* factors, Py_ssize_t stride, const double* panel
) noexcept nogil:
    cdef int row, part
    for row in range(ROWS):
        for part in range(PANEL):
            tile.sums[row][part] += splat(factors[row * stride]) * load(panel + part * LANES)


cdef inline void unload(const Tile* tile, double* target, Py_ssize_t stride) noexcept nogil:
    cdef int row, part
    for row in range(ROWS):
        for part in range(PANEL):
            store(target + row * stride + part * LANES, tile.sums[row][part])


cdef inline interleave(weights):
    """weights[set, column, term] as [set, panel, term, WIDTH], starting on a cache line."""
    import numpy as np

    sets, columns, terms = weights.shape
    raw = np.empty(weights.size + 8)
    start = -raw.__array_interface__["data"][0] // 8 % 8
    result = raw[start:start + weights.size].reshape(sets, columns // WIDTH, terms, WIDTH)
    result[...] = weights.reshape(sets, columns // WIDTH, WIDTH, terms).swapaxes(2, 3)
    return result

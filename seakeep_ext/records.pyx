"""The moments of each record of a hindcast, interpolated in a table over heading, period and peak enhancement."""

from seakeep_ext.simd cimport LANES, fused_loop, load, splat, store, vec

cdef enum:
    # The vectors run over two orders of this many responses, which share each record's weights.
    SPOTS = 8
    NODE = 2 * SPOTS
    PARTS = NODE // LANES
    RUN = 64

BLOCK = SPOTS

cdef struct Stencil:
    const Py_ssize_t* index
    const double* weight
    Py_ssize_t size


cdef fused_loop one_record(
    const double* table, Py_ssize_t row, Py_ssize_t record, const Stencil* axes, double variance, double* out
) noexcept nogil:
    cdef const double* by_period = axes[1].weight + 4 * record
    cdef const double* source
    cdef vec sums[PARTS]
    cdef vec periods[4]
    cdef vec amount
    cdef Py_ssize_t i, j
    cdef int part
    for part in range(PARTS):
        sums[part] = splat(0)
    for part in range(4):
        periods[part] = splat(variance * by_period[part])
    table += NODE * axes[1].index[record]
    for j in range(record * axes[2].size, (record + 1) * axes[2].size):
        for i in range(record * axes[0].size, (record + 1) * axes[0].size):
            source = table + axes[0].index[i] * row + NODE * axes[2].index[j]
            for part in range(PARTS):
                amount = periods[0] * load(source) + periods[1] * load(source + NODE)
                amount += periods[2] * load(source + 2 * NODE)
                amount += periods[3] * load(source + 3 * NODE)
                sums[part] += (axes[0].weight[i] * axes[2].weight[j]) * amount
                source += LANES
    for part in range(PARTS):
        store(out + part * LANES, sums[part])


cdef Stencil stencil(const Py_ssize_t[:, ::1] index, const double[:, ::1] weight) noexcept:
    return Stencil(&index[0, 0], &weight[0, 0], index.shape[1])


def interpolate(
    const double[:, :, ::1] table, const double[::1] variance, heading, period, gamma, bint add, double[:, :, :, :] out
):
    """Set or add to out[BLOCK or fewer, mean heading, 1 or 2 orders, record], from table[heading, column, 2 x BLOCK].

    heading, period and gamma are each (index[record, node], weight[record, node]); the period has one index, the first
    of four. A column is the sum of the last two indices, and each mean heading moves on by one of the table's.
    """
    cdef Stencil axes[3]
    axes[0], axes[1] = stencil(heading[0], heading[1]), stencil(period[0], period[1])
    axes[2] = stencil(gamma[0], gamma[1])
    cdef Py_ssize_t start, size, mean, order, spot, i, row = table.shape[1] * NODE
    cdef double found[RUN][NODE]
    cdef double* target
    with nogil:
        for mean in range(out.shape[1]):
            start = 0
            while start < variance.shape[0]:
                size = min(<Py_ssize_t>RUN, variance.shape[0] - start)
                for i in range(size):
                    one_record(&table[mean, 0, 0], row, start + i, axes, variance[start + i], found[i])
                for order in range(out.shape[2]):
                    for spot in range(out.shape[0]):
                        target = &out[spot, mean, order, start]
                        for i in range(size):
                            target[i] = found[i][order * SPOTS + spot] + (target[i] if add else 0)
                start += size

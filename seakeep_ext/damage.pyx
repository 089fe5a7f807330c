"""Fatigue damage rates from spectral moments, through tables of log damage against log stress."""

from libc.math cimport M_PI, log

from seakeep_ext.simd cimport (
    LANES, clamp, gather4, if_less, load, splat, store, total, vabs, vec, vexp, vlog, vmax, vmin, vround, vsqrt,
)

import numpy as np

cpdef enum Method:
    NARROW_BAND
    WIRSCHING_LIGHT
    DIRLIK
    TOVO_BENASCIUTTI

# Cells go through each step in batches: short loops keep many exponentials in flight at once.
cdef enum:
    BATCH = 16

cdef double TINY = 1e-150

cdef struct Table:
    # Piece i is a cubic in (level - origin) / step - i on [-1/2, 1/2]. The two end pieces are straight and
    # unbounded, which is exact: far from its knees an S-N curve is a power law.
    const double* cubics
    double origin, inverse_step, last

cdef struct Batch:
    # level is log sigma; rate the zero-crossing frequency times the cell's weight; row its table's start;
    # regularity is alpha2 squared.
    Py_ssize_t size
    vec level[BATCH]
    vec rate[BATCH]
    vec alpha1[BATCH]
    vec alpha2[BATCH]
    vec row[BATCH]
    vec damage[BATCH]
    vec regularity[BATCH]


cdef inline vec log_damage(const Table* table, vec row, vec level, vec* slope) noexcept nogil:
    cdef vec position = (level - table.origin) * table.inverse_step
    cdef vec piece = vround(clamp(position, 0, table.last))
    cdef vec t = position - piece
    cdef vec c[4]
    gather4(table.cubics, row + piece, c)
    slope[0] = (c[1] + t * (2 * c[2] + 3 * t * c[3])) * table.inverse_step
    return (c[0] + t * c[1]) + (t * t) * (c[2] + t * c[3])


cdef inline vec per_cycle(const Table* table, vec row, vec level) noexcept nogil:
    cdef vec slope
    return vexp(log_damage(table, row, level, &slope))


def mix(
    const double[:, ::1] cubics, double origin, double step, const double[::1] levels,
    const double[:, ::1] log_heights, const double[:, ::1] weights,
):
    """Sum one table over wave heights: log of sum_i weights[t, i] exp(table(levels + log_heights[t, i])).

    Returns that and its slope, each [t, level]. The number of levels is a multiple of 8.
    """
    cdef Table table = Table(&cubics[0, 0], origin, 1 / step, cubics.shape[0] - 1)
    result = np.empty((2, weights.shape[0], levels.shape[0]))
    cdef double[:, :, ::1] out = result
    cdef Py_ssize_t t, i, j
    cdef vec level, highest, term, slope, amount, moment
    with nogil:
        for t in range(weights.shape[0]):
            for j in range(levels.shape[0] // LANES):
                # Terms are taken relative to the highest sea, which comes first, so that none overflows.
                level = load(&levels[j * LANES])
                highest = log_damage(&table, splat(0), level + log_heights[t, 0], &slope)
                amount, moment = splat(0), splat(0)
                for i in range(weights.shape[1]):
                    if weights[t, i] > 0:
                        term = log_damage(&table, splat(0), level + log_heights[t, i], &slope)
                        term = weights[t, i] * vexp(term - highest)
                        amount += term
                        moment += term * slope
                store(&out[0, t, j * LANES], highest + vlog(amount))
                store(&out[1, t, j * LANES], moment / amount)
    return result


cdef inline void rayleigh(Batch* batch, const Table* table) noexcept nogil:
    cdef Py_ssize_t i
    cdef vec slope
    for i in range(batch.size):
        batch.damage[i] = log_damage(table, batch.row[i], batch.level[i], &slope)
    for i in range(batch.size):
        batch.damage[i] = batch.rate[i] * vexp(batch.damage[i])


cdef inline void wirsching_light(Batch* batch, double slope) noexcept nogil:
    cdef double a = 0.926 - 0.033 * slope, b = 1.587 * slope - 2.323
    cdef Py_ssize_t i
    for i in range(batch.size):
        batch.regularity[i] = 1 - vsqrt(1 - batch.regularity[i])
    for i in range(batch.size):
        batch.regularity[i] = b * vlog(batch.regularity[i])
    for i in range(batch.size):
        batch.damage[i] *= a + (1 - a) * vexp(batch.regularity[i])


cdef inline void dirlik(Batch* batch, const Table* table, const Table* exponential) noexcept nogil:
    """Ranges follow one exponential and two Rayleigh distributions, counted at the rate of peaks."""
    cdef Py_ssize_t i
    cdef vec alpha1, alpha2, level, row, d1, d2, r, rest, others
    for i in range(batch.size):
        alpha1, alpha2 = batch.alpha1[i], batch.alpha2[i]
        level, row = batch.level[i], batch.row[i]
        d1 = 2 * alpha2 * (alpha1 - alpha2) / (1 + alpha2 * alpha2)
        rest = vmax(1 - alpha2 - d1 + d1 * d1, splat(1e-14))
        r = clamp((alpha2 - alpha1 * alpha2 - d1 * d1) / rest, -1, 1 - 1e-9)
        d2 = rest / (1 - r)
        # Dirlik's Q reduces to 1.25 D1, which stays finite as the band narrows.
        others = d1 * per_cycle(exponential, row, level + vlog(vmax(1.25 * d1, splat(TINY))))
        others += d2 * per_cycle(table, row, level + vlog(vmax(vabs(r), splat(TINY))))
        batch.damage[i] = (batch.rate[i] * others + (1 - d1 - d2) * batch.damage[i]) / alpha2


cdef inline void tovo_benasciutti(Batch* batch, const Table* table) noexcept nogil:
    """A blend of the narrow-band count and the range count, with the weight of 2005."""
    cdef Py_ssize_t i
    cdef vec alpha1, alpha2, gap, blend, ranges
    for i in range(batch.size):
        alpha1, alpha2 = batch.alpha1[i], batch.alpha2[i]
        gap = alpha1 - alpha2
        blend = gap * (1.112 * (1 - alpha1) * (1 - alpha2) * vexp(2.11 * alpha2) + gap)
        blend = vmin(blend / vmax((1 - alpha2) * (1 - alpha2), splat(TINY)), splat(1))
        ranges = per_cycle(table, batch.row[i], batch.level[i] + vlog(alpha2))
        ranges *= batch.rate[i] / alpha2
        batch.damage[i] = ranges + blend * (batch.damage[i] - ranges)


cdef inline void describe(
    Batch* batch, Py_ssize_t i, const double* moments, Py_ssize_t stride, Method method, vec weight
) noexcept nogil:
    """Put LANES cells into the batch. Cubic weights can be negative, so every ratio is held to its range."""
    cdef vec m0 = vmax(load(moments), splat(TINY))
    cdef vec m2 = vmax(load(moments + stride), splat(TINY))
    cdef vec m4 = splat(1) if method == NARROW_BAND else vmax(load(moments + 2 * stride), splat(TINY))
    cdef vec ratio = m2 / (m0 * m4), crossings = vsqrt(ratio * m4)
    batch.level[i] = m0
    batch.rate[i] = if_less(splat(TINY), vmin(m0, m2), weight * crossings, splat(0))
    batch.regularity[i] = clamp(ratio * m2, 1e-12, 1)
    if method >= DIRLIK:
        batch.alpha2[i] = vsqrt(batch.regularity[i])
        batch.alpha1[i] = vmin(vmax(load(moments + 3 * stride) / (m0 * crossings), batch.alpha2[i]), splat(1))


cdef inline void count_cycles(
    Batch* batch, Method method, const Table* tables, double slope, double log_scale
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(batch.size):
        batch.level[i] = 0.5 * vlog(batch.level[i]) + log_scale
    rayleigh(batch, tables)
    if method == WIRSCHING_LIGHT:
        wirsching_light(batch, slope)
    elif method == DIRLIK:
        dirlik(batch, tables, tables + 1)
    elif method == TOVO_BENASCIUTTI:
        tovo_benasciutti(batch, tables)


def rates(
    const double[:, :, :, ::1] moments, const double[::1] scale, const double[:, ::1] weight,
    const double[:, ::1] row, const double[:, :, ::1] cubics, const double[::1] origins, double step,
    Py_ssize_t pieces, double slope, Method method, double[::1] out, double[:, :, ::1] cells=None,
):
    """Damage per second of each hot spot, into out[spot] and, if given, cells[spot, heading, column].

    moments[spot, heading, order, column] holds the orders 0, 2, 4 and 1, as many as the method needs, with
    columns padded as the moment engine pads them. scale[spot] multiplies the stress. Each cell has a
    weight[heading, column] and a table, which starts at row[heading, column] of cubics[0] for Rayleigh
    ranges and of cubics[1] for exponential ones. slope is the S-N curve's upper slope.
    """
    cdef Table tables[2]
    cdef Batch batch
    cdef Py_ssize_t columns = moments.shape[3], size = moments.shape[1] * columns // LANES
    cdef Py_ssize_t spot, start, i, column
    cdef const double* source
    cdef double log_scale
    cdef vec amount
    for i in range(cubics.shape[0]):
        tables[i] = Table(&cubics[i, 0, 0], origins[i], 1 / step, pieces - 1)
    with nogil:
        for spot in range(moments.shape[0]):
            source, column = &moments[spot, 0, 0, 0], 0
            log_scale, amount = log(scale[spot]), splat(0)
            start = 0
            while start < size:
                batch.size = min(<Py_ssize_t>BATCH, size - start)
                for i in range(batch.size):
                    describe(&batch, i, source + column, columns, method,
                             load(&weight[0, 0] + (start + i) * LANES) * (0.5 / M_PI))
                    batch.row[i] = load(&row[0, 0] + (start + i) * LANES)
                    column += LANES
                    if column == columns:
                        source, column = source + moments.shape[2] * columns, 0
                count_cycles(&batch, method, tables, slope, log_scale)
                for i in range(batch.size):
                    amount += batch.damage[i]
                    if cells is not None:
                        store(&cells[spot, 0, 0] + (start + i) * LANES, batch.damage[i])
                start += BATCH
            out[spot] = total(amount)

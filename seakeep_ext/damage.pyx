"""Fatigue damage rates from spectral moments, through tables of log damage against log stress."""

from libc.math cimport M_PI, log

from seakeep_ext.simd cimport (
    LANES, clamp, fused_loop, gather4, if_less, load, splat, store, total, vabs, vec, vexp, vlog, vmax, vmin, vround,
    vsqrt,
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
    # The damage's derivatives in the level, and in the logarithms of alpha1 and alpha2.
    vec by_level[BATCH]
    vec by_alpha1[BATCH]
    vec by_alpha2[BATCH]

cdef struct Job:
    Table tables[3]
    Method method
    Py_ssize_t size, columns, orders
    const double* weight
    const double* row


cdef inline vec look_up(const Table* table, vec row, vec level, vec* slope) noexcept nogil:
    cdef vec position = (level - table.origin) * table.inverse_step
    cdef vec piece = vround(clamp(position, 0, table.last))
    cdef vec t = position - piece
    cdef vec c[4]
    gather4(table.cubics, row + piece, c)
    slope[0] = (c[1] + t * (2 * c[2] + 3 * t * c[3])) * table.inverse_step
    return (c[0] + t * c[1]) + (t * t) * (c[2] + t * c[3])


cdef inline vec per_cycle(const Table* table, vec row, vec level, vec* slope) noexcept nogil:
    return vexp(look_up(table, row, level, slope))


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
                highest = look_up(&table, splat(0), level + log_heights[t, 0], &slope)
                amount, moment = splat(0), splat(0)
                for i in range(weights.shape[1]):
                    if weights[t, i] > 0:
                        term = look_up(&table, splat(0), level + log_heights[t, i], &slope)
                        term = weights[t, i] * vexp(term - highest)
                        amount += term
                        moment += term * slope
                store(&out[0, t, j * LANES], highest + vlog(amount))
                store(&out[1, t, j * LANES], moment / amount)
    return result


cdef inline void rayleigh(Batch* batch, const Table* table, bint slopes) noexcept nogil:
    cdef Py_ssize_t i
    cdef vec slope
    for i in range(batch.size):
        batch.damage[i] = look_up(table, batch.row[i], batch.level[i], &slope)
        if slopes:
            batch.by_level[i], batch.by_alpha1[i], batch.by_alpha2[i] = slope, splat(0), splat(0)
    for i in range(batch.size):
        batch.damage[i] = batch.rate[i] * vexp(batch.damage[i])
        if slopes:
            batch.by_level[i] *= batch.damage[i]


cdef inline void wirsching_light(Batch* batch, const Table* table, bint slopes) noexcept nogil:
    """Its table holds the factor itself, against the bandwidth."""
    cdef Py_ssize_t i
    cdef vec factor, slope, width
    for i in range(batch.size):
        width = vsqrt(1 - batch.regularity[i])
        factor = look_up(table, splat(0), width, &slope)
        if slopes:
            batch.by_alpha2[i] = -batch.damage[i] * slope * batch.regularity[i] / vmax(width, splat(1e-7))
            batch.by_level[i] *= factor
        batch.damage[i] *= factor


cdef inline void dirlik(Batch* batch, const Table* table, const Table* exponential, bint slopes) noexcept nogil:
    """Ranges follow one exponential and two Rayleigh distributions, counted at the rate of peaks."""
    cdef Py_ssize_t i
    cdef vec alpha1, alpha2, level, row, d1, d2, r, rest, first, second, third, first_slope, second_slope
    cdef vec by_d1, by_rest, by_top, peaks
    for i in range(batch.size):
        alpha1, alpha2 = batch.alpha1[i], batch.alpha2[i]
        level, row, peaks = batch.level[i], batch.row[i], splat(1) / alpha2
        d1 = 2 * alpha2 * (alpha1 - alpha2) / (1 + alpha2 * alpha2)
        rest = vmax(1 - alpha2 - d1 + d1 * d1, splat(1e-14))
        r = clamp((alpha2 - alpha1 * alpha2 - d1 * d1) / rest, -1, 1 - 1e-9)
        d2 = rest / (1 - r)
        # Dirlik's Q reduces to 1.25 D1, which stays finite as the band narrows.
        first = per_cycle(exponential, row, level + vlog(vmax(1.25 * d1, splat(TINY))), &first_slope)
        second = per_cycle(table, row, level + vlog(vmax(vabs(r), splat(TINY))), &second_slope)
        first, second, third = batch.rate[i] * peaks * first, batch.rate[i] * peaks * second, peaks * batch.damage[i]
        batch.damage[i] = d1 * first + d2 * second + (1 - d1 - d2) * third
        if slopes:
            second_slope *= d2 * second
            batch.by_level[i] = d1 * first * first_slope + second_slope + (1 - d1 - d2) * peaks * batch.by_level[i]
            # Back through d2 and r, whose numerator is the top, and then through d1.
            by_rest = (second - third) / (1 - r)
            by_top = (by_rest * d2 + second_slope * r / (r * r + TINY)) / rest
            by_rest -= by_top * r
            by_d1 = first * (1 + first_slope) - third + by_rest * (2 * d1 - 1) - 2 * d1 * by_top
            by_d1 *= splat(2) / (1 + alpha2 * alpha2)
            batch.by_alpha1[i] = alpha1 * alpha2 * (by_d1 - by_top)
            by_d1 *= alpha1 - alpha2 * (2 + d1)
            batch.by_alpha2[i] = alpha2 * (by_d1 + by_top * (1 - alpha1) - by_rest) - batch.damage[i]


cdef inline void tovo_benasciutti(Batch* batch, const Table* table, bint slopes) noexcept nogil:
    """A blend of the narrow-band count and the range count, with the weight of 2005."""
    cdef Py_ssize_t i
    cdef vec alpha1, alpha2, gap, blend, ranges, slope, grown, inverse, by_blend, by_gap
    for i in range(batch.size):
        alpha1, alpha2 = batch.alpha1[i], batch.alpha2[i]
        gap, grown = alpha1 - alpha2, 1.112 * vexp(2.11 * alpha2)
        inverse = splat(1) / vmax((1 - alpha2) * (1 - alpha2), splat(1e-30))
        blend = vmin(gap * ((1 - alpha1) * (1 - alpha2) * grown + gap) * inverse, splat(1))
        ranges = per_cycle(table, batch.row[i], batch.level[i] + vlog(alpha2), &slope)
        ranges *= batch.rate[i] / alpha2
        if slopes:
            by_blend = if_less(blend, splat(1), (batch.damage[i] - ranges) * inverse, splat(0))
            by_gap = (1 - alpha1) * (1 - alpha2) * grown + 2 * gap
            batch.by_level[i] = blend * batch.by_level[i] + (1 - blend) * ranges * slope
            batch.by_alpha1[i] = by_blend * alpha1 * (by_gap - gap * (1 - alpha2) * grown)
            by_gap -= gap * (1 - alpha1) * grown * (2.11 * (1 - alpha2) - 1) + 2 * blend * (1 - alpha2)
            batch.by_alpha2[i] = (1 - blend) * ranges * (slope - 1) - by_blend * alpha2 * by_gap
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


cdef inline void by_moments(const Batch* batch, Py_ssize_t i, double* moments, const Job* job) noexcept nogil:
    """Replace LANES cells' moments by the damage's derivatives in them."""
    cdef vec damage = batch.damage[i], first = batch.by_alpha1[i], second = batch.by_alpha2[i]
    cdef vec by_logarithm[4]
    cdef Py_ssize_t order
    by_logarithm[0] = 0.5 * (batch.by_level[i] - damage - first - second)
    by_logarithm[1], by_logarithm[2], by_logarithm[3] = 0.5 * (damage - first) + second, -0.5 * second, first
    for order in range(job.orders):
        store(moments, if_less(splat(TINY), load(moments), by_logarithm[order] / load(moments), splat(0)))
        moments += job.columns


cdef inline void one_spot(
    const Job* job, double* moments, double log_scale, double* out, double* cells, bint slopes
) noexcept nogil:
    cdef Batch batch
    cdef double* places[BATCH]
    cdef Py_ssize_t start = 0, column = 0, i
    cdef vec amount = splat(0), by_level = splat(0)
    while start < job.size:
        batch.size = min(<Py_ssize_t>BATCH, job.size - start)
        for i in range(batch.size):
            places[i] = moments + column
            describe(
                &batch, i, places[i], job.columns, job.method, load(job.weight + (start + i) * LANES) * (0.5 / M_PI)
            )
            batch.row[i] = load(job.row + (start + i) * LANES)
            column += LANES
            if column == job.columns:
                moments, column = moments + job.orders * job.columns, 0
        for i in range(batch.size):
            batch.level[i] = 0.5 * vlog(batch.level[i]) + log_scale
        rayleigh(&batch, job.tables, slopes)
        if job.method == WIRSCHING_LIGHT:
            wirsching_light(&batch, job.tables + 2, slopes)
        elif job.method == DIRLIK:
            dirlik(&batch, job.tables, job.tables + 1, slopes)
        elif job.method == TOVO_BENASCIUTTI:
            tovo_benasciutti(&batch, job.tables, slopes)
        for i in range(batch.size):
            amount += batch.damage[i]
            if cells != NULL:
                store(cells + (start + i) * LANES, batch.damage[i])
            if slopes:
                by_level += batch.by_level[i]
                by_moments(&batch, i, places[i], job)
        start += BATCH
    out[0], out[1] = total(amount), total(by_level)


cdef fused_loop value(const Job* job, double* moments, double log_scale, double* out, double* cells) noexcept nogil:
    one_spot(job, moments, log_scale, out, cells, False)


cdef fused_loop gradient(const Job* job, double* moments, double log_scale, double* out, double* cells) noexcept nogil:
    one_spot(job, moments, log_scale, out, cells, True)


def rates(
    double[:, :, :, ::1] moments, const double[::1] scale, const double[:, ::1] weight,
    const double[:, ::1] row, const double[:, :, ::1] cubics, const double[::1] origins, double step,
    Py_ssize_t pieces, const double[:, ::1] factors, Method method, bint slopes, double[:, ::1] out,
    double[:, :, ::1] cells=None,
):
    """The damage of each hot spot, into out[spot, 0] and, if given, cells[spot, heading, column].

    moments[spot, heading, order, column] holds the orders 0, 2, 4 and 1, as many as the method needs, with
    columns padded as the moment engine pads them. scale[spot] multiplies the stress. Each cell has a
    weight[heading, column] in seconds and a table, which starts at row[heading, column] of cubics[0] for Rayleigh
    ranges and of cubics[1] for exponential ones. factors is Wirsching-Light's, in cubics over bandwidths 0 to 1.
    With `slopes`, out[spot, 1] gets the derivative in log scale, and each moment becomes the derivative in it.
    """
    cdef Job job
    cdef Py_ssize_t spot, i
    cdef double* own = NULL
    job.tables[2] = Table(&factors[0, 0], 0.5 / factors.shape[0], factors.shape[0], factors.shape[0] - 1)
    job.method, job.weight, job.row = method, &weight[0, 0], &row[0, 0]
    job.orders, job.columns, job.size = moments.shape[2], moments.shape[3], moments.shape[1] * moments.shape[3] // LANES
    for i in range(cubics.shape[0]):
        job.tables[i] = Table(&cubics[i, 0, 0], origins[i], 1 / step, pieces - 1)
    with nogil:
        for spot in range(moments.shape[0]):
            if cells is not None:
                own = &cells[spot, 0, 0]
            if slopes:
                gradient(&job, &moments[spot, 0, 0, 0], log(scale[spot]), &out[spot, 0], own)
            else:
                value(&job, &moments[spot, 0, 0, 0], log(scale[spot]), &out[spot, 0], own)

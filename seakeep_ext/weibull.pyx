"""Miner damage of Weibull-distributed stress ranges on an S-N curve of any number of slopes."""

from libc.math cimport INFINITY

from seakeep_ext.gamma_functions cimport BATCH, SERIES_REACH, log_gamma, tail_remainder
from seakeep_ext.simd cimport LANES, fused_loop, if_less, lane, load, splat, store, vec, vexp, vlog, vmax, vmin

cdef enum:
    SIZE = BATCH * LANES

cdef struct Details:
    vec log_scale[BATCH]
    vec shape[BATCH]
    # The damage per cycle, and its derivatives in log scale and, at a fixed scale, in shape.
    vec damage[BATCH]
    vec by_scale[BATCH]
    vec by_shape[BATCH]


cdef inline void per_cycle(const double* segments, Py_ssize_t count, Details* d, bint derivative) noexcept nogil:
    """segments holds rows of slope, log constant and log lowest range, from high stress to low.

    With x = (S / scale)^shape, what ranges above S would do on one line is x exp(-x) R / N(S), plus the line's
    whole integral where x is small. A segment is the difference of two such tails, and its large terms cancel exactly.
    """
    cdef vec inverse[BATCH]
    cdef vec a[BATCH]
    cdef vec x[BATCH]
    cdef vec log_x[BATCH]
    cdef vec edge[BATCH]
    cdef vec part[BATCH]
    cdef vec part_slope[BATCH]
    cdef vec whole[BATCH]
    cdef vec rest[BATCH]
    cdef vec rest_slope[BATCH]
    cdef vec digamma, full
    cdef double slope, log_constant, log_low = 0, sign
    cdef Py_ssize_t segment
    cdef int i, end
    for i in range(BATCH):
        inverse[i] = splat(1) / d.shape[i]
        d.damage[i], d.by_scale[i], d.by_shape[i] = splat(0), splat(0), splat(0)
    for segment in range(count):
        slope, log_constant, log_low = segments[3 * segment], segments[3 * segment + 1], segments[3 * segment + 2]
        for i in range(BATCH):
            a[i], part[i], part_slope[i] = 1 + slope * inverse[i], splat(0), splat(0)
            whole[i] = splat(log_low == -INFINITY)
        for end in range(segment == 0, 1 + (log_low > -INFINITY)):
            sign = 1 if end else -1
            for i in range(BATCH * end):
                log_x[i] = vmin(d.shape[i] * (log_low - d.log_scale[i]), splat(13))
                x[i] = vmax(vexp(log_x[i]), splat(1e-30))
                edge[i] = vexp(log_x[i] - x[i] + (slope * log_low - log_constant))
            tail_remainder(a, x, rest, rest_slope, derivative)
            for i in range(BATCH):
                whole[i] += if_less(x[i], a[i] + <double>SERIES_REACH, splat(sign), splat(0))
                part[i] += sign * edge[i] * rest[i]
                if derivative:
                    part_slope[i] += sign * edge[i] * (rest[i] * log_x[i] + rest_slope[i])
        for i in range(BATCH):
            full = whole[i] * vexp(slope * d.log_scale[i] - log_constant + log_gamma(a[i], &digamma, derivative))
            d.damage[i] += part[i] + full
            d.by_scale[i] += slope * (part[i] + full)
            if derivative:
                d.by_shape[i] -= slope * inverse[i] * inverse[i] * (part_slope[i] + full * digamma)
    # The curve is continuous at its knees, so only a cut-off adds a boundary term.
    for i in range(BATCH * (log_low > -INFINITY)):
        d.by_scale[i] += d.shape[i] * edge[i]
        d.by_shape[i] -= inverse[i] * edge[i] * log_x[i]


cdef fused_loop values(const double* segments, Py_ssize_t count, Details* details) noexcept nogil:
    per_cycle(segments, count, details, False)


cdef fused_loop gradients(const double* segments, Py_ssize_t count, Details* details) noexcept nogil:
    per_cycle(segments, count, details, True)


cdef void one_damage(
    const double* segments, Py_ssize_t count, double log_scale, double shape, double* out
) noexcept nogil:
    """The damage per cycle and its two derivatives, into out[3]."""
    cdef Details details
    cdef int i
    for i in range(BATCH):
        details.log_scale[i], details.shape[i] = splat(log_scale), splat(shape)
    gradients(segments, count, &details)
    out[0], out[1], out[2] = lane(details.damage[0], 0), lane(details.by_scale[0], 0), lane(details.by_shape[0], 0)


def damage(
    const double[:, ::1] segments, const double[:] stress_range, const double[:] shape, const double[:] level,
    const double[:] cycles, double[:, :] out,
):
    """Fill out[0, detail] with the damage; out[1] and out[2], if there, with its slopes in log range and in shape.

    stress_range is passed once in NR cycles, and level is log(log(NR)). The rows of segments are slope, log constant
    and log lowest range, from high stress to low.
    """
    cdef Details details
    cdef double inputs[3][SIZE]
    cdef double found[3][SIZE]
    cdef Py_ssize_t start = 0, size, j, row, count = out.shape[1]
    cdef vec shift[BATCH]
    with nogil:
        while start < count:
            size = min(<Py_ssize_t>SIZE, count - start)
            for j in range(SIZE):
                row = start + min(j, size - 1)
                inputs[0][j], inputs[1][j], inputs[2][j] = stress_range[row], shape[row], level[row]
            for j in range(BATCH):
                details.shape[j] = load(&inputs[1][j * LANES])
                shift[j] = load(&inputs[2][j * LANES]) / details.shape[j]
                details.log_scale[j] = vlog(vmax(load(&inputs[0][j * LANES]), splat(1e-307))) - shift[j]
            if out.shape[0] < 3:
                values(&segments[0, 0], segments.shape[0], &details)
            else:
                gradients(&segments[0, 0], segments.shape[0], &details)
            for j in range(BATCH):
                store(&found[0][j * LANES], details.damage[j])
                store(&found[1][j * LANES], details.by_scale[j])
                store(&found[2][j * LANES], details.by_shape[j] + details.by_scale[j] * shift[j] / details.shape[j])
            for row in range(out.shape[0]):
                for j in range(size):
                    out[row, start + j] = found[row][j] * cycles[start + j]
            start += size

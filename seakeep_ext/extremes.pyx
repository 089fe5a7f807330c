"""Long-term extremes: the level that a mixture of Gaussian responses crosses at a given rate."""

from libc.math cimport M_PI, exp, log, sqrt

from seakeep_ext.simd cimport LANES, any_less, if_less, lane, load, splat, store, total, vec, vexp, vlog, vmax, vmin

import numpy as np

cdef double TINY = 1e-150
cdef double NEVER = -1e4  # the log of a rate of zero
# Cells this far below the wanted rate, in its logarithm, cannot add up to 1e-9 of it.
cdef double NEGLIGIBLE = 33


cdef class Mixture:
    """Cells [heading, slot, column] with their log_share[1 or heading, slot, column] of the time.

    A cell's variance is its column's moment times variance[slot, column]; slots fall in variance. Not re-entrant.
    """

    cdef const double[:, :, ::1] log_share
    cdef const double[:, ::1] variance, inverse, column_share
    cdef const double[::1] log_heading
    cdef double[:, ::1] log_rate, decay
    cdef double[::1] heights, slopes
    cdef Py_ssize_t[::1] origin
    cdef Py_ssize_t kept

    def __init__(self, log_share, log_heading, variance):
        self.log_share, self.log_heading, self.variance, self.inverse = log_share, log_heading, variance, 1 / variance
        self.column_share = np.exp(log_share).sum(axis=1) * np.exp(log_heading)[:, None]
        self.log_rate, self.decay = np.empty((2, len(log_heading), variance.shape[1]))
        self.heights, self.slopes = np.empty((2, len(log_heading) * variance.size))
        self.origin = np.empty(len(log_heading) * variance.size // LANES, dtype=np.intp)

    def return_values(
        self, const double[:, :, :, ::1] moments, const double[::1] rates, bint per_cycle, double[:, :, ::1] out
    ):
        """For moments[spot, heading, (m0, m2), column], the levels crossed at `rates` per second or per cycle.

        out[spot, rate] gets the level, the flat index of the cell that gives most of its crossings, that cell's
        share of them, and the mean rate of cycles in Hz.
        """
        cdef Py_ssize_t spot, i
        cdef double cycles, rate
        with nogil:
            for spot in range(moments.shape[0]):
                cycles = self.describe(moments, spot)
                for i in range(rates.shape[0]):
                    rate = rates[i] * (cycles if per_cycle else 1)
                    out[spot, i, 0], out[spot, i, 1], out[spot, i, 2], out[spot, i, 3] = 0, 0, 0, cycles
                    if 0 < rate < cycles:
                        self.solve(log(rate), &out[spot, i, 0])

    def exceedance(self, const double[:, :, :, ::1] moments, const double[:, ::1] levels, double[:, ::1] out):
        """The share of cycles that pass levels[spot, :], into out[spot, :]."""
        cdef Py_ssize_t spot, i
        cdef double cycles, square, slope
        with nogil:
            for spot in range(moments.shape[0]):
                cycles = self.describe(moments, spot)
                for i in range(levels.shape[1]):
                    out[spot, i] = 0
                    if cycles > 0:
                        square = levels[spot, i] ** 2
                        self.select(log(cycles), square, 700)
                        out[spot, i] = self.crossings(square, &slope)

    cdef double describe(self, const double[:, :, :, ::1] moments, Py_ssize_t spot) noexcept nogil:
        """Each column's log rate of cycles and 1 / (2 m0). Returns the mean rate."""
        cdef Py_ssize_t heading, j
        cdef vec m0, m2, decay, log_rate, cycles = splat(0)
        for heading in range(moments.shape[1]):
            for j in range(moments.shape[3] // LANES):
                m0, m2 = load(&moments[spot, heading, 0, j * LANES]), load(&moments[spot, heading, 1, j * LANES])
                decay = splat(0.5) / vmax(m0, splat(TINY))
                log_rate = 0.5 * vlog(vmax(m2, splat(TINY)) * decay * (0.5 / (M_PI * M_PI)))
                log_rate = if_less(splat(TINY), vmin(m0, m2), log_rate, splat(NEVER))
                cycles += vexp(log_rate) * load(&self.column_share[heading, j * LANES])
                store(&self.log_rate[heading, j * LANES], log_rate + self.log_heading[heading])
                store(&self.decay[heading, j * LANES], decay)
        return total(cycles)

    cdef double lower_bound(self, double log_target) noexcept nogil:
        """The squared level that the strongest cell would reach by itself."""
        cdef Py_ssize_t heading, slot, j, columns = self.variance.shape[1]
        cdef const double* log_share
        cdef const double* variance
        cdef vec excess, reach, best = splat(0)
        cdef double result = 0
        for heading in range(self.log_rate.shape[0]):
            for j in range(columns // LANES):
                log_share = &self.log_share[heading % self.log_share.shape[0], 0, j * LANES]
                variance = &self.variance[0, j * LANES]
                excess, reach = load(&self.log_rate[heading, j * LANES]) - log_target, splat(0)
                for slot in range(self.variance.shape[0]):
                    reach = vmax((excess + load(log_share + slot * columns)) * load(variance + slot * columns), reach)
                best = vmax(reach / load(&self.decay[heading, j * LANES]), best)
        for j in range(LANES):
            result = max(result, lane(best, j))
        return result

    cdef void select(self, double log_target, double square, double margin) noexcept nogil:
        """List the cells that matter at this squared level and above, as lines of log (rate / target)."""
        cdef Py_ssize_t heading, slot, j, kept = 0, slots = self.variance.shape[0], columns = self.variance.shape[1]
        cdef const double* log_share
        cdef const double* inverse
        cdef double* heights = &self.heights[0]
        cdef double* slopes = &self.slopes[0]
        cdef Py_ssize_t* origin = &self.origin[0]
        cdef vec excess, decay, slope, height
        for heading in range(self.log_rate.shape[0]):
            for j in range(columns // LANES):
                log_share = &self.log_share[heading % self.log_share.shape[0], 0, j * LANES]
                inverse = &self.inverse[0, j * LANES]
                excess = load(&self.log_rate[heading, j * LANES]) - log_target
                decay = load(&self.decay[heading, j * LANES])
                for slot in range(slots):
                    height, slope = excess + load(log_share + slot * columns), decay * load(inverse + slot * columns)
                    store(heights + kept * LANES, height)
                    store(slopes + kept * LANES, slope)
                    origin[kept] = (heading * slots + slot) * columns + j * LANES
                    kept += any_less(slope * square, height + margin)
        self.kept = kept

    cdef double crossings(self, double square, double* slope) noexcept nogil:
        cdef Py_ssize_t i
        cdef const double* heights = &self.heights[0]
        cdef const double* slopes = &self.slopes[0]
        cdef vec term, amount = splat(0), moment = splat(0)
        for i in range(self.kept):
            term = vexp(load(heights + i * LANES) - square * load(slopes + i * LANES))
            amount += term
            moment += term * load(slopes + i * LANES)
        slope[0] = total(moment)
        return total(amount)

    cdef void solve(self, double log_target, double* out) noexcept nogil:
        # The log of the rate is convex in the squared level, so Newton's steps rise to the root and never pass it.
        cdef double square = self.lower_bound(log_target), rate, slope, step, best = NEVER
        cdef Py_ssize_t i, j, _
        cdef vec term
        self.select(log_target, square, NEGLIGIBLE)
        for _ in range(200):
            rate = self.crossings(square, &slope)
            step = log(rate) * rate / slope
            square += step
            if not log(rate) > 1e-4 * min(1.0, square * slope / rate):
                break
        out[0] = sqrt(square)
        for i in range(self.kept):
            term = load(&self.heights[i * LANES]) - square * load(&self.slopes[i * LANES])
            if any_less(splat(best), term):
                for j in range(LANES):
                    if lane(term, j) > best:
                        best, out[1] = lane(term, j), self.origin[i] + j
        out[2] = exp(best)

# The gamma function and its incomplete forms on vectors, with their derivatives in the order a.

from seakeep_ext.simd cimport any_less, if_less, splat, vabs, vec, vlog

# Recurrences run on this many vectors at once, to hide their latency.
cdef enum:
    BATCH = 4
    # The series serves below x = a + SERIES_REACH, and the continued fraction above.
    SERIES_REACH = 3


cdef inline vec log_gamma(vec a, vec* digamma, bint derivative) noexcept nogil:
    """For a >= 1: Stirling's series at a + 8, stepped back."""
    cdef vec z = a + 8, r = splat(1) / z, q = r * r, log_z = vlog(z), u = a * (a + 7)
    cdef vec low = u * (u + 6), high = (u + 10) * (u + 12)
    if derivative:
        digamma[0] = log_z - 0.5 * r - q * (1.0 / 12 - q * (1.0 / 120 - q * (1.0 / 252 - q * (1.0 / 240 - q / 132))))
        digamma[0] -= (2 * a + 7) * ((2 * u + 6) * high + (2 * u + 22) * low) / (low * high)
    r *= 1.0 / 12 - q * (1.0 / 360 - q * (1.0 / 1260 - q * (1.0 / 1680 - q * (1.0 / 1188))))
    return (z - 0.5) * log_z - z + 0.9189385332046727 + r - vlog(low * high)


cdef inline void lower_series(const vec* a, const vec* x, vec* value, vec* slope, bint derivative) noexcept nogil:
    """The lower incomplete gamma function over x^a exp(-x), as a ratio that needs one division in eight terms."""
    cdef vec order[BATCH]
    cdef vec term[BATCH]
    cdef vec below, below_slope
    cdef int i, _
    cdef bint more = True
    for i in range(BATCH):
        order[i], term[i] = a[i], splat(1) / a[i]
        value[i], slope[i] = term[i], -term[i] * term[i]
    cdef vec harmonic[BATCH]
    for i in range(BATCH):
        harmonic[i] = term[i]
    while more:
        more = False
        for i in range(BATCH):
            below, below_slope = splat(1), harmonic[i]
            if derivative:
                slope[i] += value[i] * below_slope
            for _ in range(8):
                order[i] += 1
                term[i] *= x[i]
                if derivative:
                    slope[i], below_slope = slope[i] * order[i] + value[i], below_slope * order[i] + below
                value[i], below = value[i] * order[i] + term[i], below * order[i]
            below = splat(1) / below
            value[i], term[i] = value[i] * below, term[i] * below
            if derivative:
                harmonic[i] = below_slope * below
                slope[i] = slope[i] * below - value[i] * harmonic[i]
            more |= any_less(1e-12 * value[i], term[i])


cdef inline void upper_fraction(const vec* a, const vec* x, vec* value, vec* slope, bint derivative) noexcept nogil:
    """The upper incomplete gamma function over x^a exp(-x), by Legendre's continued fraction."""
    # Two successive numerators, then two denominators; after them, the derivatives of those four.
    cdef vec state[BATCH][8]
    cdef vec* s
    cdef vec b, c, scale, change
    cdef int i, j, k, n = 0
    cdef bint more = True
    for i in range(BATCH):
        s = state[i]
        s[0], s[1], s[2], s[3] = splat(0), splat(1), splat(1), x[i] + 1 - a[i]
        s[4], s[5], s[6], s[7] = splat(0), splat(0), splat(0), splat(-1)
    while more and n < 1000:
        more = False
        for i in range(BATCH):
            s = state[i]
            for k in range(n + 1, n + 5):
                b, c = x[i] - a[i] + <double>(2 * k + 1), <double>k * (a[i] - <double>k)
                for j in range(0, 4, 2):
                    if derivative:
                        s[j + 4], s[j + 5] = s[j + 5], b * s[j + 5] + c * s[j + 4] - s[j + 1] + <double>k * s[j]
                    s[j], s[j + 1] = s[j + 1], b * s[j + 1] + c * s[j]
            scale = splat(1) / s[3]
            for j in range(8 if derivative else 4):
                s[j] *= scale
            change, value[i] = vabs(s[1] * s[2] - s[0]), s[1]
            if derivative:
                # For a whole a the fraction ends early, but its derivative does not.
                slope[i] = s[5] - s[1] * s[7]
                change += vabs(s[5] * s[2] + s[1] * s[6] - s[4] - s[0] * s[7])
            more |= any_less(1e-11 * vabs(s[0]), change)
        n += 4


cdef inline void tail_remainder(const vec* a, const vec* x, vec* value, vec* slope, bint derivative) noexcept nogil:
    """R in: upper incomplete gamma = x^a exp(-x) R, plus Gamma(a) where x < a + SERIES_REACH."""
    cdef vec near[BATCH]
    cdef vec far[BATCH]
    cdef vec lower[BATCH]
    cdef vec lower_slope[BATCH]
    cdef int i
    for i in range(BATCH):
        # Each lane gives the form that it does not use an argument that converges at once.
        near[i] = if_less(x[i], a[i] + <double>SERIES_REACH, x[i], splat(0))
        far[i] = if_less(x[i], a[i] + <double>SERIES_REACH, splat(1e6), x[i])
    lower_series(a, near, lower, lower_slope, derivative)
    upper_fraction(a, far, value, slope, derivative)
    for i in range(BATCH):
        value[i] = if_less(x[i], a[i] + <double>SERIES_REACH, -lower[i], value[i])
        if derivative:
            slope[i] = if_less(x[i], a[i] + <double>SERIES_REACH, -lower_slope[i], slope[i])

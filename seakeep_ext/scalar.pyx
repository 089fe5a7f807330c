"""Scalar forms of the kernels, for other Cython code. scalar.pxd describes them."""

from libc.math cimport M_PI, NAN, log, sqrt

from seakeep_ext.floater_body cimport BOX, FIELDS, HEAVE_INERTIA, HEAVE_STIFFNESS, SEMI, Kind, describe
from seakeep_ext.tandem_loads cimport catenary
from seakeep_ext.weibull cimport one_damage


cdef void per_cycle(const Curve* curve, double log_scale, double shape, double* out) noexcept nogil:
    cdef double segments[12]
    cdef double cut_off = log(curve.cut_off), knee
    cdef int i, count = 0
    for i in range(min(curve.count, 4)):
        knee = cut_off
        if i + 1 < curve.count:
            knee = log(curve.constants[i + 1] / curve.constants[i]) / (curve.slopes[i + 1] - curve.slopes[i])
        segments[3 * i], segments[3 * i + 1] = curve.slopes[i], log(curve.constants[i])
        segments[3 * i + 2], count = max(knee, cut_off), count + 1
        if knee <= cut_off:
            break
    one_damage(segments, count, log_scale, shape, out)


cdef double weibull_damage(
    const Curve* curve, double stress_range, double reference_cycles, double shape, double cycles, double* gradient
) noexcept nogil:
    cdef double out[3]
    cdef double shift = log(log(reference_cycles)) / shape, size = max(stress_range, 1e-307)
    per_cycle(curve, log(size) - shift, shape, out)
    if gradient != NULL:
        gradient[0], gradient[1] = cycles * out[1] / size, cycles * (out[2] + out[1] * shift / shape)
    return cycles * out[0]


cdef double narrow_band_damage(const Curve* curve, double m0, double m2, double seconds) noexcept nogil:
    cdef double out[3]
    if m0 == 0:
        return 0
    per_cycle(curve, 0.5 * log(8 * m0), 2, out)
    return seconds * sqrt(m2 / m0) / (2 * M_PI) * out[0]


cdef double heave_period(Kind kind, double* dimensions, double g) noexcept nogil:
    cdef double body[<int>FIELDS]
    describe(kind, dimensions, &body[0])
    return 2 * M_PI * sqrt(body[<int>HEAVE_INERTIA] / (g * body[<int>HEAVE_STIFFNESS]))


cdef double box_heave_period(
    double length, double beam, double draught, double added_mass_coefficient, double g
) noexcept nogil:
    return heave_period(BOX, [added_mass_coefficient, 0, NAN, NAN, NAN, draught, length, beam, 0, 0, 0, 0], g)


cdef double semi_heave_period(
    double pontoon_length, double pontoon_beam, double pontoon_height, double column_beam, double draught,
    double added_mass_coefficient, double g,
) noexcept nogil:
    cdef double[12] dimensions = [
        added_mass_coefficient, 0, NAN, NAN, NAN, draught, pontoon_length, pontoon_beam, pontoon_height, 0, column_beam,
        NAN,
    ]
    return heave_period(SEMI, dimensions, g)


cdef double hawser_tension(double span, double length, double axial_stiffness, double weight) noexcept nogil:
    return weight * length / 2 * catenary(span / length, weight * length / 2 / axial_stiffness)

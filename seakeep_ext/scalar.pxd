# Scalar kernels for other Cython code: `from seakeep_ext.scalar cimport ...`. None needs the GIL.
# Units are seakeep's. Arguments are not checked: they must be valid for the Python function of the same job.

cdef struct Curve:
    # N = constants[i] S^-slopes[i], from high stress to low, with at most four slopes.
    int count
    double slopes[4]
    double constants[4]
    double cut_off

# `gradient` may be NULL; else it gets the derivatives in stress_range and shape.
cdef double weibull_damage(
    const Curve* curve, double stress_range, double reference_cycles, double shape, double cycles, double* gradient
) noexcept nogil

# The narrow-band damage in `seconds` of a stress with these spectral moments.
cdef double narrow_band_damage(const Curve* curve, double m0, double m2, double seconds) noexcept nogil

cdef double box_heave_period(
    double length, double beam, double draught, double added_mass_coefficient, double g
) noexcept nogil

cdef double semi_heave_period(
    double pontoon_length, double pontoon_beam, double pontoon_height, double column_beam, double draught,
    double added_mass_coefficient, double g,
) noexcept nogil

cdef double hawser_tension(double span, double length, double axial_stiffness, double weight) noexcept nogil

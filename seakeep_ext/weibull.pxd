cdef void one_damage(
    const double* segments, Py_ssize_t count, double log_scale, double shape, double* out
) noexcept nogil

# Cython sees `vec` as a double, so that formulas read as usual. A constant becomes one through splat().
cdef extern from "simd.h" nogil:
    ctypedef double vec
    enum: LANES
    # As a function's return type: void, with every call in it inlined.
    ctypedef void fused_loop

    vec splat(double x)
    vec load(const double* source)
    void store(double* target, vec x)
    void store_complex(double* target, vec real, vec imaginary)
    double lane(vec x, int index)
    double total(vec x)
    void gather4(const double* table, vec row, vec* column)
    void prefetch(const void* address)

    bint any_less(vec a, vec b)
    vec if_less(vec a, vec b, vec yes, vec no)
    vec vmin(vec a, vec b)
    vec vmax(vec a, vec b)
    vec clamp(vec x, double low, double high)
    vec vabs(vec x)
    vec vround(vec x)
    vec vsqrt(vec x)
    vec vexp(vec x)
    vec vlog(vec x)
    vec vatan2(vec y, vec x)
    void vsincos(vec x, vec* sine, vec* cosine)

from seakeep_ext.tandem_loads cimport Load, Ship

cdef struct Rig:
    double hawser_length, half_weight, stretch
    # The FPSO's two mooring points: their place, stiffness along x and y, and pull along x at rest.
    double lever[2]
    double stiffness_x[2]
    double stiffness_y[2]
    double pretension[2]
    double thrust, tug_x, tug_y, gain, rate_gain, most_moment, wanted_heading
    bint strip_damping

# The columns of a row of weather. HEIGHT is Hs squared, and TABLE picks the drift loads for its spectrum.
cdef enum:
    TIME, CURRENT, CURRENT_WAY, WIND, WIND_WAY, HEIGHT, WAVE_WAY, TABLE, COLUMNS

cdef struct Scene:
    # The weather runs straight from one row to the next. drift is [table, ship, mean or slow, PIECES, 3, 4].
    const double* first
    const double* second
    const double* drift
    double noise[2]

cdef struct Moment:
    double fraction, current_x, current_y, surge_x, surge_y, wind, wind_way, wave_way

cdef class Model:
    cdef Ship ships[2]
    cdef Rig rig
    cdef const double[:, ::1] drag
    cdef const double[:, :, :, ::1] wind

    cdef Moment moment(self, const Scene* scene, double time) noexcept nogil
    cdef Load own_load(
        self, int index, const Scene* scene, const Moment* now, const double* state, double cosine, double sine
    ) noexcept nogil
    cdef double tension(self, const double* state) noexcept nogil
    cdef void rates(self, const Scene* scene, double time, const double* state, double* out) noexcept nogil

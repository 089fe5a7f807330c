# Wave loads on a closed-form floater: integrals of exp(k z - i kx x - i ky y) over its faces, with their
# derivatives. Each is a product of a factor along x, one along y and one over depth.

from seakeep_ext.floater_body cimport (
    CENTRE_Y, COLUMN_BEAM, COLUMN_LENGTH, COLUMN_X, KEEL, PITCH, PONTOON_BEAM, PONTOON_LENGTH, ROLL, SEMI,
    STRIP_LENGTH, STRIP_MASS, TOP, VCG, VERTICAL_BENDING, Kind, Mode,
)
from seakeep_ext.simd cimport LANES, if_less, load, splat, vabs, vec, vexp, vsincos

cdef enum:
    SLOPES = 11  # the fields up to VCG

cdef struct Axis:
    # The wave number along x or y, held off zero; not `active` if the waves run square to the axis.
    vec k, inverse
    bint active

cdef struct Turn:
    vec angle, sine, cosine

cdef struct Span:
    vec value, by_size, by_centre

cdef struct Area:
    vec value, by_length, by_beam, by_x, by_y

cdef struct Depth:
    vec value, slope

cdef struct Decay:
    # exp(k z) at the pontoons' top, centre and keel, and the last less the first.
    vec top, centre, keel, slab

cdef struct Load:
    vec exposed, covered, added
    vec slopes[SLOPES]


cdef inline Turn turn(const Axis* axis, double distance) noexcept nogil:
    cdef Turn result
    result.angle = axis.k * distance
    result.sine, result.cosine = result.angle, splat(1)
    if axis.active and distance != 0:
        vsincos(result.angle, &result.sine, &result.cosine)
    return result


cdef inline vec bessel(Turn u) noexcept nogil:
    """The spherical Bessel function j1."""
    cdef vec square = u.angle * u.angle
    cdef vec series = u.angle * (1.0 / 3 - square * (1.0 / 30 - square * (1.0 / 840 - square * (1.0 / 45360))))
    return if_less(vabs(u.angle), splat(0.1), series, (u.sine - u.angle * u.cosine) / square)


cdef inline Span even(const Axis* axis, Turn half, Turn centre) noexcept nogil:
    """The integral of cos(k s) over a span, from the turns of half its size and of its centre."""
    return Span(2 * half.sine * axis.inverse * centre.cosine, half.cosine * centre.cosine, -2 * half.sine * centre.sine)


cdef inline Span odd(const Axis* axis, Turn half, Turn centre, double size, double position) noexcept nogil:
    """The integral of s sin(k s) over the same span."""
    cdef vec own = (0.5 * size * size) * bessel(half), width = 2 * half.sine * axis.inverse
    return Span(
        own * centre.cosine + position * width * centre.sine,
        0.5 * size * half.sine * centre.cosine + position * half.cosine * centre.sine,
        width * (centre.sine + centre.angle * centre.cosine) - axis.k * own * centre.sine,
    )


cdef inline Span hogging(const Axis* axis, Turn half, double size) noexcept nogil:
    """The midship moment of the load cos(k s), less that of the even reaction from heave that balances it."""
    cdef Turn quarter = turn(axis, 0.25 * size)
    return Span(
        (0.125 * size * size) * quarter.sine * bessel(quarter), (0.125 * size) * half.angle * bessel(half), splat(0)
    )


cdef inline Area area(Span x, Span y, double count) noexcept nogil:
    cdef vec along = count * x.value, across = count * y.value
    return Area(along * y.value, x.by_size * across, along * y.by_size, x.by_centre * across, along * y.by_centre)


cdef inline Depth lever(vec k, vec factor, double depth, double vcg, vec* by_vcg) noexcept nogil:
    """The integral of (z - vcg) exp(k z) from a depth to the surface, where factor is exp(-k depth)."""
    cdef vec x = k * depth, limit = splat(0.02)
    cdef vec mean = if_less(x, limit,
                            1 - x * (0.5 - x * (1.0 / 6 - x * (1.0 / 24 - x * (1.0 / 120)))), (1 - factor) / x)
    cdef vec first = if_less(x, limit,
                             0.5 - x * (1.0 / 3 - x * (0.125 - x * (1.0 / 30 - x * (1.0 / 144)))), (mean - factor) / x)
    by_vcg[0] = -depth * mean
    return Depth(-depth * (depth * first + vcg * mean), -(depth + vcg) * factor)


cdef inline void press(
    Load* parts, Area pontoon, Area column, Depth keel, Depth top, vec slab, bint slopes
) noexcept nogil:
    """Add the pressure on the open pontoons, which feel slab = keel - top, and under the columns."""
    parts.exposed += (pontoon.value - column.value) * slab
    parts.covered += column.value * keel.value
    if slopes:
        parts.slopes[<int>PONTOON_LENGTH] += pontoon.by_length * slab
        parts.slopes[<int>PONTOON_BEAM] += pontoon.by_beam * slab
        parts.slopes[<int>COLUMN_LENGTH] += column.by_length * top.value
        parts.slopes[<int>COLUMN_BEAM] += column.by_beam * top.value
        parts.slopes[<int>COLUMN_X] += column.by_x * top.value
        parts.slopes[<int>CENTRE_Y] += pontoon.by_y * slab + column.by_y * top.value
        parts.slopes[<int>KEEL] += pontoon.value * keel.slope
        parts.slopes[<int>TOP] += (column.value - pontoon.value) * top.slope


cdef inline Decay decay_from(const double* body, vec k, vec top, vec halfway) noexcept nogil:
    cdef vec height = k * (body[<int>KEEL] - body[<int>TOP]), keel = top * halfway * halfway
    cdef vec series = top * height * (height * (0.5 - height * (1.0 / 6)) - 1)
    return Decay(top, top * halfway, keel, if_less(height, splat(1e-3), series, keel - top))


cdef inline Decay decay(const double* body, vec k) noexcept nogil:
    return decay_from(body, k, vexp(-body[<int>TOP] * k), vexp(0.5 * (body[<int>TOP] - body[<int>KEEL]) * k))


cdef inline void even_decays(const double* body, const double* k, Py_ssize_t vectors, Decay* out) noexcept nogil:
    """`decay` at three or more vectors of evenly spaced frequencies. k is then a parabola, so each exponential
    follows from the last by a ratio, and each ratio from the last by a constant.
    """
    cdef double top_at = -body[<int>TOP], half = 0.5 * (body[<int>TOP] - body[<int>KEEL])
    cdef vec step = load(k + LANES) - load(k), bend = load(k + 2 * LANES) - load(k + LANES) - step
    cdef vec top = vexp(top_at * load(k)), top_ratio = vexp(top_at * step), top_bend = vexp(top_at * bend)
    cdef vec halfway = vexp(half * load(k)), half_ratio = vexp(half * step), half_bend = vexp(half * bend)
    cdef Py_ssize_t j
    for j in range(vectors):
        out[j] = decay_from(body, load(k + j * LANES), top, halfway)
        top, top_ratio = top * top_ratio, top_ratio * top_bend
        halfway, half_ratio = halfway * half_ratio, half_ratio * half_bend


cdef inline void wave_load(
    Load* parts, Kind kind, Mode mode, const double* body, vec k, Decay at, const Axis* x, const Axis* y, bint slopes
) noexcept nogil:
    """The load in one mode over rho g, but for a factor i in pitch and -i in roll; moments are about G."""
    cdef double length = body[<int>PONTOON_LENGTH], beam = body[<int>PONTOON_BEAM], strip = body[<int>STRIP_LENGTH]
    cdef double column_length = body[<int>COLUMN_LENGTH], column_beam = body[<int>COLUMN_BEAM]
    cdef double column_x = body[<int>COLUMN_X], centre_y = body[<int>CENTRE_Y], vcg = body[<int>VCG]
    cdef double pontoons = 2 if kind == SEMI else 1, columns = pontoons * pontoons
    cdef Turn none = turn(x, 0), side = turn(y, centre_y), end = turn(x, column_x), half_strip = turn(x, 0.5 * strip)
    cdef Turn half_length = half_strip if strip == length else turn(x, 0.5 * length), half_beam = turn(y, 0.5 * beam)
    cdef Turn column_half_length = half_length if column_length == length else turn(x, 0.5 * column_length)
    cdef Turn column_half_beam = half_beam if column_beam == beam else turn(y, 0.5 * column_beam)
    cdef Span pontoon_along = even(x, half_length, none), pontoon_across = even(y, half_beam, side)
    cdef Span column_along = even(x, column_half_length, end), column_across = even(y, column_half_beam, side)
    cdef Span strip_along = even(x, half_strip, none), strip_across = Span(side.cosine, splat(0), -y.k * side.sine)
    cdef Area pontoon, column, strips
    cdef Depth keel, top
    cdef vec push, keel_by_vcg, top_by_vcg
    cdef int field
    parts.exposed, parts.covered = splat(0), splat(0)
    if slopes:
        for field in range(SLOPES):
            parts.slopes[field] = splat(0)
    if mode == ROLL or mode == PITCH:
        # The pressure on the sides turns the hull too; without it a long wave would not tilt it to its own slope.
        push = x.k if mode == PITCH else y.k
        keel = lever(k, at.keel, body[<int>KEEL], vcg, &keel_by_vcg)
        top = lever(k, at.top, body[<int>TOP], vcg, &top_by_vcg)
        keel, top = Depth(push * keel.value, push * keel.slope), Depth(push * top.value, push * top.slope)
        pontoon, column = area(pontoon_along, pontoon_across, pontoons), area(column_along, column_across, columns)
        press(parts, pontoon, column, keel, top, keel.value - top.value, slopes)
        parts.slopes[<int>VCG] = push * (pontoon.value * keel_by_vcg + (column.value - pontoon.value) * top_by_vcg)
    if mode == PITCH:
        pontoon_along, strip_along = odd(x, half_length, none, length, 0), odd(x, half_strip, none, strip, 0)
        column_along = odd(x, column_half_length, end, column_length, column_x)
    elif mode == ROLL:
        pontoon_across = odd(y, half_beam, side, beam, centre_y)
        column_across = odd(y, column_half_beam, side, column_beam, centre_y)
        strip_across = Span(centre_y * side.sine, splat(0), side.sine + side.angle * side.cosine)
    elif mode == VERTICAL_BENDING:
        pontoon_along = hogging(x, half_length, length)
        column_along, strip_along = pontoon_along, pontoon_along
    press(
        parts, area(pontoon_along, pontoon_across, pontoons), area(column_along, column_across, columns),
        Depth(at.keel, -k * at.keel), Depth(at.top, -k * at.top), at.slab, slopes,
    )
    # Added mass times the water's acceleration at the pontoon's centre.
    strips, push = area(strip_along, strip_across, 1), -k * at.centre
    parts.added = body[<int>STRIP_MASS] * push * strips.value
    if slopes:
        parts.slopes[<int>STRIP_MASS] = push * strips.value
        parts.slopes[<int>STRIP_LENGTH] = body[<int>STRIP_MASS] * push * strips.by_length
        parts.slopes[<int>CENTRE_Y] += body[<int>STRIP_MASS] * push * strips.by_y
        parts.slopes[<int>KEEL] -= 0.5 * k * parts.added
        parts.slopes[<int>TOP] -= 0.5 * k * parts.added

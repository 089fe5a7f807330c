# The loads on a ship in the horizontal plane, and the hawser's tension. SI and radians, in the ship's own axes.

from libc.math cimport M_PI, cbrt, copysign, expm1, fabs, floor, log, sqrt

cdef enum:
    # Wind and drift loads are cubics in the relative direction, on this many pieces of the circle.
    PIECES = 144

cdef struct Load:
    double x, y, n

cdef struct Ship:
    # `centre` is midships, from the centre of gravity. `pressure` is rho L T / 2, and `aspect` is pi T / L.
    double length, beam, draught, centre, fairlead
    double surge_mass, sway_mass, inertia
    double pressure, aspect, friction, reynolds, lift, drag, drag_moment, sway_damping, yaw_damping
    Py_ssize_t strips


cdef inline void push(Load* load, double x, double y, double lever, double cosine, double sine) noexcept nogil:
    """Add a force in the earth's axes at a point on the centreline."""
    cdef double across = y * cosine - x * sine
    load.x += x * cosine + y * sine
    load.y += across
    load.n += lever * across


cdef inline void add_current(Load* load, const Ship* ship, double u, double v) noexcept nogil:
    """The short-wing model, for a velocity (u, v) through the water. It holds the Munk moment."""
    cdef double speed = sqrt(u * u + v * v)
    if speed == 0:
        return
    cdef double c = -u / speed, s = -v / speed, k = ship.aspect, size = ship.pressure * speed * speed
    cdef double decades = log(max(speed * ship.reynolds, 1e5)) * 0.4342944819032518 - 2, half = (1 + fabs(c)) / 2
    load.x += size * c * (ship.friction / (decades * decades) - k / 2 * s * s)
    load.y += size * s * ((ship.drag - k / 2) * fabs(s) + k / 2 * s * s + k * ship.lift * fabs(c))
    load.n += size * s * (
        (ship.centre * (ship.drag - k / 2) + ship.drag_moment) * fabs(s)
        - k * (ship.length * c + half * half * (0.5 * ship.length - 2.4 * ship.draught) * fabs(c))
    )


cdef inline void add_strip(Load* load, double a, double b, double v, double r, double size) noexcept nogil:
    """What yawing adds to the cross-flow drag from a to b, where the flow keeps its sign."""
    cdef double sign = copysign(1, v + r * (a + b) / 2), steady = sign * v * v - v * fabs(v)
    cdef double first = (a + b) / 2, second = (a * a + a * b + b * b) / 3, third = first * (a * a + b * b) / 2
    load.y -= size * (b - a) * (steady + sign * r * (2 * v * first + r * second))
    load.n -= size * (b - a) * (steady * first + sign * r * (2 * v * second + r * third))


cdef inline void add_strip_damping(
    Load* load, const Ship* ship, const double* drag, double u, double v, double r
) noexcept nogil:
    cdef double width = ship.length / ship.strips, a = ship.centre - ship.length / 2, turn, size
    cdef Py_ssize_t strip
    if r == 0:
        return
    for strip in range(ship.strips):
        turn, size = min(max(-v / r, a), a + width), ship.pressure / ship.length * drag[strip]
        add_strip(load, a, turn, v, r, size)
        add_strip(load, turn, a + width, v, r, size)
        a += width
    load.n -= ship.pressure * ship.aspect / 4 * ship.length * ship.length * fabs(u) * r


cdef inline void add_closed_damping(Load* load, const Ship* ship, double u, double v, double r) noexcept nogil:
    cdef double turn = ship.length * r, size = ship.pressure * turn
    load.x -= size * ship.aspect * (v / 2 + ((u > 0) - (u < 0)) * turn / 8)
    load.y += size * (ship.sway_damping * u - 0.07 * fabs(v) - 0.014 * fabs(turn))
    load.n -= size * ship.length * (ship.yaw_damping * fabs(u) + ship.drag * (0.3 * fabs(v) + fabs(turn) / 16))


cdef inline void add_table(Load* load, const double* table, double angle, double size) noexcept nogil:
    """table is [PIECES, 3, 4]."""
    cdef double place = angle * (PIECES / (2 * M_PI))
    place -= PIECES * floor(place / PIECES)
    cdef int piece = <int>place if 0 <= place < PIECES else 0
    cdef double t = place - piece if place < PIECES else 0
    cdef const double* c = table + 12 * piece
    load.x += size * (c[0] + t * (c[1] + t * (c[2] + t * c[3])))
    load.y += size * (c[4] + t * (c[5] + t * (c[6] + t * c[7])))
    load.n += size * (c[8] + t * (c[9] + t * (c[10] + t * c[11])))


cdef inline double catenary(double span, double stretch) noexcept nogil:
    """The horizontal tension over half the weight, for a span over the length, and half the weight over EA.

    It is 1 / sinh(u), where span sinh(u) = u + stretch. That is convex, so Newton's method from above is safe.
    """
    if not span > 1e-9:
        return 0
    cdef double u = cbrt(6 * stretch / span), grown, sinh = 1, step
    cdef int _
    if span > 1:
        u = min(u, stretch / (span - 1))
    elif span > 0.2:
        u += sqrt(6 * (1 - span) / span)
    else:
        u = 2 * log(2 * (1 + stretch) / span)
    for _ in range(100):
        grown = expm1(u)
        sinh = 0.5 * grown * (grown + 2) / (grown + 1)
        step = (span * sinh - u - stretch) / (span * (grown + 1 - sinh) - 1)
        if step < 1e-7 * u:
            return 1 / (sinh - step * (grown + 1 - sinh))
        u -= step
    return 1 / sinh

# The distance between two convex hull outlines.

from libc.math cimport INFINITY, cos, sin, sqrt


cdef inline double clearance(const double* outlines, Py_ssize_t count, const double* state) noexcept nogil:
    """outlines is [ship, corner, xy], anticlockwise in each ship's axes. Zero if they overlap."""
    cdef double least = INFINITY, cosine, sine, x, y, ex, ey, px, py, along, nearest, inverse
    cdef const double* own
    cdef const double* other
    cdef bint apart = False
    cdef Py_ssize_t ship, i, j
    for ship in range(2):
        own, other = state + 6 * ship, state + 6 - 6 * ship
        cosine, sine, px, py = cos(own[2]), sin(own[2]), other[0] - own[0], other[1] - own[1]
        x, y = px * cosine + py * sine, py * cosine - px * sine
        cosine, sine = cos(other[2] - own[2]), sin(other[2] - own[2])
        own, other = outlines + 2 * count * ship, outlines + 2 * count * (1 - ship)
        for i in range(count):
            ex, ey = own[2 * ((i + 1) % count)] - own[2 * i], own[2 * ((i + 1) % count) + 1] - own[2 * i + 1]
            nearest, inverse = INFINITY, 1 / (ex * ex + ey * ey)
            for j in range(count):
                px = x + other[2 * j] * cosine - other[2 * j + 1] * sine - own[2 * i]
                py = y + other[2 * j] * sine + other[2 * j + 1] * cosine - own[2 * i + 1]
                nearest, along = min(nearest, px * ey - py * ex), min(max((px * ex + py * ey) * inverse, 0), 1)
                px, py = px - along * ex, py - along * ey
                least = min(least, px * px + py * py)
            # Convex shapes are apart if one lies wholly outside an edge of the other.
            apart |= nearest > 0
    return sqrt(least) if apart else 0

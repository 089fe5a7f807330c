"""Influence matrices of flat panels under a free surface in deep water.

The Green function is 1/r + 1/r' + 2k (W - i pi exp(-Y) J0(X)), where r' is the distance to the source's image above
the surface, X is k times the horizontal distance and Y is k times the sum of the depths. A hull with planes of
symmetry has one matrix for each class of even and odd flows.
"""

from libc.math cimport M_PI, exp

from seakeep_ext.simd cimport (
    LANES, clamp, fused_loop, gather4, if_less, load, splat, store, store_complex, vabs, vatan2, vec, vlog, vmax, vmin,
    vround, vsqrt,
)

import numpy as np

cdef enum:
    BATCH = 8

# Rows of a block of LANES panels. Each corner has x, y, z, then the outward normal and length of its edge.
cdef enum:
    CENTRE = 0
    NORMAL = 3
    AREA = 6
    CORNERS = 7
    CORNER = 7
    ROWS = CORNERS + 4 * CORNER

cdef struct Point:
    vec x, y, z

cdef struct Pair:
    # The distances of a point from LANES panels; `bearing` is the part of their normal that leads away from it.
    vec across, depth, inverse, bearing, level, angle

cdef struct Tables:
    const double* bessel
    const double* rest
    double bessel_scale, bessel_rows, level_origin, level_scale, levels, angles


cdef inline Point point(const double* rows) noexcept nogil:
    return Point(load(rows), load(rows + LANES), load(rows + 2 * LANES))


cdef inline vec dot(Point a, Point b) noexcept nogil:
    return a.x * b.x + a.y * b.y + a.z * b.z


cdef inline vec triple(Point a, Point b, Point c) noexcept nogil:
    return a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x)


cdef inline vec rankine(const double* block, double x, double y, double z, vec* solid_angle) noexcept nogil:
    """The exact integral of 1/r over each panel. That of its normal derivative is the solid angle."""
    cdef Point to[4]
    cdef vec r[4]
    cdef const double* corner
    cdef int i
    for i in range(4):
        to[i] = point(block + (CORNERS + i * CORNER) * LANES)
        to[i] = Point(to[i].x - x, to[i].y - y, to[i].z - z)
        r[i] = vsqrt(dot(to[i], to[i]))
    # Each triangle's half angle is the phase of a complex number, so their product gives the sum.
    cdef vec diagonal = dot(to[0], to[2]), height = -dot(to[0], point(block + NORMAL * LANES))
    cdef vec real1 = r[1] * (r[0] * r[2] + diagonal) + dot(to[0], to[1]) * r[2] + dot(to[1], to[2]) * r[0]
    cdef vec real2 = r[3] * (r[0] * r[2] + diagonal) + dot(to[0], to[3]) * r[2] + dot(to[3], to[2]) * r[0]
    cdef vec imaginary1 = triple(to[0], to[2], to[1]), imaginary2 = triple(to[0], to[3], to[2])
    cdef vec angle = 2 * vatan2(real1 * imaginary2 + real2 * imaginary1, real1 * real2 - imaginary1 * imaginary2)
    solid_angle[0] = if_less(vabs(height), 1e-9 * (r[0] + r[2]), splat(0), angle)
    cdef vec length, reach, result = -height * solid_angle[0]
    for i in range(4):
        corner = block + (CORNERS + i * CORNER) * LANES
        length, reach = load(corner + 6 * LANES), r[i] + r[(i + 1) & 3] + 1e-100
        result += dot(to[i], point(corner + 3 * LANES)) * vlog((reach + length) / vmax(reach - length, 1e-14 * reach))
    return result


cdef inline void into_classes(vec* parts, Py_ssize_t count) noexcept nogil:
    """From the influence of each mirror image to that in each class: sums and differences."""
    if count > 1:
        parts[0], parts[1] = parts[0] + parts[1], parts[0] - parts[1]
    if count > 2:
        parts[2], parts[3] = parts[2] + parts[3], parts[2] - parts[3]
        parts[0], parts[2] = parts[0] + parts[2], parts[0] - parts[2]
        parts[1], parts[3] = parts[1] + parts[3], parts[1] - parts[3]


cdef inline Pair measure(const double* block, double x, double y, double z) noexcept nogil:
    cdef Point centre = point(block + CENTRE * LANES), normal = point(block + NORMAL * LANES)
    cdef vec dx = centre.x - x, dy = centre.y - y, flat = dx * dx + dy * dy + 1e-60
    cdef Pair pair
    pair.across, pair.depth = vsqrt(flat), -z - centre.z
    cdef vec distance = vsqrt(flat + pair.depth * pair.depth), both = splat(1) / (distance * pair.across)
    pair.inverse, pair.bearing = both * pair.across, (dx * normal.x + dy * normal.y) * both * distance
    pair.level, pair.angle = vlog(distance), (pair.across - pair.depth) * pair.inverse
    return pair


cdef inline vec cubic(const double* table, vec row, vec t, vec* slope) noexcept nogil:
    cdef vec c[4]
    gather4(table, row, c)
    slope[0] = c[1] + t * (2 * c[2] + 3 * t * c[3])
    return c[0] + t * (c[1] + t * (c[2] + t * c[3]))


cdef inline void wave_term(
    const Tables* tables, const Pair* pair, double k, double log_k, vec decay, vec* out
) noexcept nogil:
    """W - i pi exp(-Y) J0 and its slope in X, as four real parts. decay is -pi exp(-Y)."""
    cdef vec position = vmin(pair.across * (k * tables.bessel_scale), splat(tables.bessel_rows))
    cdef vec row = vround(position), first_slope, second_slope
    cdef vec first = cubic(tables.bessel, 2 * row, position - row, &first_slope)
    cdef vec second = cubic(tables.bessel, 2 * row + 1, position - row, &second_slope)
    # The rest is smooth in polar coordinates, and below the table it is straight in the log of the distance.
    cdef vec level = vmin((pair.level + (log_k - tables.level_origin)) * tables.level_scale, splat(tables.levels - 1))
    cdef vec angle = (pair.angle + 1) * (0.5 * (tables.angles - 1))
    cdef vec ring = vround(clamp(level - 0.5, 0, tables.levels - 2))
    cdef vec ray = vround(clamp(angle - 0.5, 0, tables.angles - 2))
    cdef vec inner[4]
    cdef vec outer[4]
    gather4(tables.rest, ring * tables.angles + ray, inner)
    gather4(tables.rest, (ring + 1) * tables.angles + ray, outer)
    level, angle = level - ring, angle - ray
    cdef vec rest = inner[0] + angle * inner[1], rest_slope = inner[2] + angle * inner[3]
    rest += level * (outer[0] + angle * outer[1] - rest)
    rest_slope += vmax(level, splat(0)) * (outer[2] + angle * outer[3] - rest_slope)
    cdef vec scale = pair.inverse / (pair.inverse + k)
    out[0], out[1] = decay * second - rest * scale, decay * first
    out[2] = decay * second_slope * tables.bessel_scale - rest_slope * scale * pair.inverse * (1 / k)
    out[3] = decay * first_slope * tables.bessel_scale


cdef class Influence:
    """The influence of flat panels[panel, corner, xyz], and of their mirror images, at points[row, xyz].

    The first points are the panels' centres. mirrors[image] holds the signs of x and y. Re-entrant.
    """

    cdef Py_ssize_t count, classes
    cdef const double[:, :, ::1] blocks
    cdef const double[:, ::1] points, mirrors
    cdef double[:, :, :, :, ::1] fixed

    def __init__(self, panels, centres, normals, areas, points, mirrors):
        self.count, self.classes, self.points, self.mirrors = len(panels), len(mirrors), points, mirrors
        edges = np.roll(panels, -1, axis=1) - panels
        lengths = np.linalg.norm(edges, axis=2, keepdims=True)
        corners = np.concatenate([panels, np.cross(edges, normals[:, None]) / (lengths + 1e-300), lengths], axis=2)
        rows = np.column_stack([centres, normals, areas, corners.reshape(self.count, -1)])
        rows = np.pad(rows, [(0, (LANES - self.count % LANES) % LANES), (0, 0)], "edge")
        self.blocks = np.ascontiguousarray(rows.reshape(-1, LANES, ROWS).swapaxes(1, 2))
        self.fixed = np.empty((len(points), self.blocks.shape[0], self.classes, 3, LANES))
        with nogil:
            self.integrate()

    cdef fused_loop integrate(self) noexcept nogil:
        """What does not change with frequency: 1/r + 1/r' as source and dipole, and the dipole's 2 nz / r'."""
        cdef Py_ssize_t row, j, image, part
        cdef const double* block
        cdef double x, y, z, enclosed
        cdef vec parts[3][4]
        cdef vec above, angle, angle_above
        for row in range(self.points.shape[0]):
            z, enclosed = self.points[row, 2], 0
            for j in range(self.blocks.shape[0]):
                block = &self.blocks[j, 0, 0]
                for image in range(self.classes):
                    x, y = self.points[row, 0] * self.mirrors[image, 0], self.points[row, 1] * self.mirrors[image, 1]
                    above = rankine(block, x, y, -z, &angle_above)
                    parts[0][image] = above + rankine(block, x, y, z, &angle)
                    parts[1][image] = angle + angle_above
                    parts[2][image] = 2 * above * load(block + (NORMAL + 2) * LANES)
                for part in range(3):
                    into_classes(parts[part], self.classes)
                    for image in range(self.classes):
                        store(&self.fixed[row, j, image, part, 0], parts[part][image])
                for part in range(min(<Py_ssize_t>LANES, self.count - j * LANES)):
                    enclosed += self.fixed[row, j, 0, 1, part]
            if row < self.count:
                # A closed surface fills half the view from a point on it. This takes up the gaps between panels,
                # and brings in the -2 pi of the integral equation.
                for image in range(self.classes):
                    self.fixed[row, row // LANES, image, 1, row % LANES] -= 4 * M_PI + enclosed

    def matrices(self, double k, tables, double complex[:, :, ::1] out):
        """Fill out[0, class] with the sources' and out[1, class] with the dipoles' influence less 2 pi, at k > 0.

        Each is [row, panel], flattened, with room for 8 more.
        """
        cdef const double[:, ::1] bessel = tables.bessel
        cdef const double[:, :, ::1] rest = tables.rest
        cdef Tables view = Tables(
            &bessel[0, 0], &rest[0, 0, 0], tables.bessel_scale, bessel.shape[0] - 1, tables.level_origin,
            tables.level_scale, rest.shape[0], rest.shape[1],
        )
        cdef const double[:, ::1] decay = -np.pi * np.exp(k * np.asarray(self.blocks)[:, CENTRE + 2])
        cdef double log_k = np.log(k)
        with nogil:
            self.fill(&view, k, log_k, &decay[0, 0], <double*>&out[0, 0, 0], 2 * out.shape[2])

    cdef fused_loop fill(
        self, const Tables* tables, double k, double log_k, const double* decay, double* out, Py_ssize_t stride
    ) noexcept nogil:
        cdef Py_ssize_t row, start, size, j, image, part, classes = self.classes
        cdef const double* block
        cdef const double* fixed
        cdef double* target
        cdef double x, y, z, own_decay
        cdef Pair pairs[BATCH]
        cdef vec parts[BATCH][4][4]
        cdef vec wave[4]
        cdef vec source, bearing, upward
        for row in range(self.points.shape[0]):
            z, start = self.points[row, 2], 0
            own_decay = exp(k * z)
            while start < self.blocks.shape[0]:
                size = min(<Py_ssize_t>BATCH, self.blocks.shape[0] - start)
                for image in range(classes):
                    x, y = self.points[row, 0] * self.mirrors[image, 0], self.points[row, 1] * self.mirrors[image, 1]
                    for j in range(size):
                        pairs[j] = measure(&self.blocks[start + j, 0, 0], x, y, z)
                    for j in range(size):
                        block = &self.blocks[start + j, 0, 0]
                        wave_term(tables, pairs + j, k, log_k, own_decay * load(decay + (start + j) * LANES), wave)
                        source = (2 * k) * load(block + AREA * LANES)
                        bearing, upward = k * source * pairs[j].bearing, k * source * load(block + (NORMAL + 2) * LANES)
                        for part in range(2):
                            parts[j][part][image] = source * wave[part]
                            parts[j][2 + part][image] = bearing * wave[2 + part] + upward * wave[part]
                for j in range(size):
                    for part in range(4):
                        into_classes(parts[j][part], classes)
                    for image in range(classes):
                        fixed = &self.fixed[row, start + j, image, 0, 0]
                        target = out + image * stride + 2 * (row * self.count + (start + j) * LANES)
                        store_complex(target, parts[j][0][image] + load(fixed), parts[j][1][image])
                        store_complex(
                            target + classes * stride,
                            parts[j][2][image] + load(fixed + LANES) + k * load(fixed + 2 * LANES), parts[j][3][image],
                        )
                start += size

"""All equilibria of a tandem in steady weather.

The shuttle's heading must balance its loads about the fairlead. That fixes the hawser's pull, and then the FPSO's
heading must balance its own: two searches round a circle, instead of one in six dimensions.
"""

from libc.math cimport M_PI, asinh, cos, fabs, hypot, remainder, sin

from seakeep_ext.tandem cimport Model, Moment, Rig, Scene
from seakeep_ext.tandem_loads cimport Load, push
from seakeep_ext.tandem_outlines cimport clearance

import numpy as np

cdef enum:
    STEPS = 180
    HALVINGS = 24
    MOST = 32

cdef struct Roots:
    int count
    double at[MOST]


cdef class _Search:
    cdef Model model
    cdef Scene scene
    cdef Moment now
    cdef double state[12]
    cdef double pull_x, pull_y, scale
    cdef Py_ssize_t budget

    cdef double imbalance(self, int ship, double heading) noexcept nogil:
        """The moment that is left at this heading, once the forces balance. It leaves its findings in self."""
        cdef const Rig* rig = &self.model.rig
        cdef double c = cos(heading), s = sin(heading), x, y, lever = self.model.ships[ship].fairlead
        cdef int point
        self.state[6 * ship + 2] = heading
        cdef Load load = self.model.own_load(ship, &self.scene, &self.now, self.state + 6 * ship, c, s)
        if ship:
            self.pull_x, self.pull_y = load.x * c - load.y * s, load.x * s + load.y * c
            return load.n - lever * load.y
        push(&load, self.pull_x, self.pull_y, lever, c, s)
        x, y = load.x * c - load.y * s, load.x * s + load.y * c
        for point in range(2):
            x += rig.pretension[point] - rig.stiffness_x[point] * rig.lever[point] * (c - 1)
            y -= rig.stiffness_y[point] * rig.lever[point] * s
        x, y = x / (rig.stiffness_x[0] + rig.stiffness_x[1]), y / (rig.stiffness_y[0] + rig.stiffness_y[1])
        self.state[0], self.state[1] = x, y
        for point in range(2):
            lever = rig.lever[point]
            push(
                &load, rig.pretension[point] - rig.stiffness_x[point] * (x + lever * (c - 1)),
                -rig.stiffness_y[point] * (y + lever * s), lever, c, s,
            )
        return load.n

    cdef void halve(
        self, int ship, double a, double at_a, double width, double at_b, int depth, Roots* roots
    ) noexcept nogil:
        cdef bint crosses = (at_a < 0) != (at_b < 0)
        cdef double middle
        self.budget -= 1
        if depth == HALVINGS or self.budget < 0:
            # A jump, as where the heading control turns the other way, is no root.
            if crosses and fabs(at_a - at_b) < 1e-5 * self.scale and roots.count < MOST:
                roots.at[roots.count] = a + width * at_a / (at_a - at_b)
                roots.count += not roots.count or roots.at[roots.count] - roots.at[roots.count - 1] > 1e-7
            return
        middle = self.imbalance(ship, a + width / 2)
        # A curve that bends enough to reach zero may hide a pair of roots.
        if crosses or min(fabs(at_a), fabs(middle), fabs(at_b)) < 2 * fabs(at_a - 2 * middle + at_b):
            self.halve(ship, a, at_a, width / 2, middle, depth + 1, roots)
            self.halve(ship, a + width / 2, middle, width / 2, at_b, depth + 1, roots)

    cdef Roots roots(self, int ship) noexcept nogil:
        cdef double values[STEPS + 1]
        cdef double width = 2 * M_PI / STEPS, start = -M_PI + 0.382 * width
        cdef Roots roots
        cdef int i
        roots.count, self.scale, self.budget = 0, 0, 100_000
        for i in range(STEPS + 1):
            values[i] = self.imbalance(ship, start + i * width)
            self.scale = max(self.scale, fabs(values[i]))
        for i in range(STEPS):
            self.halve(ship, start + i * width, values[i], width, values[i + 1], 0, &roots)
        return roots

    cdef double place_shuttle(self) noexcept nogil:
        """Put it where the hawser has the right pull, and return that."""
        cdef const Rig* rig = &self.model.rig
        cdef double tension = hypot(self.pull_x, self.pull_y), share = max(tension / rig.half_weight, 1e-200)
        cdef double reach = rig.hawser_length / rig.half_weight * (rig.stretch + asinh(1 / share))
        cdef double first = self.model.ships[0].fairlead, second = self.model.ships[1].fairlead
        self.state[6] = self.state[0] + first * cos(self.state[2]) + reach * self.pull_x - second * cos(self.state[8])
        self.state[7] = self.state[1] + first * sin(self.state[2]) + reach * self.pull_y - second * sin(self.state[8])
        return tension

    cdef void linearise(self, double* jacobian) noexcept nogil:
        """By central differences, with steps so small that terms such as v |v| drop out. It comes transposed."""
        cdef double up[12]
        cdef double down[12]
        cdef double kept, step
        cdef int i, j
        for j in range(12):
            kept, step = self.state[j], (1e-5 if j % 6 < 2 else 1e-7) * (1 if j % 6 < 5 else 1e-2)
            self.state[j] = kept + step
            self.model.rates(&self.scene, 0, self.state, up)
            self.state[j] = kept - step
            self.model.rates(&self.scene, 0, self.state, down)
            self.state[j] = kept
            for i in range(12):
                jacobian[12 * j + i] = (up[i] - down[i]) / (2 * step)


def equilibria(Model model, const double[::1] weather, const double[::1] drift, const double[:, :, ::1] outlines):
    """Rows of the 12 states, the tension, the clearance and the transposed Jacobian's 144 terms."""
    cdef _Search search = _Search()
    cdef Roots shuttle, fpso
    cdef int i, j, k, count = 0
    result = np.empty((MOST * MOST, 158))
    cdef double[:, ::1] out = result
    search.model, search.scene = model, Scene(&weather[0], &weather[0], &drift[0], [0, 0])
    with nogil:
        search.now = model.moment(&search.scene, 0)
        shuttle = search.roots(1)
        for i in range(shuttle.count):
            search.imbalance(1, remainder(shuttle.at[i], 2 * M_PI))
            fpso = search.roots(0)
            for j in range(fpso.count):
                search.imbalance(0, remainder(fpso.at[j], 2 * M_PI))
                out[count, 12] = search.place_shuttle()
                out[count, 13] = clearance(&outlines[0, 0, 0], outlines.shape[1], search.state)
                for k in range(12):
                    out[count, k] = search.state[k]
                search.linearise(&out[count, 14])
                count += 1
    return result[:count].copy()

"""Closed-form floaters in waves: loads, RAOs and significant responses over designs x headings x frequencies."""

from libc.math cimport M_PI, exp, fabs, sqrt

from seakeep_ext.floater_body cimport (
    DAMPING_RATIO, FIELDS, HEAVE, HEAVE_INERTIA, HEAVE_STIFFNESS, PITCH, ROLL, VERTICAL_BENDING, Kind, Mode, describe,
    pull_back, DIMENSIONS,
)
from seakeep_ext.floater_loads cimport SLOPES, Axis, Decay, Load, decay, even_decays, wave_load
from seakeep_ext.simd cimport LANES, fused_loop, if_less, lane, load, splat, total, vabs, vec

import numpy as np

cdef enum:
    BATCH = 64  # short loops over this many vectors keep several results in flight
    TERMS = SLOPES + 3  # and stiffness, inertia and damping

cdef struct Oscillator:
    # The response is the load over (stiffness - k inertia + i sqrt(k friction)).
    double stiffness, inertia, friction

cdef struct Sums:
    double variance, first, last
    double slopes[TERMS]


cdef inline Oscillator oscillator(Mode mode, const double* body) noexcept nogil:
    if mode == VERTICAL_BENDING:
        return Oscillator(1, 0, 0)
    cdef double stiffness = body[<int>HEAVE_STIFFNESS + <int>mode], inertia = body[<int>HEAVE_INERTIA + <int>mode]
    return Oscillator(stiffness, inertia, 4 * body[<int>DAMPING_RATIO] ** 2 * fabs(stiffness) * inertia)


cdef inline vec settled(vec x) noexcept nogil:
    """Zero for what is left only because the wave numbers are held off zero."""
    return if_less(vabs(x), splat(1e-80), splat(0), x)


cdef class Waves:
    """Deep-water waves of numbers k[omega], ascending, that travel along cosine[heading] and sine[heading]."""

    cdef Py_ssize_t count, vectors
    cdef const double[::1] k, root, cosine, sine
    cdef const double[:, :, ::1] parts

    def __init__(self, k, cosine, sine):
        self.count, self.vectors = len(k), (len(k) + LANES - 1) // LANES
        k = self.padded(np.maximum(k, 1e-100), "edge")
        parts = np.multiply.outer(np.column_stack([cosine, sine]), k)
        parts[parts == 0] = 1e-120
        self.parts = np.concatenate([parts, 1 / parts], axis=1)
        self.k, self.root, self.cosine, self.sine = k, np.sqrt(k), cosine, sine

    cdef padded(self, array, mode):
        return np.pad(array, [(0, 0)] * (array.ndim - 1) + [(0, self.vectors * LANES - self.count)], mode)

    cdef inline void take(self, Py_ssize_t heading, Py_ssize_t j, vec* k, Axis* x, Axis* y) noexcept nogil:
        cdef const double* parts = &self.parts[heading, 0, j * LANES]
        cdef Py_ssize_t row = self.vectors * LANES
        x[0] = Axis(load(parts), load(parts + 2 * row), self.cosine[heading] != 0)
        y[0] = Axis(load(parts + row), load(parts + 3 * row), self.sine[heading] != 0)
        k[0] = load(&self.k[j * LANES])

    def loads(self, Kind kind, Mode mode, const double[:, ::1] dimensions, double[:, :, :, :] out):
        """out[design, part, heading, omega]: `wave_load` on open pontoons, under columns, and from added mass."""
        cdef double body[<int>FIELDS]
        cdef Py_ssize_t design, heading, j, i
        cdef Axis x, y
        cdef Load parts
        cdef vec k
        with nogil:
            for design in range(dimensions.shape[0]):
                describe(kind, &dimensions[design, 0], body)
                for heading in range(self.parts.shape[0]):
                    for j in range(self.vectors):
                        self.take(heading, j, &k, &x, &y)
                        wave_load(&parts, kind, mode, body, k, decay(body, k), &x, &y, False)
                        for i in range(min(<Py_ssize_t>LANES, self.count - j * LANES)):
                            out[design, 0, heading, j * LANES + i] = lane(settled(parts.exposed), i)
                            out[design, 1, heading, j * LANES + i] = lane(settled(parts.covered), i)
                            out[design, 2, heading, j * LANES + i] = lane(settled(parts.added), i)

    def response(self, Kind kind, Mode mode, const double[:, ::1] dimensions, double complex[:, :, :] out):
        """The RAO, into out[design, heading, omega]; the bending moment is over rho g."""
        cdef double body[<int>FIELDS]
        cdef Py_ssize_t design, heading, j, i
        cdef Axis x, y
        cdef Load parts
        cdef Oscillator own
        cdef vec k, spring, damper, ratio, real, imaginary
        with nogil:
            for design in range(dimensions.shape[0]):
                describe(kind, &dimensions[design, 0], body)
                own = oscillator(mode, body)
                for heading in range(self.parts.shape[0]):
                    for j in range(self.vectors):
                        self.take(heading, j, &k, &x, &y)
                        wave_load(&parts, kind, mode, body, k, decay(body, k), &x, &y, False)
                        spring = own.stiffness - k * own.inertia
                        damper = sqrt(own.friction) * load(&self.root[j * LANES])
                        ratio = settled(parts.exposed + parts.covered + parts.added)
                        ratio /= spring * spring + damper * damper
                        real, imaginary = ratio * spring, -ratio * damper
                        if mode == PITCH:
                            real, imaginary = -imaginary, real
                        elif mode == ROLL:
                            real, imaginary = imaginary, -real
                        for i in range(min(<Py_ssize_t>LANES, self.count - j * LANES)):
                            out[design, heading, j * LANES + i].real = lane(real, i)
                            out[design, heading, j * LANES + i].imag = lane(imaginary, i)


cdef class Seas(Waves):
    """Waves with the energy[sea, omega] of some seas, its share[sea, heading], and outside[sea, 2] the grid's ends."""

    cdef const double[:, ::1] energy, share, outside
    cdef Py_ssize_t even_vectors

    def __init__(self, k, cosine, sine, energy, share, outside):
        Waves.__init__(self, k, cosine, sine)
        self.energy, self.share, self.outside = self.padded(energy, "constant"), share, outside
        # The vectors, if any, whose frequencies are evenly spaced but for rounding.
        root = np.sqrt(k)
        uneven = np.abs(root - np.linspace(root[0], root[len(k) - 1], len(k))).max()
        self.even_vectors = len(k) // LANES if uneven <= 2e-15 * root.max() else 0

    cdef inline void decays(self, const double* body, Py_ssize_t start, Py_ssize_t size, Decay* out) noexcept nogil:
        cdef Py_ssize_t j, even = min(size, self.even_vectors - start)
        if even < 4:
            even = 0
        else:
            even_decays(body, &self.k[start * LANES], even, out)
        for j in range(even, size):
            out[j] = decay(body, load(&self.k[(start + j) * LANES]))

    def significant(
        self, Kind kind, Mode mode, const double[:, ::1] dimensions, double[:, ::1] out,
        const Py_ssize_t[::1] varied=None, double[:, :, ::1] gradient=None,
    ):
        """4 sqrt(m0) into out[design, sea], and its slope against dimensions[:, varied] into gradient[design, sea].

        Returns the largest shares of a variance that may lie beyond the grid, and in an unresolved resonance.
        """
        cdef double body[<int>FIELDS]
        cdef double beyond = 0, missed = 0, edges
        cdef Py_ssize_t design, sea, heading
        cdef bint slopes = gradient is not None
        cdef Sums sums
        cdef Oscillator own
        with nogil:
            for design in range(dimensions.shape[0]):
                describe(kind, &dimensions[design, 0], body)
                own = oscillator(mode, body)
                for sea in range(self.energy.shape[0]):
                    sums.variance, sums.first, sums.last = 0, 0, 0
                    for heading in range(TERMS):
                        sums.slopes[heading] = 0
                    for heading in range(self.share.shape[1]):
                        if self.share[sea, heading] == 0:
                            continue
                        if slopes:
                            self.differentiate(&sums, kind, mode, body, own, sea, heading)
                        else:
                            self.integrate(&sums, kind, mode, body, own, sea, heading)
                    sums.variance = sums.variance if sums.variance > 1e-160 else 0
                    out[design, sea] = 4 * sqrt(sums.variance)
                    if sums.variance > 1e-100:
                        if mode == HEAVE:
                            sums.first = max(sums.first, 1.0)  # its limit in long waves
                        edges = sums.first * self.outside[sea, 0] + sums.last * self.outside[sea, 1]
                        beyond = max(beyond, edges / (edges + sums.variance))
                        missed = max(missed, self.resonance_error(kind, mode, body, own, sea) / sums.variance)
                    if slopes:
                        chain(&sums, kind, mode, body, &dimensions[design, 0], &varied[0],
                              varied.shape[0], &gradient[design, sea, 0])
        return beyond, missed

    cdef fused_loop integrate(
        self, Sums* sums, Kind kind, Mode mode, const double* body, Oscillator own, Py_ssize_t sea, Py_ssize_t heading
    ) noexcept nogil:
        # The usual cases get loops of their own, in which the compiler drops what they do not need.
        if mode == HEAVE and self.cosine[heading] == 0:
            self.add_variance(sums, kind, HEAVE, body, own, sea, heading, False, True)
        elif mode == HEAVE:
            self.add_variance(sums, kind, HEAVE, body, own, sea, heading, True, self.sine[heading] != 0)
        else:
            self.add_variance(sums, kind, mode, body, own, sea, heading, True, True)

    cdef inline void add_variance(
        self, Sums* sums, Kind kind, Mode mode, const double* body, Oscillator own, Py_ssize_t sea, Py_ssize_t heading,
        bint along, bint across,
    ) noexcept nogil:
        cdef const double* energy = &self.energy[sea, 0]
        cdef double share = self.share[sea, heading]
        cdef Py_ssize_t j, start = 0, size
        cdef Axis x, y
        cdef Load parts
        cdef Decay decays[BATCH]
        cdef vec forces[BATCH]
        cdef vec k, spring, power = splat(0), amount = splat(0)
        while start < self.vectors:
            size = min(<Py_ssize_t>BATCH, self.vectors - start)
            self.decays(body, start, size, decays)
            for j in range(size):
                self.take(heading, start + j, &k, &x, &y)
                x.active, y.active = along, across
                wave_load(&parts, kind, mode, body, k, decays[j], &x, &y, False)
                forces[j] = parts.exposed + parts.covered + parts.added
            for j in range(size):
                k = load(&self.k[(start + j) * LANES])
                spring = own.stiffness - k * own.inertia
                power = forces[j] * forces[j] / (spring * spring + k * own.friction)
                amount += power * load(energy + (start + j) * LANES)
                if start + j == 0:
                    sums.first += share * lane(power, 0)
            start += size
        sums.last += share * lane(power, LANES - 1)
        sums.variance += share * total(amount)

    cdef fused_loop differentiate(
        self, Sums* sums, Kind kind, Mode mode, const double* body, Oscillator own, Py_ssize_t sea, Py_ssize_t heading
    ) noexcept nogil:
        """As `integrate`, with the variance's slope against the body's fields and the oscillator."""
        cdef double share = self.share[sea, heading]
        cdef Py_ssize_t j, term
        cdef Axis x, y
        cdef Load parts
        cdef vec k, force, spring, gain, pull, amount = splat(0)
        cdef Decay decays[BATCH]
        cdef vec slopes[TERMS]
        for term in range(TERMS):
            slopes[term] = splat(0)
        for j in range(self.vectors):
            if j % BATCH == 0:
                self.decays(body, j, min(<Py_ssize_t>BATCH, self.vectors - j), decays)
            self.take(heading, j, &k, &x, &y)
            wave_load(&parts, kind, mode, body, k, decays[j % BATCH], &x, &y, True)
            force, spring = parts.exposed + parts.covered + parts.added, own.stiffness - k * own.inertia
            gain = force / (spring * spring + k * own.friction)
            pull = gain * load(&self.energy[sea, j * LANES])
            amount += pull * force
            for term in range(SLOPES):
                slopes[term] += 2 * pull * parts.slopes[term]
            slopes[SLOPES] -= 2 * pull * gain * spring
            slopes[SLOPES + 1] += 2 * pull * gain * spring * k
            slopes[SLOPES + 2] -= pull * gain * k
            if j == 0:
                sums.first += share * lane(gain * force, 0)
            if j == self.vectors - 1:
                sums.last += share * lane(gain * force, LANES - 1)
        sums.variance += share * total(amount)
        for term in range(TERMS):
            sums.slopes[term] += share * total(slopes[term])

    cdef double resonance_error(
        self, Kind kind, Mode mode, const double* body, Oscillator own, Py_ssize_t sea
    ) noexcept nogil:
        """The resonance's variance, times the largest relative error of sampling a Lorentzian peak at this step."""
        if mode == VERTICAL_BENDING or own.stiffness <= 0:
            return 0
        cdef double natural = sqrt(own.stiffness / own.inertia), width = body[<int>DAMPING_RATIO] * natural
        cdef Py_ssize_t low = 0, high = self.count - 1, middle, heading
        if not self.root[low] < natural < self.root[high]:
            return 0
        while high - low > 1:
            middle = (low + high) // 2
            if self.root[middle] < natural:
                low = middle
            else:
                high = middle
        cdef double step = self.root[high] - self.root[low], power = 0
        if step < width:
            return 0
        cdef Axis x, y
        cdef Load parts
        cdef vec k
        for heading in range(self.share.shape[1]):
            self.take(heading, high // LANES, &k, &x, &y)
            wave_load(&parts, kind, mode, body, k, decay(body, k), &x, &y, False)
            power += self.share[sea, heading] * lane(parts.exposed + parts.covered + parts.added, high % LANES) ** 2
        power *= 0.5 * (self.energy[sea, low] + self.energy[sea, high]) / step
        return power * M_PI * width / (own.friction * natural * natural) * 2 * exp(-2 * M_PI * width / step)


cdef void chain(
    const Sums* sums, Kind kind, Mode mode, const double* body, const double* dimensions,
    const Py_ssize_t* varied, Py_ssize_t count, double* gradient,
) noexcept nogil:
    """From the variance's slopes against the body's fields to those of 4 sqrt(variance) against dimensions."""
    cdef double found[<int>DIMENSIONS]
    cdef double slopes[<int>FIELDS]
    cdef Oscillator own = oscillator(mode, body)
    cdef double friction = sums.slopes[SLOPES + 2] * own.friction
    cdef double scale = 2 / sqrt(sums.variance) if sums.variance > 1e-100 else 0
    cdef Py_ssize_t i, field
    for field in range(<int>FIELDS):
        slopes[field] = sums.slopes[field] if field < SLOPES else 0
    if mode != VERTICAL_BENDING:
        slopes[<int>HEAVE_STIFFNESS + <int>mode] = sums.slopes[SLOPES] + friction / own.stiffness
        slopes[<int>HEAVE_INERTIA + <int>mode] = sums.slopes[SLOPES + 1] + friction / own.inertia
        slopes[<int>DAMPING_RATIO] = 2 * friction / body[<int>DAMPING_RATIO]
    pull_back(kind, dimensions, body, slopes, found)
    for i in range(count):
        gradient[i] = scale * found[varied[i]]

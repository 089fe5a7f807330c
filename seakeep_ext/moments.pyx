"""Spectral moments: |H|^2 times frequency weights, then times heading weights, in one pass over the RAOs."""

cimport cython
from cpython.buffer cimport PyBUF_RECORDS_RO, PyBuffer_Release, PyObject_GetBuffer

from seakeep_ext.simd cimport LANES, load, prefetch, splat, store, total, vec
from seakeep_ext.tiles cimport PANEL, RANK, ROWS, TAIL_PANELS, WIDTH, Tile, accumulate, clear, interleave, unload

import numpy as np

TAIL_RANK = RANK

# Two neighbouring frequencies this many times above the next two mark a resonance that the grid misses.
cdef double SHARP = 6.0

ctypedef fused real:
    float
    double

cdef struct Source:
    Py_buffer view
    bint single, paired


cdef inline void square(
    const real* values, Py_ssize_t step, bint paired, Py_ssize_t count, double* power
) noexcept nogil:
    cdef Py_ssize_t j
    # The contiguous cases stand apart so that the compiler vectorises them.
    if paired and step == 2:
        for j in range(count):
            power[j] = <double>values[2 * j] * values[2 * j] + <double>values[2 * j + 1] * values[2 * j + 1]
    elif not paired and step == 1:
        for j in range(count):
            power[j] = <double>values[j] * values[j]
    else:
        for j in range(count):
            power[j] = <double>values[j * step] * values[j * step]
            if paired:
                power[j] += <double>values[j * step + 1] * values[j * step + 1]


cdef inline void add_rows(
    const double* power, const vec* weight, Py_ssize_t size, bint apart, double* sums
) noexcept nogil:
    """Add the weighted rows of power to one row of sums or, if apart, each to its own."""
    cdef Py_ssize_t j
    cdef int row
    cdef vec amount
    if apart:
        for row in range(ROWS):
            for j in range(row * size // LANES, (row + 1) * size // LANES):
                store(sums + j * LANES, load(sums + j * LANES) + weight[row] * load(power + j * LANES))
        return
    for j in range(size // LANES):
        amount = load(sums + j * LANES)
        for row in range(ROWS):
            amount += weight[row] * load(power + row * size + j * LANES)
        store(sums + j * LANES, amount)


cdef inline const char* locate(const Source* source, Py_ssize_t spot) noexcept nogil:
    """Start of one response, counted in C order over any leading axes and strides."""
    cdef const char* address = <const char*>source.view.buf
    cdef int axis
    for axis in range(source.view.ndim - 3, -1, -1):
        address += (spot % source.view.shape[axis]) * source.view.strides[axis]
        spot //= source.view.shape[axis]
    return address


@cython.auto_pickle(False)
cdef class Engine:
    """The weights of one grid and one set of seas, packed for the products. Re-entrant.

    frequency_weights[1 or heading, order, column, omega] turn |H|^2 into moments; a column is one spectrum.
    heading_weights[mean heading, heading] spread them. exposure[heading] and energy[omega] describe the
    average sea, for the checks that `run` returns. A tail[last frequencies, TAIL_RANK] that is not empty first
    folds those frequencies into TAIL_RANK sums, which take their place in frequency_weights.
    """

    cdef readonly Py_ssize_t columns, scratch_size
    cdef readonly tuple shape
    cdef Py_ssize_t headings, frequencies, terms, means, panels, cell_row, padded
    cdef const double[:, :, :, ::1] weights
    cdef const double[:, :, ::1] spread, tail
    cdef const double[::1] exposure, energy
    cdef const Py_ssize_t[:, ::1] band
    cdef const Py_ssize_t[::1] band_size, first, target

    def __init__(self, frequency_weights, tail, heading_weights, exposure, energy):
        orders, count, self.terms = frequency_weights.shape[1:]
        self.frequencies = len(energy)
        self.tail = interleave(tail.T[None])[0]
        self.means, self.headings = heading_weights.shape
        self.columns = -(-count // LANES) * LANES
        self.cell_row = orders * self.columns
        self.shape = (self.means, orders, self.columns)
        self.padded = (self.frequencies + 7) // 8 * 8
        self.exposure = exposure
        self.energy = np.concatenate([energy, np.zeros(self.padded - self.frequencies)])
        self.pack_frequencies(frequency_weights)
        self.pack_headings(heading_weights)
        self.scratch_size = ROWS * (2 * self.padded + self.headings * self.panels * WIDTH) + 8

    cdef pack_frequencies(self, weights):
        # A panel holds neighbouring periods, so it can skip the low frequencies at which they are all calm.
        sets, orders, count, _ = weights.shape
        blocks = self.columns // LANES
        self.panels = (blocks * orders + PANEL - 1) // PANEL
        wide = np.zeros((sets, orders, self.columns, self.terms))
        wide[:, :, :count] = weights
        vectors = np.zeros((sets, self.panels * PANEL, LANES, self.terms))
        vectors[:, :blocks * orders] = (
            wide.reshape(sets, orders, blocks, LANES, -1).swapaxes(1, 2).reshape(sets, -1, *vectors.shape[2:])
        )
        self.weights = interleave(vectors.reshape(sets, -1, self.terms))
        self.first = np.any(self.weights, axis=(0, 3)).argmax(axis=1)
        self.target = np.add.outer(LANES * np.arange(blocks), self.columns * np.arange(orders)).astype(
            np.intp
        ).ravel()

    cdef pack_headings(self, weights):
        # Each ROWS mean headings visit only the table headings that one of them uses.
        groups = np.zeros(((self.means + ROWS - 1) // ROWS * ROWS, self.headings))
        groups[:self.means] = weights
        groups = groups.reshape(-1, ROWS, self.headings).swapaxes(1, 2)
        used = groups.any(axis=2)
        self.spread = np.ascontiguousarray(groups)
        self.band = np.ascontiguousarray(np.argsort(~used, axis=1, kind="stable"))
        self.band_size = used.sum(axis=1, dtype=np.intp)

    def run(
        self, values, const Py_ssize_t[::1] spots, double[:, :, :, ::1] out, double[:, ::1] checks,
        double[::1] scratch,
    ):
        """Fill out[i, mean heading, order, column] for the responses spots[i] of values[..., heading, omega].

        values is float32, float64, complex64 or complex128, with any strides. checks[i] gets the variance in
        the average sea (not finite if any value is not), |H|^2 at the first and last frequency, and the
        variance in unresolved peaks. scratch holds scratch_size doubles.
        """
        cdef Source source
        cdef Py_ssize_t start = 0, count
        cdef double* work = &scratch[0] + (-(<Py_ssize_t>&scratch[0]) & 63) // 8
        if values.shape[values.ndim - 2:] != (self.headings, self.frequencies):
            raise ValueError("values do not match the weights")
        source.single = values.dtype.char in "fF"
        source.paired = values.dtype.kind == "c"
        PyObject_GetBuffer(values, &source.view, PyBUF_RECORDS_RO)
        with nogil:
            while start < spots.shape[0]:
                # Weights that vary with heading (forward speed) are shared by ROWS responses, else headings.
                count = min(<Py_ssize_t>ROWS, spots.shape[0] - start) if self.weights.shape[0] > 1 else 1
                self.integrate(&source, &spots[start], count, spots.shape[0] - start, work, &checks[start, 0])
                self.spread_out(work + 2 * ROWS * self.padded, count, &out[start, 0, 0, 0])
                start += count
        PyBuffer_Release(&source.view)

    cdef void integrate(
        self, const Source* source, const Py_ssize_t* spots, Py_ssize_t count, Py_ssize_t remaining,
        double* work, double* checks,
    ) noexcept nogil:
        """Moments at each table heading, into work as [spot, heading, panel, WIDTH]."""
        cdef Py_ssize_t padded = self.padded, width = self.panels * WIDTH
        cdef Py_ssize_t along = source.view.strides[source.view.ndim - 1]
        cdef Py_ssize_t across = source.view.strides[source.view.ndim - 2]
        cdef bint moving = self.weights.shape[0] > 1
        cdef Py_ssize_t advance = 1 if moving else ROWS
        cdef double* profile = work + ROWS * padded
        cdef double* table = work + 2 * ROWS * padded
        cdef const char* starts[ROWS]
        cdef const char* upcoming[ROWS]
        cdef double* targets[ROWS]
        cdef const char* following = locate(source, spots[min(count, remaining - 1)])
        cdef Py_ssize_t first = 0, row, spot, heading, j
        cdef double* power
        cdef vec exposure[ROWS]
        for spot in range(count):
            starts[spot] = locate(source, spots[spot])
        for j in range(2 * ROWS * padded):
            work[j] = 0
        while first < self.headings:
            for row in range(ROWS):
                spot = row if moving else 0
                heading = first + row - spot
                targets[row], exposure[row] = NULL, splat(0)
                upcoming[row] = following + row * across
                if spot >= count or heading >= self.headings:
                    continue
                targets[row] = table + (spot * self.headings + heading) * width
                if heading + advance < self.headings:
                    upcoming[row] = starts[spot] + (heading + advance) * across
                power = work + row * padded
                if source.single:
                    square(<const float*>(starts[spot] + heading * across), along // 4, source.paired,
                           self.frequencies, power)
                else:
                    square(<const double*>(starts[spot] + heading * across), along // 8, source.paired,
                           self.frequencies, power)
                exposure[row] = splat(self.exposure[heading])
            add_rows(work, exposure, padded, moving, profile)
            if self.tail.shape[1]:
                self.fold(work, upcoming, along)
            self.multiply(work, first if moving else 0, targets, upcoming, along)
            first += advance
        for spot in range(count):
            self.inspect(profile + spot * padded, checks + 4 * spot)

    cdef void fold(self, double* power, const char** upcoming, Py_ssize_t along) noexcept nogil:
        cdef Tile tile
        cdef Tile folded[TAIL_PANELS]
        cdef Py_ssize_t panel, j, start = self.terms - RANK, length = self.tail.shape[1], padded = self.padded
        cdef const double* weights
        for panel in range(TAIL_PANELS):
            weights = &self.tail[panel, 0, 0]
            clear(&tile)
            for j in range(length):
                prefetch(upcoming[j % ROWS] + (start + j) * along)
                accumulate(&tile, power + start + j, padded, weights + j * WIDTH)
            folded[panel] = tile
        for panel in range(TAIL_PANELS):
            unload(&folded[panel], power + start + panel * WIDTH, padded)

    cdef void multiply(
        self, const double* power, Py_ssize_t weight_set, double** targets, const char** upcoming,
        Py_ssize_t along,
    ) noexcept nogil:
        cdef Tile tile
        cdef Py_ssize_t panel, j, first, terms = self.terms, padded = self.padded
        cdef int row, part
        cdef const double* weights
        cdef const char* ahead
        for panel in range(self.panels):
            weights = &self.weights[weight_set, panel, 0, 0]
            first = self.first[panel]
            # The next rows come in from memory while the arithmetic units are busy with these.
            ahead = upcoming[panel % ROWS]
            for j in range(0, first, 4):
                prefetch(ahead + j * along)
            clear(&tile)
            for j in range(first, terms):
                prefetch(ahead + j * along)
                accumulate(&tile, power + j, padded, weights + j * WIDTH)
            for row in range(ROWS):
                if targets[row] != NULL:
                    for part in range(PANEL):
                        store(targets[row] + panel * WIDTH + part * LANES, tile.sums[row][part])

    cdef void spread_out(self, const double* table, Py_ssize_t count, double* out) noexcept nogil:
        cdef Tile tile
        cdef Py_ssize_t _, group, panel, k, width = self.panels * WIDTH
        cdef int row, part
        cdef const Py_ssize_t* band
        cdef const double* spread
        for _ in range(count):
            for group in range(self.spread.shape[0]):
                band, spread = &self.band[group, 0], &self.spread[group, 0, 0]
                for panel in range(self.panels):
                    clear(&tile)
                    for k in range(self.band_size[group]):
                        accumulate(&tile, spread + ROWS * band[k], 1, table + band[k] * width + panel * WIDTH)
                    for row in range(ROWS):
                        for part in range(PANEL):
                            if ROWS * group + row < self.means and PANEL * panel + part < self.target.shape[0]:
                                store(
                                    out + (ROWS * group + row) * self.cell_row
                                    + self.target[PANEL * panel + part],
                                    tile.sums[row][part],
                                )
            table += self.headings * width
            out += self.means * self.cell_row

    cdef void inspect(self, const double* profile, double* checks) noexcept nogil:
        cdef const double* energy = &self.energy[0]
        cdef vec variance = splat(0)
        cdef double sharp = 0
        cdef Py_ssize_t j
        for j in range(self.padded // LANES):
            variance += load(profile + j * LANES) * load(energy + j * LANES)
        for j in range(1, self.frequencies - 2):
            if profile[j] + profile[j + 1] > SHARP * (profile[j - 1] + profile[j + 2]):
                sharp = max(sharp, profile[j] * energy[j] + profile[j + 1] * energy[j + 1])
        checks[0] = total(variance)
        checks[1] = profile[0]
        checks[2] = profile[self.frequencies - 1]
        checks[3] = sharp

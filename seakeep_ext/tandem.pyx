"""The equations of an FPSO and a shuttle tanker on a hawser. The state is x, y, heading, u, v, r for each."""

from libc.math cimport M_PI, cos, remainder, sin, sqrt

from seakeep_ext.tandem_loads cimport (
    PIECES, Load, Ship, add_closed_damping, add_current, add_strip_damping, add_table, catenary, push,
)

TABLE_PIECES = PIECES


cdef class Model:
    """ships and rig are dicts of their structs' fields; drag is [ship, strip] and wind [ship, PIECES, 3, 4]."""

    def __init__(self, ships, rig, drag, wind):
        self.ships[0], self.ships[1], self.rig, self.drag, self.wind = ships[0], ships[1], rig, drag, wind

    cdef Moment moment(self, const Scene* scene, double time) noexcept nogil:
        cdef const double* a = scene.first
        cdef const double* b = scene.second
        cdef double pace = 0 if a == b else 1 / (b[<int>TIME] - a[<int>TIME]), f = (time - a[<int>TIME]) * pace
        cdef double at[COLUMNS]
        cdef int i
        for i in range(<int>COLUMNS):
            at[i] = a[i] + f * (b[i] - a[i])
        cdef double speed = at[<int>CURRENT], c = cos(at[<int>CURRENT_WAY]), s = sin(at[<int>CURRENT_WAY])
        cdef double along = pace * (b[<int>CURRENT] - a[<int>CURRENT])
        cdef double round = pace * speed * (b[<int>CURRENT_WAY] - a[<int>CURRENT_WAY])
        return Moment(
            f, speed * c, speed * s, along * c - round * s, along * s + round * c,
            at[<int>WIND], at[<int>WIND_WAY], at[<int>WAVE_WAY],
        )

    cdef Load own_load(
        self, int index, const Scene* scene, const Moment* now, const double* state, double cosine, double sine
    ) noexcept nogil:
        """All on one ship but the hawser and the mooring."""
        cdef const Ship* ship = &self.ships[index]
        cdef const Rig* rig = &self.rig
        cdef const double* row
        cdef const double* table
        cdef Load load = Load(0, 0, 0)
        cdef double u = state[3] - now.current_x * cosine - now.current_y * sine, size
        cdef double v = state[4] - now.current_y * cosine + now.current_x * sine
        cdef int end
        add_current(&load, ship, u, v)
        if rig.strip_damping:
            add_strip_damping(&load, ship, &self.drag[index, 0], u, v, state[5])
        else:
            add_closed_damping(&load, ship, u, v, state[5])
        add_table(&load, &self.wind[index, 0, 0, 0], now.wind_way - state[2], now.wind * now.wind)
        for end in range(1 + (now.fraction != 0)):
            row = scene.second if end else scene.first
            size = row[<int>HEIGHT] * (now.fraction if end else 1 - now.fraction)
            table = scene.drift + (2 * <Py_ssize_t>row[<int>TABLE] + index) * 24 * PIECES
            add_table(&load, table, now.wave_way - state[2], size)
            if scene.noise[index]:
                add_table(&load, table + 12 * PIECES, now.wave_way - state[2], size * scene.noise[index])
        if index:
            load.x -= rig.thrust
            push(&load, rig.tug_x, rig.tug_y, ship.centre - ship.length / 2, cosine, sine)
            if rig.most_moment:
                size = rig.gain * remainder(state[2] - rig.wanted_heading, 2 * M_PI) + rig.rate_gain * state[5]
                load.n -= min(max(size, -rig.most_moment), rig.most_moment)
        return load

    cdef double tension(self, const double* state) noexcept nogil:
        cdef double first = self.ships[0].fairlead, second = self.ships[1].fairlead
        cdef double x = state[6] + second * cos(state[8]) - state[0] - first * cos(state[2])
        cdef double y = state[7] + second * sin(state[8]) - state[1] - first * sin(state[2])
        return self.rig.half_weight * catenary(sqrt(x * x + y * y) / self.rig.hawser_length, self.rig.stretch)

    cdef void rates(self, const Scene* scene, double time, const double* state, double* out) noexcept nogil:
        cdef Moment now = self.moment(scene, time)
        cdef const Rig* rig = &self.rig
        cdef const Ship* ship
        cdef const double* own
        cdef Load load
        cdef double c[2]
        cdef double s[2]
        cdef double lever, coupling
        cdef int i, point
        c[0], s[0], c[1], s[1] = cos(state[2]), sin(state[2]), cos(state[8]), sin(state[8])
        cdef double x = state[6] + self.ships[1].fairlead * c[1] - state[0] - self.ships[0].fairlead * c[0]
        cdef double y = state[7] + self.ships[1].fairlead * s[1] - state[1] - self.ships[0].fairlead * s[0]
        cdef double span = sqrt(x * x + y * y) + 1e-100
        cdef double pull = rig.half_weight * catenary(span / rig.hawser_length, rig.stretch) / span
        for i in range(2):
            ship, own = &self.ships[i], state + 6 * i
            load = self.own_load(i, scene, &now, own, c[i], s[i])
            push(&load, (1 - 2 * i) * pull * x, (1 - 2 * i) * pull * y, ship.fairlead, c[i], s[i])
            for point in range(2 * (i == 0)):
                lever = rig.lever[point]
                push(
                    &load, rig.pretension[point] - rig.stiffness_x[point] * (own[0] + lever * (c[0] - 1)),
                    -rig.stiffness_y[point] * (own[1] + lever * s[0]), lever, c[0], s[0],
                )
            coupling = (ship.sway_mass - ship.surge_mass) * own[5]
            load.x += ship.sway_mass * own[4] * own[5] - coupling * (now.current_y * c[i] - now.current_x * s[i])
            load.y -= ship.surge_mass * own[3] * own[5] + coupling * (now.current_x * c[i] + now.current_y * s[i])
            out[0], out[1], out[2] = own[3] * c[i] - own[4] * s[i], own[3] * s[i] + own[4] * c[i], own[5]
            # The pressure that changes the current takes a floating ship along with it.
            out[3] = load.x / ship.surge_mass + now.surge_x * c[i] + now.surge_y * s[i]
            out[4] = load.y / ship.sway_mass + now.surge_y * c[i] - now.surge_x * s[i]
            out[5] = load.n / ship.inertia
            out += 6

    def evaluate(
        self, const double[::1] weather, const double[::1] drift, const double[:, ::1] states,
        double[:, ::1] rates, double[:, :, ::1] loads,
    ):
        """In steady weather, fill rates[state, 12] and loads[state, ship, 3], those of `own_load`."""
        cdef Scene scene = Scene(&weather[0], &weather[0], &drift[0], [0, 0])
        cdef Moment now = self.moment(&scene, 0)
        cdef Load load
        cdef Py_ssize_t row
        cdef int i
        with nogil:
            for row in range(states.shape[0]):
                self.rates(&scene, 0, &states[row, 0], &rates[row, 0])
                for i in range(2):
                    load = self.own_load(
                        i, &scene, &now, &states[row, 6 * i], cos(states[row, 6 * i + 2]), sin(states[row, 6 * i + 2])
                    )
                    loads[row, i, 0], loads[row, i, 1], loads[row, i, 2] = load.x, load.y, load.n

"""The motion of a tandem, by the Dormand-Prince pair of orders 5 and 4 with its dense output."""

from libc.math cimport INFINITY, fabs, pow, sqrt

from seakeep_ext.tandem cimport Model, Scene
from seakeep_ext.tandem_outlines cimport clearance

cpdef enum Status:
    COMPLETED
    COLLISION
    DIVERGED
    STALLED

cdef double[7] NODES = [0, 1 / 5., 3 / 10., 4 / 5., 8 / 9., 1, 1]
cdef double[7][6] STAGES = [
    [0, 0, 0, 0, 0, 0],
    [1 / 5., 0, 0, 0, 0, 0],
    [3 / 40., 9 / 40., 0, 0, 0, 0],
    [44 / 45., -56 / 15., 32 / 9., 0, 0, 0],
    [19372 / 6561., -25360 / 2187., 64448 / 6561., -212 / 729., 0, 0],
    [9017 / 3168., -355 / 33., 46732 / 5247., 49 / 176., -5103 / 18656., 0],
    [35 / 384., 0, 500 / 1113., 125 / 192., -2187 / 6784., 11 / 84.],
]
cdef double[7] ERROR = [71 / 57600., 0, -71 / 16695., 71 / 1920., -17253 / 339200., 22 / 525., -1 / 40.]
cdef double[7] DENSE = [
    -12715105075. / 11282082432., 0, 87487479700. / 32700410799., -10690763975. / 1880347072.,
    701980252875. / 199316789632., -1453857185. / 822651844., 69997945. / 29380423.,
]
# The usual size of each state, against which its error is judged.
cdef double[6] SIZES = [100, 100, 1, 0.3, 0.3, 0.003]
STATE_SIZES = SIZES

cdef struct Step:
    double time, width
    double start[12]
    double end[12]
    double slopes[7][12]


cdef inline double attempt(Model model, const Scene* scene, Step* step) noexcept nogil:
    """Fill in the step, whose first slope is known, and return its relative error."""
    cdef int stage, i, j
    cdef double amount, error = 0
    for stage in range(1, 7):
        step.end = step.start
        for j in range(stage):
            for i in range(12):
                step.end[i] += step.width * STAGES[stage][j] * step.slopes[j][i]
        model.rates(scene, step.time + NODES[stage] * step.width, step.end, step.slopes[stage])
    for i in range(12):
        amount = 0
        for j in range(7):
            amount += ERROR[j] * step.slopes[j][i]
        amount /= SIZES[i % 6]
        error += amount * amount
    return step.width * sqrt(error / 12)


cdef inline void interpolate(const Step* step, double time, double* out) noexcept nogil:
    cdef double t = (time - step.time) / step.width, rise, first, second, third
    cdef int i, j
    for i in range(12):
        rise, third = step.end[i] - step.start[i], 0
        first = step.width * step.slopes[0][i] - rise
        second = rise - step.width * step.slopes[6][i] - first
        for j in range(7):
            third += DENSE[j] * step.slopes[j][i]
        out[i] = step.start[i] + t * (rise + (1 - t) * (first + t * (second + (1 - t) * step.width * third)))


cdef inline double travel(Model model, const double* before, const double* after) noexcept nogil:
    """No two points of the hulls have closed by more than this."""
    cdef double amount = 0
    cdef int i
    for i in range(0, 12, 6):
        amount += fabs(after[i] - before[i]) + fabs(after[i + 1] - before[i + 1])
        amount += fabs(after[i + 2] - before[i + 2]) * (model.ships[i // 6].length + model.ships[i // 6].beam)
    return amount


def simulate(
    Model model, const double[:, ::1] weather, const double[::1] drift, const double[:, ::1] noise, double hold,
    const double[:, :, ::1] outlines, const double[::1] time, double tolerance, Py_ssize_t budget,
    bint stop_at_contact, double[:, ::1] out,
):
    """Fill out[sample] with the 12 states and the tension at each time, from the state in out[0].

    Each row of noise[step, ship] lasts `hold` seconds. Returns the status, the number of samples filled, the least
    clearance, and the time of the first contact or infinity. At most `budget` steps are tried.
    """
    cdef Scene scene = Scene(NULL, NULL, &drift[0], [0, 0])
    cdef Step step
    cdef Status status = COMPLETED
    cdef Py_ssize_t i, row = 0, gust = 0, filled = 1, tried = 0, last = weather.shape[0] - 1
    cdef double pause = 0, wanted = 1, error, least = clearance(&outlines[0, 0, 0], outlines.shape[1], &out[0, 0])
    cdef double gap = least, reached, contact = INFINITY if least > 0 else 0
    with nogil:
        step.time, out[0, 12] = 0, model.tension(&out[0, 0])
        for i in range(12):
            step.start[i] = out[0, i]
        while filled < time.shape[0] and (least > 0 or not stop_at_contact):
            if step.time >= pause:
                # Steps end where the loads jump or bend, so that the error estimate holds.
                while row < last and weather[row + 1, 0] <= step.time:
                    row += 1
                scene.first, scene.second = &weather[row, 0], &weather[min(row + 1, last), 0]
                pause = min(weather[row + 1, 0] if row < last else INFINITY, time[time.shape[0] - 1])
                if noise.shape[0]:
                    gust += (gust + 1) * hold <= step.time
                    scene.noise[0], scene.noise[1] = noise[gust, 0], noise[gust, 1]
                    pause = min(pause, (gust + 1) * hold)
                model.rates(&scene, step.time, step.start, step.slopes[0])
            step.width, tried = min(wanted, pause - step.time), tried + 1
            error = attempt(model, &scene, &step) / tolerance
            if not error <= 1 or step.width == wanted:
                wanted = step.width * (min(max(0.85 * pow(error + 1e-10, -0.2), 0.2), 5) if error < 1e100 else 0.2)
            if wanted < 1e-6 or fabs(step.start[0]) + fabs(step.start[1]) > 1e6:
                status = DIVERGED
                break
            if tried >= budget:
                status = STALLED
                break
            if not error <= 1:
                continue
            reached = pause if step.width == pause - step.time else step.time + step.width
            while filled < time.shape[0] and time[filled] <= reached and (least > 0 or not stop_at_contact):
                interpolate(&step, time[filled], &out[filled, 0])
                out[filled, 12] = model.tension(&out[filled, 0])
                gap -= travel(model, &out[filled - 1, 0], &out[filled, 0])
                if gap < least and least > 0:
                    gap = clearance(&outlines[0, 0, 0], outlines.shape[1], &out[filled, 0])
                    least, contact = min(least, gap), INFINITY if gap > 0 else time[filled]
                filled += 1
            step.time = reached
            step.start = step.end
            step.slopes[0] = step.slopes[6]
    return COLLISION if least == 0 and stop_at_contact else status, filled, least, contact

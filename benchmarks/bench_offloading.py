import numpy as np
from race import race
from scipy import integrate
from support import tandem, weather

from seakeep import offloading
from seakeep.reference.offloading import Equations
from seakeep_ext.tandem_motion import STATE_SIZES


@race("simulated seconds", {"numpy": 100}, rtol=1e-3, slow=["numpy"])
def test_offloading_run(small):
    """The same Runge-Kutta pair, error norm, tolerance and samples on both sides."""
    duration, sizes = 1000 if small else 80_000, np.tile(STATE_SIZES, 2)
    start = offloading.equilibria(tandem(), weather())[0]._state + np.radians(5) * (np.arange(12) == 8)

    def numpy():
        time, equations = np.linspace(0, duration, duration // 5 + 1), Equations(tandem(), weather())
        return np.ptp(
            integrate.solve_ivp(
                equations, (0, duration), start, t_eval=time, rtol=1e-13, atol=1e-7 * sizes
            ).y[7]
        )

    return duration, {
        "seakeep": lambda: np.ptp(offloading.simulate(tandem(), weather(), duration=duration).shuttle[:, 1]),
        "numpy": numpy,
    }


@race("weathers", {"one thread": None})
def test_offloading_batch_on_two_threads(small):
    grid = weather(np.linspace(0.3, 1.2, 2 if small else 8)[:, None], np.linspace(5, 25, 8))

    def run(threads):
        return offloading.operability(tandem(), grid, duration=1000 if small else 80_000, threads=threads)

    return np.prod(grid.shape), {"seakeep": lambda: run(2), "one thread": lambda: run(1)}

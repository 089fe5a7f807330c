"""The damage in a hindcast as the plain sum over its records, each with its own spectrum and heading."""

import numpy as np

from seakeep._constants import YEAR
from seakeep._types import Floats
from seakeep.fatigue._sn_curve import SnCurve
from seakeep.reference.fatigue import damage_rate
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate


def record_moments(stress: Rao, climate: Climate, records: slice, orders: tuple[int, ...]) -> Floats:
    """Moments [order, record, spot], by the trapezoid rule on the table's own frequencies."""
    omega, power = (
        stress.omega,
        np.abs(stress.values.reshape(-1, *stress.values.shape[-2:])).transpose(1, 2, 0) ** 2,
    )
    widths = np.gradient(omega) * np.pad(np.ones(len(omega) - 2), 1, constant_values=0.5)
    moments = np.zeros((len(orders), len(climate._states.hs[records]), power.shape[2]))
    for system in climate._systems:
        energy = system.spectrum.density(omega, hs=system.hs[records], tp=system.tp[records]) * widths
        spread = stress._circle.weights(np.asarray(system.heading)[records], system.spreading)
        for row in range(len(power)):
            own = np.flatnonzero(spread[:, row])
            for index, order in enumerate(orders):
                moments[index, own] += (energy[own] * omega**order) @ power[row] * spread[own, row, None]
    return moments


def hindcast_damage(stress: Rao, climate: Climate, curve: SnCurve, years: float) -> Floats:
    """Narrow-band damage of each hot spot, in blocks of records."""
    damage = np.zeros(())
    for start in range(0, len(climate._states.hs), 2000):
        m0, m2 = record_moments(stress, climate, records := slice(start, start + 2000), (0, 2))
        damage = damage + climate._states.share[records] @ damage_rate(
            curve, "narrow_band", np.sqrt(m0), {0: m0, 2: m2}
        )
    return (damage * years * YEAR).reshape(stress.shape)

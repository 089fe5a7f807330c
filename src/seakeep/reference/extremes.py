"""Long-term return values by Newton's method on the whole sum over sea states and headings."""

import numpy as np

from seakeep._constants import YEAR
from seakeep._types import Floats
from seakeep.reference.moments import moments
from seakeep.response._rao import Rao
from seakeep.response._record_plan import climate_plan
from seakeep.waves._climate import Climate


def return_values(rao: Rao, climate: Climate, years: float) -> Floats:
    """The level x of each response at which the sum of p f0 exp(-x^2 / (2 m0)) is one crossing in `years`."""
    plan = climate_plan(rao, climate, (0, 2))
    values, time = rao.values.reshape(-1, *rao.values.shape[-2:]), (plan.share[:, None] * plan.probability).T
    result = np.empty(len(values))
    for start in range(0, len(values), 8):
        block = moments(values[start : start + 8], plan.frequency.moments, plan.spread)
        frequency = np.sqrt(block[:, :, 1] / block[:, :, 0]) / (2 * np.pi)
        count = (frequency[..., plan.column] * (time * years * YEAR)).reshape(len(block), -1)
        decay = (8 / block[:, :, 0][..., plan.column] / plan.hs**2).reshape(len(block), -1)
        square, miss = (np.log(count) / decay).max(axis=1), np.ones(1)
        while miss.max() > 1e-4:
            terms = count * np.exp(-square[:, None] * decay)
            total = terms.sum(axis=1)
            miss = np.log(total)
            square += miss * total / np.einsum("sc,sc->s", terms, decay)
        result[start : start + 8] = np.sqrt(square)
    return result.reshape(rao.shape)

import numpy as np
from race import race
from support import DNV_D

import seakeep as sk
from seakeep.reference.fatigue import weibull_damage_per_cycle


def details(small):
    count, random = 100 if small else 1_000_000, np.random.default_rng(0)
    ranges, shapes = random.uniform(50, 500, count), random.uniform(0.7, 1.3, count)
    return count, {"stress_range": ranges, "reference_cycles": 1e8, "shape": shapes, "cycles": 1e8}


@race("details", {"numpy": 5}, rtol=1e-9)
def test_weibull_damage(small):
    count, given = details(small)
    ranges, shapes = given["stress_range"], given["shape"]
    return count, {
        "seakeep": lambda: sk.weibull_damage(DNV_D, **given),
        "numpy": lambda: 1e8 * weibull_damage_per_cycle(DNV_D, ranges / np.log(1e8) ** (1 / shapes), shapes),
    }


@race("details", {"value alone": 1 / 3})
def test_weibull_gradient(small):
    count, given = details(small)
    return count, {
        "seakeep": lambda: sk.weibull_gradient(DNV_D, **given),
        "value alone": lambda: sk.weibull_damage(DNV_D, **given),
    }

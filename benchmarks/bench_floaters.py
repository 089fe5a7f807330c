import numpy as np
from race import race
from support import SEMI, STORM

import seakeep as sk
from seakeep.reference import floaters as reference
from seakeep.response._frequency_weights import frequency_weights

OMEGA = np.linspace(0.1, 2, 200)
SEA = sk.SeaState(**STORM, heading=90, spectrum=sk.Jonswap(3.3))


def semis(count):
    random = np.random.default_rng(0)
    sizes = {name: size * random.uniform(0.9, 1.1, count) for name, size in SEMI.items()}
    return {**sizes, "column_beam": sizes["pontoon_beam"], "damping_ratio": np.full(count, 0.05)}


def entrants(sizes):
    # As in a design loop, neither side integrates the spectrum again.
    energy = frequency_weights(OMEGA, SEA.spectrum, SEA.hs[None], SEA.tp[None], np.zeros(1)).energy[0]
    k, energy = OMEGA**2 / 9.81, energy * SEA.hs**2 / 16
    return {
        "seakeep": lambda: sk.SemiSub(**sizes).significant_heave(SEA, OMEGA),
        "numpy": lambda: reference.semi_significant_heave(sizes, k, energy),
    }


@race("designs", {"numpy": 8})
def test_significant_heave(small):
    count = 30 if small else 20_000
    return count, entrants(semis(count))


@race("designs", {"numpy": 2})
def test_significant_heave_of_one_design(small):
    return 1, entrants({**SEMI, "damping_ratio": 0.05})

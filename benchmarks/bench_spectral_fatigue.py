import numpy as np
from race import race
from support import DNV_D, north_atlantic, stresses

import seakeep as sk
from seakeep.reference import fatigue as reference


def main_workload(count):
    """Hot spots x 36 headings x 200 frequencies, in 160 sea states x 36 mean headings with cos^2 spreading."""
    stress = stresses(count, frequencies=200, headings=36)

    def climate():
        return north_atlantic(spectrum=sk.Jonswap(1.5), headings=sk.Rose.uniform(36))

    def damage(spots=slice(None), threads=1):
        return sk.spectral_fatigue(
            stress[spots], climate(), DNV_D, method="wirsching_light", threads=threads
        ).damage

    return stress, climate, damage


@race("hot spots", {"matrix product": 0.5, "numpy": 25})
def test_spectral_fatigue(small):
    count = 20 if small else 4000
    stress, climate, damage = main_workload(count)
    left, right = np.ones((count * 36, 200)), np.ones((200, 48))
    return count, {
        "seakeep": damage,
        "matrix product": lambda: left @ right,
        "numpy": lambda: reference.spectral_fatigue(stress, climate(), DNV_D, 20, "wirsching_light"),
    }


@race("hot spots", {"one thread": 1.7})
def test_spectral_fatigue_on_two_threads(small):
    count = 200 if small else 4000
    *_, damage = main_workload(count)
    return count, {"seakeep": lambda: damage(threads=2), "one thread": damage}


@race("hot spots", {"ten runs of a tenth": 0.9})
def test_spectral_fatigue_ten_times_larger(small):
    count = 20 if small else 10_000
    *_, damage = main_workload(count)
    tenths = [slice(start, start + count // 10) for start in range(0, count, count // 10)]
    return count, {"seakeep": damage, "ten runs of a tenth": lambda: [damage(spots) for spots in tenths]}

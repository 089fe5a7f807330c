import pathlib
import tempfile

import numpy as np
from race import race
from support import DNV_D, records, stresses

import seakeep as sk
from seakeep.reference import records as reference


@race("records x hot spots", {"numpy": 25}, rtol=2e-3, slow=["numpy"])
def test_hindcast_fatigue(small):
    count, stress = 200 if small else 87_660, stresses(100, frequencies=200, headings=36)
    seas = records(count)
    return count * 100, {
        "seakeep": lambda: (
            sk.spectral_fatigue(stress, sk.Climate(seas, spectrum=sk.Jonswap(3.3)), DNV_D).damage
        ),
        "numpy": lambda: reference.hindcast_damage(
            stress, sk.Climate(seas, spectrum=sk.Jonswap(3.3)), DNV_D, 20
        ),
    }


@race("rows", {"ten files of a tenth": 0.7}, slow=["seakeep", "ten files of a tenth"])
def test_reading_a_million_records(small):
    count, folder = 100 if small else 1_000_000, tempfile.TemporaryDirectory()
    seas, time = records(count), np.arange(count).astype("datetime64[h]").astype("datetime64[m]")
    rows = [
        f"{at},{hs:.2f},{tp:.2f},{way:.0f}\n"
        for at, hs, tp, way in zip(time, seas.hs, seas.period, seas.heading, strict=True)
    ]
    for size in count, count // 10:
        pathlib.Path(folder.name, str(size)).write_text("time,hs,tp,heading\n" + "".join(rows[:size]))

    def read(size):
        return [len(sk.read_hindcast(pathlib.Path(folder.name, str(size)))) for _ in range(count // size)]

    return count, {"seakeep": lambda: read(count), "ten files of a tenth": lambda: read(count // 10)}

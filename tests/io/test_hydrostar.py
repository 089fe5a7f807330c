import numpy as np
import pytest

import seakeep as sk

FILE = """# Waterdepth : 50.0
# Forward speed : 2.0 m/s
#RAOTYPE : MOTION
#COMPONENT : 4
#UNIT : deg/m
#NBHEADING 2
#HEADING 90.0 180.0
 0.5 2.0 0.0 90.0 0.0
 0.6 1.0 0.0 270.0 0.0
#ENDFILE
"""


def test_conventions(write):
    rao = sk.read_rao(write(FILE, "any.txt"))
    assert (rao.labels, rao.units, rao.symmetry, rao.speed, rao.depth) == (
        ("roll",),
        ("rad/m",),
        "odd",
        2,
        50,
    )
    assert rao.values[0] == pytest.approx(np.radians([2, -1]) * 1j)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("#ENDFILE", "", "cut short"),
        (" 270.0", "", "line 9: has 4 numbers"),
        ("1.0", "NaN", "line 9"),
        ("ING 2", "ING 3", "line 6"),
    ],
)
def test_faults_are_named(write, old, new, message):
    with pytest.raises(sk.InputError, match=message):
        sk.read_rao(write(FILE.replace(old, new)))


def test_real_files(samples):
    folder = samples / "hydrostar"
    bending, pitch = (sk.read_rao(folder / "rasta_ship" / name) for name in ("Mys5.rao", "pitch.rao"))
    at = (-1, np.argmin(np.abs(bending.omega - 0.6)))
    assert (bending["vertical_bending"].amplitude[at], bending.phase[at]) == pytest.approx(
        (6.158720e7, 12.08), rel=4e-4
    )
    assert pitch["pitch"].amplitude[at] == pytest.approx(np.radians(1.267355))
    assert (bending.speed, bending.depth, bending.wave_origin) == (5, 30, (67.814, -0.0001))
    assert sk.read_rao(folder / "rasta_ship/FZs3.rao").labels == ("vertical_shear",)
    hams = sk.read_rao(folder / "hams_deepcwind/Motion_3.rao")
    assert (hams.labels, hams.depth, len(hams.omega)) == (("heave",), np.inf, 3)

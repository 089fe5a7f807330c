"""The library inside other people's programs: the examples, and a Cython module."""

import runpy
import subprocess
import sys

import numpy as np
import pytest
from support import BOX, ROOT, SEMI

import seakeep as sk
import seakeep_ext


def example(name):
    return runpy.run_path(str(ROOT / "examples" / f"{name}.py"))


def test_the_semi_meets_its_limits_in_fewer_evaluations():
    names = example("size_semi")
    (semi, few), (plain, many) = names["size"](), names["size"](gradients=False)
    assert semi.displacement == pytest.approx(plain.displacement, rel=1e-4)
    assert 3 * few < many
    assert semi.significant_heave(names["STORM"], names["OMEGA"]) < names["MOST_HEAVE"] + 1e-6
    assert all(getattr(semi, name) > least - 1e-6 for name, least in names["LEAST"].items())


def test_the_section_just_meets_its_life():
    assert example("size_section")["size"]()[1].min() == pytest.approx(60, rel=1e-4)


def test_a_longer_hull_heaves_less_and_bends_more():
    found, ax = example("hull_proportions")["study"]()
    assert np.diff(found.array("heave"), axis=0).max() < 0 < np.diff(found.array("bending"), axis=0).min()
    assert len(ax.lines) == 3


CLIENT = """
from seakeep_ext.scalar cimport (
    Curve, box_heave_period, hawser_tension, narrow_band_damage, semi_heave_period, weibull_damage
)
cdef Curve two = Curve(2, [3, 5, 0, 0], [1.52e12, 4.33e15, 0, 0], 0)
cdef Curve one = Curve(1, [3, 0, 0, 0], [1.52e12, 0, 0, 0], 0)
cdef double out[7]
with nogil:
    out[0] = weibull_damage(&two, 300, 1e8, 1, 1e8, out + 1)
    out[3] = narrow_band_damage(&one, 100, 100, 6.283185307179586e6)
    out[4] = box_heave_period(250, 40, 12, 1.3, 9.81)
    out[5] = semi_heave_period(100, 15, 15, 15, 30, 1.3, 9.81)
    out[6] = hawser_tension(150, 150, 1e7, 160)
print(*out)
"""


def test_a_cython_client_calls_the_scalar_kernels_without_the_gil(write):
    folder = write(CLIENT, "client.pyx").parent
    build = f"""
from Cython.Build import cythonize
from setuptools import setup
modules = cythonize("client.pyx", include_path=[{seakeep_ext.get_include()!r}], language_level=3)
setup(ext_modules=modules, script_args=["build_ext", "--inplace"])
"""
    for script in build, "import client":
        run = subprocess.run([sys.executable, "-c", script], cwd=folder, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
    curve = sk.SnCurve(slopes=[3, 5], constants=[1.52e12, 4.33e15])
    slopes = sk.weibull_gradient(curve, stress_range=300, reference_cycles=1e8, shape=1, cycles=1e8).gradient
    periods = [
        kind(**sizes, added_mass_coefficient=1.3).heave_period
        for kind, sizes in ((sk.BoxFpso, BOX), (sk.SemiSub, SEMI))
    ]
    expected = [1.361375, *slopes.values(), 0.01978917, *periods, 61.80e3]
    assert [*map(float, run.stdout.split())] == pytest.approx(expected, rel=1e-4)

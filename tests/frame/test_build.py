import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
from support import DNV_D, ROOT, north_atlantic, records, stresses

import seakeep as sk
import seakeep_ext

OTHERS = [name for name in seakeep_ext.AVAILABLE if name != seakeep_ext.INSTRUCTION_SET]


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, env={**os.environ, **environment}, cwd=ROOT, capture_output=True, text=True
    )


@pytest.mark.parametrize("name", OTHERS)
def test_kernels_on_the_other_instruction_sets(name):
    assert name in python("-c", "import seakeep_ext.moments as m; print(m.__file__)", SEAKEEP_ISA=name).stdout
    run = python("-m", "pytest", "-q", "-m", "kernel", "-p", "no:cacheprovider", SEAKEEP_ISA=name)
    assert run.returncode == 0, run.stdout[-3000:]


@pytest.mark.parametrize("name", OTHERS)
def test_a_prepared_evaluator_gives_the_same_on_another_instruction_set(name, tmp_path):
    stress, climate = stresses(3, frequencies=200), north_atlantic(spectrum=sk.Jonswap("dnv"))
    calls = [
        (sk.PreparedFatigue(stress, climate, DNV_D), stress),
        (sk.PreparedFatigue(stress, sk.Climate(records(50)), DNV_D), stress),
        (sk.PreparedUnitLoads(stress, climate, DNV_D), np.eye(3)),
    ]
    expected = [assess(given, gradient=True).damage for assess, given in calls]
    (path := tmp_path / "calls").write_bytes(pickle.dumps(calls))
    script = "import pickle, sys\nfor f, x in pickle.load(open(sys.argv[1], 'rb')): print(*f(x).damage)"
    run = python("-c", script, path, SEAKEEP_ISA=name)
    np.testing.assert_allclose(np.loadtxt(run.stdout.splitlines()), expected, rtol=1e-6)


def test_an_instruction_set_that_the_machine_lacks_is_refused():
    assert "this machine runs: baseline" in python("-c", "import seakeep", SEAKEEP_ISA="mmx").stderr


def test_import_loads_no_more_than_numpy_and_scipy():
    script = (
        "import sys, numpy, scipy.special, scipy.sparse; before = set(sys.modules); import seakeep;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names);"
        "assert 'seakeep.reference' not in sys.modules"
    )
    run = python("-c", script)
    assert run.returncode == 0, run.stderr
    assert {name for name in run.stdout.split() if name[0] != "_" and "cython" not in name} <= {
        "seakeep",
        "seakeep_ext",
        "numpy",
        "scipy",
    }

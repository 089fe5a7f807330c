import os
import subprocess
import sys

import pytest
from support import ROOT

import seakeep_ext


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, env={**os.environ, **environment}, cwd=ROOT, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    "name", [name for name in seakeep_ext.AVAILABLE if name != seakeep_ext.INSTRUCTION_SET]
)
def test_kernels_on_the_other_instruction_sets(name):
    assert name in python("-c", "import seakeep_ext.moments as m; print(m.__file__)", SEAKEEP_ISA=name).stdout
    run = python("-m", "pytest", "-q", "-m", "kernel", "-p", "no:cacheprovider", SEAKEEP_ISA=name)
    assert run.returncode == 0, run.stdout[-3000:]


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

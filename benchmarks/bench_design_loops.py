import runpy

import numpy as np
from bench_floaters import OMEGA, SEA, semis
from bench_spectral_fatigue import main_workload
from race import race
from support import DNV_D, ROOT

import seakeep as sk
from seakeep.fatigue._counter import METHODS
from seakeep.reference.fatigue import planned_damage
from seakeep.response._record_plan import climate_plan

METHOD = "wirsching_light"


def unit_loads(small):
    loads, climate, _ = main_workload(6)
    matrix = np.random.default_rng(0).normal(0, 0.4, (20 if small else 4000, 6))
    return loads, matrix, {"climate": climate(), "curve": DNV_D, "method": METHOD}


@race("hot spots", {"direct kernel": 3})
def test_unit_loads(small):
    """Both are prepared, so that this is the cost of each hot spot."""
    loads, matrix, options = unit_loads(small)
    stress = loads.combine(matrix)
    own, direct = sk.PreparedUnitLoads(loads, **options), sk.PreparedFatigue(stress, **options)
    return len(matrix), {"seakeep": lambda: own(matrix), "direct kernel": lambda: direct(stress)}


@race("hot spots", {"value alone": 1 / 3})
def test_gradient_in_coefficients(small):
    loads, matrix, options = unit_loads(small)
    assess = sk.PreparedUnitLoads(loads, **options)
    return len(matrix), {
        "seakeep": lambda: assess(matrix, gradient=True),
        "value alone": lambda: assess(matrix),
    }


@race("hot spots", {"value alone": 1 / 3})
def test_gradient_in_rao_values(small):
    stress, climate, _ = main_workload(20 if small else 2000)
    assess = sk.PreparedFatigue(stress, climate(), DNV_D, method=METHOD)
    return len(stress.values), {
        "seakeep": lambda: assess(stress, gradient=True),
        "value alone": lambda: assess(stress),
    }


@race("designs", {"value alone": 1 / 3})
def test_gradient_of_significant_heave(small):
    sizes = semis(count := 30 if small else 20_000)
    return count, {
        "seakeep": lambda: sk.SemiSub(**sizes).significant_gradient("heave", SEA, OMEGA),
        "value alone": lambda: sk.SemiSub(**sizes).significant_heave(SEA, OMEGA),
    }


@race("designs", {"value alone": 1 / 3})
def test_gradient_of_heave_period(small):
    sizes = semis(count := 30 if small else 20_000)
    return count, {
        "seakeep": lambda: sk.SemiSub(**sizes).gradient("heave_period"),
        "value alone": lambda: sk.SemiSub(**sizes).heave_period,
    }


@race("hot spots", {"numpy": 10})
def test_one_prepared_hot_spot(small):
    stress, climate, _ = main_workload(1)
    assess, plan = (
        sk.PreparedFatigue(stress, climate(), DNV_D, method=METHOD),
        climate_plan(stress, climate(), METHODS[METHOD]),
    )
    return 1, {
        "seakeep": lambda: assess(stress.values).damage,
        "numpy": lambda: planned_damage(stress.values, plan, DNV_D, 20, METHOD),
    }


@race("optimisations", {"differences": None})
def test_sizing_a_semi(small):
    size = runpy.run_path(str(ROOT / "examples" / "size_semi.py"))["size"]
    return 1, {"seakeep": size, "differences": lambda: size(gradients=False)}

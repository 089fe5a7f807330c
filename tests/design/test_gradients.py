import json
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import BOX, DNV_D, METHODS, ROOT, SEMI, STORM, north_atlantic, records, stresses

import seakeep as sk
from seakeep.cli import main
from seakeep.reference.moments import value_slopes
from seakeep_ext.moment_slopes import Slopes
from seakeep_ext.moments import TAIL_RANK

LOADS = stresses(4) * [1, 1e8, 1e-3, 1]
# From stresses far below the knee to far above it.
COEFFICIENTS = (
    np.random.default_rng(0).normal(size=(9, 4)) * [1, 1e-8, 1e3, 1] * np.geomspace(0.03, 10, 9)[:, None]
)
CLIMATES = {
    "scatter": north_atlantic(),
    "records": sk.Climate(records(200, swell=records(200, 1)), spectrum=sk.Jonswap("dnv")),
    "records and a rose": sk.Climate(records(3), headings=sk.Rose.uniform(3)),
}


def difference(function, step=1e-5):
    return (function(step) - function(-step)) / (2 * step)


@pytest.mark.kernel
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("turn", [1, np.exp(1j * np.arange(4))], ids=["real", "complex"])
def test_unit_loads_equal_the_direct_route_and_have_exact_gradients(method, turn):
    matrix, options = (
        COEFFICIENTS * turn,
        {"climate": north_atlantic(), "curve": DNV_D, "method": method, "scf": 1.1},
    )
    found = sk.unit_load_fatigue(LOADS, matrix, gradient=True, **options)
    np.testing.assert_allclose(
        found.damage, sk.spectral_fatigue(LOADS.combine(matrix), **options).damage, rtol=1e-9
    )
    for way in matrix * np.eye(4)[1], matrix * [1, -2, 0.5, 3] * turn:
        expected = difference(
            lambda step, way=way: sk.unit_load_fatigue(LOADS, matrix + step * way, **options).damage
        )
        np.testing.assert_allclose((found.gradient.conj() * way).real.sum(axis=1), expected, rtol=1e-5)


@pytest.mark.parametrize("climate", CLIMATES)
@pytest.mark.parametrize(
    "changes",
    [{}, {"speed": 4.0}, {"values": np.abs(LOADS.combine(COEFFICIENTS).values)}],
    ids=["plain", "under way", "real"],
)
def test_gradients_in_the_values_the_scale_and_the_thickness(climate, changes):
    stress, curves = LOADS.combine(COEFFICIENTS).replace(**changes), [DNV_D, DNV_D, sk.SnCurve.abs("F")] * 3

    def assess(values=stress.values, thickness=0.0, **more):
        plates = np.linspace(15, 60, 9) + thickness
        return sk.spectral_fatigue(
            stress.replace(values=values),
            CLIMATES[climate],
            curves,
            method="dirlik",
            thickness=plates,
            **more,
        )

    found, way = assess(gradient=True, threads=2), np.roll(stress.values, 5, axis=2)
    pairs = [
        (
            (found.gradient.conj() * way).real.sum(axis=(1, 2)),
            lambda step: assess(stress.values + step * way).damage,
        ),
        (found.scale_gradient, lambda step: assess(stress.values * (1 + step)).damage),
        (found.thickness_gradient, lambda step: assess(thickness=step).damage),
    ]
    for gradient, function in pairs:
        np.testing.assert_allclose(gradient, difference(function), rtol=1e-5)


@pytest.mark.kernel
@pytest.mark.parametrize("kind", [float, complex])
@pytest.mark.parametrize(("rows", "head", "folded"), [(1, 2, 0), (7, 37, 0), (9, 5, 41), (4, 0, 30)])
def test_the_slopes_kernel_against_its_twin(kind, rows, head, folded):
    random = np.random.default_rng(0).random
    arrays = random((10, head + TAIL_RANK * bool(folded))), random((folded, TAIL_RANK))
    by_moments, values = random((rows, 10)), random((rows, 2 * (head + folded))).view(kind)
    values = values[:, : head + folded]
    Slopes(*arrays).run(by_moments, values.view(float), (found := np.empty(values.shape, kind)).view(float))
    np.testing.assert_allclose(found, value_slopes(*arrays, by_moments, values), rtol=1e-12)


def test_a_contiguous_batch_and_one_hot_spot_have_the_same_gradient():
    stress = stresses(3) * [1, 1, 0]
    whole = sk.spectral_fatigue(stress, north_atlantic(), DNV_D, gradient=True).gradient
    single = sk.spectral_fatigue(
        stress[1].replace(values=np.asfortranarray(stress.values[1])), north_atlantic(), DNV_D, gradient=True
    )
    np.testing.assert_allclose(single.gradient, whole[1])
    assert not whole[2].any()


def test_mirrored_loads_of_both_parities_by_label_in_two_conditions():
    loads = sk.read_rao(ROOT / "examples/tanker-bending.csv")
    table, options = (
        {"horizontal_bending": [0, 1e-8], "vertical_bending": 1e-8},
        {"climate": north_atlantic(), "curve": DNV_D, "shares": [0.3, 0.6]},
    )
    found = sk.unit_load_fatigue([loads, loads * 2], table, gradient=True, **options)
    assert found.damage == pytest.approx(
        sk.spectral_fatigue([loads.combine(table), loads.combine(table) * 2], **options).damage
    )
    assert (found.gradient * [[0, 1e-8], [1e-8, 1e-8]]).sum(axis=1) == pytest.approx(found.scale_gradient)


def test_the_scale_for_a_life():
    stress, curve = (
        stresses(3) * [1, 1e-2, 0],
        sk.SnCurve(slopes=[3, 5], constants=[1.5e12, 4e15], cut_off=20),
    )
    scale = sk.stress_scale_for_life(
        [stress, stress * 0.5], north_atlantic(), curve, life_years=[60, 1e4, 1], shares=[0.5, 0.4]
    )
    scaled = stress[:2] * scale[:2]
    assert sk.spectral_fatigue(
        [scaled, scaled * 0.5], north_atlantic(), curve, shares=[0.5, 0.4]
    ).life_years == pytest.approx([60, 1e4])
    assert scale[2] == np.inf
    for assess, given in (
        (sk.PreparedUnitLoads(LOADS, north_atlantic(), DNV_D), COEFFICIENTS[0]),
        (sk.PreparedFatigue(stress, north_atlantic(), DNV_D), stress.values[0]),
    ):
        assert assess(given * assess.scale_for_life(given, 25)).life_years == pytest.approx(25)


def test_a_prepared_evaluator_is_picklable_reentrant_and_frugal():
    assess = pickle.loads(pickle.dumps(sk.PreparedUnitLoads(LOADS, north_atlantic(), DNV_D)))
    with ThreadPoolExecutor(4) as pool:
        found = [each.damage for each in pool.map(assess, [*COEFFICIENTS] * 20)]
    np.testing.assert_allclose(found, np.tile(assess(COEFFICIENTS).damage, 20), rtol=1e-12)
    tracemalloc.start()
    assess(COEFFICIENTS[0])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30_000


def test_a_million_hot_spots_need_under_200_mb():
    matrix = np.resize(COEFFICIENTS, (1_000_000, 4))
    tracemalloc.start()
    found = sk.unit_load_fatigue(LOADS, matrix, north_atlantic(), DNV_D, threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200e6
    assert found.damage[-1] == pytest.approx(found.damage[0])


FLOATERS = [
    sk.SemiSub(**{**SEMI, "column_beam": 14}, column_length=17, kxx=38, kyy=36, vcg=-4.0, damping_ratio=0.05),
    sk.BoxFpso(**BOX, vcg=1.0, damping_ratio=0.05),
    sk.SemiSub(**{**SEMI, "column_beam": 14}, vcg=-5.0, damping_ratio=0.05),
]


@pytest.mark.kernel
@pytest.mark.parametrize("floater", FLOATERS, ids=["semi with all given", "box", "semi"])
def test_the_gradients_of_the_closed_forms(floater):
    sea, omega = sk.SeaState(**STORM, heading=130, spreading=sk.CosN(2)), np.linspace(0.05, 2, 800)
    cases = [
        (floater.gradient(name), lambda each, name=name: getattr(each, name))
        for name in ("heave_period", "pitch_period", "gm_transverse", "displacement")
    ]
    cases += [
        (
            floater.significant_gradient(name, sea, omega),
            lambda each, name=name: each.significant(name, sea, omega),
        )
        for name in floater.rao([1], [0]).labels
    ]
    for (value, gradient), function in cases:
        assert value == pytest.approx(function(floater))
        for name, slope in gradient.items():
            size = getattr(floater, name)
            expected = difference(
                lambda step, name=name, size=size, function=function: function(
                    floater.replace(**{name: size * (1 + step)})
                )
            )
            assert slope * size == pytest.approx(expected, rel=1e-5, abs=1e-8 * abs(value))


def test_a_case_takes_its_coefficients_from_a_table(capsys):
    assert main(["run", str(ROOT / "examples/unit-loads.toml"), "--json"]) == 0
    found = {row["hot_spot"]: row["damage"] for row in json.loads(capsys.readouterr().out)["hot_spots"]}
    stress = sk.read_rao(ROOT / "examples/tanker-bending.csv").combine(
        {"vertical_bending": 1.2e-8, "horizontal_bending": 0.7e-8}
    )
    climate = sk.Climate(sk.ScatterDiagram.named("world-wide"), spreading=sk.CosN(2))
    assert found["deck edge"] == pytest.approx(
        sk.spectral_fatigue(stress, climate, sk.SnCurve.dnv("F"), thickness=28).damage
    )


def test_the_gradient_through_folded_frequency_weights():
    stress = stresses(2, frequencies=200)
    assess, way = (
        sk.PreparedFatigue(stress, north_atlantic(), DNV_D, method="dirlik"),
        stress.values * (stress.omega > 1.2),
    )
    expected = difference(lambda step: assess(stress.values + step * way).damage, 1e-3)
    assert (assess(stress, gradient=True).gradient.conj() * way).real.sum(axis=(1, 2)) == pytest.approx(
        expected, rel=1e-5
    )

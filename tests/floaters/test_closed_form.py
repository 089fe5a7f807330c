import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import BOX, DNV_D, ROOT, SEMI, STORM, all_heading_std, capytaine_rao, north_atlantic

import seakeep as sk
from seakeep.reference.floaters import block_loads

pytestmark = pytest.mark.kernel
RHO_G = 1025 * 9.81
OMEGA = np.linspace(0, 3, 601)
WIDE = {
    **SEMI,
    "pontoon_beam": 19,
    "pontoon_height": 11,
    "column_length": 18,
    "vcg": -7,
    "kxx": 36,
    "kyy": 33,
}


def assert_printed(values, printed):
    """Equal to the last digit shown."""
    for value, text in zip(np.ravel(values), printed.split(), strict=True):
        assert f"{value:.{len(text.partition('.')[2])}f}" == text


def test_the_worked_fpso():
    fpso, omega = sk.BoxFpso(**BOX, depth=30, mass=123e6, vcg=1), [0.2, 0.4, 0.6, 0.8]
    assert_printed(
        [fpso.added_mass / 1e8, fpso.heave_frequency, fpso.heave_period], "2.093086 0.550080 11.42232"
    )
    forces, heave = fpso.wave_forces(omega, 180) / 1e3, fpso.rao(omega, 180)["heave"]
    assert_printed(forces["froude_krylov"].values, "91658.8 36194.3 -14001.9 5382.71")
    assert_printed(forces["added_mass"].values, "-7631.82 -12054.6 10492.6 -7170.92")
    assert_printed(heave.amplitude, "0.962104 0.503497 0.159466 0.0158145")
    assert_printed(heave.phase, "-2.40 -8.77 29.89 7.43")
    assert_allclose([fpso.gm_transverse, fpso.gm_longitudinal], [40**2 / 144 - 7, 250**2 / 144 - 7])
    assert (fpso.freeboard, fpso.weight_excess, fpso.feasible) == (18, 0, True)


def test_the_worked_semi():
    semi, omega = sk.SemiSub(**SEMI, column_height=45, vcg=-5), [0.2, 0.3, 0.45, 0.7]
    assert_printed(
        [semi.volume, semi.added_mass / 1e7, semi.heave_frequency, semi.heave_period, semi.gm_transverse],
        "58500 3.829140 0.303489 20.70318 14.04",
    )
    forces = semi.wave_forces(omega, 90) / 1e3
    assert_printed(forces["froude_krylov_open"].values, "-1160.64 -2186.47 -2626.69 2696.09")
    assert_printed(forces["froude_krylov_covered"].values, "7886.59 6351.52 3101.81 -1035.94")
    assert_printed(forces["added_mass"].values, "-1376.46 -2593.05 -3115.15 3198.13")
    assert_printed(semi.rao(omega, 90)["heave"].amplitude, "1.03789 1.71208 0.241553 0.124093")
    assert np.prod(semi.wave_forces([0.3421775, 0.3421785], 90)["total"].values) < 0
    assert semi.freeboard == 30


# Sums on a finite grid give the FPSO 4.35307 and 4.38097; adaptive quadrature gives the values below.
@pytest.mark.parametrize(
    ("gamma", "printed"),
    [(1, "2.97905 4.3530628"), ("campos", "2.97609 4.36724"), (3.3, "2.97944 4.3809649")],
)
def test_significant_heave_in_the_100_year_sea(gamma, printed):
    beam, head = (sk.SeaState(**STORM, heading=heading, spectrum=sk.Jonswap(gamma)) for heading in (90, 180))
    omega = np.linspace(0, 3, 3001)
    heights = (
        sk.SemiSub(**SEMI).significant_heave(beam, omega),
        sk.BoxFpso(**BOX).significant_heave(head, omega),
    )
    assert_printed(heights, printed)


def wide_blocks():
    pontoons = [([0, y, -24.5], [100, 19, 11]) for y in (-42.5, 42.5)]
    return pontoons + [([x, y, -9.5], [18, 15, 19]) for x in (-41, 41) for y in (-42.5, 42.5)]


def pressure_on_faces(blocks, vcg, k, heading):
    """Gauss quadrature over every face but a dry top. Where two blocks touch, their faces cancel."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    direction = np.array([-1j * np.cos(np.radians(heading)), -1j * np.sin(np.radians(heading)), 1])
    total = np.zeros(3, complex)
    for centre, size in blocks:
        for axis, side in np.ndindex(3, 2):
            normal = np.eye(3)[axis] * (2 * side - 1)
            grid = np.insert(np.stack(np.meshgrid(nodes, nodes), -1).reshape(-1, 2), axis, 0, axis=1)
            points = centre + (grid + normal) * size / 2
            if points[:, 2].min() < 0:
                push = (
                    np.exp(k * points @ direction)
                    * np.outer(weights, weights).ravel()
                    * np.prod(size)
                    / size[axis]
                )
                total -= (
                    push
                    @ np.column_stack([0 * push + normal[2], np.cross(points - [0, 0, vcg], normal)[:, :2]])
                    / 4
                )
    return total


@pytest.mark.parametrize("heading", [0, 25, 90, 140, 250])
def test_forces_against_quadrature_of_the_pressure(heading):
    omega = np.array([0.02, 0.1, 0.3, 0.6, 1.1])
    for floater, blocks in [
        (sk.SemiSub(**WIDE), wide_blocks()),
        (sk.BoxFpso(**BOX, vcg=1), [([0, 0, -6], [250, 40, 12])]),
    ]:
        quadrature = np.transpose(
            [pressure_on_faces(blocks, floater.vcg, k, heading) for k in omega**2 / 9.81]
        )
        twin = sum(block_loads(*block, floater.vcg, omega**2 / 9.81, heading) for block in blocks)
        for row, mode in enumerate(["heave", "roll", "pitch"]):
            if mode != "roll" or isinstance(floater, sk.SemiSub):
                found = floater.wave_forces(omega, heading, mode=mode)["froude_krylov"].values[0] / RHO_G
                assert_allclose(found, quadrature[row], rtol=1e-8, atol=1e-7)
                assert_allclose(found, twin[row], rtol=1e-8, atol=1e-7)


def test_added_mass_moments_against_a_sum_of_strips():
    x, k = (np.arange(4000) + 0.5) / 4000 * 64 - 32, 0.5**2 / 9.81
    y = np.array([[-42.5], [42.5]])
    wave = np.exp(-k * 24.5 - 1j * k * (x * np.cos(np.radians(50)) + y * np.sin(np.radians(50))))
    strips = -1.51 * 1025 * np.pi * 9.5**2 * 0.5**2 * wave * 64 / 4000
    for mode, arm in [("heave", 1), ("roll", y), ("pitch", -x)]:
        found = sk.SemiSub(**WIDE).wave_forces(0.5, 50, mode=mode)["added_mass"].values
        assert_allclose(found, np.sum(arm * strips), rtol=1e-6)


@pytest.mark.parametrize("omega", [0.05, 0.3, 0.5, 0.9])
def test_bending_moment_against_a_sum_of_strips(omega):
    x, k, fpso = (np.arange(20000) + 0.5) / 80 - 125, omega**2 / 9.81, sk.BoxFpso(**BOX)
    added, angle = fpso.added_mass / 250, np.radians(150)
    wave = np.exp(-12 * k - 1j * k * x * np.cos(angle))
    load = wave * (RHO_G * 40 * np.sinc(k * 20 * np.sin(angle) / np.pi) - added * omega**2)
    # Inertia, damping and restoring are even along the hull, and balance the force and the moment.
    net = load - load.mean() - x * (x * load).mean() / (x * x).mean()
    assert_allclose(
        fpso.rao(omega, 150)["vertical_bending"].values, -np.sum((x * net)[x > 0]) / 80, rtol=1e-6
    )


def test_long_waves_carry_the_floater_and_short_ones_miss_it():
    k, angle = 1e-4**2 / 9.81, np.radians(30)
    rao = sk.SemiSub(**WIDE).rao([0, 1e-4, 100], 30)
    assert_allclose(rao.values[:, 0, 0], [1, 0, 0], atol=1e-14)
    assert_allclose(rao.values[:, 0, 1], [1, -1j * k * np.sin(angle), 1j * k * np.cos(angle)], rtol=1e-4)
    assert_allclose(rao.values[:, 0, 2], 0, atol=1e-15)
    assert_allclose(
        sk.BoxFpso(**BOX, vcg=3).rao([0, 1e-4], 180)["pitch"].values[0], [0, -1j * k], 1e-4, 1e-20
    )
    exposed = sk.SemiSub(**SEMI).wave_forces(1e-6, 90)["froude_krylov_open"].values
    assert_allclose(exposed, -RHO_G * 2 * 70 * 15 * 15 * 1e-12 / 9.81, rtol=1e-9)


@pytest.mark.parametrize("spreading", [None, sk.CosN(2)])
def test_the_fused_path_equals_the_statistics_of_the_rao(spreading):
    sea = sk.SeaState(hs=[4, 9], tp=[9, 15], heading=[[130], [330]], spreading=spreading)
    for floater in sk.SemiSub(**{**WIDE, "draught": [25, 30, 35]}), sk.BoxFpso(**{**BOX, "beam": [36, 44]}):
        rao = floater.rao(OMEGA, np.arange(0, 181, 2))
        for label in rao.labels:
            expected = sk.short_term(rao[label], sea).significant_height
            assert_allclose(
                floater.significant(label, sea, OMEGA), expected, rtol=1e-4 if spreading else 1e-10
            )


@pytest.mark.kernel
@pytest.mark.parametrize(
    "omega", [np.linspace(0, 3, 1201), np.arange(0.05, 6, 0.007), np.geomspace(0.1, 3, 400)]
)
def test_the_fused_path_on_long_even_and_uneven_grids(omega):
    semi, sea = sk.SemiSub(**SEMI), sk.SeaState(**STORM, heading=90)
    expected = sk.short_term(semi.rao(omega, [0, 90, 180])["heave"], sea).significant_height
    assert_allclose(semi.significant_heave(sea, omega), expected, rtol=1e-10)


def test_batches_on_threads():
    semi, sea = sk.SemiSub(**{**SEMI, "draught": np.linspace(20, 40, 5000)}), sk.SeaState(**STORM)
    heave = semi.significant_heave(sea, OMEGA)
    assert_array_equal(pickle.loads(pickle.dumps(semi)).significant_heave(sea, OMEGA, threads=3), heave)
    assert heave[4321] == semi[4321].significant_heave(sea, OMEGA)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"pontoon_height": [15, 31]}, r"design\[1\] is impossible.*pontoon_height is 31, draught is 30"),
        ({"draught": -1}, "draught must be positive"),
        ({"damping_ratio": 0}, "damping_ratio must be positive"),
        ({"column_beam": 16}, "column_beam must be at most"),
        ({"column_length": 51}, "two columns"),
        ({"pontoon_spacing": 10}, "pontoon_spacing"),
        ({"column_height": 10}, "column_height"),
        ({"draught": np.nan}, "draught is nan"),
        ({"draught": "30"}, "draught must be real numbers"),
        ({"draught": None}, "draught must be real numbers"),
        ({"draught": [1, 2], "column_beam": [1, 2, 3]}, "do not broadcast"),
        ({"draught": []}, "empty"),
    ],
)
def test_impossible_designs_are_named(change, message):
    with pytest.raises(sk.InputError, match=message):
        sk.SemiSub(**{**SEMI, **change})


def test_impossible_designs_can_be_marked():
    semi = sk.SemiSub(
        **{**SEMI, "draught": [10, 30, 30, 30]}, vcg=[0, 0, 20, 0], mass=[6e7] * 3 + [5e7], infeasible="mark"
    )
    sea = sk.SeaState(**STORM, heading=90)
    assert semi.feasible.tolist() == [False, True, False, False]
    assert_allclose(semi.significant_heave(sea, OMEGA), [np.inf] + [2.97905] * 3, rtol=1e-5)
    assert np.isnan(semi.heave_period).tolist() == [True, False, False, False]
    assert semi[0].significant_heave(sea, OMEGA) == np.inf
    with pytest.raises(sk.InputError, match=r"design\[0\].*feasible"):
        semi.rao(OMEGA, 90)
    with pytest.warns(sk.ValidityWarning, match="gm_transverse is -11"):
        semi[2].rao(OMEGA, 90)


@pytest.mark.parametrize(
    ("omega", "message"),
    [(np.arange(0, 3, 0.1), "does not resolve"), (np.linspace(0.33, 2, 200), "beyond the ends")],
)
def test_a_poor_grid_warns(omega, message):
    with pytest.warns(sk.ValidityWarning, match=message):
        sk.SemiSub(**SEMI).significant_heave(sk.SeaState(hs=10, tp=20), omega)


def test_main_dimensions_lead_to_a_deck_fatigue_life():
    bending = sk.BoxFpso(**BOX).rao(OMEGA, np.arange(0, 181, 15))["vertical_bending"]
    life = sk.spectral_fatigue(bending * (1e-6 / 35), north_atlantic(), DNV_D).life_years
    panel = sk.spectral_fatigue(
        capytaine_rao("box_250")["vertical_bending"] * (1e-6 / 35), north_atlantic(), DNV_D
    )
    assert 1 < life / panel.life_years < 10


@pytest.mark.parametrize(
    ("name", "floater"),
    [("box_250", sk.BoxFpso(**BOX, vcg=1)), ("semi_100", sk.SemiSub(**SEMI, vcg=-5, kxx=35, kyy=35))],
)
def test_the_manual_gives_the_distance_from_diffraction_theory(name, floater):
    panel = capytaine_rao(name)
    own = floater.rao(panel.omega, panel.heading)
    manual = (ROOT / "docs" / "validation.md").read_text()
    for label in own.labels:
        errors = all_heading_std(own[label]) / all_heading_std(panel[label]) - 1
        assert (
            f"| {type(floater).__name__} | {label} | {' | '.join(f'{100 * each:+.0f}' for each in errors)} |"
            in manual
        )

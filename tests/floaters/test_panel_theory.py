"""The panel method against analytic results and its own limits."""

import numpy as np
import pytest
from support import BOX, SEMI, hemisphere, influence_matrices, integral, whole_mesh

import seakeep as sk
from seakeep.reference import influence as reference

HULL = sk.Hull.box(**BOX)
TANKER = sk.Hull.tanker(length=250, beam=44, draught=15, block_coefficient=0.82)
MASS = {"vcg": 1, "kxx": 14}
OMEGA = np.array([0.3, 0.5, 0.7, 0.9])


@pytest.mark.kernel
@pytest.mark.parametrize("k", [1e-4, 0.02, 0.2])
def test_the_kernel_equals_its_twin(k):
    mesh = whole_mesh(TANKER.mesh(refinement=0.3))
    for found, expected in zip(influence_matrices(mesh, k), reference.matrices(*mesh._flat, k), strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-3 * np.abs(expected).max())


def test_a_hemisphere_has_the_coefficients_of_hulme():
    # Hulme, J. Fluid Mech. 121 (1982): over the displaced mass, and the damping over omega too.
    ka, surge = np.array([0.5, 1, 2]), [[0.6439, 0.5740, 0.2493], [0.0987, 0.3535, 0.3424]]
    heave = [[0.5861, 0.4284, 0.3884], [0.3391, 0.2484, 0.1031]]
    hull = sk.Hull.from_panels(hemisphere(16), symmetric_x=True, symmetric_y=True)
    found, mass = sk.panel_coefficients(hull, np.sqrt(9.81 * ka), [0]), 1025 * 2 * np.pi / 3
    for mode, published in ((0, surge), (2, heave)):
        own = [found.added_mass[:, mode, mode] / mass, found.damping[:, mode, mode] / mass / found.omega]
        np.testing.assert_allclose(own, published, rtol=0.015)


@pytest.mark.parametrize("hull", [TANKER, sk.Hull.semi(**SEMI)], ids=["tanker", "semi"])
def test_haskind_and_the_symmetry_of_added_mass(hull):
    heading = np.arange(0, 361, 5.0)
    found = sk.panel_coefficients(hull, OMEGA[1:3], heading, refinement=2.5)
    power = integral(found.excitation.amplitude.swapaxes(1, 2) ** 2, np.radians(heading))
    haskind = power * found.omega**3 / (4 * np.pi * 1025 * 9.81**3)
    np.testing.assert_allclose(np.diagonal(found.damping, axis1=1, axis2=2).T, haskind, rtol=0.05)
    size = np.sqrt(np.diagonal(found.added_mass, axis1=1, axis2=2))
    scaled = found.added_mass / size[:, None] / size[..., None]
    np.testing.assert_allclose(scaled, scaled.swapaxes(1, 2), atol=0.01)


def test_no_spike_at_the_first_irregular_frequency():
    k = np.pi * np.hypot(1 / 250, 1 / 40)
    omega = np.sqrt(9.81 * k / np.tanh(12 * k)) + np.linspace(-0.04, 0.04, 41)
    found = sk.panel_coefficients(HULL, omega, [90], solve_omega=omega)
    for curve in (
        found.added_mass[:, 2, 2],
        found.damping[:, 2, 2],
        found.excitation["heave_force"].amplitude[0],
    ):
        smooth = np.polynomial.Polynomial.fit(omega, curve, 2)(omega)
        np.testing.assert_allclose(curve, smooth, rtol=0.01)


@pytest.mark.parametrize("hull", [HULL, TANKER], ids=["box", "tanker"])
@pytest.mark.parametrize("extra", [{}, {"kyy": 60, "damping": {"roll": 2e9}, "stiffness": {"surge": 1e6}}])
def test_section_loads_close_at_the_ends(hull, extra):
    rao = sk.panel_rao(hull, OMEGA, [30, 135], **MASS, cuts=[-125, -124.9, 0, 124.9, 125], **extra)
    for name in ("vertical_bending", "horizontal_bending", "vertical_shear", "horizontal_shear"):
        loads = rao[name].amplitude.max(axis=(1, 2))
        assert loads[[0, 4]].max() < 1e-9 * loads[2]
        if "shear" in name:
            assert loads[[1, 3]].max() < 0.02 * loads[2]


def test_in_a_long_wave_the_hull_rides_the_surface():
    rao = sk.panel_rao(HULL, [0.0, 0.03], [180, 90], **MASS, pressure_points={"keel": [0, 0, -12]})
    np.testing.assert_allclose(rao["heave"].values, 1, atol=2e-3)
    k = 0.03**2 / 9.81
    assert (rao["pitch"].values[0, 1], rao["roll"].values[1, 1]) == pytest.approx(
        (-1j * k, -1j * k), rel=0.01
    )
    assert rao["pressure@keel"].amplitude.max() < 0.01 * 1025 * 9.81


@pytest.mark.kernel
def test_symmetry_and_threads_change_nothing():
    mesh, options = HULL.mesh(0.5, refinement=0.7), {**MASS, "cuts": [30], "pressure_points": [10, -20, -3]}
    quarter, threaded, whole = (
        sk.panel_rao(each, [0.2, 0.3, 0.4], [20, 160, 250], threads=threads, **options).values
        for each, threads in ((mesh, 1), (mesh, 2), (whole_mesh(mesh), 1))
    )
    np.testing.assert_array_equal(quarter, threaded)
    np.testing.assert_allclose(quarter, whole, rtol=1e-6)


def test_a_fine_grid_is_interpolated_without_loss():
    omega = np.linspace(0.2, 1.2, 201)
    options = {**MASS, "cuts": [0], "damping": {"roll": 5e8}}
    fine = sk.panel_rao(HULL, omega, [90, 150], **options).values[:, 1:, ::8]
    direct = sk.panel_rao(HULL, omega[::8], [150], solve_omega=omega[::8], **options).values
    assert (np.abs(fine - direct).max(axis=2) < 5e-3 * np.abs(direct).max(axis=2)).all()


def test_quadratic_damping_equals_its_linear_equivalent():
    omega, sea = np.linspace(0.1, 1.2, 400), sk.SeaState(hs=6, tp=14, heading=90)
    rao = sk.panel_rao(HULL, omega, [90], **MASS, quadratic_damping={"roll": 5e10}, sea=sea)["roll"]
    velocity = np.sqrt(integral(omega**2 * rao.amplitude[0] ** 2 * sea.density(omega), omega))
    linear = sk.panel_rao(HULL, omega, [90], **MASS, damping={"roll": np.sqrt(8 / np.pi) * 5e10 * velocity})
    np.testing.assert_allclose(rao.values, linear["roll"].values, rtol=2e-3)


def test_a_mass_distribution_acts_through_its_inertia():
    even = sk.panel_rao(
        HULL, OMEGA, [180], **MASS, cuts=[0], mass_distribution=([-125, 0, 125], [61.5e6] * 2)
    )
    default = sk.panel_rao(HULL, OMEGA, [180], **MASS, cuts=[0])
    np.testing.assert_allclose(even["vertical_bending"].values, default["vertical_bending"].values, rtol=1e-8)
    # Symmetric fore and aft, the moment changes by the heave acceleration times the half's first moment of mass.
    ends = sk.panel_rao(
        HULL, OMEGA, [90], **MASS, cuts=[0], mass_distribution=([-125, -75, 75, 125], [61.5e6, 0, 61.5e6])
    )
    beam_sea = sk.panel_rao(HULL, OMEGA, [90], **MASS, cuts=[0])
    change = -(OMEGA**2) * beam_sea["heave"].values * 61.5e6 * (100 - 62.5)
    np.testing.assert_allclose(
        (ends["vertical_bending"] - beam_sea["vertical_bending"]).values, change, rtol=1e-6
    )
    with pytest.raises(sk.InputError, match="displaces"):
        sk.panel_rao(HULL, OMEGA, [180], **MASS, mass_distribution=([-125, 125], [1e6]))


def test_pressure_tapers_through_the_splash_zone():
    points = [[0, 20, z] for z in (0, 1, 3)]
    wet = sk.panel_rao(HULL, OMEGA, [90], **MASS, pressure_points=points[0])["pressure"].values
    found = sk.panel_rao(HULL, OMEGA, [90], **MASS, pressure_points=points, splash_height=2)[
        "pressure"
    ].values
    np.testing.assert_allclose(found, [wet / 2, wet / 4, 0 * wet])
    with pytest.raises(sk.InputError, match="from the hull"):
        sk.panel_rao(HULL, OMEGA, [90], **MASS, pressure_points=[0, 5, -3])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"vcg": 8}, "unstable"),
        ({"kxx": 0.35}, "kxx is in m"),
        ({"depth": 60}, "deep water"),
        ({"refinement": 0.3}, "too coarse"),
    ],
)
def test_warnings(change, message):
    with pytest.warns(sk.ValidityWarning, match=message):
        sk.panel_rao(HULL, OMEGA, [180], **{**MASS, **change})


def test_hot_spot_stress_adds_girder_and_stiffener_with_their_phases():
    loads = {"vertical_bending": 1e9, "horizontal_bending": 4e8j, "pressure@side": -1e4}
    rao = sk.Rao([0.5], [90], np.reshape([*loads.values()], (3, 1, 1)), labels=[*loads])
    girder = sk.Girder(vertical_inertia=500, horizontal_inertia=1000, neutral_axis=10)
    side = sk.Longitudinal(
        name="side", y=20, height=5, span=4, spacing=0.9, modulus=1e-3, global_scf=1.2, local_scf=1.5
    )
    stress = sk.hot_spot_stress(rao, girder, [side, sk.Longitudinal(name="deck", y=0, height=25)], draught=12)
    assert stress.values.ravel() == pytest.approx([1.2 * (-10 - 8j) + 1.5 * 12, 30])


def test_girder_stress_is_about_the_neutral_axis_and_at_its_own_cut():
    girder, deck = (
        sk.Girder(vertical_inertia=520, horizontal_inertia=1200, neutral_axis=10),
        sk.Longitudinal(name="deck", y=0, height=22),
    )
    on_axis, above = (sk.panel_rao(HULL, OMEGA, [180], vcg=vcg, kxx=14, cuts=[0]) for vcg in (-2, 4))
    expected = on_axis["vertical_bending"].values * 12e-6 / 520
    np.testing.assert_allclose(
        sk.hot_spot_stress(above, girder, deck, draught=12).values[0], expected, rtol=0.01
    )
    elsewhere = sk.panel_rao(HULL, OMEGA, [180], **MASS, cuts=[50])
    assert elsewhere[["vertical_bending", "heave"]].labels == ("vertical_bending@50", "heave")
    with pytest.raises(sk.InputError, match="vertical_bending@0"):
        sk.hot_spot_stress(elsewhere, girder, deck, draught=12)

"""Other programs' RAO files: real ones against their spot values, and one RAO through every format."""

import formats
import numpy as np
import pytest
from support import motions

import seakeep as sk

RAO = motions()


def spot(rao, label, heading, omega):
    assert np.abs(rao.omega / omega - 1).min() < 1e-3
    return rao[label].values[rao.heading.tolist().index(heading), np.abs(rao.omega - omega).argmin()]


def polar(amplitude, degrees):
    return pytest.approx(amplitude * np.exp(1j * np.radians(degrees)), rel=2e-4)


def test_wamit_samples(samples):
    fpso, semi = (
        sk.read_rao(samples / "wamit" / name) for name in ("mss_fpso/fpso.4", "mss_semisub/semisub.4")
    )
    assert spot(fpso, "heave", 180, 2 * np.pi / 10.44) == polar(0.2072143, 65.18)
    assert spot(fpso, "pitch", 180, 2 * np.pi / 10.44) == polar(0.01075382, -119.90)
    assert spot(semi, "heave", 180, 2 * np.pi / 10) == polar(0.1864336, -32.38)


@pytest.mark.parametrize("name", ["fpso", "semisub"])
def test_wamit_coefficients_give_its_motions(samples, name, write):
    for path in (samples / "wamit" / f"mss_{name}").iterdir():
        write(path.read_bytes(), path.name)
    # The FPSO's .frc leaves its mass and centre to the listing. These are those of its shape.
    listing = write(
        " Volumes (VOLX,VOLY,VOLZ): 97961. 97961. 97961.\n Center of Buoyancy (Xb,Yb,Zb): 0.78 0.0 -5.9\n",
        "fpso.out",
    )
    solved, own = (sk.read_rao(listing.with_name(name + suffix)) for suffix in (".1", ".4"))
    errors = np.abs(solved.values - own.values)[..., own.omega < 2 * np.pi / 5]
    assert (errors.max(axis=(1, 2)) < 0.03 * own.amplitude.max(axis=(1, 2))).all()


def test_aqwa_samples(samples):
    path = samples / "aqwa/bemrosetta_box2/ANALYSIS.LIS"
    first = sk.read_rao(path, body=1)
    assert spot(first, "pitch", -180, 0.7) == polar(np.radians(2.9230), -90)
    assert (first.reference_point, first.wave_origin, first.depth) == ((0, 2, -1), (0, 2), 70)
    assert sk.read_rao(path, body="2").reference_point == (0, -2, -1)
    with pytest.raises(sk.InputError, match="body= as one of: 1, 2"):
        sk.read_rao(path)
    assert spot(sk.read_rao(samples / "aqwa/wecsim_cylinder/cylinder.LIS"), "surge", -180, 0.467) == polar(
        3.8812, 90
    )


def test_orcaflex_samples(samples):
    rao = sk.read_rao(samples / "orcaflex/wenzhe_fowt/testModel.yml")
    assert spot(rao, "heave", 0, 2 * np.pi / 11) == polar(0.679540, -7.168)
    assert spot(rao, "roll", 90, 2 * np.pi / 11) == polar(np.radians(3.245896), -108.130)
    first, *others = (
        sk.read_rao(path, quantity="force").values for path in (samples / "orcaflex/mafredo").iterdir()
    )
    np.testing.assert_allclose(others, [first] * 2, atol=1e-9 * np.abs(first).max())
    assert np.abs(first).max() > 1e5


def test_capytaine_samples(samples):
    path = samples / "capytaine/wecsim_ellipsoid/ellipsoid_hydrodynamics.nc"
    assert spot(sk.read_rao(path, quantity="force"), "heave_force", 0, 0.6) == pytest.approx(
        522565.2 + 18904.5j
    )
    assert spot(sk.read_rao(path), "heave", 0, 0.09) == pytest.approx(1, abs=0.02)
    with pytest.warns(sk.ValidityWarning, match="radians"):
        assert sk.read_rao(samples / "capytaine/mafredo_barge/capytaine.nc").labels[:2] == (
            "surge_force",
            "sway_force",
        )


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("a.4", formats.wamit(RAO, 10), {"ulen": 10}),
        ("a.txt", " WAMIT Numeric Output -- Filename  a.4   01-Jan-2020\n" + formats.wamit(RAO), {"ulen": 1}),
        ("a.4", formats.wamit(RAO, first=float), {"ulen": 1, "frequency_unit": "rad/s"}),
        ("a.txt", formats.aqwa(RAO), {}),
        ("a.txt", formats.aqwa(RAO, 32.185), {}),
        ("a.txt", formats.orcaflex(RAO), {}),
    ],
    ids=["wamit", "wamit with a header", "wamit by frequency", "aqwa", "aqwa in feet", "orcaflex"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_one_rao_in_each_format(write, name, content, options, encoding):
    found = sk.read_rao(write(content.replace("\n", "\r\n"), name, encoding), **options)
    assert (found.labels, found.heading.tolist()) == (RAO.labels, RAO.heading.tolist())
    np.testing.assert_allclose(found.omega, RAO.omega, rtol=1e-6)
    np.testing.assert_allclose(found.values, RAO.values, atol=1e-5)


@pytest.mark.parametrize("engine", ["scipy", "h5netcdf", None])
def test_a_capytaine_dataset(tmp_path, engine):
    data = formats.capytaine(RAO)
    if engine:
        data.to_netcdf(data := tmp_path / "a.nc", engine=engine)
    np.testing.assert_allclose(sk.read_rao(data).values, RAO.values, atol=1e-12)


def test_a_choice_of_speeds_and_a_missing_value_are_named():
    data = formats.capytaine(RAO)
    with pytest.raises(sk.InputError, match=r"speed= as one of: 0, 2\.5"):
        sk.read_rao(data.expand_dims(forward_speed=[0, 2.5]))
    assert sk.read_rao(data.expand_dims(forward_speed=[0, 2.5]), speed=2.5).speed == 2.5
    data["added_mass"][1, 0, 0] = np.nan
    with pytest.raises(sk.InputError, match=r"added_mass is not finite at .*omega 0\.5"):
        sk.read_rao(data)


def test_wamit_takes_its_scale_from_the_run_and_warns_without(write):
    path = write(formats.wamit(RAO, 10, float), "run.4")
    with pytest.warns(sk.ValidityWarning, match="ulen="):
        sk.read_rao(path, frequency_unit="rad/s")
    for name, text in {
        "run.gdf": "title\n10 9.81 ULEN GRAV\n",
        "run.cfg": "IPEROUT = 2\n",
        "run.pot": "title\n80. HBOT\n",
    }.items():
        write(text, name)
    found = sk.read_rao(path)
    np.testing.assert_allclose(found.values, RAO.values, atol=1e-5)
    assert found.depth == 80


@pytest.mark.parametrize(
    ("symmetry", "headings"),
    [("yz plane", [0, 45, 90, -45, -90]), ("xz and yz planes", [0, 45, 90]), ("circular", [0])],
)
def test_orcaflex_symmetries_give_the_whole_circle(write, symmetry, headings):
    def floating_ball(heading):
        c, s = np.cos(np.radians(heading))[:, None], np.sin(np.radians(heading))[:, None]
        return np.array([-1j * c, -1j * s, 1 + 0 * c, -0.1j * s, 0.1j * c, 0 * c]) + 0 * RAO.omega

    # The file's phases are those of a crest 10 ft ahead.
    shift = np.exp(1j * np.outer(3.048 * np.cos(np.radians(headings)), RAO.omega**2 / 9.81))
    given = RAO.replace(heading=headings, values=floating_ball(headings) * shift)
    found = sk.read_rao(write(formats.orcaflex(given, symmetry, "[10, 0, 0]")))
    assert len(found.heading) >= 8
    np.testing.assert_allclose(found.values, floating_ball(found.heading), atol=1e-9)


def test_orcaflex_draughts_are_chosen_by_name(write):
    text = formats.orcaflex(RAO)
    path = write(text + formats.orcaflex(RAO * 2).partition("Draughts:\n")[2].replace("Full", "Ballast"))
    with pytest.raises(sk.InputError, match="Full, Ballast"):
        sk.read_rao(path)
    np.testing.assert_allclose(sk.read_rao(path, draught="ballast").values, 2 * RAO.values)

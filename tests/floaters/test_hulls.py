import pickle
import struct

import numpy as np
import pytest
from support import BOX, SEMI, hemisphere, tanker_offsets

import seakeep as sk

SMALL_BOX = sk.Hull.box(length=60, beam=20, draught=8).mesh(0, refinement=0.5).panels
ROUND_SEMI = {**SEMI, "column_beam": 12, "column_spacing": 60}


def test_a_box_has_its_exact_hydrostatics():
    found = sk.Hull.box(**BOX).hydrostatics
    assert (found.volume, found.waterplane_area, found.wetted_area) == pytest.approx((120e3, 1e4, 16960))
    assert found.centre_of_buoyancy == pytest.approx([0, 0, -6], abs=1e-9)
    assert (found.gm_transverse(1), found.gm_longitudinal(1)) == pytest.approx(
        (40**2 / 144 - 7, 250**2 / 144 - 7)
    )


@pytest.mark.parametrize("columns", ["square", "round"])
@pytest.mark.parametrize("ends", ["square", "rounded"])
@pytest.mark.parametrize("changes", [{}, {"column_beam": 12}, {"column_beam": 12, "column_spacing": 60}])
def test_a_semi_has_its_volume_and_no_hole(columns, ends, changes):
    sizes = {**SEMI, **changes}
    mesh = sk.Hull.semi(**sizes, columns=columns, pontoon_ends=ends).mesh()
    plan = 1500 - 225 * (1 - np.pi / 4) * (ends == "rounded")
    column = sizes["column_beam"] ** 2 * (np.pi / 4 if columns == "round" else 1)
    assert mesh.hydrostatics.volume == pytest.approx(2 * 15 * plan + 4 * 15 * column, rel=3e-3)
    assert mesh.hydrostatics.waterplane_area == pytest.approx(4 * column, rel=2e-3)


@pytest.mark.parametrize("fullness", [0.68, 0.8, 0.95])
@pytest.mark.parametrize("draught", [8, 21])
def test_a_tanker_has_its_dimensions_and_block_coefficient(fullness, draught):
    mesh = sk.Hull.tanker(length=320, beam=58, draught=draught, block_coefficient=fullness).mesh()
    assert np.ptp(mesh.panels, axis=(0, 1)) == pytest.approx([320, 58, draught], rel=0.015)
    assert mesh.hydrostatics.volume == pytest.approx(320 * 58 * draught * fullness, rel=5e-3)


def test_offsets_in_any_order_and_from_the_keel_give_the_tanker():
    offsets = tanker_offsets()
    for hull in (
        sk.Hull.from_offsets(offsets),
        sk.Hull.from_offsets(offsets[::-1, ::-1] * [1, -1, 1] + [0, 0, 21], draught=21),
    ):
        assert hull.hydrostatics.volume == pytest.approx(335_384, rel=2e-3)
        assert hull.hydrostatics.gm_transverse(-5) == pytest.approx(7.54, abs=0.05)


def test_a_mesh_like_another_keeps_its_topology():
    first = sk.Hull.tanker(length=300, beam=50, draught=20, block_coefficient=0.8).mesh()
    other = pickle.loads(
        pickle.dumps(sk.Hull.tanker(length=200, beam=55, draught=12, block_coefficient=0.85))
    )
    assert other.mesh(like=first).panels.shape == first.panels.shape != other.mesh().panels.shape
    with pytest.raises(sk.InputError, match="another kind"):
        sk.Hull.semi(**SEMI).mesh(like=first)


@pytest.mark.parametrize("turned", [slice(None), slice(0, None, 3)])
def test_panels_that_face_inward_are_turned(turned):
    panels = SMALL_BOX.copy()
    panels[turned] = panels[turned, ::-1]
    with pytest.warns(sk.ValidityWarning, match="faced into the hull"):
        assert sk.Hull.from_panels(panels).hydrostatics.volume == pytest.approx(9600)


def test_a_hole_is_refused_with_its_place():
    with pytest.raises(sk.InputError, match="open near"):
        sk.Hull.from_panels(SMALL_BOX[1:])


def test_a_quarter_is_mirrored():
    hull = sk.Hull.from_panels(hemisphere(), symmetric_x=True, symmetric_y=True)
    assert hull.hydrostatics.volume == pytest.approx(2 * np.pi / 3, rel=0.01)


def test_a_mesh_too_large_for_memory_is_refused_with_its_size():
    with pytest.raises(sk.InputError, match=r"panels needs [\d,.]+ GiB"):
        sk.panel_rao(sk.Hull.box(**BOX), [0.5], [180], vcg=0, kxx=14, refinement=100)


def gdf(panels, gravity=9.81):
    rows = "".join(f"{x:.6f} {y:.6f} {z:.6f}\n" for x, y, z in panels.reshape(-1, 3))
    return f"a box\n1.0 {gravity} ULEN GRAV\n0 0 ISX ISY\n{len(panels)}\n{rows}"


def stl(binary):
    # Twelve triangles of a closed box, from the keel to the deck, in mm.
    corners = np.array([[x, y, z] for x in (-30e3, 30e3) for y in (-10e3, 10e3) for z in (0, 15e3)])
    faces = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
    facets = corners[faces[:, [[0, 1, 2], [0, 2, 3]]]].reshape(-1, 9)
    if binary:
        return (
            b"solid".ljust(80)
            + struct.pack("<I", 12)
            + b"".join(struct.pack("<12fH", 0, 0, 0, *each, 0) for each in facets)
        )
    facet = "facet normal 0 0 0\nouter loop\n" + "vertex {} {} {}\n" * 3 + "endloop\nendfacet\n"
    return "solid box\n" + "".join(facet.format(*each) for each in facets) + "endsolid box\n"


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (gdf(SMALL_BOX), {}),
        (gdf(SMALL_BOX / 0.3048, 32.174), {}),
        (stl(True), {"unit": "mm", "draught": 8}),
        (stl(False), {"unit": "mm", "draught": 8}),
    ],
    ids=["gdf", "gdf in feet", "binary STL", "text STL"],
)
def test_a_mesh_file_floats_like_the_box(write, content, options):
    hulls = sk.read_hull(write(content), **options), sk.Hull.box(length=60, beam=20, draught=8)
    assert hulls[0].hydrostatics.volume == pytest.approx(9600)
    read, made = (sk.panel_rao(hull, [0.5, 1.0], [135], vcg=-2, kxx=7)[["heave", "pitch"]] for hull in hulls)
    np.testing.assert_allclose(read.amplitude, made.amplitude, rtol=0.1)


@pytest.mark.parametrize(
    ("content", "message"),
    [(stl(False), "unit="), (stl(False)[:900], "line"), (gdf(SMALL_BOX)[:900], "line")],
    ids=range(3),
)
def test_a_bad_mesh_file_is_refused(write, content, message):
    with pytest.raises(sk.InputError, match=message):
        sk.read_hull(write(content))

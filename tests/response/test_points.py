import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import BOX, SEMI, capytaine_rao

import seakeep as sk

MOTIONS = ["surge", "sway", "heave", "roll", "pitch", "yaw"]


def test_pitch_of_a_degree_lowers_the_bow():
    motions = sk.Rao(
        [0.5], [180], np.array([0, np.radians(1)], complex)[:, None, None], labels=["heave", "pitch"]
    )
    assert sk.motion_at(motions, [100, 0, 0])["vertical"].values == pytest.approx(-1.7453, abs=1e-4)


def test_points_follow_the_rigid_body_under_way():
    values = np.random.default_rng(0).normal(size=(6, 2, 3, 2)) @ [1, 1j]
    motions = sk.Rao([0.4, 0.6, 0.8], [30, 200], values, labels=MOTIONS, speed=4, reference_point=(5, 0, 2))
    points = np.array([[50.0, 10, 20], [-3, -8, 1]])
    moved = values[:3] + np.cross(values[None, 3:], (points - [5, 0, 2])[:, :, None, None], axis=1)
    met = motions.omega - 4 * motions.omega**2 / 9.81 * np.cos(np.radians(motions.heading))[:, None]
    assert_allclose(sk.motion_at(motions, points).values, moved)
    assert_allclose(sk.velocity_at(motions, points).values, 1j * met * moved)
    assert_allclose(sk.acceleration_at(motions, points).values, -(met**2) * moved)


def test_a_raft_on_a_long_wave_feels_no_side_force_and_keeps_its_air_gap():
    motions = capytaine_rao("box_250")[MOTIONS].interpolate(omega=0.15)
    felt = sk.acceleration_at(motions, [0, 0, 0], gravity=True)[["longitudinal", "transverse"]]
    # Roll is a tenth above the wave's slope here. With gravity's sign wrong, this would be 2.
    assert felt.amplitude.max() / 0.15**2 < 0.15
    assert sk.relative_elevation_at(motions, [40, 15, 0]).amplitude.max() < 0.02


@pytest.mark.parametrize("origin", [(0, 0), (20, 7)])
def test_a_point_off_the_centreline_from_half_a_table(origin):
    semi, omega = sk.SemiSub(**SEMI, vcg=-5), np.array([0.3, 0.5, 0.7])

    def table(heading):
        rao, angle = semi.rao(omega, heading), np.radians(heading)[:, None]
        shift = np.exp(1j * omega**2 / 9.81 * (origin[0] * np.cos(angle) + origin[1] * np.sin(angle)))
        return rao.replace(values=rao.values * shift, wave_origin=origin)

    half, whole = table(np.arange(0, 181, 30)), table(np.arange(0, 360, 30)).replace(symmetry="none")
    for at in sk.motion_at, sk.relative_elevation_at:
        assert_allclose(at(half, [30, 20, 10]).values, at(whole, [30, 20, 10]).values, atol=1e-12)


def test_a_missing_motion_is_named():
    motions = sk.BoxFpso(**BOX).rao([0.5], [150])
    with pytest.raises(sk.InputError, match="'roll'"):
        sk.motion_at(motions, [0, 20, 0])
    with pytest.raises(sk.InputError, match="phases"):
        sk.motion_at(motions.replace(values=motions.amplitude), [10, 0, 0])

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import stresses

import seakeep as sk

MODES = ["surge", "sway", "heave", "roll", "pitch", "yaw"]
OMEGA, HALF = np.array([0.4, 0.6, 0.8]), np.arange(0, 181, 30.0)


@pytest.fixture
def motions():
    values = np.random.default_rng(1).normal(size=(6, 7, 3, 2)) @ [1, 1j]
    return sk.Rao(OMEGA, HALF, values, labels=MODES)


def test_mirroring_changes_the_sign_of_sway_roll_and_yaw(motions):
    signs = np.array([1, -1, 1, -1, 1, -1])[:, None]
    assert_allclose(motions.interpolate(heading=[330]).values[:, 0], signs * motions.values[:, 1])
    assert_array_equal(motions["roll"].mirrored().values[11], -motions.values[3, 1])


def test_a_sum_of_even_and_odd_is_mirrored_before_it_is_added(motions):
    expected = 2 * motions.values[2, 1] - 3j * motions.values[3, 1]
    for total in (2 * motions["heave"] + motions["roll"] * 3j, motions.combine({"heave": 2, "roll": 3j})):
        assert total.symmetry == "none"
        assert_allclose(total.interpolate(heading=[-30]).values[0], expected)


def test_batches(motions):
    assert motions[["yaw", "heave"]].labels == ("yaw", "heave")
    assert motions[1:3].symmetry == ("odd", "even")
    assert [each.labels[0] for each in motions] == MODES
    scaled = np.array([[1.0], [2.0]]) * motions
    assert_array_equal(scaled[1]["pitch"].values, 2 * motions.values[4])
    assert_array_equal((motions - motions / 2).values, motions.values / 2)
    assert sk.Rao.stack([motions["roll"], motions[:2]]).labels == ("roll", "surge", "sway")
    assert sk.Rao.stack({"a": scaled["roll"], "b": scaled["heave"]}).shape == (2, 2)
    assert_allclose(motions.combine(np.eye(6)[[2, 4]]).values[:, :7], motions.values[[2, 4]])


def test_phase_is_interpolated_the_short_way():
    middle = sk.Rao.from_amplitude_phase([1, 2], [0], [[1, 1]], [[170, -170]]).interpolate(omega=[1.5])
    assert middle.values[0, 0] == pytest.approx(-1)


@pytest.mark.parametrize("heading", [[0, 90, 180, 270, 360], [-180, -90, 0, 90, 180], [270, 0, 180, 90]])
def test_heading_seam(heading):
    rao = sk.Rao([1], heading, 2 + np.sin(np.radians(heading))[:, None])
    assert_allclose(rao.interpolate(heading=[315, -45]).values, 1.5)


def test_values_are_shared_frozen_and_picklable():
    values = np.ones((7, 3), dtype=np.float32)
    rao = sk.Rao(OMEGA[::-1], HALF, values)
    assert np.shares_memory(rao.values, values)
    assert values.flags.writeable
    assert not rao.values.flags.writeable
    assert_array_equal(pickle.loads(pickle.dumps(rao)).omega, OMEGA)
    with pytest.raises(AttributeError):
        rao.speed = 3


def test_doubtful_headings_are_pointed_out():
    with pytest.warns(sk.ValidityWarning, match="not radians"):
        sk.Rao(OMEGA, np.radians(HALF), np.ones((7, 3)))
    with pytest.warns(sk.ValidityWarning, match="one direction"):
        sk.Rao([1], [0, 180, 360], [[1], [1], [2]])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda _: sk.Rao([1, 1], [0], [[1, 2]]), "omega repeats 1"),
        (lambda _: sk.Rao([], [0], [[]]), "omega is empty"),
        (lambda _: sk.Rao([1, 2], [0, 90, 180], np.ones((2, 3))), r"\(3, 2\)"),
        (
            lambda _: sk.Rao([1, 2], [0], [[[1, 1]], [[1, np.nan]]], labels=["a", "b"]),
            "'b', heading 0, omega 2",
        ),
        (lambda _: sk.Rao([1, 2], [0], [["a", "b"]]), "must be numbers"),
        (lambda rao: rao["heav"], "did you mean 'heave'"),
        (lambda rao: rao * np.nan, "factor is nan"),
        (lambda rao: rao / 0, "other than zero"),
        (lambda rao: rao * np.ones(5), "broadcast"),
        (lambda rao: rao + stresses(6), "differ in omega"),
        (lambda rao: rao.interpolate(omega=[0.9]), "within the table"),
        (lambda rao: rao.replace(symmetry="none").interpolate(heading=[200]), "between 180 and 360"),
    ],
)
def test_bad_input(motions, make, message):
    with pytest.raises(sk.InputError, match=message):
        make(motions)

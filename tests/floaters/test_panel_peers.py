"""The panel method against other programs."""

import numpy as np
import pytest
from support import all_heading_std, capytaine_rao, reference_hull

import seakeep as sk


@pytest.mark.parametrize("name", ["box_250", "tanker_320", "semi_100"])
@pytest.mark.parametrize(("refinement", "usual", "resonant"), [(1, 0.05, 0.2), (2, 0.03, 0.07)])
def test_against_capytaine(name, refinement, usual, resonant):
    peer, (hull, options) = capytaine_rao(name), reference_hull(name)
    rao = sk.panel_rao(hull(), peer.omega, peer.heading, refinement=refinement, threads=2, **options)
    for label in peer.labels:
        own, sharp = (
            rao[label.removeprefix("side_")],
            label == "roll" or (label, name) == ("pitch", "semi_100"),
        )
        assert all_heading_std(own) == pytest.approx(
            all_heading_std(peer[label]), rel=resonant if sharp else usual
        ), label
        # Sway follows roll through its resonance, which this grid does not resolve.
        matters = peer[label].amplitude > 0.3 * peer[label].amplitude.max()
        assert np.abs(np.angle(own.values[matters] / peer[label].values[matters], deg=True)).max() < (
            15 if sharp or label == "sway" else 8
        ), label


def wamit_fpso():
    bow = np.sin(np.linspace(0, np.pi / 2, 25))
    stations = [(-100, 12, 6), (-80, 22, 12), *((70 + 30 * t, 22 * np.sqrt(1 - t**2), 12) for t in bow)]
    hull = sk.Hull.from_offsets([[(x, 0, -deep), (x, y, -deep), (x, y, 0)] for x, y, deep in stations])
    return hull, {"vcg": -1, "kxx": 16.3, "kyy": 54}


def wamit_semi():
    sizes = {
        "pontoon_length": 115,
        "pontoon_beam": 18,
        "pontoon_height": 10,
        "pontoon_spacing": 62,
        "draught": 21,
    }
    hull = sk.Hull.semi(**sizes, column_beam=17.6, column_spacing=62, columns="round", pontoon_ends="rounded")
    return hull, {"vcg": -0.5, "kxx": 33, "kyy": 34, "kzz": 37.5, "damping": {"roll": 2e9}}


def wamit_errors(path, hull, options):
    """The error [mode, Tp] in the all-heading standard deviation, at the origin, for periods of 5.2 s and up."""
    rows = np.loadtxt(path)
    rows = rows[(rows[:, 0] > 5.2) & (rows[:, 1] <= 180)]
    rows = rows[np.lexsort((-rows[:, 0], rows[:, 1], rows[:, 2]))]
    omega, heading = np.unique(2 * np.pi / rows[:, 0]), np.unique(rows[:, 1])
    peer = sk.Rao(omega, heading, rows[:, 3].reshape(6, len(heading), -1))
    rao = sk.panel_rao(hull, omega, heading, **options)
    own = [*sk.motion_at(rao, (0, 0, 0)), rao["roll"], rao["pitch"], rao["yaw"]]
    return np.array([all_heading_std(a) / all_heading_std(b) - 1 for a, b in zip(own, peer, strict=True)])


@pytest.mark.parametrize(
    ("file", "body"), [("mss_fpso/fpso.4", wamit_fpso), ("mss_semisub/semisub.4", wamit_semi)]
)
def test_against_wamit(samples, file, body):
    hull, options = body()
    default, refined = (
        np.abs(wamit_errors(samples / "wamit" / file, hull, {**options, "refinement": each})).max(axis=1)
        for each in (1, 2)
    )
    # The FPSO's roll has no damping but its waves', and one period lies on the flank of its resonance.
    assert (default < [0.05, 0.05, 0.05, 0.35, 0.05, 0.05]).all()
    assert (refined < [0.03, 0.03, 0.03, 0.15, 0.03, 0.03]).all()

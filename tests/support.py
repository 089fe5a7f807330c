"""Inputs and textbook formulas that several tests and benchmarks share."""

from pathlib import Path

import numpy as np

import seakeep as sk
from seakeep import offloading
from seakeep.floaters.hulls._mesh import grid_panels
from seakeep.floaters.panel._green_tables import green_tables
from seakeep_ext.influence import Influence

ROOT = Path(__file__).parents[1]
YEAR = 365.25 * 86400
METHODS = ["narrow_band", "wirsching_light", "dirlik", "tovo_benasciutti"]
DNV_D = sk.SnCurve.dnv("D", "air")


def transfer(omega, heading, natural=0.7, turn=0.0, scale=20.0):
    """A smooth band-pass response, like a hull girder's."""
    ratio = omega / natural
    by_heading = 0.6 + 0.4 * np.cos(np.radians(heading) + turn)
    return scale * by_heading * ratio**2 / (1 - ratio**2 + 0.5j * ratio) * np.exp(-(omega**2))


def stresses(count=5, frequencies=61, headings=12, seed=0, **options):
    random = np.random.default_rng(seed)
    omega, heading = np.linspace(0.1, 2.5, frequencies), np.arange(headings) * 360 / headings
    natural, turn, scale = random.uniform([0.4, 0, 5], [1.2, 6, 40], (count, 3)).T[..., None, None]
    return sk.Rao(omega, heading, transfer(omega, heading[:, None], natural, turn, scale), **options)


def north_atlantic(**options):
    return sk.Climate(sk.ScatterDiagram.named("iacs-rec34-rev2"), **{"spreading": sk.CosN(2), **options})


def one_sea(hs=4.0, tp=10.0, heading=180.0, **options):
    scatter = sk.ScatterDiagram(hs=[hs], tp=[tp], weights=[[1]])
    return sk.Climate(scatter, headings=sk.Rose.single(heading), **options)


def jonswap(omega, hs, tp, gamma):
    """From the textbook, normalised by brute force."""

    def shape(x):
        return (
            x**-5
            * np.exp(-1.25 / x**4)
            * gamma ** np.exp(-0.5 * ((x - 1) / np.where(x > 1, 0.09, 0.07)) ** 2)
        )

    x = np.geomspace(0.2, 500, 40001)
    return hs**2 / 16 * tp / (2 * np.pi) * shape(omega * tp / (2 * np.pi)) / integral(shape(x), x)


def integral(y, x):
    return np.sum((y[..., 1:] + y[..., :-1]) / 2 * np.diff(x), axis=-1)


BOX = {"length": 250, "beam": 40, "draught": 12}
SEMI = {
    "pontoon_length": 100,
    "pontoon_beam": 15,
    "pontoon_height": 15,
    "pontoon_spacing": 85,
    "column_beam": 15,
    "draught": 30,
}
STORM = {"hs": 12.2, "tp": 14.6}


def capytaine_rao(name):
    """Fine-mesh results for box_250, semi_100 or tanker_320."""
    return sk.read_rao(ROOT / "tests" / "data" / f"{name}.csv")


def all_heading_std(rao):
    """The standard deviation [Tp] over all headings in Pierson-Moskowitz seas, on the table's own frequencies."""
    power = integral(rao.amplitude.swapaxes(-1, -2) ** 2, rao.heading) / 180
    return np.sqrt([integral(power * jonswap(rao.omega, 1, tp, 1), rao.omega) for tp in (8, 11, 14.6)])


def tanker_offsets():
    return np.loadtxt(ROOT / "tests" / "data" / "tanker_320_offsets.csv", delimiter=",", skiprows=2)[
        :, 1:
    ].reshape(-1, 17, 3)


def reference_hull(name):
    """A function that makes the hull of capytaine_rao(name), and its other arguments for panel_rao."""
    if name == "semi_100":
        damping = {"heave": 2.5e6, "roll": 3e9, "pitch": 3e9}
        return lambda: sk.Hull.semi(**SEMI), {"vcg": -5, "kxx": 35, "kyy": 35, "kzz": 35, "damping": damping}
    if name == "box_250":
        options = {"vcg": 1, "kxx": 14, "damping": {"roll": 2e9}, "pressure_points": [0, 20, -6]}
        return lambda: sk.Hull.box(**BOX), {**options, "cuts": [0]}
    offsets = tanker_offsets()
    options = {"vcg": -5, "kxx": 20.3, "damping": {"roll": 8e9}, "pressure_points": [0, 29, -10.5]}
    return lambda: sk.Hull.from_offsets(offsets), {**options, "cuts": [0]}


def whole_mesh(mesh):
    return sk.Mesh(mesh.panels, False, False)


def influence_matrices(mesh, k):
    """The kernel's [2, centre, panel] for a mesh without symmetry."""
    count = len(mesh.part)
    out = np.empty((2, 1, count * count + 8), dtype=complex)
    Influence(*mesh._flat, mesh._flat.centres, np.ones((1, 2))).matrices(k, green_tables(400 * k), out)
    return out[:, 0, :-8].reshape(2, count, count)


def hemisphere(rings=12):
    """Panels of unit radius: a quarter, for from_panels with both symmetries."""
    down, around = np.linspace(0, np.pi / 2, rings + 1)[:, None], np.linspace(0, np.pi / 2, rings + 1)
    nodes = np.broadcast_arrays(np.cos(down) * np.cos(around), np.cos(down) * np.sin(around), -np.sin(down))
    return grid_panels(np.stack(nodes, axis=2))


TURRET = offloading.Turret(position=0.27, stiffness=2e5)
DICAS = offloading.Dicas(bow_stiffness=(1.5e5, 3e5), stern_stiffness=(0.5e5, 0.6e5))


def tandem(mooring=DICAS, **changes):
    ships = {"fpso": offloading.Ship.preset("vlcc_fpso"), "shuttle": offloading.Ship.preset("loaded_shuttle")}
    hawser = offloading.Hawser(length=150, axial_stiffness=1e7, weight=160)
    return offloading.Tandem(**{**ships, "mooring": mooring, "hawser": hawser, **changes})


def weather(current=1.0, wind=10.0, hs=2.5, ways=(180, 180, 180), **options):
    return offloading.Weather(
        current_speed=current,
        current_direction=ways[0],
        wind_speed=wind,
        wind_direction=ways[1],
        sea=sk.SeaState(hs=hs, t1=8.5, heading=ways[2]),
        **options,
    )


def records(count, seed=0, **options):
    """Each with its own height, period and heading."""
    random = np.random.default_rng(seed)
    hs = 0.3 + 2.6 * random.weibull(1.5, count)
    given = {
        "hs": hs,
        "tp": (5.5 + 2.2 * np.sqrt(hs)) * random.lognormal(0, 0.18, count),
        "heading": random.uniform(0, 360, count),
    }
    return sk.Hindcast(**{**given, **options})


def motions(headings=(0, 45, 90, 135, 180)):
    random = np.random.default_rng(1)
    values = random.normal(size=(6, len(headings), 4, 2)) @ [1, 1j]
    return sk.Rao(
        [0.25, 0.5, 0.8, 1.25], headings, values, labels=["surge", "sway", "heave", "roll", "pitch", "yaw"]
    )

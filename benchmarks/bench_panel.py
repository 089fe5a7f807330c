"""Hull to RAOs at 22 frequencies x 7 headings, meshing included."""

import logging
import warnings

import numpy as np
from race import race
from support import BOX, influence_matrices, reference_hull, whole_mesh

import seakeep as sk
from seakeep.floaters.hulls._mesh import grid_panels
from seakeep.reference import influence as reference
from seakeep.response._dynamics import transfer

OMEGA, HEADING = np.linspace(0.15, 1.2, 22), np.arange(0, 181, 30)


def even_box(size=6.0):
    """The box in equal panels, as [panel, corner, xyz]."""
    x, y, z = (
        np.linspace(low, high, round((high - low) / size / 2) * 2 + 1)
        for low, high in ((-125, 125), (-20, 20), (-BOX["draught"], 0))
    )
    faces = [(x[:, None], y, z[0]), *((x[:, None], end, z) for end in y[[0, -1]])]
    faces += [(end, y[:, None], z) for end in x[[0, -1]]]
    panels = np.concatenate([grid_panels(np.stack(np.broadcast_arrays(*face), axis=2)) for face in faces])
    with warnings.catch_warnings(action="ignore"):
        return sk.Mesh(sk.Hull.from_panels(panels).mesh(0, refinement=0.01).panels, False, False).panels


def body_matrices(statics, options):
    """The mass and the stiffness about the origin."""
    (x, _, z), vcg, flotation = statics.centre_of_buoyancy, options["vcg"], statics.centre_of_flotation[0]
    shift, turn = transfer(np.array([x, 0, vcg])), transfer(np.array([flotation, 0, 0]))
    radii = np.array([1, 1, 1, options["kxx"], options["kyy"], options["kyy"]])
    inertias = np.array([statics.transverse_inertia, statics.longitudinal_inertia]) + statics.volume * (
        z - vcg
    )
    return {
        "mass": 1025 * statics.volume * shift.T @ np.diag(radii**2) @ shift,
        "stiffness": 1025 * 9.81 * turn.T @ np.diag([0, 0, statics.waterplane_area, *inertias, 0]) @ turn,
    }


def capytaine(panels, omega, matrices):
    """The mean pitch amplitude, by the direct method with a lid, as for the reference RAOs."""
    import capytaine as cpt
    import xarray

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    mesh = cpt.Mesh(panels.reshape(-1, 3), np.arange(4 * len(panels)).reshape(-1, 4))
    dofs = cpt.rigid_body_dofs(rotation_center=(0, 0, 0))
    body = cpt.FloatingBody(mesh, dofs=dofs, lid_mesh=mesh.generate_lid(z=-0.01))
    wanted = xarray.Dataset(
        coords={
            "omega": omega,
            "wave_direction": np.radians(HEADING),
            "radiating_dof": list(body.dofs),
            "rho": 1025,
        }
    )
    found = cpt.BEMSolver(method="direct").fill_dataset(wanted, body, hydrostatics=False, progress_bar=False)
    return sk.read_rao(found, **matrices)["pitch"].amplitude.mean()


def entrants(name, small, rival_panels, own_mesh=None):
    (hull, options), omega = reference_hull(name), OMEGA[: 2 if small else None]
    options["kyy"] = 72.16 if name == "box_250" else 82.41
    matrices = body_matrices(hull().hydrostatics, options)

    def seakeep():
        return sk.panel_rao(own_mesh or hull(), omega, HEADING, solve_omega=omega, **options)[
            "pitch"
        ].amplitude.mean()

    return 1, {"seakeep": seakeep, "capytaine": lambda: capytaine(rival_panels, omega, matrices)}


@race("hulls", {"capytaine": 20}, rtol=0.01, slow=["capytaine"])
def test_panel_box(small):
    return entrants("box_250", small, even_box())


@race("hulls", {"capytaine": None}, rtol=0.01, slow=["capytaine"])
def test_panel_box_on_one_mesh(small):
    mesh = reference_hull("box_250")[0]().mesh()
    return entrants("box_250", small, mesh.panels, mesh)


@race("hulls", {"capytaine": None}, rtol=0.01, slow=["capytaine"])
def test_panel_tanker_on_one_mesh(small):
    return entrants("tanker_320", small, reference_hull("tanker_320")[0]().mesh().panels)


@race("panel pairs", {"numpy": 20}, rtol=1e-3)
def test_influence_matrices(small):
    mesh = whole_mesh(sk.Hull.box(**BOX).mesh(refinement=0.3 if small else 1))
    return len(mesh.part) ** 2, {
        "seakeep": lambda: np.abs(influence_matrices(mesh, 0.05)).sum(axis=2),
        "numpy": lambda: np.abs(reference.matrices(*mesh._flat, 0.05)).sum(axis=2),
    }

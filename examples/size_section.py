"""Size an FPSO's midship section for a fatigue life of 60 years. The section is a plain box, and illustrative."""

import numpy as np
from scipy import optimize

import seakeep as sk

BEAM, DEPTH, LIFE = 40.0, 22.0, 60.0
# Deck centre, deck edge, and the side at three quarters of the depth: from the neutral axis, in m.
Y, Z = np.array([0, BEAM / 2, BEAM / 2]), np.array([DEPTH / 2, DEPTH / 2, DEPTH / 4])
SCF = np.array([1.5, 1.5, 2.2])
# The second moments [vertical, horizontal] and the steel area, per m of thickness of [deck and bottom, sides].
INERTIA = np.array([[BEAM * DEPTH**2 / 2, DEPTH**3 / 6], [BEAM**3 / 6, DEPTH * BEAM**2 / 2]])
AREA = np.array([2 * BEAM, 2 * DEPTH])


def size():
    """The two thicknesses in mm, stiffeners included, and the hot spots' lives."""
    hull = sk.Hull.box(length=250, beam=BEAM, draught=12)
    raos = sk.panel_rao(
        hull,
        np.linspace(0.1, 1.4, 131),
        np.arange(0, 181, 15),
        vcg=1,
        kxx=14,
        damping={"roll": 2e9},
        cuts=[0],
    )
    climate = sk.Climate(sk.ScatterDiagram.named("world-wide"), spreading=sk.CosN(2))
    assess = sk.PreparedUnitLoads(
        raos[["vertical_bending", "horizontal_bending"]], climate, sk.SnCurve.dnv("D"), years=LIFE, scf=SCF
    )

    def margins(thickness):
        """Minus the log of each damage, and its derivatives in the thicknesses."""
        inertia = INERTIA @ thickness / 1e3
        coefficients = 1e-6 * np.column_stack([Z, -Y]) / inertia
        found = assess(coefficients, gradient=True)
        return -np.log(found.damage), (
            found.gradient * coefficients / inertia
        ) @ INERTIA / 1e3 / found.damage[:, None]

    best = optimize.minimize(
        lambda thickness: (AREA @ thickness / 1e2, AREA / 1e2),
        [40.0, 40.0],
        jac=True,
        bounds=[(15, 120)] * 2,
        constraints={"type": "ineq", "fun": lambda x: margins(x)[0], "jac": lambda x: margins(x)[1]},
        method="SLSQP",
    )
    if not best.success:
        raise RuntimeError(best.message)
    return best.x, LIFE * np.exp(margins(best.x)[0])


if __name__ == "__main__":
    thickness, lives = size()
    print(f"deck and bottom {thickness[0]:.1f} mm, sides {thickness[1]:.1f} mm; lives {lives.round(1)} years")

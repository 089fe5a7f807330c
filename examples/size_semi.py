"""Size a semi-submersible for least displacement, under limits on heave, its period and GM (all illustrative)."""

import functools

import numpy as np
from scipy import optimize

import seakeep as sk

START = {
    "pontoon_length": 100,
    "pontoon_beam": 18,
    "pontoon_height": 12,
    "pontoon_spacing": 80,
    "column_beam": 15,
    "draught": 30,
}
BOUNDS = [(80, 120), (17, 24), (6, 16), (55, 85), (10, 17), (18, 36)]
STORM = sk.SeaState(hs=12.2, tp=14.6, heading=90, spectrum=sk.Jonswap(3.3))
OMEGA = np.linspace(0.1, 2, 400)
MOST_HEAVE, LEAST = 3.2, {"heave_period": 23.0, "gm_transverse": 4.0, "gm_longitudinal": 4.0}


def size(gradients=True):
    """The best design, and the number of designs that were evaluated."""
    scale = np.array([*START.values()], dtype=float)

    @functools.cache
    def figures(x):
        """Rows for the displacement and the four margins: the value, then its derivatives if they are wanted."""
        semi = sk.SemiSub(**dict(zip(START, (scale * x).tolist(), strict=True)), vcg=0.0, damping_ratio=0.05)
        if gradients:
            found = [
                semi.gradient("displacement"),
                semi.significant_gradient("heave", STORM, OMEGA),
                *map(semi.gradient, LEAST),
            ]
            rows = np.array(
                [[each.value, *(scale * [each.gradient[name] for name in START])] for each in found]
            )
        else:
            rows = np.c_[
                [
                    semi.displacement,
                    semi.significant_heave(STORM, OMEGA),
                    *(getattr(semi, name) for name in LEAST),
                ]
            ]
        rows /= np.c_[[5e7, -MOST_HEAVE, *LEAST.values()]]
        rows[1:, 0] += [1, -1, -1, -1]
        return rows

    def part(*index):
        return lambda x: figures(tuple(x))[index].copy()

    margins = {"type": "ineq", "fun": part(slice(1, None), 0)} | (
        {"jac": part(slice(1, None), slice(1, None))} if gradients else {}
    )
    best = optimize.minimize(
        part(0, 0),
        np.ones(len(START)),
        jac=part(0, slice(1, None)) if gradients else None,
        bounds=np.array(BOUNDS) / scale[:, None],
        constraints=margins,
        method="SLSQP",
        options={"ftol": 1e-9},
    )
    if not best.success:
        raise RuntimeError(best.message)
    return sk.SemiSub(
        **dict(zip(START, scale * best.x, strict=True)), vcg=0.0, damping_ratio=0.05
    ), figures.cache_info().misses


if __name__ == "__main__":
    semi, evaluations = size()
    print(
        semi,
        f"{semi.displacement / 1e3:,.0f} t after {evaluations} evaluations; {size(False)[1]} without gradients",
        sep="\n",
    )

"""Trade heave against hull-girder bending over the proportions of a 120,000 m3 barge, with the panel method."""

import matplotlib.pyplot as plt
import numpy as np

import seakeep as sk

VOLUME = 120_000
OMEGA, HEADING = np.linspace(0.1, 1.2, 111), np.arange(0, 181, 15)
STORM = sk.SeaState(hs=12.2, tp=14.6, heading=165, spectrum=sk.Jonswap(3.3), spreading=sk.CosN(4))
# One topology for every design keeps the results smooth.
TOPOLOGY = sk.Hull.box(length=260, beam=40, draught=12).mesh(OMEGA[-1])


def respond(length_to_beam, beam_to_draught):
    beam = (VOLUME * beam_to_draught / length_to_beam) ** (1 / 3)
    hull = sk.Hull.box(length=length_to_beam * beam, beam=beam, draught=beam / beam_to_draught)
    raos = sk.panel_rao(
        hull.mesh(like=TOPOLOGY), OMEGA, HEADING, vcg=0, kxx=0.35 * beam, damping={"roll": 4e9}, cuts=[0]
    )
    heave, bending = sk.short_term(raos[["heave", "vertical_bending"]], STORM).most_probable_maximum(3)
    return {"heave": heave, "bending": bending}


def study():
    """The sweep, and the axes of its trade-off."""
    grid = {"length_to_beam": [4.5, 5, 5.5, 6, 6.5], "beam_to_draught": [3, 3.5, 4]}
    found, (_, ax) = sk.sweep(respond, grid), plt.subplots(layout="constrained")
    bending, heave = found.array("bending") / 1e9, found.array("heave")
    ax.plot(bending, heave, "o-", label=[f"B/T = {each}" for each in grid["beam_to_draught"]])
    for ratio, x, y in zip(grid["length_to_beam"], bending[:, 0], heave[:, 0], strict=True):
        ax.annotate(f"  L/B = {ratio}", (x, y))
    ax.set(xlabel="Largest bending moment in 3 h (GN m)", ylabel="Largest heave in 3 h (m)")
    ax.legend()
    return found, ax


if __name__ == "__main__":
    study()[1].figure.savefig("hull_proportions.png")
    print("wrote hull_proportions.png")

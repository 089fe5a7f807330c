"""One set of motions in each program's layout and conventions, written from their descriptions."""

import numpy as np
import xarray


def entries(rao):
    return [
        (heading, omega, rao.values[:, row, column])
        for row, heading in enumerate(rao.heading)
        for column, omega in enumerate(rao.omega)
    ]


def wamit(rao, ulen=1.0, first=lambda omega: 2 * np.pi / omega):
    return "".join(
        f"{first(omega):14.6E}{heading:14.6E}{mode:6d}"
        + "".join(f"{each:14.6E}" for each in (abs(z), np.angle(z, deg=True), z.real, z.imag))
        + "\n"
        for heading, omega, values in entries(rao)
        for mode, z in enumerate(values * np.repeat([1, ulen], 3), 1)
    )


def aqwa(rao, gravity=9.81):
    metres = 9.81 / gravity
    head = f" ACCELERATION  DUE  TO GRAVITY . . . = {gravity:9.3f}\n * * F O R   S T R U C T U R E   1 * *\n"
    head += " CENTRE OF GRAVITY  0.000  0.000  0.000\n"
    rows = [
        f"{2 * np.pi / omega:8.2f}{omega:8.3f}"
        + (f"{heading:10.2f}" if omega == rao.omega[0] else " " * 10)
        + "".join(
            f"{abs(z):12.6f}{-np.angle(z, deg=True):10.4f}"
            for z in values * np.repeat([1, np.degrees(metres)], 3)
        )
        + "\n"
        for heading, omega, values in entries(rao)
    ]
    title = "R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY\n PERIOD FREQ DIRECTION X Y Z RX RY RZ\n"
    return "".join(
        [head, "   ", title, *rows[:6], "1\n", head, "   ", title, *rows[6:], "  VEL ", title, *rows[:2]]
    )


def orcaflex(rao, symmetry="xz plane", phase_origin="[~, ~, ~]"):
    """In feet and Hz, lagging the trough in radians, with sway to starboard and pitch bow up."""
    modes = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"]
    text = f"""%YAML 1.1
---
General:
  UnitsSystem: US
VesselTypes:
  - Name: Ship
    RAOResponseUnits: degrees
    RAOWaveUnit: amplitude
    WavesReferredToBy: frequency (Hz)
    RAOPhaseConvention: lags
    RAOPhaseUnitsConvention: radians
    RAOPhaseRelativeToConvention: trough
    SurgePositive: forward
    SwayPositive: starboard
    HeavePositive: up
    RollPositiveStarboard: down
    PitchPositiveBow: up
    YawPositiveBow: port
    Symmetry: {symmetry}
    Draughts:
      - Name: Full
        DisplacementRAOs:
          RAOOrigin: [0, 0, 0]
          PhaseOrigin: {phase_origin}
          RAOs:
"""
    for heading, omega, values in entries(rao):
        if omega == rao.omega[0]:
            text += (
                f"            - RAODirection: {heading}\n              RAOPeriodOrFrequency, "
                + ", ".join(f"RAO{mode}Amp, RAO{mode}Phase" for mode in modes)
                + ":\n"
            )
        values = -values * [1, -1, 1, 1, -1, 1] * np.repeat([1, np.degrees(0.3048)], 3)
        text += (
            f"                - [{omega / 2 / np.pi}, "
            + ", ".join(f"{abs(z)}, {-np.angle(z)}" for z in values)
            + "]\n"
        )
    return text


def capytaine(rao):
    """A body whose forces give these motions, with alphabetical modes and a matrix that is not symmetric."""
    added, damping = np.eye(6) + np.eye(6, k=2) / 2, np.eye(6) / 2
    omega = rao.omega[:, None, None]
    force = (
        2 * np.eye(6) - omega**2 * (np.eye(6) + added) - 1j * omega * damping
    ) @ rao.values.conj().transpose(2, 0, 1)
    square, names = ("influenced_dof", "radiating_dof"), [label.title() for label in rao.labels]
    data = xarray.Dataset(
        {
            "added_mass": (("omega", *square[::-1]), added.T + 0 * omega),
            "radiation_damping": (("omega", *square), damping + 0 * omega),
            "inertia_matrix": (square, np.eye(6)),
            "hydrostatic_stiffness": (square, 2 * np.eye(6)),
            "excitation_force": (
                ("complex", "omega", "influenced_dof", "wave_direction"),
                [force.real, force.imag],
            ),
        },
        {
            "omega": rao.omega,
            "wave_direction": np.radians(rao.heading),
            "complex": ["re", "im"],
            **dict.fromkeys(square, names),
        },
    )
    return data.sortby([*square])

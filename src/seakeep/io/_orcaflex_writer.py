"""RAOs as an OrcaFlex vessel type."""

import json
import math

import numpy as np

from seakeep._errors import InputError
from seakeep.io._orcaflex import COLUMNS, SIGNS, TABLES
from seakeep.response._labels import FORCES, MOTIONS
from seakeep.response._rao import Rao


def vessel_type(rao: Rao, name: str, version: int) -> str:
    """A vessel type with the motions, the wave loads or both that `rao` holds."""
    if rao.speed or len(rao.shape) > 1 or not np.iscomplexobj(rao.values):
        raise InputError("OrcaFlex takes one body's RAOs with their phases, at zero speed")
    groups = {
        key: labels
        for key, labels in zip(TABLES.values(), (MOTIONS, FORCES), strict=True)
        if all(label in rao for label in labels)
    }
    if other := [
        label
        for label in rao.labels or ["an unlabelled response"]
        if not any(label in each for each in groups.values())
    ]:
        raise InputError(
            f"OrcaFlex takes all six motions or all six wave loads, and nothing else; found {other[0]!r}"
        )
    # OrcaFlex wants a symmetric vessel's directions on the port side alone.
    half = (
        rao._symmetric
        and not rao.reference_point[1]
        and not rao.wave_origin[1]
        and ((rao.heading >= 0) & (rao.heading <= 180)).all()
    )
    rao = rao if half else rao.mirrored() if rao._symmetric else rao.interpolate(heading=rao._circle.nodes)
    conventions = {
        "RAOResponseUnits": "radians", "RAOWaveUnit": "amplitude", "WavesReferredToBy": "frequency (rad/s)",
        "RAOPhaseConvention": "leads", "RAOPhaseUnitsConvention": "degrees", "RAOPhaseRelativeToConvention": "crest",
        **{key: next(iter(known)) for key, known in SIGNS.items()}, "Symmetry": "xz plane" if half else "None",
    }  # fmt: skip
    lines = [
        "%YAML 1.1",
        f"# Written by seakeep, format_version {version}",
        "---",
        "General:",
        "  UnitsSystem: SI",
    ]
    lines += ["Environment:", f"  WaterDepth: {rao.depth!r}"] * math.isfinite(rao.depth)
    lines += [
        "VesselTypes:",
        f"  - Name: {json.dumps(name)}",
        *(f"    {key}: {word}" for key, word in conventions.items()),
    ]
    lines += ["    Draughts:", "      - Name: Draught1"]
    for key, labels in groups.items():
        own = rao[list(labels)] * (1e-3 if key == "LoadRAOs" else 1)
        lines += [
            f"        {key}:",
            f"          RAOOrigin: {list(rao.reference_point)}",
            f"          PhaseOrigin: {[*rao.wave_origin, 0.0]}",
            "          RAOs:",
        ]
        for heading, table in zip(
            rao.heading,
            np.stack([own.amplitude, own.phase], axis=1).reshape(12, len(rao.heading), -1).transpose(1, 2, 0),
            strict=True,
        ):
            lines += [f"            - RAODirection: {float(heading)}", f"              {', '.join(COLUMNS)}:"]
            lines += [f"                - {row}" for row in np.column_stack([rao.omega, table]).tolist()]
    return "\n".join([*lines, "...", ""])

"""`read_rao`: recognises a file's format by its content."""

from __future__ import annotations

import os
from typing import Any

from seakeep._errors import warn
from seakeep._types import ArrayLike
from seakeep.io import _aqwa, _capytaine, _hydrostar, _netcdf, _orcaflex, _rao_table, _stored_rao, _wamit
from seakeep.io._rao_options import Options
from seakeep.io._source import FilePath, Source
from seakeep.response._rao import Rao

_PROGRAMS = (_stored_rao, _hydrostar, _orcaflex, _aqwa, _wamit)


def is_program_output(source: Source) -> bool:
    return _netcdf.recognises(source) or (
        not source.is_workbook and any(each.recognises(source) for each in _PROGRAMS)
    )


def read_rao(
    path: FilePath | Any,
    *,
    body: str | int | None = None,
    draught: str | None = None,
    speed: float | None = None,
    depth: float | None = None,
    quantity: str | None = None,
    frequency_unit: str | None = None,
    heading_unit: str | None = None,
    phase: str | None = None,
    phase_unit: str | None = None,
    rotation_unit: str | None = None,
    symmetry: str | None = None,
    ulen: float | None = None,
    rho: float | None = None,
    mass: ArrayLike | None = None,
    damping: ArrayLike | None = None,
    stiffness: ArrayLike | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Rao:
    """Read WAMIT, HydroStar, AQWA, OrcaFlex, Capytaine (a file or a dataset), a table, or seakeep's own files.

    Parameters
    ----------
    body, draught, speed, depth
        Which to take, where a file holds several. Where it gives no speed (m/s) or depth (m), these set them.
    quantity
        "motion" or "force". The default is the motions, if the file has what they need.
    frequency_unit, heading_unit, phase_unit, rotation_unit, phase
        "rad/s", "Hz" or "s"; "deg" or "rad"; "lead" or "lag". They settle what a file does not say.
    symmetry
        As in `Rao`.
    ulen, rho
        WAMIT's length scale in m, and the density of the water.
    mass, damping, stiffness
        Matrices in SI about the file's origin, from surge to yaw, to solve WAMIT's or Capytaine's motions. Beside a
        WAMIT .frc with radii of gyration, the mass may be one number.
    sheet, decimal, encoding
        A workbook's sheet, the decimal mark, and the text encoding.
    """
    options = Options(
        frequency_unit,
        heading_unit,
        phase_unit,
        rotation_unit,
        phase,
        sheet,
        decimal,
        quantity,
        body,
        draught,
        speed,
        depth,
        ulen,
        rho,
        mass,
        damping,
        stiffness,
    )
    in_memory = hasattr(path, "dims") and not isinstance(path, os.PathLike)
    source = Source.in_memory("the dataset") if in_memory else Source.of(path, encoding)
    if in_memory or _netcdf.recognises(source):
        data: Any = path if in_memory else _netcdf.dataset(source)
        if _stored_rao.is_own(data):
            rao = _stored_rao.from_dataset(source, data)
        else:
            rao = _capytaine.read(
                source, data if hasattr(data, "data_vars") else data.to_dataset(name="RAO"), options
            )
    else:
        programs = () if source.is_workbook else _PROGRAMS
        rao = next((each for each in programs if each.recognises(source)), _rao_table).read(source, options)
    for name in ("body", "draught"):
        if getattr(options, name) is not None and name not in source.notes:
            raise source.error(f"has no {name} to choose; leave out {name}=")
    if any(each is not None for each in (mass, damping, stiffness)) and "motions" not in source.notes:
        raise source.error(
            "mass=, damping= and stiffness= are for solving motions from coefficients; leave them out"
        )
    if phase and not source.notes.get("phase", phase).startswith(phase):
        raise source.error(f"its format has the phase as a {source.notes['phase']}; leave out phase=")
    changes: dict[str, Any] = {} if symmetry is None else {"symmetry": symmetry}
    for name, unstated in (("speed", 0), ("depth", float("inf"))):
        if (
            (given := getattr(options, name)) is not None
            and name not in source.notes
            and given != getattr(rao, name)
        ):
            if getattr(rao, name) != unstated:
                raise source.error(f"is for a {name} of {getattr(rao, name):g}, not {given:g}")
            changes[name] = given
    warn(source.doubts)
    return rao.replace(**changes) if changes else rao

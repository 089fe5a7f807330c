"""`seakeep inspect`: what a file holds, and how it was read."""

import inspect
import json
import tomllib
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep.cli._report import Report, display
from seakeep.floaters.hulls._hull import Hull
from seakeep.io import _meshes, _read_rao
from seakeep.io._columns import quantities
from seakeep.io._hindcast import read_hindcast
from seakeep.io._hot_spots import HotSpots, read_hot_spots
from seakeep.io._rao_options import NeedsChoice
from seakeep.io._scatter import read_scatter
from seakeep.io._source import Source
from seakeep.io._table import Table, words
from seakeep.response._rao import Rao
from seakeep.waves._hindcast import Hindcast

READERS: dict[str, Callable[..., Any]] = {
    "rao": _read_rao.read_rao,
    "scatter": read_scatter,
    "hindcast": read_hindcast,
    "hull": _meshes.read_hull,
    "hot_spots": read_hot_spots,
}


def _likely(source: Source) -> list[str]:
    """The kinds to try, the likeliest first."""
    if (
        not source.is_workbook
        and not source.data.startswith((b"CDF", b"\x89HDF"))
        and _meshes.recognises(source)
    ):
        return ["hull"]
    if _read_rao.is_program_output(source):
        return ["rao"]
    table = Table(source)
    top = " | ".join(row.text for row in [*table.comments[:40], *table.rows[:40]])
    said = set(words(top))
    if said & {"time", "date", "datetime", "timestamp", "yy", "yyyy", "year"} and not said & {
        "amplitude",
        "rao",
        "phase",
        "scatter",
    }:
        return ["hindcast", "scatter", "rao"]
    if "hs" in quantities(top):
        return ["scatter", "hindcast"]
    return ["rao", "scatter", "hot_spots"]


def _span(values: Floats) -> str:
    return f"{len(values)}, from {display(float(values.min()))} to {display(float(values.max()))}"


def _summary(found: Any) -> dict[str, Any]:
    if isinstance(found, Rao):
        units = found.units or ("",) * len(found.labels or " ")
        return {
            "responses": ", ".join(
                f"{label} ({unit or 'no unit stated'})"
                for label, unit in zip(found.labels or ("unlabelled",), units, strict=False)
            ),
            "omega_rad_s": _span(found.omega),
            "heading_deg": _span(found.heading),
            "mirrors_port_to_starboard": found._symmetric,
            "speed_m_s": found.speed,
            "depth_m": found.depth,
            "reference_point_m": ", ".join(map(display, found.reference_point)),
            "wave_origin_m": ", ".join(map(display, found.wave_origin)),
            "converted_to": "SI per metre of wave amplitude, rad/m, phase as a lead, 180 is head sea",
        }
    if isinstance(found, Hull):
        mesh = found.mesh(0, refinement=0.01)
        return {
            "panels": len(mesh.panels),
            "symmetric_x": mesh.symmetric_x,
            "symmetric_y": mesh.symmetric_y,
            "volume_m3": mesh.hydrostatics.volume,
        }
    if isinstance(found, HotSpots):
        return {"hot_spots": len(found.names), "loads": ", ".join(found.coefficients)}
    figures: dict[str, Any] = {
        "hs_m": _span(found.hs),
        f"{found.period_kind}_s": _span(found.period),
        "heading_deg": found.heading is not None and _span(found.heading),
    }
    if isinstance(found, Hindcast):
        figures |= {"compass_directions": found.coming_from is not None, "swell": found.swell is not None}
        figures["time"] = found.time is not None and f"{found.time[0]} to {found.time[-1]}"
    weights = found.weights.reshape(len(found.hs), -1).sum(axis=1)
    return {**figures, "mean_hs_m": float(np.dot(found.hs, weights))}


def _options(settings: Sequence[str]) -> dict[str, Any]:
    options = {}
    for name, _, text in (each.partition("=") for each in settings):
        try:
            options[name] = tomllib.loads(f"value = {text.lower() if text in ('True', 'False') else text}")[
                "value"
            ]
        except tomllib.TOMLDecodeError:
            options[name] = text
    return options


def inspect_file(path: Path, kind: str | None, settings: Sequence[str]) -> Report:
    if path.suffix.lower() == ".toml":
        raise InputError(f"{path} is a case file; `seakeep run` checks and runs it")
    options, errors = _options(settings), []
    kinds = [kind] if kind else _likely(Source(path, options.get("encoding")))
    accepted = {each: list(inspect.signature(READERS[each]).parameters)[1:] for each in kinds}
    for name in options:
        _checks.choice("option", name, dict.fromkeys(key for keys in accepted.values() for key in keys))
    for each in (each for each in kinds if options.keys() <= set(accepted[each])):
        source = Source(path, options.get("encoding"))
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                found = READERS[each](source, **options)
            except NeedsChoice as choice:
                first = (
                    json.dumps(choice.present[0]) if choice.name in ("body", "draught") else choice.present[0]
                )
                report = inspect_file(path, each, [*settings, f"{choice.name}={first}"])
                report.figures = {f"{choice.name}_choices": ", ".join(choice.present), **report.figures}
                return report
            except InputError as error:
                errors.append(str(error))
                continue
        notes = {name.replace(" ", "_"): note for name, note in source.notes.items()}
        figures = {"holds": each, **_summary(found), **{f"read_{name}": note for name, note in notes.items()}}
        return Report(
            figures,
            warnings=[str(warning.message) for warning in caught],
            analysis="inspect",
            title=str(path),
        )
    # A reader that asks for an argument has recognised the file.
    message = next(
        (error for error in errors if "; give" in error and "columns=" not in error),
        errors[0] if errors else "the options belong to different readers",
    )
    raise InputError(
        message + "\n(At the command line, give an argument as --set NAME=VALUE.)" * ("=" in message)
    )

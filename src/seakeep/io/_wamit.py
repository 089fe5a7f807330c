"""WAMIT's numeric output: motions (.4) or forces (.2, .3), or motions solved from .1, .3 and .hst."""

import re

import numpy as np

from seakeep._types import Array, Floats
from seakeep.io._rao_options import Options, assemble, modes_rao
from seakeep.io._source import Source
from seakeep.io._wamit_run import Run
from seakeep.response._dynamics import solve_motions
from seakeep.response._labels import FORCES, MOTIONS
from seakeep.response._rao import Rao

_NUMBER = r"[+-]?\d*[.,]\d+(?:[ED][+-]?\d+)?"
_ROWS = {
    "waves": rf"{_NUMBER}[ \t]*{_NUMBER}[ \t]+\d+(?:[ \t]*{_NUMBER}){{4}}",
    "1": rf"{_NUMBER}[ \t]+\d+[ \t]+\d+(?:[ \t]*{_NUMBER}){{1,2}}",
    "hst": rf"\d+[ \t]+\d+[ \t]+{_NUMBER}",
}
_MOST_MODES = 120


def _layout(source: Source) -> str | None:
    """Rows of numbers alone, under at most a few lines that are no table's header."""
    top = [line.strip() for line in source.text[:2000].split("\n")[:8] if line.strip() and len(line) < 200]
    for index, line in enumerate(top):
        if kind := next(
            (kind for kind, row in _ROWS.items() if re.fullmatch(row, line, re.IGNORECASE)), None
        ):
            named = (
                re.fullmatch(r"\.([1-4]|hst)", source.path.suffix.lower()) or "wamit" in " ".join(top).lower()
            )
            return kind if named or not index else None
    return None


def recognises(source: Source) -> bool:
    return _layout(source) is not None


def _rows(source: Source, width: int) -> tuple[Floats, Array]:
    """The numbers and their lines. Rows at zero and infinite frequency, which are shorter, are left out."""
    rows: list[list[float]] = []
    lines = []
    for number, text in enumerate(source.lines, 1):
        if not text.strip() or (
            not rows
            and re.search("[a-cf-z]", text.lower())
            and number < 9
            and not re.match(rf"\s*{_NUMBER}\s", text)
        ):
            continue
        row = source.numbers(text, number)
        if width > 3 and row[0] <= 0 and len(row) > 3:
            continue
        if len(row) != width:
            raise source.error(f"has {len(row)} numbers; expected {width}", number)
        rows.append(row)
        lines.append(number)
    if not rows:
        raise source.error("holds no values at a finite frequency", 1)
    table = np.array(rows)
    modes = table[:, {3: slice(2), 5: slice(1, 3), 7: slice(2, 3)}[width]]
    if (bad := ~np.isin(modes, np.arange(1, _MOST_MODES + 1)).all(axis=1)).any():
        raise source.error(f"a mode must be a whole number from 1 to {_MOST_MODES}", lines[bad.argmax()])
    return table, np.array(lines)


def _waves(source: Source, run: Run) -> Rao:
    """As in the file, labelled by mode."""
    table, lines = _rows(source, 7)
    values = table[:, 5] + 1j * table[:, 6]
    with np.errstate(all="ignore"):
        if (bad := np.abs(np.abs(values) - table[:, 3]) > 0.02 * np.abs(table[:, 3]) + 1e-4).any():
            raise source.error("its modulus does not match its real and imaginary parts", lines[bad.argmax()])
    return assemble(
        source, [f"{mode:.0f}" for mode in table[:, 2]], table[:, 1], run.omega(table[:, 0]), values, lines
    )


def _solved(source: Source, run: Run, waves: Rao, forces: Array, modes: Array) -> Array:
    (radiation, lines), statics = (
        _rows(first := run.beside(".1", needed=True), 5),
        _rows(run.beside(".hst", needed=True), 3)[0],
    )
    last = int(max(modes.max(), radiation[:, 1:3].max(), statics[:, :2].max()))
    size = last + max(5 - int(run.owners(np.array([last]))[1][0]), 0)
    omega = run.omega(radiation[:, 0])
    at = np.searchsorted(waves.omega, omega * (1 - 1e-6)).clip(max=len(waves.omega) - 1)
    if not np.allclose(waves.omega[at], omega, rtol=1e-5) or len(set(at)) < len(waves.omega):
        raise first.error("its periods are not those of the forces; is one file cut short?", lines[-1])
    added, restoring = np.zeros((len(waves.omega), size, size), dtype=complex), np.zeros((size, size))
    added[(at, *(radiation[:, 1:3].astype(int) - 1).T)] = radiation[:, 3] - 1j * radiation[:, 4]
    restoring[tuple((statics[:, :2].astype(int) - 1).T)] = statics[:, 2]
    if np.ptp(np.count_nonzero(np.diagonal(added, axis1=1, axis2=2), axis=1)):
        raise first.error("lacks modes at one period; is it cut short?", lines[-1])
    turns = (run.owners(np.arange(1, size + 1))[1] // 3 == 1).astype(int)
    scale, (mass, damping, stiffness), own = (
        run.rho * run.length ** (2 + np.add.outer(turns, turns)),
        run.matrices(size),
        np.ix_(modes - 1, modes - 1),
    )
    matrices = (
        (mass + added * scale * run.length)[(slice(None), *own)],
        damping[own],
        (stiffness + restoring * scale * run.g)[own],
    )
    source.notes["motions"] = "solved from .1, .3 and .hst"
    with source.blamed():
        return solve_motions(waves.omega, *matrices, forces.transpose(2, 0, 1)).transpose(1, 2, 0)


def read(source: Source, options: Options) -> Rao:
    run, holds = Run(source, options), "coefficients"
    if _layout(source) == "waves":
        named = re.search(r"(?i)filename\s+\S*\.([234])\b", source.text[:400]) or re.fullmatch(
            r"\.([234])", source.path.suffix
        )
        if not named and not options.quantity:
            raise source.error(
                "is WAMIT's, but does not say what it holds; give quantity='motion' (.4) or 'force' (.3)", 1
            )
        holds = ("motion" if named[1] == "4" else "force") if named else str(options.quantity)
    quantity = options.quantity or ("force" if holds == "force" and options.mass is None else "motion")
    own = source
    if holds == "coefficients" or (holds, quantity) == ("motion", "force"):
        own, holds = run.beside(".3") or run.beside(".2") or run.beside(".3", needed=True), "force"
    waves = _waves(own, run)
    modes = np.array([int(label) for label in waves.labels or ()])
    values, turns = (
        waves.values.reshape(len(modes), *waves.values.shape[-2:]),
        (run.owners(modes)[1] // 3 == 1).astype(int)[:, None, None],
    )
    with np.errstate(all="ignore"):
        values = (
            values / run.length**turns
            if holds == "motion"
            else values * run.rho * run.g * run.length ** (2 + turns)
        )
        if holds != quantity:
            values = _solved(source, run, waves, values, modes)
    source.notes.update(format=f"WAMIT {quantity}s", phase="lead")
    bodies, numbers = run.owners(modes)
    body = int(options.choose(source, "body", [str(each) for each in np.unique(bodies)]))
    own_modes, (turn, place) = (
        [index for index in np.argsort(modes) if bodies[index] == body],
        run.place(body),
    )
    rigid = dict(enumerate(MOTIONS if quantity == "motion" else FORCES))
    names = [rigid.get(numbers[index], f"mode_{numbers[index] + 1}") for index in own_modes]
    return modes_rao(
        source,
        waves.omega,
        waves.heading - turn,
        values[own_modes],
        names,
        depth=run.depth,
        g=run.g,
        **place,
    )

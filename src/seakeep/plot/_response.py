"""Plots of responses."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Array, ArrayLike
from seakeep.plot._axes import FREQUENCY, Axes, axes, legend, plain
from seakeep.plot._waves import sea_names
from seakeep.response import _short_term
from seakeep.response._operability import LimitingSeas
from seakeep.response._rao import Rao
from seakeep.waves._sea_state import SeaState


def _names(rao: Rao) -> list[str]:
    """A name for each response of the batch; none for a single one."""
    if len(_checks.instance("rao", rao, Rao).shape) == 1 and rao.labels:
        return [label.replace("_", " ") for label in rao.labels]
    return [_checks.place("response", index) if index else "" for index in np.ndindex(rao.shape)]


def _unit(rao: Rao) -> str:
    units = set(_checks.instance("rao", rao, Rao).units or [""])
    return " or ".join(sorted(unit or "per m" for unit in units))


def _title(rao: Rao, quantity: str) -> str:
    single = rao.labels[0].replace("_", " ") if rao.labels and len(rao.labels) == 1 else ""
    text = f"{single} {quantity}".strip()
    return text[0].upper() + text[1:]


def _joined(*parts: str) -> str:
    return plain(", ".join(filter(None, parts)))


def _lines(rao: Rao, heading: ArrayLike | None) -> Iterator[tuple[str, Array]]:
    rao = rao if heading is None else rao.interpolate(heading=heading)
    for name, table in zip(_names(rao), rao.values.reshape(-1, *rao.values.shape[-2:]), strict=True):
        for angle, values in zip(rao.heading, table, strict=True):
            yield _joined(name, f"{angle:g}\u00b0"), values


def rao_amplitude(rao: Rao, heading: ArrayLike | None = None, *, ax: Axes | None = None) -> Axes:
    """The amplitude against frequency, at the given headings (degrees) or at all of the table's."""
    unit = _unit(rao)
    ax = axes(ax, FREQUENCY, f"{_title(rao, 'amplitude')} ({unit})")
    for name, values in _lines(rao, heading):
        ax.plot(rao.omega, np.abs(values), label=name)
    return legend(ax, "Heading")


def rao_phase(rao: Rao, heading: ArrayLike | None = None, *, ax: Axes | None = None) -> Axes:
    """The phase lead against frequency. A line breaks where it jumps, and where there is no response."""
    ax = axes(ax, FREQUENCY, _title(_checks.instance("rao", rao, Rao), "phase lead (degrees)"))
    for name, values in _lines(rao, heading):
        phase = np.where(np.abs(values) > 1e-12 * rao.amplitude.max(), np.angle(values, deg=True), np.nan)
        jumps = np.flatnonzero(np.abs(np.diff(phase)) > 150) + 1
        ax.plot(np.insert(rao.omega, jumps, np.nan), np.insert(phase, jumps, np.nan), label=name)
    ax.set(ylim=(-190, 190), yticks=range(-180, 181, 90))
    return legend(ax, "Heading")


def rao_polar(rao: Rao, omega: ArrayLike, *, ax: Axes | None = None) -> Axes:
    """The amplitude against heading at some frequencies, on polar axes. Head seas are at the top."""
    if ax is not None and ax.name != "polar":
        raise InputError("ax must be polar axes, as from plt.subplot(polar=True)")
    unit = _unit(rao)
    ax = axes(ax, f"{_title(rao, 'amplitude')} ({unit}) by wave heading; 180\u00b0 is head sea", polar=True)
    ax.set(theta_offset=-np.pi / 2)
    rao = rao.interpolate(omega=omega)
    circle = rao._circle
    angles = np.radians(np.append(circle.nodes, circle.nodes[0] + 360))
    gaps = np.flatnonzero(circle.hole) + 1
    for name, table in zip(_names(rao), rao.amplitude.reshape(-1, *rao.values.shape[-2:]), strict=True):
        for frequency, values in zip(rao.omega, table[np.append(circle.row, circle.row[0])].T, strict=True):
            label = _joined(name, f"{frequency:g} rad/s")
            ax.plot(np.insert(angles, gaps, np.nan), np.insert(values, gaps, np.nan), ".-", label=label)
    ax.legend(loc="upper left", bbox_to_anchor=(1.08, 1), fontsize="small")
    return ax


def wave_forces(forces: Rao, heading: float | None = None, *, ax: Axes | None = None) -> Axes:
    """A floater's `wave_forces` at one heading, with their signs: the part in phase with the wave.

    Moments, which are a quarter period out of phase, show the part that leads it.
    """
    unit = _unit(forces)
    forces = forces if heading is None else forces.interpolate(heading=_checks.number("heading", heading))
    if len(forces.heading) > 1:
        raise InputError(f"the forces have {len(forces.heading)} headings; pick one with heading=")
    moment = np.abs(forces.values.imag).max() > np.abs(forces.values.real).max()
    scale, unit = (1e-6, "M" + unit) if unit.startswith("N") else (1, unit)
    ax = axes(ax, FREQUENCY, f"Wave {'moment' if moment else 'force'} ({unit})")
    for name, values in zip(_names(forces), forces.values.reshape(-1, len(forces.omega)), strict=True):
        style = {"color": "black", "linewidth": 2} if name == "total" else {}
        label = plain(name.replace("froude krylov", "Froude-Krylov") or "force")
        ax.plot(forces.omega, scale * (values.imag if moment else values.real), label=label, **style)  # type: ignore[arg-type]
    return legend(ax, f"Heading {forces.heading[0]:g}\u00b0")


def response_spectrum(rao: Rao, sea: SeaState, *, ax: Axes | None = None) -> Axes:
    """The spectrum of each response in each sea."""
    density = _short_term.response_spectrum(rao, sea).reshape(-1, len(rao.omega))
    unit = _unit(rao).removesuffix("/m").replace("per m", "unit")
    unit = unit if unit.isalpha() else f"({unit})"
    ax = axes(ax, FREQUENCY, f"{_title(rao, 'spectrum')} ({unit}\u00b2 s/rad)")
    names = [_joined(name, waves) for name in _names(rao) for waves in sea_names(sea)]
    for values, name in zip(density, names, strict=True):
        ax.plot(rao.omega, values, label=name)
    return legend(ax)


def limiting_seas(limits: LimitingSeas, *, ax: Axes | None = None) -> Axes:
    """Operability: the limiting Hs against Tp for each heading, or for each criterion if there is one heading."""
    if _checks.instance("limits", limits, LimitingSeas).hs.ndim > 2:
        raise InputError(f"limits holds a batch of shape {limits.hs.shape[:-2]}; plot one design at a time")
    ax = axes(ax, "Tp (s)", "Limiting Hs (m)")
    if len(limits.heading) == 1:
        for name, hs in zip(limits.names, limits.by_criterion[..., 0], strict=True):
            ax.plot(limits.tp, hs, label=plain(name))
        ax.fill_between(
            limits.tp, np.minimum(limits.hs[:, 0], 30), alpha=0.12, color="green", label="workable"
        )
    else:
        for heading, hs in zip(limits.heading, limits.hs.T, strict=True):
            ax.plot(limits.tp, hs, label=f"{heading:g}\u00b0")
    ax.set_ylim(0, min(ax.get_ylim()[1], 20))
    return legend(ax, f"Heading {limits.heading[0]:g}\u00b0" if len(limits.heading) == 1 else "Heading")

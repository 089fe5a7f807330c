"""What the closed-form floaters share: a batch of designs, its hydrostatics and its response to waves."""

from __future__ import annotations

import functools
import math
from typing import Any, ClassVar, NoReturn, Self

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._threads import run_chunks
from seakeep._types import Array, ArrayLike, Booleans, Floats
from seakeep._value import ValueAndGradient, brief
from seakeep.floaters._kernel_waves import regular_waves, sea_waves
from seakeep.response._plan import LEFT_OUT
from seakeep.response._rao import Rao
from seakeep.waves._sea_state import SeaState
from seakeep_ext.floater_body import Field, Kind, Mode, properties
from seakeep_ext.floater_body import slopes as body_slopes

# The kernel's first five columns; the main dimensions follow.
COMMON = ("added_mass_coefficient", "damping_ratio", "vcg", "kxx", "kyy")
_MODES = {mode.name.lower(): int(mode) for mode in Mode}
_UNITS = {"heave": "m/m", "roll": "rad/m", "pitch": "rad/m", "vertical_bending": "N.m/m"}
_NUMBERS = {float, int, np.float64}
_OPTIONAL = {"depth", "column_length", "column_height", "mass", "vcg", "kxx", "kyy"}
_BALANCED = 0.005
_CHUNK = 2048


class ClosedFormFloater:
    """The base of `BoxFpso` and `SemiSub`. Every argument of their constructors is an attribute too."""

    _KIND: ClassVar[Kind]
    _COLUMNS: ClassVar[tuple[str, ...]]
    _RESPONSES: ClassVar[tuple[str, ...]]
    _given: dict[str, Any]
    _table: Floats
    _possible: Booleans | None
    _mark: bool
    shape: tuple[int, ...]

    def _fill(self, given: dict[str, Any], infeasible: str) -> None:
        if infeasible != "raise":
            _checks.choice("infeasible", infeasible, ("raise", "mark"))
        numbers = [each for name, each in given.items() if each is not None or name not in _OPTIONAL]
        # One design is checked in plain Python, which is many times faster than NumPy on single numbers.
        if _NUMBERS.issuperset(map(type, numbers)) and math.isfinite(sum(numbers)):
            shape: tuple[int, ...] = ()
            table = np.array([[given.get(name) for name in self._COLUMNS]], dtype=float)
            # Only vcg may be zero or negative, so the list of rules is seldom needed.
            plain = min(numbers) > 0 and all(self._geometry(given).values())
            possible = None if plain or all(self._rules(given).values()) else np.array(False)
        else:
            for name, each in given.items():
                if each is not None or name not in _OPTIONAL:
                    given[name] = _checks.frozen(_checks.floats(name, each))[()]
            shape = _checks.common_shape(**{name: each for name, each in given.items() if each is not None})
            if 0 in shape:
                raise InputError(f"the batch of designs is empty: its shape is {shape}")
            table = np.empty((*shape, len(self._COLUMNS)))
            for column, name in enumerate(self._COLUMNS):
                table[..., column] = np.nan if given.get(name) is None else given[name]
            possible = np.broadcast_to(functools.reduce(np.logical_and, self._rules(given).values()), shape)
            table, possible = table.reshape(-1, len(self._COLUMNS)), None if possible.all() else possible
        for name in ("rho", "g"):
            if type(given[name]) not in _NUMBERS or not given[name] > 0:
                _checks.number(name, given[name], above=0)
        vars(self).update(
            _given=given, _table=table, _possible=possible, _mark=infeasible == "mark", shape=shape
        )
        if possible is not None and infeasible == "raise":
            self._refuse("")

    def _geometry(self, given: dict[str, Any]) -> dict[str, Any]:
        """For each rule between the dimensions, where it holds."""
        raise NotImplementedError

    def _rules(self, given: dict[str, Any]) -> dict[str, Any]:
        sizes = {name: each for name, each in given.items() if each is not None and name != "vcg"}
        return {f"{name} must be positive": each > 0 for name, each in sizes.items()} | self._geometry(given)

    def _refuse(self, hint: str) -> NoReturn:
        index = np.unravel_index(np.argmin(np.asarray(self._possible)), self.shape)
        one = {
            name: None if each is None else np.broadcast_to(each, self.shape)[index]
            for name, each in self._given.items()
        }
        rule = next(rule for rule, holds in self._rules(one).items() if not holds)
        found = ", ".join(f"{name} is {one[name]:g}" for name in rule.split() if one.get(name) is not None)
        raise InputError(f"{_checks.place('design', index)} is impossible: {rule}, but {found}{hint}")

    def __getattr__(self, name: str) -> Any:
        if name in vars(self).get("_given", ()):
            return self._given[name]
        raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen; use replace({name}=...)")

    def __repr__(self) -> str:
        parts = (f"{name}={brief(each)}" for name, each in self._given.items() if each is not None)
        return f"{type(self).__name__}({', '.join(parts)})"

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed."""
        return type(self)(**{**self._given, "infeasible": "mark" if self._mark else "raise", **changes})

    def __getitem__(self, index: Any) -> Self:
        """Some designs of the batch, as in ``semi[semi.feasible]``."""
        varying = {name: each for name, each in self._given.items() if np.ndim(each)}
        return self.replace(
            **{name: np.broadcast_to(each, self.shape)[index] for name, each in varying.items()}
        )

    def _marked(self, values: Array, filler: float) -> Floats:
        """values[design, ...] in the batch's shape, with a filler for impossible designs."""
        if self._possible is not None:
            values = values.copy()
            values[~self._possible.ravel()] = filler
        return values.reshape(self.shape + values.shape[1:])[()]

    @functools.cached_property
    def _body(self) -> Floats:
        return properties(self._KIND, self._table)

    def _formula(self, name: str) -> tuple[Floats, int, int, float]:
        """A quantity of each design. It goes as (first field / second) ** power; or, of one field, is that times it."""
        field, rho, g = self._body.T, self._given["rho"], self._given["g"]
        if name.endswith("_period"):
            inertia, stiffness = (
                each + _MODES[name.removesuffix("_period")]
                for each in (Field.HEAVE_INERTIA, Field.HEAVE_STIFFNESS)
            )
            with np.errstate(all="ignore"):
                return (
                    2 * np.pi * np.sqrt(field[inertia] / (g * np.maximum(field[stiffness], 0))),
                    inertia,
                    stiffness,
                    0.5,
                )
        if name.startswith("gm_"):
            if self._given["vcg"] is None:
                raise InputError(
                    f"{name} needs vcg=, the height of the centre of gravity above the waterline"
                )
            stiffness = Field.ROLL_STIFFNESS if name == "gm_transverse" else Field.PITCH_STIFFNESS
            with np.errstate(all="ignore"):
                return field[stiffness] / field[Field.VOLUME], stiffness, Field.VOLUME, 1.0
        column, factor = {
            "volume": (Field.VOLUME, 1),
            "displacement": (Field.VOLUME, rho),
            "added_mass": (Field.ADDED_MASS, rho),
            "waterplane_area": (Field.HEAVE_STIFFNESS, 1),
            "vcb": (Field.VCB, 1),
        }[name]
        return field[column] * factor, column, column, factor

    def _quantity(self, name: str) -> Floats:
        return self._marked(self._formula(name)[0], np.nan)

    @property
    def volume(self) -> Floats:
        """Displaced volume in m3."""
        return self._quantity("volume")

    @property
    def displacement(self) -> Floats:
        """Displaced mass in kg."""
        return self._quantity("displacement")

    @property
    def waterplane_area(self) -> Floats:
        """In m2."""
        return self._quantity("waterplane_area")

    @property
    def vcb(self) -> Floats:
        """Height of the centre of buoyancy above the waterline in m, so negative."""
        return self._quantity("vcb")

    @property
    def added_mass(self) -> Floats:
        """In heave, in kg."""
        return self._quantity("added_mass")

    @property
    def heave_period(self) -> Floats:
        """Undamped natural period in s."""
        return self._quantity("heave_period")

    @property
    def heave_frequency(self) -> Floats:
        """Undamped natural frequency in rad/s."""
        return 2 * np.pi / self.heave_period

    @property
    def pitch_period(self) -> Floats:
        """Undamped natural period in s; infinite if the floater is unstable."""
        return self._quantity("pitch_period")

    @property
    def gm_transverse(self) -> Floats:
        """Metacentric height in m. It needs `vcg`."""
        return self._quantity("gm_transverse")

    @property
    def gm_longitudinal(self) -> Floats:
        """Metacentric height in m. It needs `vcg`."""
        return self._quantity("gm_longitudinal")

    @property
    def weight_excess(self) -> Floats:
        """(weight - buoyancy) / buoyancy. It needs `mass`."""
        if self._given["mass"] is None:
            raise InputError("weight_excess needs mass=, in kg")
        return self._given["mass"] / self.displacement - 1

    @property
    def feasible(self) -> Booleans:
        """Where the geometry is possible, weight is buoyancy within 0.5 % and GM is positive, as far as given."""
        feasible = np.ones(self.shape, dtype=bool) if self._possible is None else self._possible
        if self._given["mass"] is not None:
            feasible = feasible & (np.abs(self.weight_excess) <= _BALANCED)
        if self._given["vcg"] is not None:
            feasible = feasible & (self.gm_transverse > 0) & (self.gm_longitudinal > 0)
        return feasible[()]

    @property
    def _varied(self) -> dict[str, int]:
        return {
            name: column for column, name in enumerate(self._COLUMNS) if self._given.get(name) is not None
        }

    def gradient(self, quantity: str) -> ValueAndGradient:
        """A period, GM or other hydrostatic attribute, by name, with its exact derivatives against the inputs."""
        periods = [f"{name}_period" for name in self._RESPONSES if name != "vertical_bending"]
        statics = [
            "gm_transverse",
            "gm_longitudinal",
            "displacement",
            "volume",
            "waterplane_area",
            "added_mass",
        ]
        _checks.choice("quantity", quantity, [*periods, *statics, "vcb"])
        (values, first, second, power), field = self._formula(quantity), self._body.T
        with np.errstate(all="ignore"):
            by_second = (
                np.broadcast_to(float(power), values.shape)
                if first == second
                else -power * values / field[second]
            )
            by_first = (
                by_second
                if first == second
                else 1 / field[second]
                if power == 1
                else power * values / field[first]
            )
        found = np.moveaxis(
            self._marked(
                body_slopes(self._KIND, self._table, self._body, first, second, by_first, by_second), np.nan
            ),
            -1,
            0,
        )
        return ValueAndGradient(
            self._marked(values, np.nan), {name: found[column] for name, column in self._varied.items()}
        )

    def _unstable(self, responses: tuple[str, ...]) -> list[str]:
        doubts = []
        for response, name in (("roll", "gm_transverse"), ("pitch", "gm_longitudinal")):
            if response in responses and self._given["vcg"] is not None:
                gm = np.nan_to_num(self._quantity(name), nan=1)
                if gm.min() <= 0:
                    place = _checks.place("design", np.unravel_index(gm.argmin(), self.shape))
                    doubts.append(
                        f"The {response} of {place} means nothing: {name} is {gm.min():.3g} m (threshold 0)."
                    )
        return doubts

    def _grid(self, omega: ArrayLike, heading: ArrayLike) -> tuple[Floats, Floats]:
        if self._possible is not None:
            self._refuse("; an Rao cannot hold it, so pick the others with floater[floater.feasible]")
        return np.sort(_checks.axis("omega", omega, least=0, most=100)), _checks.axis("heading", heading)

    def rao(self, omega: ArrayLike, heading: ArrayLike, *, threads: int = 1) -> Rao:
        """The responses [design..., label, heading, omega], for omega in rad/s and headings in degrees."""
        omega, heading = self._grid(omega, heading)
        rho, g, labels = self._given["rho"], self._given["g"], self._RESPONSES
        waves = regular_waves(omega, heading, g)
        values = np.empty((len(self._table), len(labels), len(heading), len(omega)), dtype=complex)

        def work(chunk: slice) -> None:
            for index, label in enumerate(labels):
                waves.response(self._KIND, _MODES[label], self._table[chunk], values[chunk, index])
                if label == "vertical_bending":
                    values[chunk, index] *= rho * g

        run_chunks(lambda: work, len(values), _CHUNK // len(heading) + 1, threads)
        warn(self._unstable(labels))
        units = [_UNITS[label] for label in labels]
        return Rao(
            omega, heading, values.reshape(self.shape + values.shape[1:]), labels=labels, units=units, g=g
        )

    def wave_forces(self, omega: ArrayLike, heading: ArrayLike, *, mode: str = "heave") -> Rao:
        """The excitation in a `mode`, in N/m or in N m/m about the centre of gravity, part by part.

        The labels are "froude_krylov", "added_mass" and "total". A semi-submersible also has the first of them
        split into "froude_krylov_open", on the pontoons clear of the columns, and "froude_krylov_covered".
        """
        omega, heading = self._grid(omega, heading)
        _checks.choice("mode", mode, [name for name in self._RESPONSES if name != "vertical_bending"])
        rho, g = self._given["rho"], self._given["g"]
        loads = np.empty((len(self._table), 3, len(heading), len(omega)))
        regular_waves(omega, heading, g).loads(self._KIND, _MODES[mode], self._table, loads)
        exposed, covered, added = loads.swapaxes(0, 1) * (
            rho * g * {"heave": 1, "pitch": 1j, "roll": -1j}[mode]
        )
        parts = {"froude_krylov": exposed + covered, "added_mass": added, "total": exposed + covered + added}
        if self._KIND == Kind.SEMI:
            parts = {"froude_krylov_open": exposed, "froude_krylov_covered": covered, **parts}
        return Rao(
            omega,
            heading,
            np.stack(list(parts.values()), axis=1).reshape(*self.shape, len(parts), *loads.shape[2:]),
            labels=list(parts),
            units="N/m" if mode == "heave" else "N.m/m",
            symmetry="odd" if mode == "roll" else "even",
            g=g,
        )

    def significant_heave(self, sea: SeaState, omega: ArrayLike, *, threads: int = 1) -> Floats:
        """The significant height of heave, 4 sqrt(m0) in m, as [design..., sea...]. No RAO is stored."""
        return self._significant("heave", sea, omega, threads, None)[0]

    def significant(self, response: str, sea: SeaState, omega: ArrayLike, *, threads: int = 1) -> Floats:
        """As `significant_heave`, for any label of `rao`. A design marked impossible gives infinity."""
        return self._significant(response, sea, omega, threads, None)[0]

    def significant_gradient(
        self, response: str, sea: SeaState, omega: ArrayLike, *, threads: int = 1
    ) -> ValueAndGradient:
        """`significant`, with its exact derivatives against the inputs that were given."""
        varied = self._varied
        value, slopes = self._significant(
            response, sea, omega, threads, np.array([*varied.values()], np.intp)
        )
        return ValueAndGradient(value, dict(zip(varied, np.moveaxis(slopes, -1, 0), strict=True)))

    def _significant(self, response: str, sea: SeaState, omega: ArrayLike, threads: int, varied: Any) -> Any:
        mode = _MODES[_checks.choice("response", response, self._RESPONSES)]
        seas, table, g = sea_waves(sea, omega, self._given["g"]), self._table, self._given["g"]
        out = np.empty((len(table), sea.hs.size))
        slopes: Any = None if varied is None else np.empty((*out.shape, len(varied)))
        if self._possible is not None:
            # A possible design stands in for the others, so that they raise no doubts.
            good = self._possible.ravel()
            table = np.where(good[:, None], table, table[good.argmax()] if good.any() else np.nan)
        if len(table) <= _CHUNK and threads == 1:
            found = [seas.significant(self._KIND, mode, table, out, varied, slopes)]
        else:
            found = []

            def work(chunk: slice) -> None:
                part = None if slopes is None else slopes[chunk]
                found.append(seas.significant(self._KIND, mode, table[chunk], out[chunk], varied, part))

            run_chunks(lambda: work, len(table), _CHUNK, threads)
        beyond, missed = found[0] if len(found) == 1 else np.max(found, axis=0)
        if beyond > LEFT_OUT or missed > LEFT_OUT or mode:
            warn([*self._unstable((response,)), *_doubts_about_grid(beyond, missed)])
        scale = self._given["rho"] * g if response == "vertical_bending" else 1
        value = self._marked((out if scale == 1 else out * scale).reshape(-1, *sea.hs.shape), np.inf)
        if slopes is not None:
            slopes = self._marked(slopes.reshape(len(table), *sea.hs.shape, -1) * scale, np.nan)
        return value, slopes


def _doubts_about_grid(beyond: float, missed: float) -> list[str]:
    doubts = {
        f"About {beyond:.0%} of the variance may lie beyond the ends of omega": beyond,
        f"The step of omega does not resolve the resonance: the variance may be off by {missed:.0%}": missed,
    }
    return [f"{doubt} (threshold {LEFT_OUT:.0%})." for doubt, share in doubts.items() if share > LEFT_OUT]

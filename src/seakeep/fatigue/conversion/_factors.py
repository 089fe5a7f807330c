"""The constants of the simplified method that could not be confirmed, and the record of their use."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import Floats
from seakeep._value import assign, value

DEFAULTS: dict[str, Any] = {
    "shape_up_to_305_m": (1.40, 0.2, 1.0),
    "shape_above_305_m": (1.54, 0.245, 0.8),
    "location": {"deck": 1.0, "bottom": 0.93, "side": 0.86, "transverse_bulkhead": 0.80},
    "wastage": 0.95,
    "site_time_at_sea": 1.0,
    "draught_weights": (0.15, 0.35, 0.35, 0.15),
    "spread_weights": (0.40, 0.10, 0.20, 0.30),
    "turret_weights": (0.60, 0.0, 0.10, 0.30),
    "low_cycle_curve": (2.4, 3.51e10),
    "low_cycle_count": 1200.0,
    "plasticity": {"mild": 0.00112, "HT32": 0.00096, "HT36": 0.00094, "HT40": 0.000856},
    "safety_factors": {
        "non_critical": 2.0,
        "non_critical_hidden": 5.0,
        "critical": 3.0,
        "critical_hidden": 10.0,
    },
    "return_years": {"site": 100.0, "transit": 10.0, "inspection": 1.0, "fatigue": 20.0, "reference": 20.0},
}


@dataclasses.dataclass(frozen=True, kw_only=True)
class RuleFactors:
    """Your values for the unverified constants. A result lists those that it had to take from `DEFAULTS`."""

    DEFAULTS = DEFAULTS

    shape_up_to_305_m: Sequence[float] | None = None
    shape_above_305_m: Sequence[float] | None = None
    location: Mapping[str, float] | None = None
    wastage: float | None = None
    site_time_at_sea: float | None = None
    draught_weights: Sequence[float] | None = None
    spread_weights: Sequence[float] | None = None
    turret_weights: Sequence[float] | None = None
    low_cycle_curve: Sequence[float] | None = None
    low_cycle_count: float | None = None
    plasticity: Mapping[str, float] | None = None
    safety_factors: Mapping[str, float] | None = None
    return_years: Mapping[str, float] | None = None

    def __post_init__(self) -> None:
        for name, default in DEFAULTS.items():
            if (given := getattr(self, name)) is None:
                continue
            if isinstance(default, dict):
                if not isinstance(given, Mapping):
                    raise InputError(f"{name} must map some of {', '.join(default)} to numbers")
                clean: Any = {
                    _checks.choice(name, key, default): _checks.number(name, each, above=0)
                    for key, each in given.items()
                }
            else:
                array = _checks.floats(name, given, **{"least" if "weights" in name else "above": 0})
                if array.shape != np.shape(default) or ("weights" in name and abs(array.sum() - 1) > 1e-6):
                    raise InputError(
                        f"{name} is {given}; expected the form of {default}"
                        + ", with a sum of 1" * ("weights" in name)
                    )
                clean = tuple(array.tolist()) if array.ndim else float(array)
            assign(self, **{name: clean})


@value
class RuleValue:
    """A `value`, and the `unverified` constants on which it rests. It may be passed on as an array."""

    value: Floats
    unverified: tuple[str, ...]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.array(self.value, dtype=dtype)

    def __float__(self) -> float:
        return float(self.value)


class Ledger:
    """Hands out constants, and notes the defaults among them, with those that its `inputs` rest on."""

    def __init__(self, factors: RuleFactors | None, *inputs: object) -> None:
        self.factors = RuleFactors() if factors is None else _checks.instance("factors", factors, RuleFactors)
        self.notes: list[str] = []
        for each in inputs:
            self.include(each)

    def include(self, result: Any) -> Any:
        self.notes += getattr(result, "unverified", ())
        return result

    def __call__(self, name: str, key: str | None = None) -> Any:
        given, default = getattr(self.factors, name), DEFAULTS[name]
        if key is not None:
            given, default, name = (given or {}).get(key), default[key], f"{name}.{key}"
        if given is None:
            self.notes.append(f"{name} = {default}")
        return default if given is None else given

    @property
    def unverified(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.notes))

    def result(self, found: Any) -> RuleValue:
        return RuleValue(np.asarray(found)[()], self.unverified)

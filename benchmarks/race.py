"""A race: seakeep and its rivals on one workload, timed side by side in one run."""

import dataclasses
import functools

import numpy as np
import pytest


@dataclasses.dataclass
class Race:
    """`targets` gives, for each rival, the least ratio of its time to seakeep's, or None to report only."""

    name: str
    unit: str
    targets: dict
    rtol: float
    items: int = 0
    seconds: dict = dataclasses.field(default_factory=dict)


RACES = {}


@functools.lru_cache(maxsize=1)
def _entrants(build, small):
    return build(small)


def race(unit, targets, rtol=1e-6, slow=()):
    """Turn build(small) -> (number of items, {role: function}) into one benchmark per role.

    The role "seakeep" is the public call. What the role "numpy" returns must agree with it to `rtol`.
    The `slow` roles take seconds, and run once.
    """

    def decorate(build):
        name = build.__name__.removeprefix("test_").replace("_", " ")
        entry = RACES[name] = Race(name, unit, targets, rtol)

        @pytest.mark.benchmark(group=name, min_rounds=3, max_time=1.5)
        @pytest.mark.parametrize("role", ["seakeep", *targets])
        def test(benchmark, request, role):
            entry.items, entrants = _entrants(build, request.config.getoption("--small"))
            if entrants[role] is None:
                pytest.skip(f"{role} is not installed")
            result = benchmark.pedantic(entrants[role]) if role in slow else benchmark(entrants[role])
            if benchmark.stats:
                entry.seconds[role] = benchmark.stats.stats.min
            if role == "numpy":
                np.testing.assert_allclose(entrants["seakeep"](), result, rtol=rtol)

        return test

    return decorate

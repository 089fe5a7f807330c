"""A race: seakeep and its rivals on one workload, timed side by side in one run."""

import dataclasses
import functools

import numpy as np
import pytest

PEERS = ("capytaine", "snoopy", "waveresponse")


@dataclasses.dataclass
class Race:
    """`targets` gives, for each rival, the least ratio of its time to seakeep's, or None to report only."""

    unit: str
    targets: dict
    items: int = 0
    seconds: dict = dataclasses.field(default_factory=dict)
    differences: dict = dataclasses.field(default_factory=dict)


RACES = {}


@functools.lru_cache(maxsize=1)
def _entrants(build, small):
    return build(small)


def race(unit, targets, rtol=1e-6, slow=()):
    """Turn build(small) -> (number of items, {role: function}) into one benchmark per role.

    The role "seakeep" is the public call. What "numpy" and the peers return must agree with it to `rtol`.
    The `slow` roles take seconds, and run once.
    """

    def decorate(build):
        name = build.__name__.removeprefix("test_").replace("_", " ")
        entry = RACES[name] = Race(unit, targets)

        @pytest.mark.benchmark(group=name, min_rounds=5, max_time=1.0)
        @pytest.mark.parametrize("role", ["seakeep", *targets])
        def test(benchmark, request, role):
            if role in PEERS and not request.config.getoption("--peers"):
                pytest.skip("peers run with --peers")
            entry.items, entrants = _entrants(build, request.config.getoption("--small"))
            result = benchmark.pedantic(entrants[role]) if role in slow else benchmark(entrants[role])
            if benchmark.stats:
                entry.seconds[role] = benchmark.stats.stats.min
            if role == "numpy" or role in PEERS:
                own = entrants["seakeep"]()
                entry.differences[role] = float(np.max(np.abs(own / result - 1)))
                np.testing.assert_allclose(own, result, rtol=rtol)

        return test

    return decorate

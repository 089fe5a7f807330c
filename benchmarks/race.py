"""A race: seakeep and its rivals on one workload, timed in turns so that both meet the same machine."""

import dataclasses
import functools
import time

import numpy as np
import pytest

PEERS = ("capytaine", "snoopy", "waveresponse")
# A rival runs for about this long in all, and hands over to seakeep after each turn. In seconds.
DURATION, TURN = 2.5, 0.05
LEAST_ROUNDS = 5


@dataclasses.dataclass
class Race:
    """`targets` gives, for each rival, the least ratio of its time to seakeep's, or None to report only."""

    unit: str
    targets: dict
    items: int = 0
    seconds: float = np.inf
    ratios: dict = dataclasses.field(default_factory=dict)
    differences: dict = dataclasses.field(default_factory=dict)


RACES = {}


class Turns:
    """Called between a rival's rounds, gives seakeep its turn when that is due, and keeps its best time."""

    def __init__(self, function):
        self.function, self.best, self.due = function, np.inf, 0

    def __call__(self):
        if time.perf_counter() >= self.due:
            self.take()

    def take(self):
        now = time.perf_counter()
        end = now + TURN
        while now < end:
            self.function()
            start, now = now, time.perf_counter()
            self.best = min(self.best, now - start)
        self.due = now + TURN


@functools.lru_cache(maxsize=1)
def _entrants(build, small):
    return build(small)


def _rounds(function):
    start = time.perf_counter()
    function()
    return max(LEAST_ROUNDS, int(DURATION / (time.perf_counter() - start)))


def race(unit, targets, rtol=1e-6, slow=()):
    """Turn build(small) -> (number of items, {role: function}) into one benchmark per role.

    The role "seakeep" is the public call. What "numpy" and the peers return must agree with it to `rtol`.
    The `slow` rivals take seconds, and run once.
    """

    def decorate(build):
        name = build.__name__.removeprefix("test_").replace("_", " ")
        entry = RACES[name] = Race(unit, targets)

        @pytest.mark.benchmark(group=name, min_rounds=1)
        @pytest.mark.parametrize("role", ["seakeep", *targets])
        def test(benchmark, request, role):
            if role in PEERS and not request.config.getoption("--peers"):
                pytest.skip("peers run with --peers")
            if role in PEERS:
                # Imports, and tables that a peer makes once, are no part of its time.
                build(True)[1][role]()
            entry.items, entrants = _entrants(build, request.config.getoption("--small"))
            entrant, own = entrants[role], entrants["seakeep"]
            if benchmark.disabled:
                result = benchmark(entrant)
            elif role == "seakeep":
                benchmark.pedantic(own) if role in slow else benchmark(own)
                entry.seconds = min(entry.seconds, benchmark.stats.stats.min)
            else:
                turns = Turns(own)
                result = benchmark.pedantic(
                    entrant, setup=turns, rounds=1 if role in slow else _rounds(entrant)
                )
                for _ in range(LEAST_ROUNDS if role in slow and "seakeep" not in slow else 0):
                    turns.take()
                entry.ratios[role] = benchmark.stats.stats.min / turns.best
                entry.seconds = min(entry.seconds, turns.best)
            if role == "numpy" or role in PEERS:
                entry.differences[role] = float(np.max(np.abs((found := own()) / result - 1)))
                np.testing.assert_allclose(found, result, rtol=rtol)

        return test

    return decorate

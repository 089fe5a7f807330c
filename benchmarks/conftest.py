import pytest
from race import RACES
from threadpoolctl import threadpool_limits

import seakeep_ext


def pytest_addoption(parser):
    parser.addoption("--small", action="store_true", help="tiny workloads, to check the answers only")


@pytest.fixture(autouse=True)
def _one_blas_thread():
    with threadpool_limits(1):
        yield


def pytest_terminal_summary(terminalreporter):
    for race in RACES.values():
        if "seakeep" in race.seconds:
            own = race.seconds["seakeep"]
            ratios = ", ".join(
                f"{role} {time / own:.3g}" for role, time in race.seconds.items() if role != "seakeep"
            )
            terminalreporter.write_line(
                f"{seakeep_ext.INSTRUCTION_SET} {race.name}: {own * 1e3:.4g} ms; {ratios}"
            )

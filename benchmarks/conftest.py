from pathlib import Path

import pytest
import track
from race import RACES
from threadpoolctl import threadpool_limits


def pytest_addoption(parser):
    parser.addoption("--small", action="store_true", help="tiny workloads, to check the answers only")
    parser.addoption("--peers", action="store_true", help="also race other programs, which must be installed")
    parser.addoption("--ratios", type=Path, help="write the run's figures to this file")


@pytest.fixture(autouse=True)
def _one_blas_thread():
    with threadpool_limits(1):
        yield


def pytest_sessionfinish(session):
    if path := session.config.getoption("--ratios"):
        track.save(track.figures(RACES), path)

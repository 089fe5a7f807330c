import functools
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from support import motions

import seakeep as sk


def test_a_grid_keeps_its_order_and_records_a_failure():
    def ratio(a, b):
        time.sleep(0.01 * (a == 1))
        return {"ratio": a / b}

    seen = []
    with pytest.warns(sk.ValidityWarning, match="3 of 6 designs failed"):
        found = sk.sweep(ratio, {"a": [1, 2, 3], "b": [2, 0]}, progress=lambda *each: seen.append(each))
    assert found.array("ratio").tolist() == [[0.5, None], [1, None], [1.5, None]]
    assert (found.errors[1], found.designs[1], seen[-1]) == (
        "ZeroDivisionError: division by zero",
        {"a": 1, "b": 0},
        (6, 6),
    )


def test_a_process_pool():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert sk.sweep(abs, range(-20, 0), executor=pool, chunk=3).array().tolist() == [*range(20, 0, -1)]


def test_a_stopped_sweep_resumes_without_loss_or_repeats(tmp_path):
    calls, stops = [], [13]

    def work(design):
        if design in stops:
            raise KeyboardInterrupt(stops.pop())
        calls.append(design)
        return {
            "pair": (design, 1j),
            "array": np.array([design, np.inf], "float32"),
            "rao": motions() * design,
        }

    run = functools.partial(sk.sweep, work, range(40), chunk=5, threads=2, checkpoint=tmp_path / "sweep")
    with pytest.raises(KeyboardInterrupt):
        run()
    with (tmp_path / "sweep").open("a") as file:
        file.write('[39, {"di')
    first, again = run(), run()
    assert sorted(calls) == [*range(40)]
    assert again.values[12]["pair"] == (12, 1j)
    np.testing.assert_array_equal(again.array("array"), first.array("array"), strict=True)
    np.testing.assert_array_equal(again.values[2]["rao"]["heave"].values, 2 * motions().values[2])


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_sweep_resumes_after_a_signal(tmp_path, stop):
    script = f"""
import os, signal, sys, time, seakeep
signal.signal(signal.SIGINT, signal.default_int_handler)
def work(design):
    time.sleep(0.02)
    if design == 9 and sys.argv[1] == "stop":
        os.kill(os.getpid(), {int(stop)})
    print(design, flush=True)
    return design
assert seakeep.sweep(work, range(30), threads=1, checkpoint={str(tmp_path / "sweep")!r}).values == tuple(range(30))
"""
    first, second = (
        subprocess.run([sys.executable, "-c", script, word], capture_output=True, text=True)
        for word in ("stop", "go")
    )
    assert first.returncode != second.returncode == 0
    assert [*map(int, (first.stdout + second.stdout).split())] == [*range(30)]


@pytest.mark.parametrize(
    "change", [{"designs": [1, 3]}, {"function": functools.partial(pow, exp=3)}, {"tag": "new"}]
)
def test_a_checkpoint_of_other_inputs_is_refused_and_kept(tmp_path, change):
    given = {"function": functools.partial(pow, exp=2), "designs": [1, 2], "checkpoint": tmp_path / "sweep"}
    sk.sweep(**given)
    before = given["checkpoint"].read_bytes()
    with pytest.raises(sk.InputError, match="another function"):
        sk.sweep(**{**given, **change})
    assert given["checkpoint"].read_bytes() == before


def test_another_file_is_not_overwritten(write):
    with pytest.raises(sk.InputError, match="no checkpoint"):
        sk.sweep(abs, [1], checkpoint=(path := write("my notes")))
    assert path.read_text() == "my notes"


def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    mark = tmp_path / "killed"

    def period(beam):
        if beam == 35 and not mark.exists():
            mark.touch()
            os._exit(1)
        return sk.BoxFpso(length=250, beam=beam, draught=12).heave_period

    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        Client(cluster) as client,
    ):
        found = sk.sweep(
            period, {"beam": range(20, 60)}, executor=client, chunk=4, checkpoint=tmp_path / "sweep"
        )
    assert (tmp_path / "killed").exists()
    assert found.array() == pytest.approx(
        sk.BoxFpso(length=250, beam=np.arange(20, 60), draught=12).heave_period
    )


def test_a_checkpoint_tells_closures_apart(tmp_path):
    def scaled(factor):
        return lambda beam: factor * beam

    assert sk.sweep(scaled(1), [2], checkpoint=tmp_path / "sweep").values == (2,)
    with pytest.raises(sk.InputError, match="another function"):
        sk.sweep(scaled(100), [2], checkpoint=tmp_path / "sweep")

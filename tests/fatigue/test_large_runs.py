import _thread
import multiprocessing
import signal
import threading
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import DNV_D, north_atlantic, stresses

import seakeep as sk


def repeated(count):
    one = stresses(1)
    return one.replace(values=np.broadcast_to(one.values, (count, 12, 61)))


def threaded_damage(_=None):
    return sk.spectral_fatigue(stresses(600), north_atlantic(), DNV_D, threads=2).damage


def test_memory_does_not_grow_with_the_raos():
    stress = repeated(50_000)
    tracemalloc.start()
    sk.spectral_fatigue(stress, north_atlantic(), DNV_D, threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6 < stress.values.nbytes / 20


def test_a_memory_map_is_checked_as_it_streams(tmp_path):
    one = stresses(1)
    values = np.lib.format.open_memmap(tmp_path / "stress.npy", "w+", np.complex64, (6000, 12, 61))
    values[:] = one.values
    stress = one.replace(values=values)
    expected = sk.spectral_fatigue(one, north_atlantic(), DNV_D).damage[0]
    assert_allclose(sk.spectral_fatigue(stress, north_atlantic(), DNV_D).damage, expected, rtol=1e-6)
    for bad in (np.nan, np.inf):
        values[4321, 5, 0] = bad
        with pytest.raises(sk.InputError, match=r"values\[4321, 5, 0\]"):
            sk.spectral_fatigue(stress, north_atlantic(), DNV_D, method="dirlik", threads=2)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_long_run(threads, request):
    # A process started in the background inherits an ignored Ctrl-C.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    before = threading.active_count()
    timer = threading.Timer(0.3, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        sk.spectral_fatigue(
            repeated(5_000_000), north_atlantic(spectrum=sk.Jonswap("dnv")), DNV_D, threads=threads
        )
    timer.join()
    assert threading.active_count() <= before


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_threads_then_fork():
    expected = threaded_damage()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert_array_equal(pool.map_async(threaded_damage, range(2)).get(60), [expected] * 2)

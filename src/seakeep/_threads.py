"""Runs a kernel over chunks of a batch, on any number of threads with the same result."""

import contextlib
import functools
import importlib
import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from seakeep._checks import whole

Work = Callable[[slice], object]


def run_chunks(start_worker: Callable[[], Work], count: int, size: int, threads: int) -> None:
    """Call work(chunk) for each slice of range(count), where every thread gets work = start_worker().

    Control returns to Python between chunks, so Ctrl-C stops a run. The pool lives for one call, which keeps
    the library safe to fork. Of several errors, that of the earliest chunk is raised.
    """
    starts = range(0, count, size)
    helpers = min(whole("threads", threads), len(starts)) - 1
    if helpers <= 0:
        work = start_worker()
        for start in starts:
            work(slice(start, min(start + size, count)))
        return
    queue, lock, stop = iter(starts), threading.Lock(), threading.Event()
    errors: dict[int, Exception] = {}

    def drain() -> None:
        work = start_worker()
        while not stop.is_set():
            with lock:
                start = next(queue, None)
            if start is None:
                return
            try:
                work(slice(start, min(start + size, count)))
            except Exception as error:
                errors[start] = error
                stop.set()

    with ThreadPoolExecutor(helpers) as pool:
        try:
            futures = [pool.submit(drain) for _ in range(helpers)]
            drain()
        finally:
            stop.set()
    for future in futures:
        future.result()
    if errors:
        raise errors[min(errors)]


@functools.cache
def _blas() -> Any:
    importlib.import_module("scipy.linalg")
    return importlib.import_module("threadpoolctl").ThreadpoolController()


@contextlib.contextmanager
def _in_control() -> Iterator[None]:
    """Newer threadpoolctl lets one thread own OpenBLAS's limit, and ignores the others. Here they take turns."""
    openblas = importlib.import_module("threadpoolctl").OpenBLASController
    release = getattr(openblas, "clear_controlling_thread", lambda force: None)
    release(force=True)
    try:
        yield
    finally:
        release(force=True)


class _BlasLimit:
    """The first caller in sets the limit and the last one out lifts it, since it holds for the whole process."""

    def __init__(self) -> None:
        self.reset()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self.reset)

    def reset(self) -> None:
        self.lock, self.callers = threading.Lock(), 0

    @contextlib.contextmanager
    def __call__(self) -> Iterator[None]:
        with self.lock:
            if not self.callers:
                with _in_control():
                    self.limit = _blas().limit(limits=1, user_api="blas")
            self.callers += 1
        try:
            yield
        finally:
            with self.lock:
                self.callers -= 1
                if not self.callers:
                    with _in_control():
                        self.limit.restore_original_limits()


# The matrices are too small for BLAS's own threads, and NumPy's and SciPy's pools would fight each other.
one_blas_thread = _BlasLimit()

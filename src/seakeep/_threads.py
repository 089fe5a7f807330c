"""Runs a kernel over chunks of a batch, on any number of threads with the same result."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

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

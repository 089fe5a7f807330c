"""A user's function over many designs, on threads or on any executor."""

import collections
import contextlib
import itertools
import os
import queue
import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError, warn
from seakeep._progress import Progress, progress_bar
from seakeep._types import Array, Booleans
from seakeep._value import value
from seakeep.design._checkpoint import Checkpoint, Outcome

_IN_FLIGHT = 2000
Chunk = list[tuple[int, Any]]


@value
class Sweep:
    """The `designs` and their `values`, in order. A design that failed has None, and its index in `errors`."""

    designs: tuple[Any, ...]
    values: tuple[Any, ...]
    errors: dict[int, str]
    shape: tuple[int, ...]

    @property
    def failed(self) -> Booleans:
        """In the `shape` of the grid."""
        return np.isin(np.arange(len(self.values)), list(self.errors)).reshape(self.shape)

    def array(self, key: Any = None) -> Array:
        """The values, or one key or attribute of each, as [grid..., value...]; masked where a design failed."""
        good = [each for index, each in enumerate(self.values) if index not in self.errors]
        try:
            if key is not None:
                good = [
                    getattr(each, key)
                    if isinstance(key, str) and not isinstance(each, Mapping)
                    else each[key]
                    for each in good
                ]
            stacked = np.array(good)
        except (LookupError, AttributeError, TypeError, ValueError) as error:
            raise InputError(
                f"the values give no regular array for the key {key!r}: {_describe(error)}"
            ) from None
        if self.errors:
            whole: Array = np.ma.masked_all((len(self.values), *stacked.shape[1:]), stacked.dtype)  # type: ignore[no-untyped-call, unused-ignore]
            whole[~self.failed.ravel()] = stacked
            stacked = whole
        return stacked.reshape(self.shape + stacked.shape[1:])


def _describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _run_chunk(
    function: Callable[..., Any], chunk: Chunk, stop: threading.Event | None
) -> tuple[list[Outcome], BaseException | None]:
    """What was finished, and the interrupt that cut it short."""
    outcomes: list[Outcome] = []
    for index, design in chunk:
        if stop is not None and stop.is_set():
            break
        try:
            outcomes.append(
                (index, function(**design) if isinstance(design, Mapping) else function(design), None)
            )
        except Exception as error:
            outcomes.append((index, None, _describe(error)))
        except BaseException as interrupt:
            return outcomes, interrupt
    return outcomes, None


def _listed(designs: Mapping[str, Iterable[Any]] | Iterable[Any]) -> tuple[tuple[Any, ...], tuple[int, ...]]:
    def items(name: str, each: Any) -> list[Any]:
        if isinstance(each, str) or not np.iterable(each) or not (found := list(each)):
            raise InputError(f"{name} must be a list of one or more values, not {each!r:.40}")
        return found

    if not isinstance(designs, Mapping):
        return tuple(listed := items("designs", designs)), (len(listed),)
    axes = {name: items(f"designs[{name!r}]", each) for name, each in designs.items()}
    return tuple(dict(zip(axes, row, strict=True)) for row in itertools.product(*axes.values())), tuple(
        map(len, axes.values())
    )


def _drive(
    executor: Executor,
    function: Callable[..., Any],
    chunks: collections.deque[Chunk],
    keep: Callable[[list[Outcome], bool], None],
    stop: threading.Event | None,
) -> None:
    """Run the chunks. However it ends, `keep` has been given all that was finished."""
    running: dict[Future[Any], Chunk] = {}
    finished: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()
    try:
        while chunks or running:
            while chunks and len(running) < _IN_FLIGHT:
                future = executor.submit(_run_chunk, function, chunks[0], stop)
                running[future] = chunks.popleft()
                future.add_done_callback(finished.put)
            future = finished.get()
            if (error := future.exception()) is None:
                outcomes, interrupt = future.result()
                keep(outcomes, True)
                del running[future]
                if interrupt is not None:
                    raise interrupt
            elif len(chunk := running.pop(future)) > 1:
                # A worker died, or a value could not be sent. Alone, only the design at fault will fail.
                chunks.extend([each] for each in chunk)
            else:
                keep([(chunk[0][0], None, _describe(error))], False)
    finally:
        if stop is not None:
            stop.set()
        for future in [each for each in running if not each.cancel()]:
            with contextlib.suppress(Exception):
                keep(future.result()[0], True)


def sweep(
    function: Callable[..., Any],
    designs: Mapping[str, Iterable[Any]] | Iterable[Any],
    *,
    threads: int | None = None,
    executor: Any = None,
    chunk: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    tag: str = "",
    progress: bool | Progress = True,
) -> Sweep:
    """Call `function` for each design. One that raises is recorded, with a warning, and the rest go on.

    Parameters
    ----------
    designs
        A grid, as values by argument name; or a list, whose mappings are passed as keywords and other items whole.
    threads, executor
        The default is a thread for each core. Or give any concurrent.futures executor, or a Dask Client.
    chunk
        Designs in one task.
    checkpoint, tag
        A file that keeps what is finished, so that a stopped sweep resumes. It is refused if the designs, the
        function's name and bound arguments, or the `tag` differ. Change the tag when the function's meaning changes.
    progress
        Whether to show a bar on a terminal, or a function of (done, total).
    """
    if not callable(function):
        raise InputError(f"function must be callable, not {type(function).__name__}")
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    if executor is not None and (threads is not None or not hasattr(executor, "submit")):
        raise InputError("give threads, or else an executor: one of concurrent.futures, or a Dask Client")
    (listed, shape), workers = (
        _listed(designs),
        _checks.whole("threads", (os.cpu_count() or 1) if threads is None else threads),
    )
    size = (
        min(max(len(listed) // (50 * workers), 1), 1000) if chunk is None else _checks.whole("chunk", chunk)
    )
    with contextlib.ExitStack() as stack:
        store = None if checkpoint is None else Checkpoint(Path(checkpoint), function, listed, tag)
        if store:
            stack.callback(store.file.close)
        done = {
            index: (result, error)
            for index, result, error in (store.done if store else ())
            if 0 <= index < len(listed)
        }
        show = stack.enter_context(progress_bar("Designs")) if progress is True else progress

        def keep(outcomes: list[Outcome], lasting: bool) -> None:
            """A fault of the executor is not stored, so that the next run tries that design again."""
            if store and lasting:
                store.save([each for each in outcomes if each[0] not in done])
            done.update((index, (result, error)) for index, result, error in outcomes)
            if show:
                show(len(done), len(listed))

        left = [(index, design) for index, design in enumerate(listed) if index not in done]
        chunks = collections.deque(left[start : start + size] for start in range(0, len(left), size))
        own = executor is None
        _drive(
            stack.enter_context(ThreadPoolExecutor(workers)) if own else executor,
            function,
            chunks,
            keep,
            threading.Event() if own else None,
        )
    errors = {index: error for index in range(len(listed)) if (error := done[index][1]) is not None}
    warn(
        [
            f"{len(errors)} of {len(listed)} designs failed; the first, number {index}, with {error}"
            for index, error in errors.items()
        ][:1]
    )
    return Sweep(listed, tuple(done[index][0] for index in range(len(listed))), errors, shape)

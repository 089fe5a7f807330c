"""A progress bar on standard error."""

import contextlib
from collections.abc import Callable, Iterator

Progress = Callable[[int, int], object]


@contextlib.contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Gives a function of (done, total). It shows nothing unless there is a terminal or a notebook."""
    from rich import console, progress

    screen = console.Console(stderr=True)
    with progress.Progress(
        console=screen, transient=True, disable=not (screen.is_terminal or screen.is_jupyter)
    ) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)

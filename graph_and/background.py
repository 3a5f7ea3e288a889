"""Running one long job beside another."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

from graph_and.progress import Progress


@contextmanager
def in_background(job: Callable[[Progress], None], progress: Progress) -> Iterator[None]:
    """Run `job` during the block, and wait for it at the end.

    Its progress shows only once the block is over. If the block fails, the job stops at its next
    report.
    """
    awaited, abandoned = Event(), Event()

    def report(stage: str, done: int, total: int | None) -> None:
        if abandoned.is_set():
            raise CancelledError
        if awaited.is_set():
            progress(stage, done, total)

    with ThreadPoolExecutor(1) as worker:
        running = worker.submit(job, report)
        try:
            yield
            awaited.set()
            running.result()
        finally:
            abandoned.set()

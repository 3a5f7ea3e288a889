"""Doing two things at once."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import contextmanager

from graph_and.util.progress import Progress

_SECONDS_BETWEEN_REPORTS = 0.2


@contextmanager
def alongside(job: Callable[[Progress], object], progress: Progress) -> Iterator[None]:
    """Run a job while the block runs, and wait for it afterwards.

    Its progress is told only during that wait. If the block fails, it stops at its next report.
    """
    stop = threading.Event()
    latest: list[tuple[str, int, int | None]] = []

    def note(stage: str, done: int, total: int | None) -> None:
        if stop.is_set():
            raise CancelledError
        latest[:] = [(stage, done, total)]

    with ThreadPoolExecutor(max_workers=1) as worker:
        running, is_waiting = worker.submit(job, note), True
        try:
            yield
            while is_waiting:
                is_waiting = bool(wait([running], _SECONDS_BETWEEN_REPORTS).not_done)
                for report in latest[:]:
                    progress(*report)
            running.result()
        finally:
            stop.set()

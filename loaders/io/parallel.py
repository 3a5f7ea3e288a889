"""Reading several parts of a file at once."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Part = TypeVar("Part")
Result = TypeVar("Result")

# Polars lets go of the interpreter, but more threads than this would mostly wait for it.
_MOST_THREADS = 4


def in_parallel(read: Callable[[Part], Result], parts: Iterable[Part]) -> Iterator[Result]:
    """The results in order. Only a few parts are held at a time."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    with ThreadPoolExecutor(threads) as workers:
        pending: deque[Future[Result]] = deque()
        for part in parts:
            pending.append(workers.submit(read, part))
            while pending and (len(pending) > threads or pending[0].done()):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

"""Keeping the process's memory near what it uses."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
# Memory that is given back must be faulted in again, which a small job would only lose by.
_WORTH_RETURNING = 1 << 30


def return_freed_memory() -> None:
    """Have glibc give back what has been freed. Call it between the stages of a long job.

    Each thread has its own heap, so what one stage frees is of little use to the next.
    """
    if sys.platform == "linux" and _peak_bytes() > _WORTH_RETURNING:
        with suppress(AttributeError):  # Other C libraries have no `malloc_trim`.
            ctypes.CDLL(None).malloc_trim(0)


def _peak_bytes() -> int:
    import resource  # Windows has none.

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """Spare Python's collector most of its passes over millions of names, which form no cycles."""
    before = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)

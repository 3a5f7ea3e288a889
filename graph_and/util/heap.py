"""Keeping the process's memory near what it uses."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def return_freed_memory() -> None:
    """Have glibc give back what has been freed. Call it between the stages of a long job.

    Each thread has its own heap, so what one stage frees is of little use to the next.
    """
    if sys.platform == "linux":
        with suppress(AttributeError):  # Other C libraries have no `malloc_trim`.
            ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """Spare Python's collector most of its passes over millions of names, which form no cycles.

    The setting is the whole process's, so this is for programs, not for the API.
    """
    before = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)

"""Keeping the process's memory near what it uses."""

import ctypes
import sys
from contextlib import suppress


def return_freed_memory() -> None:
    """Have glibc give back what has been freed. Call it between the stages of a long job.

    Each thread has its own heap, so what one stage frees is of little use to the next.
    """
    if sys.platform == "linux":
        with suppress(AttributeError):  # Other C libraries have no `malloc_trim`.
            ctypes.CDLL(None).malloc_trim(0)

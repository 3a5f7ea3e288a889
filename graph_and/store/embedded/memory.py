"""How much address space Ladybug may reserve.

It reserves room for its cache and for the largest that the file may become. Left to itself it
takes most of the machine's memory and 8 TB of addresses.
"""

import ctypes
import sys
from contextlib import suppress
from typing import NamedTuple

_CACHE_BYTES = 3 << 30
SMALL_CACHE_BYTES = 5 << 28
_LARGEST_FILE_BYTES = 1 << 38
_LEAST_BYTES = 1 << 27
# Under a limit, most of it is left for the tables and threads of a run.
_CACHE_SHARE, _FILE_SHARE = 1 / 8, 1 / 6
_GROWTH = 1.5
_M_ARENA_MAX, _MOST_ARENAS = -8, 4


class Reservation(NamedTuple):
    cache_bytes: int
    largest_file_bytes: int
    """A power of two, as Ladybug requires."""


def reservation(file_bytes: int, limit: int | None, *, read_only: bool) -> Reservation:
    """What to reserve for a file of this size, within the process's `limit` if it has one."""
    if limit is None:
        return Reservation(_CACHE_BYTES, _LARGEST_FILE_BYTES)
    cache = min(max(int(limit * _CACHE_SHARE), _LEAST_BYTES), _CACHE_BYTES)
    share = 1 << (max(int(limit * _FILE_SHARE), _LEAST_BYTES).bit_length() - 1)
    needed = 1 << int(file_bytes * (1 if read_only else _GROWTH)).bit_length()
    return Reservation(cache, min(max(share, needed), _LARGEST_FILE_BYTES))


def share_malloc_arenas() -> None:
    """Under a limit, keep glibc from reserving 64 MB for each thread. Call it before they start."""
    if sys.platform == "linux" and address_space_limit():
        with suppress(AttributeError):  # Other C libraries have no `mallopt`, and no such arenas.
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, _MOST_ARENAS)


def address_space_limit() -> int | None:
    """The lower of `ulimit -v` and `ulimit -d`, in bytes. Reserved addresses count towards both."""
    if sys.platform == "win32":
        return None
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit for limit in limits if limit != resource.RLIM_INFINITY), default=None)

"""The large library that was last read, kept open for a while, but not locked.

Opening it again would replay its log, fill Ladybug's cache, and count every node's relationships
for the planner: all in proportion to the library, and not to the next look-up. Ladybug's readers
take no lock, so an idle one keeps nobody out. It is used again only if the files are unchanged.
"""

import atexit
import os
import sys
import threading
from pathlib import Path
from typing import NamedTuple

import ladybug

from graph_and.util.library_files import recovery_files

_IDLE_SECONDS = 30

Version = tuple[object, ...]


class _Idle(NamedTuple):
    version: Version
    database: ladybug.Database
    timer: threading.Timer


_kept: dict[int, _Idle] = {}
"""By process, since a forked child can neither use nor close its parent's."""


def version(library: Path, header: bytes) -> Version:
    """What any write to the library changes."""
    files = (file.stat() for file in [library, *recovery_files(library)])
    return library, header, *((file.st_ino, file.st_size, file.st_mtime_ns) for file in files)


def keep(version: Version, database: ladybug.Database) -> None:
    """Take over a database that was opened read-only, to close it later."""
    idle = _Idle(version, database, threading.Timer(_IDLE_SECONDS, take))
    idle.timer.daemon = True
    # On Windows nobody could move or delete the open file.
    if sys.platform == "win32" or _kept.setdefault(os.getpid(), idle) is not idle:
        database.close()
        return
    try:
        idle.timer.start()
    except RuntimeError:  # Python is shutting down, or is out of threads.
        take()


@atexit.register
def take(version: Version | None = None) -> ladybug.Database | None:
    """The idle database, if it is of this version. Any other is closed."""
    if (idle := _kept.pop(os.getpid(), None)) is None:
        return None
    idle.timer.cancel()
    if idle.version == version:
        return idle.database
    idle.database.close()
    return None

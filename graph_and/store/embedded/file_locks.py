"""The operating system's shared and exclusive locks on a file. They end with the process."""

import os
import sys
import weakref
from pathlib import Path
from typing import Self

_BINARY = getattr(os, "O_BINARY", 0)


class LockableFile:
    """An open file, or on POSIX a folder. Its locks are held until it is closed."""

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        # NFS gives an exclusive lock only on a file that is open for writing.
        may_write = not read_only and os.access(path, os.W_OK)
        self._descriptor = os.open(path, (os.O_RDWR if may_write else os.O_RDONLY) | _BINARY)
        self._close = weakref.finalize(self, os.close, self._descriptor)
        self._close.atexit = False  # Ladybug may still write while Python shuts down.
        _open_files.add(self)

    def try_lock(self, *, exclusive: bool) -> bool:
        """Take a lock that belongs to this handle: closing another handle does not release it."""
        return _try_lock(self._descriptor, exclusive)

    def try_ladybug_lock(self, *, exclusive: bool) -> bool:
        """Take the kind of lock that Ladybug's writers take on a library.

        On POSIX it is the process's, and is lost when any handle on the file is closed.
        """
        return _try_ladybug_lock(self._descriptor, exclusive)

    def read(self, size: int) -> bytes:
        return os.read(self._descriptor, size)

    def close(self) -> None:
        self._close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


_open_files: "weakref.WeakSet[LockableFile]" = weakref.WeakSet()

if sys.platform == "win32":
    import ctypes
    import msvcrt
    from ctypes import wintypes

    _FAIL_IMMEDIATELY, _EXCLUSIVE, _LOCK_VIOLATION = 1, 2, 33
    _lock_file_ex = ctypes.WinDLL("kernel32", use_last_error=True).LockFileEx
    _lock_file_ex.argtypes = [wintypes.HANDLE, *[wintypes.DWORD] * 4, wintypes.LPVOID]

    def _try_lock(descriptor: int, exclusive: bool) -> bool:
        """Lock the first byte. Python's own `msvcrt.locking` has no shared locks."""
        flags = _FAIL_IMMEDIATELY | (_EXCLUSIVE if exclusive else 0)
        at_offset_zero = (ctypes.c_uint64 * 4)()  # An OVERLAPPED structure.
        if _lock_file_ex(msvcrt.get_osfhandle(descriptor), flags, 0, 1, 0, at_offset_zero):
            return True
        if (code := ctypes.get_last_error()) != _LOCK_VIOLATION:
            raise ctypes.WinError(code)
        return False

    _try_ladybug_lock = _try_lock

else:
    import fcntl

    def _try_lock(descriptor: int, exclusive: bool) -> bool:
        try:
            fcntl.flock(descriptor, _mode(exclusive))
        except BlockingIOError:
            return False
        return True

    def _try_ladybug_lock(descriptor: int, exclusive: bool) -> bool:
        try:
            fcntl.lockf(descriptor, _mode(exclusive))
        except (BlockingIOError, PermissionError):
            return False
        return True

    def _mode(exclusive: bool) -> int:
        return fcntl.LOCK_NB | (fcntl.LOCK_EX if exclusive else fcntl.LOCK_SH)

    def _close_inherited_files() -> None:
        """A forked child shares its parent's locks, and would keep them after the parent ends."""
        for file in list(_open_files):
            file.close()

    os.register_at_fork(after_in_child=_close_inherited_files)

"""The embedded engine: a Ladybug database in one file."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

import ladybug

from graph_and.errors import NoLibraryError, StoreError
from graph_and.store.embedded import upgraded_copies
from graph_and.store.embedded.commit_guard import CommitGuard
from graph_and.store.embedded.ladybug_engine import CANNOT_RECOVER, LadybugEngine
from graph_and.store.embedded.lock import LibraryLock
from graph_and.store.embedded.memory import address_space_limit, reservation
from graph_and.store.engine import NeedsWriterError
from graph_and.store.waiting import Wait
from graph_and.util.library_files import (
    SIGNATURE_BYTES,
    has_signature,
    is_side_file,
    lock_file,
    recovery_files,
)
from graph_and.util.progress import Progress


class EmbeddedEngine(LadybugEngine):
    """An `Engine` that holds the library's lock until it is closed: alone, or among readers."""

    def __init__(self, path: Path, progress: Progress, *, create: bool, write: bool) -> None:
        super().__init__(str(path))
        with self._explained("open"):
            # Absolute, or Ladybug would take ":memory:" for a database that is never saved.
            self._path = path = path.expanduser().resolve()
            self._check_path_before_locking(create)
            self._read_only = not (write and _is_writable(path))
            wait = Wait(self.location, progress)
            self._lock = LibraryLock(path, wait, exclusive=not self._read_only)
            try:
                self._open_locked(create)
            except BaseException:
                self._lock.release()
                raise

    def _check_path_before_locking(self, create: bool) -> None:
        """Leave no lock file beside what is no library."""
        if is_side_file(self._path):
            raise self._not_a_library()
        if self._path.is_dir() or not lock_file(self._path).exists():
            try:
                self._check_path(create, _first_bytes(self._path))
            except StoreError:
                # Unless another command has just begun to make the library.
                if self._path.is_dir() or not lock_file(self._path).exists():
                    raise

    def _open_locked(self, create: bool) -> None:
        self._check_path(create, self._lock.first_bytes)
        if not self._read_only:
            self._connect(self._path, read_only=False)
        elif not _is_writable(self._path):
            self._connect(upgraded_copies.find_copy(self._path) or self._path, read_only=True)
        elif recovery_files(self._path):
            raise NeedsWriterError
        else:
            self._connect(self._path, read_only=True)

    def _connect(self, path: Path, *, read_only: bool) -> None:
        self._guard = CommitGuard(path)
        if not read_only:
            self._guard.undo()
        elif self._guard.needs_undoing():
            raise StoreError(f"Cannot open the library at {self.location}: {CANNOT_RECOVER}")
        size = sum(file.stat().st_size for file in [path, *recovery_files(path)] if file.exists())
        reserved = reservation(size, address_space_limit(), read_only=read_only)
        self._database = ladybug.Database(
            path,
            buffer_pool_size=reserved.cache_bytes,
            max_db_size=reserved.largest_file_bytes,
            read_only=read_only,
            # A kill or a full disk can tear the log's last write, which was never committed.
            throw_on_wal_replay_failure=False,
        )
        self._connection = ladybug.Connection(self._database)

    def _disconnect(self) -> None:
        self._connection.close()
        self._database.close()

    def _check_path(self, create: bool, first_bytes: bytes) -> None:
        path = self._path
        if path.exists() and not path.is_file():
            raise self._not_a_library()
        if first_bytes:
            if not has_signature(first_bytes):
                raise self._not_a_library()
        elif not create:
            raise NoLibraryError(self.location)
        elif not _is_writable(path):
            problem = "is read-only" if path.parent.is_dir() else "does not exist"
            raise StoreError(f"Cannot create a library at {self.location}: its folder {problem}.")

    def _committing(self) -> AbstractContextManager[None]:
        return self._guard.committing()

    @contextmanager
    def upgrading(self) -> Iterator[None]:
        if not self._read_only:
            yield
            return
        if _is_writable(self._path):
            raise NeedsWriterError
        with self._explained("upgrade a copy of"):
            copy = upgraded_copies.make_copy(self._path)
            self._disconnect()
            self._connect(copy, read_only=False)
            yield
            self._disconnect()
            self._connect(copy, read_only=True)
            upgraded_copies.remember_copy(self._path, copy)

    def is_awaited(self) -> bool:
        return self._lock.is_awaited()

    def close(self) -> None:
        try:
            with self._explained("close"):
                self._disconnect()
        finally:
            self._lock.release()


def _first_bytes(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(SIGNATURE_BYTES)


def _is_writable(path: Path) -> bool:
    """The folder counts too, because the write-ahead log goes beside the file."""
    return os.access(path.parent, os.W_OK) and (not path.exists() or os.access(path, os.W_OK))

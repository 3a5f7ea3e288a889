"""The embedded engine: a Ladybug database in one file."""

import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

import ladybug

from graph_and.errors import NoLibraryError, StoreError
from graph_and.store.embedded import idle_database, upgraded_copies
from graph_and.store.embedded.commit_guard import CommitGuard
from graph_and.store.embedded.ladybug_engine import CANNOT_RECOVER, LadybugEngine
from graph_and.store.embedded.lock import LibraryLock
from graph_and.store.embedded.memory import (
    SMALL_CACHE_BYTES,
    address_space_limit,
    reservation,
)
from graph_and.store.embedded.write_log import WriteLog
from graph_and.store.engine import NeedsWriterError, WriteBatch, write_all
from graph_and.store.statements import Statement, named_statements
from graph_and.store.waiting import Wait
from graph_and.util.heap import return_freed_memory
from graph_and.util.library_files import (
    SIGNATURE_BYTES,
    has_signature,
    is_side_file,
    lock_file,
    recovery_files,
)
from graph_and.util.progress import Progress

_MANY_ROWS = 1_000_000


class EmbeddedEngine(LadybugEngine):
    """An `Engine` that holds the library's lock until it is closed: alone, or among readers.

    A transaction adds its rows by COPY, which ends in a checkpoint, unless it is a small one in a
    large library. That one adds them by CREATE, which is only logged: see `write_log`.
    """

    def __init__(self, path: Path, progress: Progress, *, create: bool, write: bool) -> None:
        super().__init__(str(path))
        self._creates = named_statements("create")
        self._creates["refill_papers"] = self._creates["add_papers"]
        self._size = 0
        """The most rows that the transaction has been said to write."""
        self._has_created = self._has_copied = self._has_failed = False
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
        self._log = WriteLog(self._path, self._lock.first_bytes)
        self._log.require_own(self.location)
        if not self._read_only:
            self._connect(self._path, read_only=False)
        elif not _is_writable(self._path):
            self._connect(upgraded_copies.find_copy(self._path) or self._path, read_only=True)
        elif self._log.needs_checkpoint:
            raise NeedsWriterError
        else:
            self._connect(self._path, read_only=True)

    def _connect(self, path: Path, *, read_only: bool) -> None:
        self._guard = CommitGuard(path)
        if read_only and self._guard.needs_undoing():
            raise StoreError(f"Cannot open the library at {self.location}: {CANNOT_RECOVER}")
        self._version = idle_database.version(path, self._lock.first_bytes) if read_only else None
        idle = idle_database.take(self._version)
        if not read_only:
            self._log.unseal(path)
            self._guard.undo()
        self._database = idle or _open_database(path, read_only)
        self._connection = ladybug.Connection(self._database)

    def _disconnect(self, *, checkpoint: bool = True) -> None:
        try:
            if not (checkpoint or self._connection.is_closed):
                self._execute("CALL force_checkpoint_on_close=false")
        finally:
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

    @contextmanager
    def transaction(self, size: int = 0) -> Iterator[None]:
        is_outermost, self._size = not self._is_writing, max(self._size, size)
        try:
            with super().transaction():
                yield
        except BaseException:
            self._has_failed = True
            raise
        finally:
            if is_outermost:
                self._size, self._has_created = 0, False

    def add(self, batches: Iterable[WriteBatch]) -> None:
        if self._is_writing:
            super().add(batches)
            return
        for batch in batches:
            with self._explained("write to"), self._one_checkpoint():
                write_all(self, batch.writes)
            if sum(len(rows) for _, rows in batch.writes) > _MANY_ROWS:
                self._free_memory()
            batch.on_commit()

    def _free_memory(self) -> None:
        """Ladybug keeps the buffers of a COPY until it is closed."""
        with self._explained("write to"):
            self._disconnect(checkpoint=False)
            return_freed_memory()
            self._connect(self._path, read_only=False)

    @contextmanager
    def _one_checkpoint(self) -> Iterator[None]:
        """Keep all of a block's COPYs or none, with no transaction around them.

        In one, Ladybug would hold the relationships in memory, and then save them one by one.
        A COPY's rows are not logged, so nothing is kept until the checkpoint.
        """
        self._has_copied = True
        self._execute("CALL auto_checkpoint=false")
        try:
            yield
            with self._committing():
                self._execute("CHECKPOINT")
        except BaseException:
            self._disconnect(checkpoint=False)
            with suppress(RuntimeError, OSError):  # It would hide the first error.
                self._connect(self._path, read_only=False)
            raise
        self._execute("CALL auto_checkpoint=true")

    def _statement_to_write(self, name: str, size: int) -> Statement:
        """A transaction goes on as it began. After one COPY, all others until closing copy."""
        if name not in self._creates:
            return self._statements[name]
        is_small = max(self._size, size) <= self._log.most_rows
        if self._has_created or (is_small and not self._has_copied):
            self._has_created = self._is_writing
            return self._creates[name]
        self._has_copied = True
        return self._statements[name]

    def _committing(self) -> AbstractContextManager[None]:
        return self._guard.committing()

    @contextmanager
    def upgrading(self) -> Iterator[None]:
        self._log.needs_checkpoint = True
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

    @contextmanager
    def sparing_memory(self) -> Iterator[None]:
        """Ladybug's cache is set when it opens, and fills with whatever passes through."""
        self._reopen(SMALL_CACHE_BYTES)
        yield
        self._reopen(None)

    def _reopen(self, most_cache_bytes: int | None) -> None:
        path = Path(self._database.database_path)
        self._has_copied = not self._read_only  # A writer's closing is a checkpoint.
        with self._explained("open"):
            self._disconnect()
            self._database = _open_database(path, self._read_only, most_cache_bytes)
            self._connection = ladybug.Connection(self._database)

    def is_awaited(self) -> bool:
        return self._lock.is_awaited()

    def close(self) -> None:
        try:
            with self._explained("close"):
                if self._read_only:
                    self._close_reader()
                else:
                    self._close_writer()
        finally:
            self._lock.release()

    def _close_reader(self) -> None:
        self._connection.close()
        if self._version and self._log.is_allowed:
            idle_database.keep(self._version, self._database)
        else:
            self._database.close()

    def _close_writer(self) -> None:
        is_due = self._has_copied or self._log.needs_checkpoint or self._log.is_full()
        # A checkpoint could save the relationships of a COPY that was rolled back.
        keeps_log = self._log.is_allowed and (self._has_failed or not is_due)
        self._disconnect(checkpoint=not keeps_log)
        if keeps_log:
            self._log.seal()


def _open_database(
    path: Path, read_only: bool, most_cache_bytes: int | None = None
) -> ladybug.Database:
    size = sum(file.stat().st_size for file in [path, *recovery_files(path)] if file.exists())
    reserved = reservation(size, address_space_limit(), read_only=read_only)
    return ladybug.Database(
        path,
        buffer_pool_size=min(reserved.cache_bytes, most_cache_bytes or reserved.cache_bytes),
        max_db_size=reserved.largest_file_bytes,
        read_only=read_only,
        # A kill or a full disk can tear the log's last write, which was never committed.
        throw_on_wal_replay_failure=False,
    )


def _first_bytes(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(SIGNATURE_BYTES)


def _is_writable(path: Path) -> bool:
    """The folder counts too, because the write-ahead log goes beside the file."""
    return os.access(path.parent, os.W_OK) and (not path.exists() or os.access(path, os.W_OK))

"""The embedded engine: a Ladybug database in one file."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, cast

import ladybug
import polars as pl
import pyarrow as pa

from graph_and.errors import NoLibraryError, StoreError
from graph_and.model.results.output import QueryResult
from graph_and.store.embedded import upgraded_copies
from graph_and.store.embedded.commit_guard import CommitGuard
from graph_and.store.embedded.lock import LibraryLock
from graph_and.store.embedded.memory import address_space_limit, reservation
from graph_and.store.engine import NAME, NeedsWriterError, WriteBatch, add_sequentially, read_number
from graph_and.store.schemas import FORMAT_VERSION
from graph_and.store.statements import named_statements, schema_statements
from graph_and.store.waiting import Wait
from graph_and.util.library_files import (
    SIGNATURE_BYTES,
    has_signature,
    is_side_file,
    lock_file,
    recovery_files,
)
from graph_and.util.progress import Progress

_READ_CHUNK_ROWS = 1 << 17
_WRITE_CHUNK_ROWS = 2048
_THREADS = os.cpu_count() or 1
_NODE_COPY = re.compile(r"^COPY [A-Z][a-z]")
_KEYS = pl.Schema({"offset": pl.Int64(), "key": pl.String()})
_CANNOT_RECOVER = "its last write was cut short, and the file or its folder is read-only."
_CYPHER_VERSION = re.compile(r"^((?:EXPLAIN|PROFILE)\s+)?CYPHER\s+\d+\s+", re.IGNORECASE)


class EmbeddedEngine:
    """An `Engine` that holds the library's lock until it is closed: alone, or among readers."""

    dialect = "embedded"
    batch_size = 4_000_000

    def __init__(self, path: Path, progress: Progress, *, create: bool, write: bool) -> None:
        self.location, self._is_writing = str(path), False
        self._statements = named_statements("shared", "tables", "embedded")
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
            raise StoreError(f"Cannot open the library at {self.location}: {_CANNOT_RECOVER}")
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

    def _not_a_library(self) -> StoreError:
        return StoreError(f"{self.location} is not a graph-and library: choose another path.")

    def format_version(self) -> int | None:
        tables = self.read("tables", NAME)["name"]
        if tables.is_empty():
            return None
        if "Library" not in tables:
            raise self._not_a_library()
        return read_number(self, "format")

    def create_library(self) -> None:
        with self.transaction():
            for text in schema_statements("embedded"):
                self._execute(text)
            self.write("add_library", pl.DataFrame({"format": [FORMAT_VERSION]}))

    def change_schema(self, script: str) -> None:
        with self._explained("upgrade"):
            for text in schema_statements(f"embedded-{script}"):
                self._execute(text)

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

    def read(self, name: str, schema: pl.Schema, rows: pl.DataFrame | None = None) -> pl.DataFrame:
        if rows is not None and rows.is_empty():
            return pl.DataFrame(schema=schema)
        text = self._statements[name].text
        with self._explained("use"):
            frame = (
                self._read_by_offsets(text) if "offset(" in text else _frame(self._run(name, rows))
            )
        return pl.DataFrame(dict(zip(schema, frame, strict=True))).cast(schema)

    def _read_by_offsets(self, text: str) -> pl.DataFrame:
        """Read a whole table quickly, with node offsets for keys. See embedded.cypher."""
        frame = _frame(self._connection.query_as_arrow(text, _READ_CHUNK_ROWS))
        frame = frame.with_columns(pl.col(pl.String).replace("", None))
        return pl.DataFrame([self._keys_for_offsets(column) for column in frame])

    def _keys_for_offsets(self, column: pl.Series) -> pl.Series:
        statement = f"keys_of_{column.name}"
        if statement not in self._statements:
            return column
        keys = self.read(statement, _KEYS)
        return column.replace_strict(keys["offset"], keys["key"], return_dtype=pl.String)

    def write(self, name: str, rows: pl.DataFrame) -> None:
        if not rows.is_empty():
            with self._explained("write to"):
                self._run(name, rows).close()

    def add(self, batches: Iterable[WriteBatch]) -> None:
        add_sequentially(self, batches)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        if self._is_writing:
            yield
            return
        with self._explained("write to"), self._begun("BEGIN TRANSACTION"):
            self._is_writing = True
            try:
                yield
            finally:
                self._is_writing = False
            with self._guard.committing():
                self._execute("COMMIT")

    bulk = transaction

    def locked(self) -> AbstractContextManager[None]:
        return nullcontext()

    def is_awaited(self) -> bool:
        return self._lock.is_awaited()

    def query(self, text: str, parameters: dict[str, Any]) -> QueryResult:
        text = _CYPHER_VERSION.sub(r"\1", text)  # Ladybug has one dialect, and no such prefix.
        with self._explained("query"), self._begun("BEGIN TRANSACTION READ ONLY"):
            with self._execute(text, parameters) as result:
                found = QueryResult(result.get_column_names(), _plain(result.get_all()))
            self._execute("COMMIT")
        return found

    def close(self) -> None:
        try:
            with self._explained("close"):
                self._disconnect()
        finally:
            self._lock.release()

    @contextmanager
    def _begun(self, begin: str) -> Iterator[None]:
        self._execute(begin)
        try:
            yield
        except BaseException:
            with suppress(RuntimeError):  # A failed statement has already rolled back.
                self._execute("ROLLBACK")
            raise

    def _run(self, name: str, rows: pl.DataFrame | None) -> ladybug.QueryResult:
        statement = self._statements[name]
        if rows is None:
            return self._execute(statement.text)
        text = statement.text if "$rows" in statement.text else f"LOAD FROM $rows {statement.text}"
        # Ladybug's threads share out a table by its chunks.
        chunks = rows.select(statement.columns).to_arrow().to_batches(_WRITE_CHUNK_ROWS)
        # Two threads that copy nodes can deadlock while they build the key's index.
        self._connection.set_max_threads_for_exec(1 if _NODE_COPY.search(text) else _THREADS)
        return self._execute(text, {"rows": pa.Table.from_batches(chunks)})

    def _execute(self, text: str, parameters: dict[str, Any] | None = None) -> ladybug.QueryResult:
        # Given text, the connection would cache the plan, and with it every table ever passed in.
        query = (
            ladybug.PreparedStatement(self._connection, text, parameters) if parameters else text
        )
        return cast(ladybug.QueryResult, self._connection.execute(query, parameters))

    @contextmanager
    def _explained(self, action: str) -> Iterator[None]:
        try:
            yield
        except (RuntimeError, OSError) as error:
            message = f"Cannot {action} the library at {self.location}: {_reason(error)}"
            raise StoreError(message) from error


def _frame(result: ladybug.QueryResult) -> pl.DataFrame:
    with result:
        return pl.DataFrame(result.get_as_arrow(_READ_CHUNK_ROWS))


def _first_bytes(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(SIGNATURE_BYTES)


def _is_writable(path: Path) -> bool:
    """The folder counts too, because the write-ahead log goes beside the file."""
    return os.access(path.parent, os.W_OK) and (not path.exists() or os.access(path, os.W_OK))


def _reason(error: Exception) -> str:
    message = str(error)
    if "set lock" in message:
        return "it is in use by another process. Try again when that has finished."
    if address_space_limit() and re.search("Mmap for|max_db_size|buffer pool is full", message):
        return "it needs more memory than this process's limit allows. Raise `ulimit -v` or `-d`."
    if re.search("No space left|File too large|Cannot write to file|checkpoint failed", message):
        return "the disk is full, or failing. Make room, and run the command again."
    if "checkpoint recovery is pending" in message:
        return _CANNOT_RECOVER
    if "read-only database" in message:
        return "the file or its folder is read-only."
    return message.partition("\n")[0]


def _plain(value: Any) -> Any:
    """A result's value in the form that `QueryResult` describes."""
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "_RELS" in value:
        return {"nodes": _plain(value["_NODES"]), "relationships": _plain(value["_RELS"])}
    if "_LABEL" in value:
        kind = "type" if "_SRC" in value else "label"
        properties = {k: v for k, v in value.items() if v is not None and not k.startswith("_")}
        return {kind: value["_LABEL"], "properties": properties}
    return {key: _plain(item) for key, item in value.items()}

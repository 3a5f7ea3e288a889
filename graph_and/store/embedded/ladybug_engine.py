"""Running the store's statements, and users' queries, on a connection to Ladybug."""

import os
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import Any, cast

import ladybug
import polars as pl
import pyarrow as pa

from graph_and.errors import StoreError
from graph_and.model.results.output import QueryResult
from graph_and.store.embedded.memory import address_space_limit
from graph_and.store.engine import NAME, WriteBatch, add_sequentially, read_number
from graph_and.store.schemas import FORMAT_VERSION
from graph_and.store.statements import Statement, named_statements, schema_statements

_READ_CHUNK_ROWS = 1 << 17
_WRITE_CHUNK_ROWS = 2048
_THREADS = os.cpu_count() or 1
_NODE_COPY = re.compile(r"^COPY [A-Z][a-z]")
_KEYS = pl.Schema({"offset": pl.Int64(), "key": pl.String()})
CANNOT_RECOVER = "its last write was cut short, and the file or its folder is read-only."
_CYPHER_VERSION = re.compile(r"^((?:EXPLAIN|PROFILE)\s+)?CYPHER\s+\d+\s+", re.IGNORECASE)


class LadybugEngine(ABC):
    """The part of an `Engine` that is the same in a file and in memory."""

    dialect = "embedded"
    batch_size = 4_000_000
    _connection: ladybug.Connection

    def __init__(self, location: str) -> None:
        self.location, self._is_writing = location, False
        self._statements = named_statements("shared", "tables", "members", "embedded")

    @abstractmethod
    def _committing(self) -> AbstractContextManager[None]:
        """What must surround a commit."""

    @abstractmethod
    def upgrading(self) -> AbstractContextManager[None]: ...

    @abstractmethod
    def is_awaited(self) -> bool: ...

    @abstractmethod
    def close(self) -> None: ...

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

    def read(self, name: str, schema: pl.Schema, rows: pl.DataFrame | None = None) -> pl.DataFrame:
        if (rows is not None and rows.is_empty()) or self._cannot_match(name):
            return pl.DataFrame(schema=schema)
        statement = self._statements[name]
        text = statement.text
        with self._explained("use"):
            frame = (
                self._read_by_offsets(text)
                if "offset(" in text
                else _frame(self._run(statement, rows))
            )
        return pl.DataFrame(dict(zip(schema, frame, strict=True))).cast(schema)

    def _cannot_match(self, name: str) -> bool:
        if (test := self._statements.get(f"any_{name}")) is None:
            return False
        with self._explained("use"), self._execute(test.text) as result:
            return not result.has_next()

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
                self._run(self._statement_to_write(name, len(rows)), rows).close()

    def _statement_to_write(self, name: str, size: int) -> Statement:
        return self._statements[name]

    def add(self, batches: Iterable[WriteBatch]) -> None:
        add_sequentially(self, batches)

    @contextmanager
    def transaction(self, size: int = 0) -> Iterator[None]:
        if self._is_writing:
            yield
            return
        with self._explained("write to"), self._begun("BEGIN TRANSACTION"):
            self._is_writing = True
            try:
                yield
            finally:
                self._is_writing = False
            with self._committing():
                self._execute("COMMIT")

    def bulk(self) -> AbstractContextManager[None]:
        return self.transaction(self.batch_size)

    def sparing_memory(self) -> AbstractContextManager[None]:
        return nullcontext()

    def locked(self) -> AbstractContextManager[None]:
        return nullcontext()

    def query(self, text: str, parameters: dict[str, Any]) -> QueryResult:
        text = _CYPHER_VERSION.sub(r"\1", text)  # Ladybug has one dialect, and no such prefix.
        with self._explained("query"), self._begun("BEGIN TRANSACTION READ ONLY"):
            with self._execute(text, parameters) as result:
                found = QueryResult(result.get_column_names(), _plain(result.get_all()))
            self._execute("COMMIT")
        return found

    @contextmanager
    def _begun(self, begin: str) -> Iterator[None]:
        self._execute(begin)
        try:
            yield
        except BaseException:
            with suppress(RuntimeError):  # A failed statement has already rolled back.
                self._execute("ROLLBACK")
            raise

    def _run(self, statement: Statement, rows: pl.DataFrame | None) -> ladybug.QueryResult:
        if rows is None:
            return self._execute(statement.text)
        if "$number" in statement.text:
            return self._execute(statement.text.replace("$number", f"{rows['number'].item():d}"))
        if not statement.columns:
            return self._execute(statement.text, rows.row(0, named=True))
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


def _reason(error: Exception) -> str:
    message = str(error)
    if "set lock" in message:
        return "it is in use by another process. Try again when that has finished."
    if address_space_limit() and re.search("Mmap for|max_db_size|buffer pool is full", message):
        return "it needs more memory than this process's limit allows. Raise `ulimit -v` or `-d`."
    if re.search("No space left|File too large|Cannot write to file|checkpoint failed", message):
        return "the disk is full, or failing. Make room, and run the command again."
    if "checkpoint recovery is pending" in message:
        return CANNOT_RECOVER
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

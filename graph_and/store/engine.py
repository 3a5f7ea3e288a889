"""The protocol that each database implements: running named statements and transactions."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from typing import Any, NamedTuple, Protocol

import polars as pl

from graph_and.model.results.output import QueryResult

ID = pl.Schema({"id": pl.String()})
NAME = pl.Schema({"name": pl.String()})
_NUMBER = pl.Schema({"number": pl.Int64()})

Writes = list[tuple[str, pl.DataFrame]]
"""Statements by name, each with its rows."""


class WriteBatch(NamedTuple):
    """The writes of one transaction."""

    writes: Writes
    on_commit: Callable[[], None]


class NeedsWriterError(Exception):
    """A library that was opened for reading must first be recovered or upgraded."""


class Engine(Protocol):
    """A connection that runs the statements under `cypher/store/`. It raises `StoreError`s."""

    dialect: str
    location: str
    """The path or address, fit to show."""
    batch_size: int
    """About how many authorships one transaction should hold."""

    def format_version(self) -> int | None:
        """The library's format, or None if the database holds no library yet."""

    def create_library(self) -> None:
        """Make the schema and the `Library` node."""

    def change_schema(self, script: str) -> None:
        """Run this engine's script of that name under `cypher/schema/`."""

    def upgrading(self) -> AbstractContextManager[None]:
        """Let a block write to an older library, or to a copy if the library is read-only."""

    def read(self, name: str, schema: pl.Schema, rows: pl.DataFrame | None = None) -> pl.DataFrame:
        """Run a statement, for each of `rows` if it takes any, and name its columns by `schema`."""

    def write(self, name: str, rows: pl.DataFrame) -> None:
        """Run a statement for each of `rows`, ignoring the columns that it does not take."""

    def add(self, batches: Iterable[WriteBatch]) -> None:
        """Create nodes and relationships, with a transaction for each batch, in order."""

    def transaction(self, size: int = 0) -> AbstractContextManager[None]:
        """Keep all of a block's writes, or none if it raises. One inside another is part of it.

        `size` is about how many authorships it will write, by which an engine may choose how.
        """

    def bulk(self) -> AbstractContextManager[None]:
        """For a block of very many writes, which may or may not be one transaction."""

    def sparing_memory(self) -> AbstractContextManager[None]:
        """For a block that goes through a whole library, which is then not worth caching."""

    def locked(self) -> AbstractContextManager[None]:
        """Keep other writers out during the block."""

    def is_awaited(self) -> bool:
        """Whether someone is waiting for this engine to be closed."""

    def query(self, text: str, parameters: dict[str, Any]) -> QueryResult:
        """Run a user's statement in a transaction that cannot write."""

    def close(self) -> None: ...


def write_all(engine: Engine, writes: Writes) -> None:
    for name, rows in writes:
        engine.write(name, rows)


def add_sequentially(engine: Engine, batches: Iterable[WriteBatch]) -> None:
    for batch in batches:
        with engine.transaction(sum(len(rows) for _, rows in batch.writes)):
            write_all(engine, batch.writes)
        batch.on_commit()


def read_number(engine: Engine, name: str) -> int:
    """The answer of a statement that gives one integer, or 0 if it gives no row."""
    return int(engine.read(name, _NUMBER)["number"].sum())


def keys(values: pl.Series, column: str) -> pl.DataFrame:
    """The rows for a statement that takes one column."""
    return values.drop_nulls().unique().to_frame(column)

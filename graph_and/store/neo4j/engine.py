"""The server engine: a Neo4j database, which may hold other data too."""

import re
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace
from itertools import islice
from typing import Any

import neo4j
import polars as pl
from neo4j.graph import Node, Path, Relationship

from graph_and.model.results.output import QueryResult
from graph_and.store.engine import WriteBatch, add_sequentially, read_number
from graph_and.store.neo4j.connection import PAGE_ROWS, ServerConnection
from graph_and.store.neo4j.lock import ServerLock
from graph_and.store.neo4j.pipeline import Pipeline
from graph_and.store.neo4j.statements import MARKER, run, server_statements
from graph_and.store.schemas import FORMAT_VERSION
from graph_and.store.statements import Statement, schema_statements
from graph_and.store.waiting import Wait
from graph_and.util.progress import Progress

_PLAIN_RETURN = re.compile(r"RETURN (?!DISTINCT)([^()]*)\Z")


class Neo4jEngine:
    """An `Engine` on the official driver."""

    dialect = "neo4j"
    # Larger transactions outlive Java's young generation, and its collector takes over.
    batch_size = 4_000

    def __init__(
        self,
        address: str,
        username: str | None,
        password: str | None,
        database: str | None,
        progress: Progress,
    ) -> None:
        self._server = ServerConnection(address, username, password, database, holds="library")
        self.location = self._server.location
        self._progress = progress
        self._statements = server_statements()
        self._transaction: neo4j.Transaction | None = None
        self._lock: ServerLock | None = None
        self._pipeline = Pipeline(self._server.open_session)
        self._session = self._server.open_session()

    def format_version(self) -> int | None:
        version = read_number(self, "format")
        # A library from `neo4j-admin database import` comes without its indexes.
        if version == FORMAT_VERSION and not read_number(self, "count_constraints"):
            self._run_script("neo4j")
        return version or None

    def create_library(self) -> None:
        self._run_script("neo4j")
        self.write("add_library", pl.DataFrame({"format": [FORMAT_VERSION]}))

    def change_schema(self, script: str) -> None:
        self._run_script(f"neo4j-{script}")

    def upgrading(self) -> AbstractContextManager[None]:
        return nullcontext()

    def _run_script(self, script: str) -> None:
        with self._server.explained("prepare"), self._session.begin_transaction() as transaction:
            for text in schema_statements(script):
                transaction.run(text).consume()

    def read(self, name: str, schema: pl.Schema, rows: pl.DataFrame | None = None) -> pl.DataFrame:
        statement, pages = self._statements[name], [schema.to_frame()]
        with self._server.explained("use"):
            for page in self._pages(statement, rows):
                pages.append(pl.DataFrame(page, schema=schema, orient="row"))
        return pl.concat(pages, rechunk=True)

    def _pages(self, statement: Statement, rows: pl.DataFrame | None) -> Iterator[list[Any]]:
        """Pages bound the memory of the server, and that of Python's objects."""
        if not statement.columns:
            records = map(tuple, self._run(statement, None))
            yield from iter(lambda: list(islice(records, PAGE_ROWS)), [])
            return
        # The driver spends five times as long on a record as on an item of a list.
        text = _PLAIN_RETURN.sub(r"RETURN collect([\1])", statement.text)
        for part in self._paper_ids() if rows is None else rows.iter_slices(PAGE_ROWS):
            found = self._run(replace(statement, text=text), part).values()
            yield found if text == statement.text else found[0][0]

    def _paper_ids(self) -> Iterator[pl.DataFrame]:
        page = pl.DataFrame({"id": [""]})
        while ids := self._run(self._statements["next_paper_ids"], page.tail(1)).value()[0]:
            yield (page := pl.DataFrame({"id": ids}))

    def write(self, name: str, rows: pl.DataFrame) -> None:
        if rows.is_empty():
            return
        statement = self._statements[name]
        with self.transaction():
            if "DELETE" in statement.text:
                self._pipeline.forget_ids()
            self._run(statement, rows).consume()

    def add(self, batches: Iterable[WriteBatch]) -> None:
        if self._transaction:
            add_sequentially(self, batches)
            return
        with self._server.explained("write to"):
            self._pipeline.add(self._while_locked(batches), self._statements)

    def _while_locked(self, batches: Iterable[WriteBatch]) -> Iterator[WriteBatch]:
        for batch in batches:
            self._require_lock()
            yield batch

    def _require_lock(self) -> None:
        if self._lock:
            self._lock.require()

    @contextmanager
    def transaction(self, size: int = 0) -> Iterator[None]:
        if self._transaction:
            yield
            return
        self._require_lock()
        try:
            with (
                self._server.explained("write to"),
                self._session.begin_transaction() as self._transaction,
            ):
                yield
        finally:
            self._transaction = None

    def sparing_memory(self) -> AbstractContextManager[None]:
        return nullcontext()

    def bulk(self) -> AbstractContextManager[None]:
        return nullcontext()

    @contextmanager
    def locked(self) -> Iterator[None]:
        session, claim = self._server.open_session(), self._statements["claim"]
        wait = Wait(self.location, self._progress)
        with self._server.explained("lock"):
            self._lock = ServerLock(session, claim.text, self.location, wait)
        try:
            yield
        finally:
            self._lock.release()
            self._lock = None
            self._pipeline.forget_ids()

    def is_awaited(self) -> bool:
        return False

    def query(self, text: str, parameters: dict[str, Any]) -> QueryResult:
        session = self._server.open_session(neo4j.READ_ACCESS)
        with self._server.explained("query"), session, session.begin_transaction() as transaction:
            result = transaction.run(text, parameters)
            return QueryResult(list(result.keys()), _plain(result.values()))

    def close(self) -> None:
        with self._server.explained("close"), self._server.driver:
            self._session.close()

    def _run(self, statement: Statement, rows: pl.DataFrame | None) -> neo4j.Result:
        return run(self._transaction or self._session, statement, rows)


def _plain(value: Any) -> Any:
    """A result's value in the form that `QueryResult` describes."""
    match value:
        case Node():
            labels = sorted(label for label in value.labels if not label.startswith(MARKER))
            return {"label": ":".join(labels), "properties": _plain(dict(value))}
        case Relationship():
            return {"type": value.type, "properties": _plain(dict(value))}
        case Path():
            return {"nodes": _plain(value.nodes), "relationships": _plain(value.relationships)}
        case dict():
            return {key: _plain(item) for key, item in value.items()}
        case neo4j.time.Date() | neo4j.time.Time() | neo4j.time.DateTime():
            return value.to_native()
        case neo4j.time.Duration():
            return value.iso_format()
        case list() | tuple():
            return [_plain(item) for item in value]
    return value

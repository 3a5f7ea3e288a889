"""A user's own graph, in which only the linked people are ours to write."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Self

import polars as pl

from graph_and.errors import StoreError
from graph_and.model.results.linking import LinkWrites
from graph_and.store.engine import Writes
from graph_and.store.link_queries import LinkQuery
from graph_and.store.neo4j.connection import PAGE_ROWS, ServerConnection
from graph_and.store.neo4j.linked_people import (
    AUTHORED,
    KNOWN_AS,
    LINKED_LABEL,
    LINKED_PEOPLE,
    LinkedPeople,
)
from graph_and.store.neo4j.lock import ServerLock
from graph_and.store.neo4j.statements import run
from graph_and.store.neo4j.user_query import read_rows
from graph_and.store.statements import named_statements
from graph_and.store.waiting import Wait
from graph_and.util.progress import Progress

_ROWS_IN_TRANSACTION = 5_000
_WRITING = "Writing people to the graph"


class UserGraph:
    def __init__(
        self,
        address: str,
        progress: Progress,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
    ) -> None:
        self._server = ServerConnection(address, username, password, database, holds="graph")
        self.location, self._progress = self._server.location, progress
        self._statements = named_statements("link")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._server.explained("close"):
            self._server.driver.close()

    def database_id(self) -> str:
        """The same at every address of one database."""
        return str(self._run("database_id", "open")[0][0])

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other links out. The lock needs the constraint, which stays only with people.

        It is an open transaction, and Neo4j reuses no element id while one is open that began
        before the node was deleted. So an id that is read in the block never leads to another node.
        """
        if LINKED_LABEL not in self._constrained_labels():
            self._run("add_constraint", "prepare")
        claim, wait = self._statements["claim"].text, Wait(self.location, self._progress)
        with self._server.explained("lock"):
            self._lock = ServerLock(self._server.open_session(), claim, self.location, wait)
        try:
            yield
        except BaseException:
            with suppress(StoreError):  # It would hide the first error.
                self._unlock()
            raise
        self._unlock()

    def _unlock(self) -> None:
        self._lock.release()
        if not self._run("has_people")[0][0]:
            self._run("remove_constraint", "write to")

    def rows(self, query: LinkQuery) -> Generator[dict[str, Any], None, None]:
        return read_rows(self._server, query)

    def library_papers(self) -> set[str]:
        """The element ids of the papers of a library that shares the database."""
        return {element_id for (element_id,) in self._run("library_papers")}

    def existing_nodes(self, element_ids: pl.Series) -> pl.Series:
        pages = self._pages("existing_nodes", element_ids.unique().to_frame("node_id"))
        return pl.Series([element_id for page in pages for element_id in page], dtype=pl.String)

    def uses_person_label(self) -> bool:
        """Whether ours, as `:Person`, could break a constraint or pass for the user's authors."""
        is_constrained = "Person" in self._constrained_labels()
        return is_constrained or self._run("has_other_people_as_authors")[0][0]

    def read_people(self) -> LinkedPeople:
        self._progress("Reading the graph's people", 0, None)
        people = _with_element_ids(self._run("people"), LINKED_PEOPLE)

        def relationships(name: str, schema: pl.Schema) -> pl.DataFrame:
            pages = (_with_element_ids(page, schema) for page in self._pages(name, people))
            return pl.concat([_with_element_ids([], schema), *pages])

        return LinkedPeople(
            people, relationships("authored", AUTHORED), relationships("known_as", KNOWN_AS)
        )

    def write(self, writes: Writes) -> None:
        done, total = 0, sum(len(rows) for _, rows in writes)
        with self._server.explained("write to"), self._server.open_session() as session:
            for batch in _in_transactions(writes):
                self._progress(_WRITING, done, total)
                self._lock.require()
                with session.begin_transaction() as transaction:
                    for name, rows in batch:
                        run(transaction, self._statements[name], rows).consume()
                        done += len(rows)
        self._progress(_WRITING, done, total)

    def remove_people(self) -> LinkWrites:
        people = relationships = 0
        while (removed := self._run("remove_some_people", "write to")[0])[0]:
            people, relationships = people + removed[0], relationships + removed[1]
            self._progress("Taking people out of the graph", people, None)
        return LinkWrites(people_removed=people, relationships_removed=relationships)

    def _constrained_labels(self) -> set[str]:
        return {label for (label,) in self._run("constrained_labels", "open")}

    def _pages(self, name: str, rows: pl.DataFrame) -> Iterator[list[Any]]:
        """For a statement that collects its answer in one list."""
        for part in rows.iter_slices(PAGE_ROWS):
            yield self._run(name, rows=part)[0][0]

    def _run(self, name: str, action: str = "read", rows: pl.DataFrame | None = None) -> list[Any]:
        with self._server.explained(action), self._server.open_session() as session:
            return list(map(tuple, run(session, self._statements[name], rows)))


def _with_element_ids(rows: list[Any], schema: pl.Schema) -> pl.DataFrame:
    return pl.DataFrame(rows, {**schema, "element_id": pl.String}, orient="row")


def _in_transactions(writes: Writes) -> Iterator[Writes]:
    """In their order. A small update is one transaction, so nobody sees half of it."""
    batch: list[tuple[str, pl.DataFrame]] = []
    for name, rows in writes:
        for part in rows.iter_slices(_ROWS_IN_TRANSACTION):
            if sum(len(each) for _, each in batch) + len(part) > _ROWS_IN_TRANSACTION:
                yield batch
                batch = []
            batch.append((name, part))
    if batch:
        yield batch

"""The store protocol on any engine, so that both databases hold the same graph."""

from typing import Any, Self

import polars as pl

from graph_and.collection import AUTHORSHIP_KEY, AUTHORSHIPS, PAPERS, Collection
from graph_and.errors import NoLibraryError, StoreError
from graph_and.progress import Progress, silent
from graph_and.store import paper_writer, people_writer
from graph_and.store.engine import Engine, read_number
from graph_and.store.protocol import (
    ASSIGNMENTS,
    DIGESTS,
    FORMAT_VERSION,
    PEOPLE,
    Counts,
    QueryResult,
)
from graph_and.store.query_guard import checked_query


class GraphStore:
    """A `Store`. It owns its engine, and closes it also if there is no library to open."""

    def __init__(self, engine: Engine, *, create: bool) -> None:
        self._engine = engine
        try:
            self._require_library(create)
        except BaseException:
            engine.close()
            raise

    def _require_library(self, create: bool) -> None:
        version, location = self._engine.format_version(), self._engine.location
        if version is None and create:
            self._engine.create_library()
        elif version is None:
            raise NoLibraryError(location)
        elif version > FORMAT_VERSION:
            raise StoreError(
                f"The library at {location} has format {version}, and this version reads"
                f" format {FORMAT_VERSION}: upgrade graph-and."
            )

    def read_digests(self) -> pl.DataFrame:
        return self._engine.read("digests", DIGESTS)

    def read_collection(self) -> Collection:
        papers = self._engine.read("papers", PAPERS)
        return Collection(papers, self._engine.read("authorships", AUTHORSHIPS))

    def read_assignments(self) -> pl.DataFrame:
        printed = self._read_columns("printed_names", "name", "organisation")
        authored = self._read_columns("authored", "person_id", "confidence", "method")
        return printed.join(authored, on=AUTHORSHIP_KEY, how="left")

    def _read_columns(self, statement: str, *columns: str) -> pl.DataFrame:
        schema = pl.Schema({name: ASSIGNMENTS[name] for name in [*AUTHORSHIP_KEY, *columns]})
        return self._engine.read(statement, schema)

    def read_people(self) -> pl.DataFrame:
        return self._engine.read("people", PEOPLE)

    def write_papers(
        self, collection: Collection, authors: pl.DataFrame, progress: Progress = silent
    ) -> None:
        if len(collection.papers):
            paper_writer.write_papers(self._engine, collection, authors, progress)

    def write_people(
        self, assignments: pl.DataFrame, people: pl.DataFrame, progress: Progress = silent
    ) -> None:
        if len(assignments) or len(people):
            people_writer.write_people(self._engine, assignments, people, progress)

    def next_generation(self) -> int:
        return read_number(self._engine, "next_generation")

    def counts(self) -> Counts:
        personal = read_number(self._engine, "count_personal_authorships")
        return Counts(
            papers=read_number(self._engine, "count_papers"),
            authorships=read_number(self._engine, "count_authorships"),
            people=read_number(self._engine, "count_people"),
            unresolved=personal - read_number(self._engine, "count_resolved"),
        )

    def query(self, text: str, parameters: dict[str, Any] | None = None) -> QueryResult:
        return self._engine.query(checked_query(text), parameters or {})

    def close(self) -> None:
        self._engine.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

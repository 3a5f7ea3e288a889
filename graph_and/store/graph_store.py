"""The store protocol on any engine, so that both databases hold the same graph."""

import json
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from hashlib import blake2s
from typing import Any, Self

import polars as pl

from graph_and.errors import NoLibraryError, StoreError
from graph_and.model.collection import AUTHORSHIP_KEY, AUTHORSHIPS, PAPERS, Collection
from graph_and.model.results.output import Counts, QueryResult
from graph_and.store import history, paper_writer, people_writer, searching
from graph_and.store.cache import Cache
from graph_and.store.corrections import read_corrections
from graph_and.store.engine import ID, NAME, Engine, keys, read_number
from graph_and.store.learning import alters_learned_papers, learned_papers
from graph_and.store.members import Members
from graph_and.store.migration import migrate
from graph_and.store.protocol import State
from graph_and.store.query_guard import checked_query
from graph_and.store.reference_matching import papers_with_sources
from graph_and.store.schemas import (
    CORRECTION_LOG,
    FORMAT_VERSION,
    IDENTIFIED,
    KEPT_APART,
    PEOPLE,
    SNAPSHOT,
    STORED_PROVENANCE,
    TITLES,
    authorship_schema,
)
from graph_and.store.tables import FILLING, Table, Tables, fill, read_table
from graph_and.util.progress import Progress, silent

_KEY = authorship_schema()
_PRINTED = authorship_schema("name", "organisation")
_STATE = pl.Schema(
    {
        "revision": pl.Int64,
        "loads": pl.Int64,
        "resolved_loads": pl.Int64,
        "resolver": pl.String,
        "generation": pl.Int64,
        "learned_loads": pl.Int64,
        "learned_key": pl.String,
    }
)


class GraphStore:
    """A `Store`. It owns its engine, and closes it also if there is no library to open."""

    def __init__(
        self, engine: Engine, cache: Cache, *, create: bool, to_fill: bool = False
    ) -> None:
        self._engine, self.dialect, self.cache = engine, engine.dialect, cache
        self.members = Members(engine)
        self._history: history.History | None = None
        try:
            self._require_library(create, to_fill)
        except BaseException:
            engine.close()
            raise

    def _require_library(self, create: bool, to_fill: bool) -> None:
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
        elif version == FILLING and not to_fill:
            raise StoreError(f"The copy or restore into {location} did not finish: run it again.")
        elif FILLING < version < FORMAT_VERSION:
            migrate(self._engine, version)

    def read_provenance(self, paper_ids: pl.Series, *, with_variants: bool = False) -> pl.DataFrame:
        if with_variants:
            paper_ids = pl.concat([paper_ids, self._engine.read("variant_ids", ID)["id"]])
        rows = self._engine.read("provenance", STORED_PROVENANCE, keys(paper_ids, "id"))
        return rows.with_columns(pl.col("sources").fill_null([]))

    def read_titles(self, loaded_after: int | None = None) -> pl.DataFrame:
        if loaded_after is None:
            return self._engine.read("titles", TITLES)
        load = pl.DataFrame({"number": [loaded_after]})
        return self._engine.read("titles_loaded_after", TITLES, load)

    def read_venues(self) -> pl.Series:
        return self._engine.read("venues", NAME)["name"]

    def papers_with_sources(self, record_ids: pl.Series) -> pl.DataFrame:
        return papers_with_sources(self._engine, record_ids)

    def merged_papers(self) -> pl.Series:
        return self._engine.read("merged_papers", ID)["id"]

    def read_kept_apart(self) -> list[tuple[str, str]]:
        return sorted(self._engine.read("kept_apart", KEPT_APART).select("one", "other").rows())

    def set_kept_apart(self, one: str, other: str, *, is_apart: bool) -> None:
        ids = sorted([one, other])
        pair = pl.DataFrame(
            [[blake2s(json.dumps(ids).encode()).hexdigest()[:16], *ids]], KEPT_APART, orient="row"
        )
        is_stored = tuple(ids) in self.read_kept_apart()
        if is_apart != is_stored:
            self._engine.write("add_kept_apart" if is_apart else "remove_kept_apart", pair)

    def add_to_corrections(self, corrections: pl.DataFrame) -> None:
        self._engine.write("add_concerns", corrections)

    def papers_identified(self, papers: pl.DataFrame) -> pl.DataFrame:
        return pl.concat(
            self._engine.read(f"papers_with_{name}s", IDENTIFIED, keys(papers[name], "key"))
            for name in ("doi", "pmid")
        ).unique()

    def read_collection(self, paper_ids: pl.Series | None = None) -> Collection:
        if paper_ids is None:
            papers = self._engine.read("papers", PAPERS)
            authorships = self._engine.read("authorships", AUTHORSHIPS)
        else:
            papers = self._engine.read("some_papers", PAPERS, keys(paper_ids, "id"))
            authorships = self._authorships_on(paper_ids)
        # Older formats lacked some lists, and Neo4j's importer leaves empty lists out.
        return Collection(
            papers.with_columns(pl.col(pl.List(pl.String)).fill_null([])), authorships
        )

    def read_assignments(self, paper_ids: pl.Series | None = None) -> pl.DataFrame:
        if paper_ids is None:
            printed = self._engine.read("printed_names", _PRINTED)
            decisions = self._engine.read("authored", people_writer.DECISIONS)
        else:
            printed = self._authorships_on(paper_ids).select(_PRINTED.names())
            decisions = self.read_decisions(paper_ids)
        return printed.join(decisions, on=AUTHORSHIP_KEY, how="left")

    def read_paper_ids(self) -> pl.Series:
        return self._engine.read("paper_ids", ID)["id"]

    def collection_in_range(self, ids: pl.Series) -> Collection:
        if not self._reads_ranges:
            return self.read_collection(ids)
        papers = self._between("papers", PAPERS, ids)
        return Collection(
            papers.with_columns(pl.col(pl.List(pl.String)).fill_null([])),
            self._between("authorships", AUTHORSHIPS, ids),
        )

    def assignments_in_range(self, ids: pl.Series) -> pl.DataFrame:
        if not self._reads_ranges:
            return self.read_assignments(ids)
        printed = self._between("printed_names", _PRINTED, ids)
        return printed.join(self.decisions_in_range(ids), on=AUTHORSHIP_KEY, how="left")

    def decisions_in_range(self, ids: pl.Series) -> pl.DataFrame:
        if not self._reads_ranges:
            return self.read_decisions(ids)
        return self._between("decisions", people_writer.DECISIONS, ids)

    @property
    def _reads_ranges(self) -> bool:
        """Neo4j is as quick by keys, and does not sort all characters as Polars does."""
        return self.dialect == "embedded"

    def _between(self, what: str, schema: pl.Schema, ids: pl.Series) -> pl.DataFrame:
        ends = pl.DataFrame({"first": ids.head(1), "last": ids.tail(1)})
        return self._engine.read(f"{what}_between", schema, ends)

    def _authorships_on(self, paper_ids: pl.Series) -> pl.DataFrame:
        return self._engine.read("authorships_on_papers", AUTHORSHIPS, keys(paper_ids, "paper_id"))

    def read_decisions(self, paper_ids: pl.Series) -> pl.DataFrame:
        return people_writer.read_decisions(self._engine, paper_ids)

    def decisions_of_people(self, ids: pl.Series) -> pl.DataFrame:
        return people_writer.decisions_of_people(self._engine, ids)

    def read_people(self, ids: pl.Series | None = None) -> pl.DataFrame:
        if ids is None:
            return self._engine.read("people", PEOPLE)
        return self._engine.read("stored_people", PEOPLE, keys(ids, "id"))

    def state(self) -> State:
        return State(*self._engine.read("state", _STATE).row(0))

    def papers_loaded_after(self, load: int) -> pl.Series:
        return self._look_up("papers_loaded_after", pl.Series([load]), "number")

    def digests_loaded_after(self, load: int) -> pl.DataFrame:
        schema = pl.Schema({**ID, "digest": pl.String()})
        return self._engine.read("digests_loaded_after", schema, pl.DataFrame({"number": [load]}))

    def names_with_surnames(self, surnames: pl.Series) -> pl.Series:
        return self._look_up("names_with_surnames", surnames, "surname")

    def names_on_papers(self, ids: pl.Series) -> pl.Series:
        rows = keys(ids, "paper_id")
        return self._engine.read("names_on_papers", people_writer.PRINTED_NAMES, rows)[
            "name"
        ].unique()

    def people_known_as(self, names: pl.Series) -> pl.Series:
        return self._look_up("people_known_as", names, "name")

    def papers_of_people(self, ids: pl.Series) -> pl.Series:
        return self.decisions_of_people(ids)["paper_id"].unique()

    def people_with_orcids(self, orcids: pl.Series) -> pl.Series:
        return self._people_of(
            self._engine.read("authorships_with_orcids", _KEY, keys(orcids, "orcid"))
        )

    def people_with_email(self, address: str) -> pl.Series:
        return self._people_of(searching.authorships_with_email(self._engine, address))

    def _people_of(self, authorships: pl.DataFrame) -> pl.Series:
        decisions = self.read_decisions(authorships["paper_id"])
        return decisions.join(authorships, on=AUTHORSHIP_KEY)["person_id"].unique()

    def ids_starting_with(self, start: str) -> pl.Series:
        return searching.ids_starting_with(self._engine, start)

    def names_containing(self, parts: Sequence[str], length: int) -> pl.DataFrame:
        return searching.names_containing(self._engine, parts, length)

    def people_of_names(self, names: pl.Series) -> pl.DataFrame:
        return searching.people_of_names(self._engine, names)

    def _look_up(self, statement: str, values: pl.Series, column: str) -> pl.Series:
        return self._engine.read(statement, ID, keys(values, column))["id"].drop_nulls().unique()

    def successors(self, ids: pl.Series) -> pl.DataFrame:
        return self._engine.read("successors", history.SUCCESSORS, keys(ids, "id"))

    def read_changes(self, after: int) -> pl.DataFrame:
        return history.read_changes(self._engine, after)

    def merged_into(self, people: pl.Series) -> pl.DataFrame:
        return history.merged_into(self._engine, people)

    def changes_of_people(self, ids: pl.Series) -> pl.DataFrame:
        return history.changes_of_people(self._engine, ids)

    def read_correction_log(self) -> pl.DataFrame:
        return self._engine.read("correction_log", CORRECTION_LOG)

    def read_snapshots(self, ids: pl.Series) -> pl.Series:
        return self._engine.read("snapshots", SNAPSHOT, keys(ids, "id")).to_series()

    def read_corrections(self, paper_ids: pl.Series | None = None) -> pl.DataFrame:
        return read_corrections(self._engine, paper_ids)

    def write_papers(
        self, collection: Collection, authors: pl.DataFrame, progress: Progress = silent
    ) -> None:
        if len(collection.papers):
            if alters_learned_papers(self, collection):
                self.mark_learned("", 0)
            paper_writer.write_papers(self._engine, collection, authors, progress)

    def write_people(
        self, assignments: pl.DataFrame, people: pl.DataFrame, progress: Progress = silent
    ) -> None:
        if len(assignments) or len(people):
            log = self._history or history.History(self._engine)
            people_writer.write_people(self._engine, assignments, people, log, progress)

    def remove_papers(self, ids: pl.Series) -> None:
        if len(learned_papers(self, ids)):
            self.mark_learned("", 0)
        paper_writer.remove_papers(self._engine, keys(ids, "paper_id"))

    def mark_resolved(self, resolver: str, loads: int) -> None:
        self._engine.write(
            "mark_resolved", pl.DataFrame({"resolver": [resolver], "number": [loads]})
        )

    def mark_learned(self, key: str, loads: int) -> None:
        self._engine.write("mark_learned", pl.DataFrame({"key": [key], "number": [loads]}))

    def read_name_uses(self) -> pl.DataFrame:
        return self._engine.read("name_uses", pl.Schema({"name": pl.String, "uses": pl.Int64}))

    def read_name_marks(self) -> pl.DataFrame:
        schema, kinds = (
            pl.Schema({"name": pl.String, "mark": pl.String}),
            ("orcid", "source_id", "person"),
        )
        return pl.concat(self._engine.read(f"{kind}_marks", schema) for kind in kinds)

    def papers_of_authors(self, names: pl.Series) -> pl.Series:
        return self._look_up("papers_of_authors", names, "name")

    def sparing_memory(self) -> AbstractContextManager[None]:
        return self._engine.sparing_memory()

    def locked(self) -> AbstractContextManager[None]:
        return self._engine.locked()

    def is_awaited(self) -> bool:
        return self._engine.is_awaited()

    def atomic(self) -> AbstractContextManager[None]:
        return self._engine.transaction()

    @contextmanager
    def one_revision(self) -> Iterator[None]:
        self._history = history.History(self._engine)
        try:
            yield
        finally:
            self._history = None

    def read_table(self, table: Table) -> pl.DataFrame:
        return read_table(self._engine, table)

    def fill(self, tables: Tables, progress: Progress) -> None:
        fill(self._engine, tables, progress)

    def add_corrections(self, log: pl.DataFrame, concerns: pl.DataFrame) -> pl.Series:
        with self._engine.transaction():
            drafts, revision = log["id"], pl.lit(self.revise(), pl.Int64)
            ids = pl.Series([f"c{read_number(self._engine, 'next_correction')}" for _ in drafts])
            log = log.with_columns(id=ids, step=pl.lit(ids[0]), revision=revision)
            self._engine.write("add_corrections", log)
            self.add_to_corrections(concerns.with_columns(pl.col("id").replace(drafts, ids)))
        return ids

    def remove_corrections(self, ids: pl.Series) -> None:
        with self._engine.transaction():
            self.revise()
            self._engine.write("remove_corrections", keys(ids, "id"))

    def revise(self) -> int:
        """The first revision is kept for the first people."""
        log = self._history or history.History(self._engine)
        return log.take_revision() if self.state().revision else 0

    def count_papers(self) -> int:
        return read_number(self._engine, "count_papers")

    def count_authorships(self) -> int:
        return read_number(self._engine, "count_authorships")

    def count_organisations(self) -> int:
        return read_number(self._engine, "count_organisations")

    def set_generation(self, generation: int) -> None:
        self._engine.write("set_generation", pl.DataFrame({"number": [generation]}))

    def counts(self) -> Counts:
        personal = read_number(self._engine, "count_personal_authorships")
        return Counts(
            papers=self.count_papers(),
            authorships=self.count_authorships(),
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

"""Finding the people in a user's own graph, and writing them back to it."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.graph_records import GraphRecords, read_graph
from graph_and.ingest.tracing import placed
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.link_papers import plan_graph_load
from graph_and.library.steps.load import Load
from graph_and.library.steps.resolve import Resolved, Resolver
from graph_and.loaders.io.log import quote
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.model.results.linking import LinkResult
from graph_and.model.results.loading import Problem
from graph_and.store import ASSIGNMENTS, Store
from graph_and.store.link_queries import LinkQuery
from graph_and.store.neo4j.linked_people import LINKED_LABEL, LinkedPeople, plan_writes
from graph_and.store.neo4j.user_graph import UserGraph
from graph_and.util.progress import Progress

_LINK_CHARACTERS = 12


@dataclass(frozen=True)
class LinkRun:
    """One run: what the graph has, and the people that earlier runs gave it."""

    graph: UserGraph
    records: GraphRecords
    present: LinkedPeople
    id: str
    """The people carry it, so that it outlasts a move of the graph to another database."""
    started: float

    def require_same_library(self, store: Store | None) -> None:
        """Another library would undo the corrections of the one that wrote the people."""
        if len(strangers := self._strangers(store)):
            raise InputError(
                f"The graph at {self.graph.location} was linked with another library: this one "
                f"lacks {len(strangers):,} of its {len(self.present.people):,} people. Name that "
                "library with --db. If it is lost, --replace goes on without its corrections."
            )

    def run(self, resolver: Resolver, *, may_replace: bool) -> LinkResult:
        store, progress = resolver.store, resolver.progress
        revision = store.state().revision
        plan = plan_graph_load(store, self.records.arrivals, self.id, progress)
        if not may_replace:
            linked = self.present.authored.select("paper_node").unique()
            left_out = linked.join(self.records.authorships, on="paper_node", how="anti")
            _require_most_kept(len(left_out), len(linked))
            _require_most_kept(len(plan.gone), plan.earlier)
        load = plan.without_gone(store, progress)
        resolved = self._resolve(resolver, load)
        stored = resolved.assignments
        if stored is None:
            stored = store.read_assignments()
        places = placed(self.records.authorships, load.homes, stored)
        wanted = self._wanted(places, stored, store)
        writes, written = plan_writes(self.present, wanted)
        self.graph.write(writes)
        problems = map(self.records.naming_paper, [*load.result.problems, *self._unplaced(places)])
        return LinkResult(
            load=replace(load.result, problems=tuple(problems)),
            resolve=replace(resolved.result, changes=summarise_changes(store, revision)),
            written=written,
            papers=wanted.authored["paper_node"].n_unique(),
            people=len(wanted.people),
            labels=("Person", LINKED_LABEL)
            if wanted.people["has_label"].any()
            else (LINKED_LABEL,),
            seconds=round(time.perf_counter() - self.started, 3),
        )

    def _strangers(self, store: Store | None) -> pl.DataFrame:
        """The graph's people whose ids the library has never had."""
        people = self.present.people
        if store is None:
            return people
        others = people.join(store.read_people(), left_on="person_id", right_on="id", how="anti")
        retired = store.successors(others["person_id"])["id"]
        return others.filter(~pl.col("person_id").is_in(retired.implode()))

    def _resolve(self, resolver: Resolver, load: Load) -> Resolved:
        store, strangers = resolver.store, self._strangers(resolver.store)
        if strangers.is_empty():
            return resolver.run(load)[1]
        # A library that takes over starts from the graph's people, so that their ids last.
        load.write(store, resolver.progress)
        stored = store.read_assignments()
        authored = self.present.authored.join(strangers, on="person_id", how="semi")
        adopted = (
            placed(self.records.authorships, load.homes, stored)
            .select(*AUTHORSHIP_KEY, "paper_node", "given_position")
            .join(authored.rename({"position": "given_position"}), ["paper_node", "given_position"])
            .join(
                stored.filter(pl.col("person_id").is_null(), ~pl.col("organisation")),
                on=AUTHORSHIP_KEY,
            )
            .sort(*AUTHORSHIP_KEY, "person_id")
            .unique(AUTHORSHIP_KEY, keep="first", maintain_order=True)
            .unique(["paper_id", "person_id"], keep="first")
            .with_columns(method=pl.lit(resolver.method.name))
        )
        people = strangers.join(adopted, on="person_id", how="semi")
        store.write_people(
            adopted.select(ASSIGNMENTS.names()),
            people.select(id="person_id", name="name"),
            resolver.progress,
        )
        return resolver.resolve(full=True)

    def _wanted(self, places: pl.DataFrame, stored: pl.DataFrame, store: Store) -> LinkedPeople:
        rows = places.join(stored.drop_nulls("person_id"), on=AUTHORSHIP_KEY)
        people = store.read_people().select(
            person_id="id",
            name="name",
            link=pl.lit(self.id),
            has_label=pl.lit(not self.graph.uses_person_label()),
        )
        authored = rows.select(
            "person_id",
            "paper_node",
            position="given_position",
            authorship=AUTHORSHIP,
            confidence="confidence",
        )
        return LinkedPeople(
            people.join(rows, on="person_id", how="semi"),
            authored,
            rows.select("person_id", "author_node").drop_nulls().unique(),
        )

    def _unplaced(self, places: pl.DataFrame) -> list[Problem]:
        rows = places.filter(pl.col("position").is_null()).select(
            "file", "line", "name", "paper_id"
        )
        return [
            Problem(
                self.records.arrivals.files[file].log.file,
                line,
                f"{quote(name)} gets no person, since this is merged into the paper "
                f"{quote(paper_id)}, which lacks that author. If they are two, see doubles --apart",
                skipped=False,
                unit="row",
            )
            for file, line, name, paper_id in rows.iter_rows()
        ]


def read_link(
    graph: UserGraph, queries: Sequence[LinkQuery], progress: Progress, *, strict: bool
) -> LinkRun:
    started, present = time.perf_counter(), graph.read_people()
    records = read_graph(graph, queries, present.people["element_id"], progress, strict=strict)
    link = present.people["link"].min() or graph.database_id()[:_LINK_CHARACTERS].lower()
    return LinkRun(graph, records, present, str(link), started)


def require_another_database(graph: UserGraph, library: UserGraph) -> None:
    if graph.database_id() == library.database_id():
        raise InputError(
            f"The library at {library.location} is the database to be linked, so its papers would "
            "be copied into it. Give --db a file, or another database."
        )


def _require_most_kept(lost: int, before: int) -> None:
    """Another query, or a graph that is half rebuilt, would cost most ids and corrections."""
    if lost > before / 2:
        raise InputError(
            f"The query no longer returns {lost:,} of the {before:,} papers that were linked, so "
            "nothing was changed. To link several queries, give them together, each with --query. "
            "To drop those papers, add --replace."
        )

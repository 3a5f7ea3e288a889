"""What a load changes: the papers that it adds, replaces and removes.

Column operations settle most records: those that are new and alone, and those that stand for a
stored paper under the same id. Only the rest are linked, grouped and merged one by one.
"""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.assembling import Assembly, assemble
from graph_and.ingest.grouping import group_records
from graph_and.ingest.links import find_links
from graph_and.ingest.outcome import load_result
from graph_and.ingest.replacing import stored_places
from graph_and.ingest.stored import StoredPapers
from graph_and.ingest.title_index import TitleIndex
from graph_and.ingest.venues import with_usual_venues
from graph_and.ingest.versions import FAMILY, HAS_DERIVED_ID
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import CORE
from graph_and.model.collection import AUTHORSHIPS, PAPERS, PROVENANCE, Collection
from graph_and.model.results.loading import LoadResult
from graph_and.store import TITLES, Store


@dataclass
class LoadPlan:
    changes: Collection
    """The papers to write, with `PROVENANCE`, and a `load_number` if their people can stand."""
    removals: pl.Series
    result: LoadResult
    moves: dict[str, str]
    """Where a reference to an arriving record leads, if not to a paper with that very id."""
    paper_of: pl.DataFrame
    """The `paper_id` of each `record` that is a paper of its own. Merged ones are numbered last."""
    grouped: dict[int, str]
    """The paper of each record that was compared with another."""
    records: int
    keys: pl.DataFrame | None
    """The records' `title_keys`, if they are at hand and the library is empty."""

    @cached_property
    def homes(self) -> pl.DataFrame:
        """Each arriving `record`, with the `paper_id` that holds it afterwards."""
        grouped = pl.DataFrame(list(self.grouped.items()), self.paper_of.schema, orient="row")
        homes = pl.concat([self.paper_of, grouped])
        return homes.filter(pl.col("record") < self.records).unique("record")

    def title_index(self, loads: int) -> TitleIndex:
        """The index of the papers to write, which after a first load are all there are."""
        titles = self.changes.papers.select(TITLES.names())
        keys, self.keys = self.keys, None  # They are large, and a plan lasts for the whole run.
        if keys is None:
            return TitleIndex.of(titles, loads)
        own = self.paper_of.filter(pl.col("record") < self.records)
        ids = pl.repeat(None, self.records, dtype=pl.String, eager=True).alias("id")
        index = TitleIndex(ids.scatter(own["record"], own["paper_id"]).to_frame(), keys)
        return index.with_papers(titles.slice(len(own)), loads)


def plan_changes(
    arrivals: Arrivals,
    store: Store | None,
    merge_doubles: str = "across-sources",
    index: TitleIndex | None = None,
) -> LoadPlan:
    """Compare records with each other and with a library. `store` is None for an empty one.

    An `index` saves reading the titles of the papers that it covers.
    """
    merges_all, deletions = merge_doubles == "all", arrivals.deletions
    library = None
    if store is not None:
        families = arrivals.records.papers.select(FAMILY).to_series()
        library = StoredPapers(store, index, pl.concat([families, deletions]))
    records = _with_homes(arrivals, library, all_fresh=merges_all)
    links = find_links(
        records, library, by_description=merge_doubles != "none", deletions=deletions
    )
    apart = [] if store is None else store.read_kept_apart()
    grouping = group_records(links, apart, within_sources=merges_all)
    assembly = assemble(records, grouping.groups, set(deletions), library)
    moves = _moved_ids(assembly)
    return LoadPlan(
        _changes(assembly, {**arrivals.moves, **moves}),
        assembly.removals,
        load_result(arrivals, grouping, assembly),
        moves=moves,
        paper_of=assembly.papers.select("record", paper_id="stored_id"),
        grouped={
            each["row"]: id for group, id in assembly.paper_ids.items() for each in group.arriving
        },
        records=len(records.papers),
        keys=links.keys if store is None else None,
    )


def _with_homes(
    arrivals: Arrivals, library: StoredPapers | None, *, all_fresh: bool
) -> RecordBatch:
    """Add `home` where a record stands for a stored paper, and `is_fresh` unless it is the same."""
    venues = pl.Series(dtype=pl.String) if library is None else library.store.read_venues()
    records = with_usual_venues(arrivals.records, venues, arrivals.venue_uses)
    if library is None:
        papers = records.papers.with_columns(home=pl.lit(None, pl.String), is_fresh=True)
        return RecordBatch(papers, records.authorships)
    store, stored = library.store, library.of_families
    homes = (
        stored_places(records, stored, store.read_collection)
        .join(stored, left_on="stored_id", right_on="id")
        .select("record", home="stored_id", stored_digest="digest")
    )
    papers = records.papers.join(homes, on="record", how="left", maintain_order="left")
    is_fresh = pl.col("digest").ne_missing(pl.col("stored_digest")) | all_fresh
    return RecordBatch(
        papers.with_columns(is_fresh=is_fresh).drop("stored_digest"), records.authorships
    )


def _changes(assembly: Assembly, moves: dict[str, str]) -> Collection:
    def differs(name: str) -> pl.Expr:
        return pl.col(name).ne_missing(pl.col(f"stored_{name}"))

    # A paper's own export has its digest and its sources, and must not wipe its records.
    has_other_records = differs("records") & (pl.col("records").is_not_null() | differs("sources"))
    papers, authorships = (
        assembly.papers.filter(differs("digest") | has_other_records),
        assembly.authorships,
    )
    if len(papers) < len(assembly.papers):
        authorships = authorships.filter(pl.col("record").is_in(papers["record"].implode()))
    only_details_differ = pl.col("stored_digest").str.starts_with(CORE)
    papers = papers.with_columns(
        id="stored_id", load_number=pl.when(only_details_differ).then("stored_load_number")
    )
    if moves:
        papers = papers.with_columns(pl.col("references").list.eval(pl.element().replace(moves)))
    # Both are in order of record and every paper has an author, which saves a join.
    authorships = authorships.with_columns(
        paper_id=papers["id"].gather(authorships["record"].rle_id())
    )
    return Collection(
        papers.select(*PAPERS, *PROVENANCE, "load_number"), authorships.select(*AUTHORSHIPS)
    )


def _moved_ids(assembly: Assembly) -> dict[str, str]:
    ids = assembly.papers["stored_id"]
    renamed = assembly.papers.filter(pl.col("id") != pl.col("stored_id"), ~HAS_DERIVED_ID)
    moves = dict(renamed.select("id", "stored_id").sort("stored_id").iter_rows())
    for group, paper_id in sorted(assembly.paper_ids.items(), key=lambda item: item[1]):
        moved = (each["id"] for each in group.arriving if each["id"] not in (paper_id, each["doi"]))
        moves |= dict.fromkeys(moved, paper_id)
    in_use = set(ids.filter(ids.is_in(list(moves))))
    return {old: new for old, new in moves.items() if old not in in_use}

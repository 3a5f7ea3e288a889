"""Keeping a library's papers in step with a user's graph.

A record from a graph has that graph's mark as its `source_format`. Only those are ever removed.
"""

import json
from dataclasses import dataclass, replace

import polars as pl

from graph_and.ingest import doubles
from graph_and.ingest.arrivals import Arrivals
from graph_and.ingest.registry import MERGE_DOUBLES
from graph_and.ingest.versions import FAMILY, family, records_of
from graph_and.library.steps.load import Load, plan_load
from graph_and.library.steps.write_papers import remove_papers, write_papers
from graph_and.loaders.batch import RecordBatch
from graph_and.store import Store
from graph_and.util.progress import Progress

_HELD = dict.fromkeys(["paper_id", "family", "source_format"], pl.String)
_RECORD = ["paper_id", "family"]


@dataclass(frozen=True)
class GraphLoad:
    """A load of all that a graph has, before anything is written."""

    arrivals: Arrivals
    load: Load
    mark: str
    earlier: int
    """How many records the library has from this graph."""
    gone: pl.DataFrame
    """Those that the graph has lost, or whose id is another work's now."""

    def without_gone(self, store: Store, progress: Progress) -> Load:
        """Remove them first, so that their ids are free, and give the load that is left to do."""
        if self.gone.is_empty():
            return self.load
        gone = set(self.gone.select(_RECORD).iter_rows())
        left = {
            paper_id: [
                record
                for record in records_of(paper)
                if record["source_format"] != self.mark
                or (paper_id, family(record["id"])) not in gone
            ]
            for paper_id, paper in doubles.read_versions(store, self.gone["paper_id"]).items()
        }
        if smaller := {paper_id: records for paper_id, records in left.items() if records}:
            write_papers(store, doubles.as_changes(smaller), progress)
        if empty := sorted(left.keys() - smaller.keys()):
            remove_papers(store, pl.Series(empty))
        load = _planned(store, self.arrivals, progress)
        return replace(load, result=replace(load.result, removed=len(gone)))


def plan_graph_load(store: Store, arrivals: Arrivals, link: str, progress: Progress) -> GraphLoad:
    mark, held = f"neo4j:{link}", _held_records(store)
    ours = held.filter(source_format=mark)
    arrivals = _with_format(arrivals, pl.lit(mark))
    load = _planned(store, arrivals, progress)
    arriving = arrivals.records.papers.select("record", FAMILY).join(load.homes, on="record")
    # A record that replaces one from elsewhere stays unmarked, so it outlasts its node.
    replacing = (
        arriving.join(held, on=_RECORD, how="semi")
        .join(ours, on=_RECORD, how="anti")
        .filter(pl.col("paper_id").is_in(load.changes.papers["id"].implode()))
    )
    if len(replacing):
        is_replacing = pl.col("record").is_in(replacing["record"].implode())
        arrivals = _with_format(
            arrivals, pl.when(is_replacing).then(pl.lit("jsonl")).otherwise("source_format")
        )
        load = _planned(store, arrivals, progress)
    return GraphLoad(arrivals, load, mark, len(ours), ours.join(arriving, on=_RECORD, how="anti"))


def _planned(store: Store, arrivals: Arrivals, progress: Progress) -> Load:
    return plan_load(store, arrivals, MERGE_DOUBLES[0], progress)


def _with_format(arrivals: Arrivals, source_format: pl.Expr) -> Arrivals:
    papers = arrivals.records.papers.with_columns(source_format=source_format)
    return replace(arrivals, records=RecordBatch(papers, arrivals.records.authorships))


def _held_records(store: Store) -> pl.DataFrame:
    """Every record in the library, also those within merged papers."""
    papers = store.read_provenance(store.read_titles()["id"])
    single = papers.filter(pl.col("records").is_null()).select(
        pl.col("id").alias("paper_id"), FAMILY, "source_format"
    )
    merged = [
        (paper_id, family(record["id"]), record.get("source_format"))
        for paper_id, records in papers.select("id", "records").drop_nulls().iter_rows()
        for record in json.loads(records)
    ]
    return pl.concat([single, pl.DataFrame(merged, _HELD, orient="row")])

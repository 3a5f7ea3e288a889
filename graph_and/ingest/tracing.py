"""Which authorship of a library each author of a file has become."""

import polars as pl

from graph_and.ingest.arrivals import DERIVED_ID, Arrivals
from graph_and.ingest.assembling import Assembly
from graph_and.ingest.plan import LoadPlan
from graph_and.ingest.versions import FAMILY
from graph_and.loaders.read import ParsedFile
from graph_and.names.bylines import match_authors

_MOVES = {"line": pl.Int64, "position": pl.Int64, "stored_position": pl.Int64}


def trace_authors(file: ParsedFile, arrivals: Arrivals, plan: LoadPlan) -> pl.DataFrame:
    """For the one file of a first load: each author's `line`, `position` and `name` as read.

    With them come `paper_id` and `stored_position`, which is null for an author whom the fuller
    record of the same paper does not have.
    """
    authors = pl.concat(
        batch.authorships.select("record", "position", "name")
        .join(batch.papers.select("record", pl.col("line").cast(pl.Int64)), on="record")
        .drop("record")
        for batch in file.batches
    ).join(_papers_of_lines(file, arrivals, plan.assembly), on="line")
    stored = plan.changes.authorships.select("paper_id", "position", stored_name="name")
    authors = authors.join(stored, on=["paper_id", "position"], how="left")
    differs = pl.col("name").ne_missing(pl.col("stored_name")).any().over("line")
    moved = authors.filter(differs)
    return pl.concat(
        [
            authors.filter(~differs).with_columns(stored_position="position"),
            moved.join(_moves(moved, stored), on=["line", "position"], how="left"),
        ]
    ).drop("stored_name")


def _papers_of_lines(file: ParsedFile, arrivals: Arrivals, assembly: Assembly) -> pl.DataFrame:
    """A record that did not arrive was a repeat of one that did, or an older version of it."""
    arrived = arrivals.records.papers.select("record", "digest", FAMILY).join(
        _papers_of_records(assembly), on="record", maintain_order="left"
    )
    by_content = arrived.unique(["family", "digest"], keep="first").drop("record")
    by_id = arrived.unique("family", keep="first").select("family", latest="paper_id")
    return (
        pl.concat(
            batch.papers.select(
                pl.col("line").cast(pl.Int64), "digest", pl.coalesce("id", DERIVED_ID)
            )
            for batch in file.batches
        )
        .with_columns(FAMILY)
        .join(by_content, on=["family", "digest"], how="left")
        .join(by_id, on="family")
        .select("line", pl.coalesce("paper_id", "latest"))
    )


def _papers_of_records(assembly: Assembly) -> pl.DataFrame:
    grouped = [
        (record["row"], paper_id)
        for group, paper_id in assembly.paper_ids.items()
        for record in group.arriving
    ]
    alone = assembly.papers.select("record", paper_id="stored_id")
    return pl.concat([alone, pl.DataFrame(grouped, alone.schema, orient="row")]).unique("record")


def _moves(authors: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
    """Two records of a paper may print its authors in other forms, or leave some out."""
    bylines = (
        stored.join(authors, on="paper_id", how="semi")
        .sort("position")
        .group_by("paper_id")
        .agg(stored_positions="position", stored_names="stored_name")
    )
    records = (
        authors.sort("position")
        .group_by("line", "paper_id")
        .agg("position", "name")
        .join(bylines, on="paper_id")
    )
    moves = []
    for record in records.iter_rows(named=True):
        own = dict(zip(record["position"], record["name"], strict=True))
        merged = dict(zip(record["stored_positions"], record["stored_names"], strict=True))
        moves += [(record["line"], *move) for move in match_authors(own, merged).items()]
    return pl.DataFrame(moves, _MOVES, orient="row")

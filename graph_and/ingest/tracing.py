"""Which authorship of a library each author of a record has become."""

import polars as pl

from graph_and.ingest.arrivals import DERIVED_ID, Arrivals
from graph_and.ingest.plan import LoadPlan
from graph_and.ingest.versions import FAMILY
from graph_and.loaders.read import ParsedFile
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.names.bylines import match_authors


def trace_authors(file: ParsedFile, arrivals: Arrivals, plan: LoadPlan) -> pl.DataFrame:
    """For the one file of a first load: each author's `line`, `position` and `name` as read.

    With them come `paper_id` and `stored_position`, which is null for an author whom the fuller
    record of the same paper does not have.
    """
    authors = pl.concat(
        batch.authorships.join(batch.papers.select("record", "line"), on="record").select(
            "position", "name", record=pl.col("line").cast(pl.Int64), given="position"
        )
        for batch in file.batches
    )
    homes = _papers_of_lines(file, arrivals, plan.homes).rename({"line": "record"})
    names = {"record": "line", "position": "stored_position", "given": "position"}
    return placed(authors, homes, plan.changes.authorships).rename(names)


def placed(authorships: pl.DataFrame, homes: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
    """The records' authorships, each with its `paper_id` and `position` among `stored`.

    A merged paper has one list of authors. The position is null for a name that is not in it.
    """
    rows = authorships.join(homes, on="record", maintain_order="left")
    moved = rows.join(stored, on=[*AUTHORSHIP_KEY, "name"], how="anti")
    is_moved = pl.col("record").is_in(moved["record"].implode())
    papers = stored.join(moved, on="paper_id", how="semi").partition_by("paper_id", as_dict=True)
    parts = [rows.filter(~is_moved)]
    for record in rows.filter(is_moved).partition_by("record"):
        places = match_authors(_byline(record), _byline(papers[record["paper_id"][0],]))
        positions = pl.Series(map(places.get, record["position"]), dtype=pl.Int64)
        parts.append(record.with_columns(position=positions))
    return pl.concat(parts, rechunk=True)


def _byline(authorships: pl.DataFrame) -> dict[int, str]:
    return dict(authorships.select("position", "name").sort("position").iter_rows())


def _papers_of_lines(file: ParsedFile, arrivals: Arrivals, homes: pl.DataFrame) -> pl.DataFrame:
    """A record that did not arrive was a repeat of one that did, or an older version of it."""
    arrived = arrivals.records.papers.select("record", "digest", FAMILY).join(
        homes, on="record", maintain_order="left"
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

"""Whole papers, in the JSON Lines that a load reads."""

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, PAPERS, Collection


def papers_table(collection: Collection, assignments: pl.DataFrame) -> pl.DataFrame:
    """A row for each paper, with its `authors` and their people. A vacant position is null."""
    people = assignments.select(*AUTHORSHIP_KEY, "person_id", "confidence")
    rows = collection.authorships.join(people, on=AUTHORSHIP_KEY, how="left")
    rows = rows.with_columns(affiliations=pl.col("affiliation").str.split("; ").fill_null([]))
    places = rows.group_by("paper_id").agg(pl.max("position"))
    places = places.with_columns(position=pl.int_ranges(1, pl.col("position") + 1)).explode(
        "position"
    )
    author = pl.when(pl.col("name").is_not_null()).then(pl.struct(pl.exclude(AUTHORSHIP_KEY)))
    bylines = (
        places.join(rows, on=AUTHORSHIP_KEY, how="left")
        .sort(AUTHORSHIP_KEY)
        .select(id="paper_id", authors=author)
        .group_by("id", maintain_order=True)
        .agg("authors")
    )
    return collection.papers.select(*PAPERS).join(bylines, on="id").sort("id")

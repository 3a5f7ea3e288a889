"""One id for each new paper, whatever the order of the records and the names of their files."""

import polars as pl

_VARIANT = pl.col("stored_id") + "~" + pl.col("digest").str.head(8)


def distinct_ids(papers: pl.DataFrame) -> pl.DataFrame:
    """Add `stored_id`. Of papers that share an id, the one with the lowest digest keeps it."""
    papers = papers.with_columns(stored_id="id")
    # A variant may itself be taken, as when an export is loaded beside its source.
    while papers["stored_id"].n_unique() < len(papers):
        place = pl.struct("digest", "record").rank("ordinal").over("stored_id")
        papers = papers.with_columns(
            stored_id=pl.when(place > 1).then(_VARIANT).otherwise("stored_id")
        )
    return papers


def free_ids(papers: pl.DataFrame, taken: pl.Series) -> pl.DataFrame:
    """Move each `stored_id` aside that the library has given to another paper."""
    is_moved = pl.col("stored_id") != pl.col("id")
    clashing = pl.col("stored_id").is_in(taken.implode()) | (
        is_moved & pl.col("stored_id").is_duplicated()
    )
    while len(taken) and papers.select(clashing.any()).item():
        moved = papers.with_columns(
            stored_id=pl.when(clashing).then(_VARIANT).otherwise("stored_id")
        )
        again = distinct_ids(moved.select("record", "digest", id="stored_id"))
        papers = moved.with_columns(again["stored_id"])
    return papers

"""Records in columns, while a format is still completing them."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from graph_and.loaders.batch import RAW_AUTHORSHIPS, RAW_PAPERS, RecordBatch, conform
from graph_and.loaders.bylines import one_address
from graph_and.loaders.columns import distinct_listed, filled


@dataclass(frozen=True)
class Drafts:
    """Each table has only the fields that the format has given so far, named as in JSON Lines."""

    papers: pl.DataFrame
    """With `record`, which numbers them from 0, and `line`. `times_cited` is one text."""
    authors: pl.DataFrame
    """With `record` and `position`, in that order."""

    def batch(self) -> RecordBatch:
        papers, authors = self.papers, with_joined_addresses(self.authors)
        if "times_cited" in papers:
            papers = papers.with_columns(pl.concat_list("times_cited"))
        return RecordBatch(conform(papers, RAW_PAPERS), conform(authors, RAW_AUTHORSHIPS))

    def records(self) -> list[dict[str, Any]]:
        """For the steps that take a record at a time. Empty fields are left out."""
        papers = self.papers.drop("record", "line").to_dicts()
        records = [_filled(paper) | {"authors": []} for paper in papers]
        for author in self.authors.drop("position").to_dicts():
            record = records[author.pop("record")]
            record["authors"].append({"name": author["name"]} | _filled(author))
        return records


def with_joined_addresses(authors: pl.DataFrame) -> pl.DataFrame:
    """Give an author who has no `affiliation` their `affiliations`, as `join_addresses` would."""
    if "affiliations" not in authors:
        return authors
    given = filled(pl.col("affiliation")) if "affiliation" in authors else pl.lit(None, pl.String)
    rows = authors.with_row_index("row").filter(given.is_null()).select("row", "affiliations")
    rows = rows.explode("affiliations", keep_nulls=False).with_columns(
        one_address(pl.col("affiliations"))
    )
    joined = distinct_listed(rows, "row", "affiliations", len(authors), "; ")
    return authors.with_columns(affiliation=pl.coalesce(given, joined))


def page_ranges(first: pl.Expr, last: pl.Expr) -> pl.Expr:
    return pl.when(first != last).then(first + "-" + last).otherwise(pl.coalesce(first, last))


def _filled(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}

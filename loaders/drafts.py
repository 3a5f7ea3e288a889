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
        papers, authors = self.papers, self.authors
        if "times_cited" in papers:
            papers = papers.with_columns(pl.concat_list("times_cited"))
        if "affiliations" in authors:
            joined = pl.lit(joined_addresses(authors["affiliations"]))
            given = [filled(pl.col("affiliation"))] if "affiliation" in authors else []
            authors = authors.with_columns(affiliation=pl.coalesce(*given, joined))
        return RecordBatch(conform(papers, RAW_PAPERS), conform(authors, RAW_AUTHORSHIPS))

    def records(self) -> list[dict[str, Any]]:
        """For the steps that take a record at a time. Empty fields are left out."""
        papers = self.papers.drop("record", "line").to_dicts()
        records = [_filled(paper) | {"authors": []} for paper in papers]
        for author in self.authors.drop("position").to_dicts():
            record = records[author.pop("record")]
            record["authors"].append({"name": author["name"]} | _filled(author))
        return records


def joined_addresses(lists: pl.Series) -> pl.Series:
    """`join_addresses` for each list of a column."""
    rows = lists.to_frame("address").with_row_index("row").explode("address", keep_nulls=False)
    rows = rows.with_columns(one_address(pl.col("address")))
    return distinct_listed(rows, "row", "address", len(lists)).list.join("; ")


def page_ranges(first: pl.Expr, last: pl.Expr) -> pl.Expr:
    return pl.when(first != last).then(first + "-" + last).otherwise(pl.coalesce(first, last))


def _filled(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}

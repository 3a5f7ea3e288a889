"""What every format yields: some records in columns, as the file has them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import polars as pl

from graph_and.model.collection import AUTHORSHIPS, PAPERS

RAW_PAPERS = pl.Schema(
    {
        "record": pl.Int64(),
        "line": pl.Int64(),
        **PAPERS,
        "year": pl.String(),
        "database": pl.String(),
        "revised": pl.String(),
    }
)
"""`database` says who issued the record, such as `scopus`, if the file shows it.

`revised` is text that sorts the versions of a record in a feed, the latest last.
"""
RAW_AUTHORSHIPS = pl.Schema(
    {
        "record": pl.Int64(),
        **{name: kind for name, kind in AUTHORSHIPS.items() if name != "paper_id"},
    }
)
PAPER_LISTS = [name for name, kind in PAPERS.items() if kind == pl.List]
PAPER_TEXTS = [name for name, kind in RAW_PAPERS.items() if kind == pl.String]
AUTHORSHIP_TEXTS = [name for name, kind in RAW_AUTHORSHIPS.items() if kind == pl.String]
AUTHORSHIP_FLAGS = [name for name, kind in RAW_AUTHORSHIPS.items() if kind == pl.Boolean]
USERS_OWN = "user"
"""In place of a database, for a record whose id the user chose."""
CUT_SHORT = "et al."
"""The last name of a list from which the source has left authors out."""
CUT_SHORT_WARNING = "the source has cut the list of authors short, so some coauthors are missing"


@dataclass(frozen=True)
class RecordBatch:
    """Papers and their authorships, in order of record and position.

    Ids may be missing or repeated at this stage, so `record` links the two: a number that is
    unique within the batch.
    """

    papers: pl.DataFrame
    authorships: pl.DataFrame


def concat(batches: Sequence[RecordBatch]) -> RecordBatch:
    """Merge batches that have no record number in common, in the order of those numbers."""
    papers = pl.concat(batch.papers for batch in batches).sort("record")
    authorships = pl.concat(batch.authorships for batch in batches).sort("record", "position")
    return RecordBatch(papers, authorships)


def stacked(batches: Iterable[RecordBatch]) -> RecordBatch:
    """Batches whose record numbers are in order already, as one."""
    papers, authorships = zip(
        *((batch.papers, batch.authorships) for batch in batches), strict=True
    )
    return RecordBatch(pl.concat(papers), pl.concat(authorships))


def conform(frame: pl.DataFrame, schema: pl.Schema) -> pl.DataFrame:
    """Give a frame exactly the columns of a schema, with nulls for those that it lacks."""
    return frame.with_columns(
        pl.lit(None, kind).alias(name) for name, kind in schema.items() if name not in frame
    ).select(pl.col(name).cast(kind) for name, kind in schema.items())

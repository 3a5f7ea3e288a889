"""Records that are too large to store."""

import polars as pl

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.io import limits
from graph_and.loaders.io.log import Log
from graph_and.names.spelling import fold

# No character is spelled out so long that a name of this many could pass the limit.
_SAFE_CHARACTERS = 50


def without_oversized(batch: RecordBatch, log: Log) -> RecordBatch:
    """Skip each record that has too many authors, or a key that Neo4j could not index."""
    papers, authorships = batch.papers, batch.authorships
    long = authorships.select("record", "name").filter(
        pl.col("name").str.len_bytes() > _SAFE_CHARACTERS
    )
    too_long = f"more than {limits.KEY_CHARACTERS:,} characters"
    causes = {
        f"more than {limits.AUTHORS:,} authors": authorships.filter(
            pl.col("position") > limits.AUTHORS
        ),
        f"a name of {too_long}": long.filter(_is_long("name")),
        f"a name of more than {limits.KEY_BYTES:,} letters in the Latin alphabet": long.filter(
            pl.Series(map(_outgrows_index, long["name"]), dtype=pl.Boolean)
        ),
        f"an id, DOI or venue of {too_long}": papers.filter(
            _is_long("id") | _is_long("doi") | _is_long("venue")
        ),
    }
    for cause, rows in causes.items():
        if not rows.is_empty():
            is_over = pl.col("record").is_in(rows["record"].implode())
            for line in papers.filter(is_over)["line"]:
                log.skip(line, f"the record has {cause}")
            papers, authorships = papers.filter(~is_over), authorships.filter(~is_over)
    return RecordBatch(papers, authorships)


def _is_long(column: str) -> pl.Expr:
    return pl.col(column).str.len_chars() > limits.KEY_CHARACTERS


def _outgrows_index(name: str) -> bool:
    """A name is also indexed in its folded form, where 莊 takes six bytes."""
    return len(name) <= limits.KEY_CHARACTERS and len(fold(name)) > limits.KEY_BYTES

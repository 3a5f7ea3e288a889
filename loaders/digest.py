"""A fingerprint of each paper's content, the same in every version and on every machine."""

from hashlib import blake2s

import polars as pl

from graph_and.loaders.batch import RecordBatch

_DIGEST_BYTES = 16
# Libraries keep digests, so this layout is fixed. Empty fields at the end are not hashed:
# a field added there changes the digests of only the papers that have it.
_PAPER_FIELDS = (
    pl.col("authors"),
    pl.col("title", "year", "venue", "doi", "url", "abstract"),
    pl.col("keywords", "subjects", "classification", "references").list.join("\x1f"),
    pl.col("pmid"),
)
_AUTHORSHIP_FIELDS = (
    pl.col("position", "name", "affiliation", "email", "orcid"),
    pl.when("organisation").then(pl.lit("organisation")),
    pl.col("source_id", "dates"),
)


def with_digests(batch: RecordBatch) -> RecordBatch:
    """Add the column `digest` to normalised papers."""
    # Normalised text has no control characters, so those can separate it without ambiguity.
    authors = (
        batch.authorships.select("record", authors=_joined(_AUTHORSHIP_FIELDS, "\x1f"))
        .set_sorted("record")
        .group_by("record", maintain_order=True)
        .agg("authors")
    )
    papers = batch.papers.with_columns(authors["authors"].list.join("\x1e"))
    contents = papers.select(_joined(_PAPER_FIELDS, "\x1d")).to_series().cast(pl.Binary)
    hashes = pl.Series([blake2s(text).digest() for text in contents.to_list()], dtype=pl.Binary)
    digests = hashes.bin.head(_DIGEST_BYTES).bin.encode("hex")
    return RecordBatch(batch.papers.with_columns(digest=digests), batch.authorships)


def _joined(fields: tuple[pl.Expr, ...], separator: str) -> pl.Expr:
    texts = (field.cast(pl.String).fill_null("") for field in fields)
    return pl.concat_str(texts, separator=separator).str.strip_chars_end(separator)

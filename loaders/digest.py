"""A fingerprint of each paper's content, the same in every version and on every machine."""

from hashlib import blake2b

import polars as pl

from graph_and.loaders.batch import Batch

# Libraries keep digests, so this layout is fixed. Empty fields at the end are not hashed:
# a field added there changes the digests of only the papers that have it.
_PAPER_FIELDS = (
    pl.col("authors"),
    pl.col("title", "year", "venue", "doi", "url", "abstract"),
    pl.col("keywords", "subjects", "classification", "references").list.join("\x1f"),
)
_AUTHORSHIP_FIELDS = (
    pl.col("position", "name", "affiliation", "email", "orcid"),
    pl.when("organisation").then(pl.lit("organisation")),
)


def with_digests(batch: Batch) -> Batch:
    """Add the column `digest` to normalised papers."""
    # Normalised text has no control characters, so those can separate it without ambiguity.
    authors = (
        batch.authorships.select("record", authors=_joined(_AUTHORSHIP_FIELDS, "\x1f"))
        .group_by("record")
        .agg(pl.col("authors").str.join("\x1e"))
    )
    papers = batch.papers.join(authors, on="record", how="left", maintain_order="left")
    contents = papers.select(_joined(_PAPER_FIELDS, "\x1d")).to_series().cast(pl.Binary)
    digests = [blake2b(content, digest_size=16).hexdigest() for content in contents.to_list()]
    papers = batch.papers.with_columns(digest=pl.Series(digests, dtype=pl.String))
    return Batch(papers, batch.authorships)


def _joined(fields: tuple[pl.Expr, ...], separator: str) -> pl.Expr:
    texts = (field.cast(pl.String).fill_null("") for field in fields)
    return pl.concat_str(texts, separator=separator).str.strip_chars_end(separator)

"""A fingerprint of each paper's content, the same in every version and on every machine."""

from hashlib import blake2s

import polars as pl

from graph_and.loaders.batch import RecordBatch

_DIGEST_BYTES = 16
# Ids are made from these fields, so their layout is fixed. Empty ones at the end are not hashed.
_PAPER_FIELDS = (
    pl.col("title", "year", "venue", "doi", "url", "abstract"),
    pl.col("keywords", "subjects", "classification", "references").list.join("\x1f"),
    pl.col("pmid"),
)
_AUTHORSHIP_FIELDS = (
    pl.col("position", "name", "affiliation", "email", "orcid"),
    pl.when("organisation").then(pl.lit("organisation")),
    pl.col("source_id", "dates"),
)
# Format 3 added these. A paper that has none of them keeps the digest that it had.
_PAPER_DETAILS = (
    pl.col("type", "volume", "issue", "pages"),
    pl.col("times_cited", "grants", "cited_works").list.join("\x1f"),
)
_AUTHORSHIP_DETAILS = (
    pl.when("corresponding").then(pl.lit("corresponding")),
    pl.col("role", "original_name"),
)
CORE = pl.col("digest").str.head(2 * _DIGEST_BYTES)
"""The part of a digest that stays when only details change, such as the times cited."""


def with_digests(batch: RecordBatch) -> RecordBatch:
    """Add the column `digest` to normalised papers: a hash of the core, then one of any details."""
    core = _hashed(_contents(batch, _PAPER_FIELDS, _AUTHORSHIP_FIELDS))
    details = _contents(batch, _PAPER_DETAILS, _AUTHORSHIP_DETAILS)
    rows = (details != "").arg_true()
    if len(rows):
        core.scatter(rows, core[rows] + _hashed(details[rows]).str.head(_DIGEST_BYTES))
    return RecordBatch(batch.papers.with_columns(digest=core), batch.authorships)


def _contents(
    batch: RecordBatch, of_papers: tuple[pl.Expr, ...], of_authors: tuple[pl.Expr, ...]
) -> pl.Series:
    # Normalised text has no control characters, so those can separate it without ambiguity.
    authors = _joined(batch.authorships.select(_numbered(of_authors)), "\x1f")
    bylines = pl.lit("")
    if (authors != "").any():
        lists = (
            batch.authorships.select("record", authors=authors)
            .set_sorted("record")
            .group_by("record", maintain_order=True)
            .agg("authors")
        )
        bylines = pl.lit(lists["authors"].list.join("\x1e").str.strip_chars_end("\x1e"))
    return _joined(batch.papers.select(_numbered((bylines, *of_papers))), "\x1d")


def _hashed(texts: pl.Series) -> pl.Series:
    hashes = [blake2s(text).digest() for text in texts.cast(pl.Binary).to_list()]
    return pl.Series(hashes, dtype=pl.Binary).bin.head(_DIGEST_BYTES).bin.encode("hex")


def _numbered(fields: tuple[pl.Expr, ...]) -> list[pl.Expr]:
    return [field.cast(pl.String).name.prefix(f"{n} ") for n, field in enumerate(fields)]


def _joined(fields: pl.DataFrame, separator: str) -> pl.Series:
    """Most files leave most fields empty, and those cost only their separator."""
    parts: list[pl.Expr] = []
    gap = ""
    for field in fields:
        if (field != "").any():
            parts += [pl.lit(gap)] if gap else []
            parts.append(pl.lit(field.fill_null("")))
            gap = ""
        gap += separator
    if not parts:
        return pl.repeat("", len(fields), eager=True)
    return pl.select(pl.concat_str(parts).str.strip_chars_end(separator)).to_series()

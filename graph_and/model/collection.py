"""Many papers in columns: the form in which they travel between loaders, stores and methods."""

from dataclasses import dataclass

import polars as pl

PAPERS = pl.Schema(
    {
        "id": pl.String(),
        "title": pl.String(),
        "year": pl.Int64(),
        "venue": pl.String(),
        "doi": pl.String(),
        "url": pl.String(),
        "abstract": pl.String(),
        "keywords": pl.List(pl.String),
        "subjects": pl.List(pl.String),
        "classification": pl.List(pl.String),
        "references": pl.List(pl.String),
        "pmid": pl.String(),
        "sources": pl.List(pl.String),
        "type": pl.String(),
        "volume": pl.String(),
        "issue": pl.String(),
        "pages": pl.String(),
        "times_cited": pl.List(pl.String),
        "grants": pl.List(pl.String),
        "cited_works": pl.List(pl.String),
    }
)
AUTHORSHIPS = pl.Schema(
    {
        "paper_id": pl.String(),
        "position": pl.Int64(),
        "name": pl.String(),
        "affiliation": pl.String(),
        "email": pl.String(),
        "orcid": pl.String(),
        "organisation": pl.Boolean(),
        "source_id": pl.String(),
        "dates": pl.String(),
        "corresponding": pl.Boolean(),
        "role": pl.String(),
        "original_name": pl.String(),
    }
)
AUTHORSHIP_KEY = ["paper_id", "position"]
AUTHORSHIP = pl.format("{}:{}", *AUTHORSHIP_KEY).alias("authorship")
"""The key as users write it."""
PROVENANCE = pl.Schema(
    dict.fromkeys(["digest", "source_format", "source_database", "records"], pl.String)
)
"""What a library keeps with each paper, to recognise its records in later loads."""


@dataclass(frozen=True)
class Collection:
    """Papers and authorships, in no particular order.

    Missing text is null, never empty; a missing list is empty and a missing flag false.
    """

    papers: pl.DataFrame
    authorships: pl.DataFrame

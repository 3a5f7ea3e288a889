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
    }
)
AUTHORSHIP_KEY = ["paper_id", "position"]


@dataclass(frozen=True)
class Collection:
    """Papers and authorships, in no particular order.

    Missing text is null, never empty; a missing list is empty, never null.
    """

    papers: pl.DataFrame
    authorships: pl.DataFrame

"""A roster in columns: what it says of each member, and whom each is linked to."""

import polars as pl

_TEXTS = pl.List(pl.String)
ROSTER = pl.Schema(
    {
        "id": pl.String(),
        "name": pl.String(),
        "other_names": _TEXTS,
        "orcids": _TEXTS,
        "emails": _TEXTS,
        "source_ids": _TEXTS,
        "dois": _TEXTS,
        "affiliation": pl.String(),
        "department": pl.String(),
        "start_year": pl.Int64(),
        "end_year": pl.Int64(),
    }
)
LINKS = pl.Schema(
    {
        "id": pl.String(),
        "status": pl.String(),
        "person_id": pl.String(),
        "basis": _TEXTS,
        "candidates": _TEXTS,
    }
)
"""`candidates` are the ids of the other people who may be the member, the likeliest first."""
MEMBERS = pl.Schema({**ROSTER, **LINKS, "linked_as": pl.String(), "revision": pl.Int64()})
"""`linked_as` is the id that the person had when linked, which leads through merges and back.

`revision` is that at which `person_id` last changed.
"""

LINKED, UNMATCHED, AMBIGUOUS = "linked", "unmatched", "ambiguous"
BY_HAND = "by hand"
IDENTIFIERS = {"orcids": "ORCID", "emails": "e-mail", "source_ids": "source id"}
"""The columns whose values are one person's alone, each with what it is called."""

"""The format version, and the columns of the frames that a store reads and writes."""

import secrets

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, PAPERS, PROVENANCE
from graph_and.model.members import MEMBERS

FORMAT_VERSION = 5

STORED_PROVENANCE = pl.Schema(
    {"id": pl.String(), "sources": PAPERS["sources"], **PROVENANCE, "load_number": pl.Int64()}
)
TITLES = pl.Schema(dict.fromkeys(["id", "title", "volume", "pages"], pl.String))
ALIASES = pl.Schema({"id": pl.String(), "source": pl.String()})
KEPT_APART = pl.Schema(dict.fromkeys(["id", "one", "other"], pl.String))
IDENTIFIED = pl.Schema(dict.fromkeys(["id", "digest", "doi", "pmid"], pl.String))
AUTHORS = pl.Schema({"name": pl.String(), "folded": pl.String(), "surname": pl.String()})
PEOPLE = pl.Schema({"id": pl.String(), "name": pl.String()})
ASSIGNMENTS = pl.Schema(
    {
        "paper_id": pl.String(),
        "position": pl.Int64(),
        "name": pl.String(),
        "organisation": pl.Boolean(),
        "person_id": pl.String(),
        "confidence": pl.Float64(),
        "method": pl.String(),
    }
)
CHANGES = pl.Schema(
    {
        "revision": pl.Int64(),
        "kind": pl.String(),
        "person_id": pl.String(),
        "other_id": pl.String(),
        "authorships": pl.Int64(),
        "papers": pl.List(pl.String()),
    }
)
"""`papers` has each authorship as `PAPER_ID:POSITION`, and is empty if logged before format 5."""
CORRECTIONS = pl.Schema(
    {
        "id": pl.String(),
        "kind": pl.String(),
        "one": pl.String(),
        "other": pl.String(),
        "side": pl.Int64(),
        "paper_id": pl.String(),
        "position": pl.Int64(),
    }
)
"""A row for each authorship that a correction concerns. people/kinds.py explains `side`."""
CONCERNS = pl.Schema({name: CORRECTIONS[name] for name in ["id", *AUTHORSHIP_KEY, "side"]})
CORRECTION_LOG = pl.Schema(
    {
        **dict.fromkeys(["id", "kind", "one", "other", "step"], pl.String()),
        "revision": pl.Int64(),
        **dict.fromkeys(["made_by", "made_at", "description"], pl.String()),
    }
)
"""A row for each correction. Those from before format 5 have only the first four columns."""
SNAPSHOT = pl.Schema({"snapshot": pl.String()})
STORED_MEMBERS = pl.Schema({name: kind for name, kind in MEMBERS.items() if name != "person_id"})
LINKED_TO = pl.Schema({"id": pl.String(), "person_id": pl.String()})


def new_learned_key() -> str:
    """Random, so that no other library, nor a copy that has gone its own way, has the same."""
    return secrets.token_hex(16)


def authorship_schema(*columns: str) -> pl.Schema:
    """An authorship's key, and these columns of `ASSIGNMENTS`."""
    return pl.Schema({name: ASSIGNMENTS[name] for name in [*AUTHORSHIP_KEY, *columns]})

"""Finding names and people by a part of what they are called."""

from collections.abc import Sequence

import polars as pl

from graph_and.model.identifiers import email_addresses
from graph_and.store.engine import ID, NAME, Engine, keys
from graph_and.store.schemas import authorship_schema

_FOUND_NAMES = pl.Schema({**NAME, "folded": pl.String(), "papers": pl.Int64()})
_PARTS = "first", "second", "third"


def names_containing(engine: Engine, parts: Sequence[str], length: int) -> pl.DataFrame:
    # The statement takes three parts, and a repeated one changes nothing.
    sought = dict(zip(_PARTS, [*parts] * len(_PARTS), strict=False))
    rows = pl.DataFrame([{**sought, "length": length}])
    return engine.read("names_containing", _FOUND_NAMES, rows)


def people_of_names(engine: Engine, names: pl.Series) -> pl.DataFrame:
    schema = pl.Schema({**NAME, "person_id": pl.String()})
    return engine.read("people_of_names", schema, keys(names, "name")).drop_nulls()


def ids_starting_with(engine: Engine, start: str) -> pl.Series:
    return engine.read("ids_starting_with", ID, pl.DataFrame({"start": [start]}))["id"]


def authorships_with_email(engine: Engine, address: str) -> pl.DataFrame:
    """The statement also finds `joann@…` for `ann@…`."""
    schema, address = pl.Schema({**authorship_schema(), "email": pl.String()}), address.lower()
    found = engine.read("authorships_with_email", schema, pl.DataFrame({"address": [address]}))
    return found.filter(email_addresses(pl.col("email")).list.contains(address))

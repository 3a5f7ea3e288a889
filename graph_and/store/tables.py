"""A library's whole graph as plain tables: one for each kind of node and of relationship."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import polars as pl

from graph_and.errors import StoreError
from graph_and.model.collection import AUTHORSHIPS, PAPERS, PROVENANCE
from graph_and.store.engine import ID, NAME, Engine, WriteBatch, read_number
from graph_and.store.schemas import (
    AUTHORS,
    CHANGES,
    CONCERNS,
    CORRECTION_LOG,
    FORMAT_VERSION,
    KEPT_APART,
    LINKED_TO,
    PEOPLE,
    SNAPSHOT,
    STORED_MEMBERS,
    authorship_schema,
    new_learned_key,
)
from graph_and.util.progress import Progress

FILLING = -1
"""In place of the format, while a library is being filled."""
_COUNTERS = "format generation revision corrections loads resolved_loads learned_loads".split()


@dataclass(frozen=True)
class Table:
    kind: str
    """The label or the relationship's type."""
    schema: pl.Schema
    read: str
    write: str
    ends: dict[str, str] | None = None
    """For a relationship, the column of each end's key, with that end's label."""
    since: int = 1
    """The format that added it."""


def _texts(*columns: str) -> pl.Schema:
    return pl.Schema(dict.fromkeys(columns, pl.String))


LIBRARY = Table(
    "Library",
    pl.Schema({"id": pl.String(), **dict.fromkeys(_COUNTERS, pl.Int64()), "resolver": pl.String()}),
    "library",
    "set_library",
)
STORED_PAPERS = pl.Schema({**PAPERS, **PROVENANCE, "load_number": pl.Int64()})
_AUTHORED = authorship_schema("person_id", "confidence", "method")
TABLES = (
    Table("Paper", STORED_PAPERS, "whole_papers", "add_papers"),
    Table("Author", AUTHORS, "authors", "add_authors"),
    Table("Venue", NAME, "venues", "add_venues"),
    Table("Person", PEOPLE, "people", "add_people"),
    Table("RetiredId", ID, "retired_ids", "add_retired_ids"),
    Table(
        "Correction", pl.Schema(CORRECTION_LOG | SNAPSHOT), "correction_nodes", "add_corrections"
    ),
    Table("KeptApart", KEPT_APART, "kept_apart", "add_kept_apart", since=3),
    Table("Change", pl.Schema({**ID, **CHANGES}), "change_nodes", "add_changes"),
    Table("Member", STORED_MEMBERS, "members", "add_members", since=5),
    Table(
        "WROTE", AUTHORSHIPS, "authorships", "add_wrote", {"name": "Author", "paper_id": "Paper"}
    ),
    Table(
        "PUBLISHED_IN",
        _texts("id", "venue"),
        "published_in",
        "add_published_in",
        {"id": "Paper", "venue": "Venue"},
    ),
    Table(
        "CITES",
        _texts("citing", "cited"),
        "cites",
        "add_cites",
        {"citing": "Paper", "cited": "Paper"},
    ),
    Table(
        "AUTHORED",
        _AUTHORED,
        "authored",
        "add_authored",
        {"person_id": "Person", "paper_id": "Paper"},
    ),
    Table(
        "KNOWN_AS",
        _texts("person_id", "name"),
        "known_as",
        "add_known_as",
        {"person_id": "Person", "name": "Author"},
    ),
    Table(
        "MERGED_INTO",
        _texts("id", "person_id"),
        "merged_into",
        "add_merged_into",
        {"id": "RetiredId", "person_id": "Person"},
    ),
    Table(
        "CONCERNS", CONCERNS, "concerns", "add_concerns", {"id": "Correction", "paper_id": "Paper"}
    ),
    Table(
        "LINKED_TO",
        LINKED_TO,
        "linked_to",
        "add_linked_to",
        {"id": "Member", "person_id": "Person"},
        since=5,
    ),
)
"""Nodes come first, and a node's first column is its key."""

Tables = Callable[[Table], pl.DataFrame]


def read_table(engine: Engine, table: Table) -> pl.DataFrame:
    """A table's rows, sorted so that both stores give the same order."""
    rows = engine.read(table.read, table.schema).with_columns(
        pl.col(pl.List(pl.String)).fill_null([])
    )
    return rows.sort(rows.columns if table.ends else rows.columns[0])


def fill(engine: Engine, tables: Tables, progress: Progress) -> None:
    """Fill an empty library. If that is cut short, nothing opens it, and filling it again works."""
    was_cut_short = read_number(engine, "format") == FILLING
    if not was_cut_short and (
        read_number(engine, "count_writes") or read_number(engine, "count_members")
    ):
        raise StoreError(f"There is a library at {engine.location} already: choose a new place.")
    library = tables(LIBRARY).with_columns(
        pl.col("learned_loads").fill_null(0), format=FORMAT_VERSION
    )
    engine.write("set_format", pl.DataFrame({"format": [FILLING]}))
    while was_cut_short and read_number(engine, "remove_some_nodes"):
        pass
    with engine.bulk():
        for table in TABLES:
            engine.add(_in_batches(table, tables(table), engine.batch_size, progress))
    if loads := library["learned_loads"].item():
        engine.write("mark_learned", pl.DataFrame({"key": [new_learned_key()], "number": [loads]}))
    engine.write(LIBRARY.write, library)


def _in_batches(
    table: Table, rows: pl.DataFrame, batch_size: int, progress: Progress
) -> Iterator[WriteBatch]:
    stage, done = f"Writing {table.kind}", 0
    for part in rows.iter_slices(batch_size):
        if not done:
            progress(stage, 0, len(rows))
        done += len(part)
        yield WriteBatch([(table.write, part)], partial(progress, stage, done, len(rows)))

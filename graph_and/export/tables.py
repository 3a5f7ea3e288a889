"""Tables as CSV, among them the one that says who wrote what."""

import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.output import ExportResult
from graph_and.people import count_unresolved
from graph_and.people.naming import name_forms, name_people
from graph_and.util.files import write_file

_ROWS_AT_ONCE = 250_000


def export_table(assignments: pl.DataFrame) -> pl.DataFrame:
    """The public columns, sorted by paper and position."""
    columns = [*AUTHORSHIP_KEY, "name", "person_id", "confidence"]
    return assignments.select(columns).sort(AUTHORSHIP_KEY)


def people_table(assignments: pl.DataFrame, collection: Collection) -> pl.DataFrame:
    """A row for each person, by name."""
    from graph_and.people.overruled import held_orcids  # Other exports need not parse names.

    details = collection.authorships.select(*AUTHORSHIP_KEY, "affiliation")
    rows = (
        assignments.drop_nulls("person_id")
        .join(details, on=AUTHORSHIP_KEY)
        .join(held_orcids(assignments, collection.authorships), on=AUTHORSHIP_KEY, how="left")
        .join(collection.papers.select("year", paper_id="id"), on="paper_id")
    )
    facts = rows.group_by("person_id").agg(
        papers=pl.len().cast(pl.Int64),
        first_year=pl.min("year"),
        last_year=pl.max("year"),
        name_forms=pl.col("name").unique().sort(),
        orcid=pl.col("orcid").drop_nulls().unique().sort(),
        affiliation=pl.col("affiliation").sort_by("year", "paper_id").drop_nulls().last(),
    )
    names = name_people(name_forms(assignments)).rename({"id": "person_id"})
    joined = pl.col("name_forms", "orcid").list.join("; ").replace("", None)
    return names.join(facts, on="person_id").with_columns(joined).sort("name", "person_id")


def write_csv(assignments: pl.DataFrame, out: Path | BinaryIO) -> ExportResult:
    """Write a row for each authorship. A file is replaced whole or not at all."""
    write_table(export_table(assignments), out, texts=["paper_id", "name"])
    return ExportResult(rows=assignments.height, unresolved=count_unresolved(assignments))


def write_table(table: pl.DataFrame, out: Path | BinaryIO, texts: Iterable[str]) -> None:
    """Write any table as CSV. `texts` are the columns that hold users' text."""
    table = table.with_columns(_as_text(table[column]) for column in texts)
    write_file(out, partial(_write_rows, table))


def from_cell(cell: str) -> str:
    """Undo the apostrophe that keeps a cell from being a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", cell)


def _as_text(cells: pl.Series) -> pl.Series:
    """Put an apostrophe before a cell that a spreadsheet would run as a formula."""
    suspect = cells.str.contains(r"^(\s*[=+\-@]|[\t\r])")
    if not suspect.any():
        return cells
    formula = suspect & ~cells.str.contains(r"^[+-]?[0-9]+$")
    return cells.zip_with(~formula, "'" + cells)


def _write_rows(table: pl.DataFrame, file: BinaryIO) -> None:
    # Python does the writing, so that a full disk or a closed pipe raises its usual error.
    for start in range(0, max(table.height, 1), _ROWS_AT_ONCE):
        file.write(table.slice(start, _ROWS_AT_ONCE).write_csv(include_header=start == 0).encode())

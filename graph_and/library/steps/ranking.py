"""Ranking people by what they published in a range of years."""

from dataclasses import fields
from typing import NamedTuple

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps.display_names import display_names
from graph_and.model.collection import Collection
from graph_and.model.results.ranking import RankedPerson
from graph_and.people.citations import Citations
from graph_and.people.measures import credited, described, measured
from graph_and.store import Store


class Material(NamedTuple):
    """All that a ranking reads of a library."""

    collection: Collection
    assignments: pl.DataFrame
    display_names: pl.DataFrame


def in_years(first: int | None, last: int | None) -> pl.Expr:
    """A paper without a year is in no range, and counts only where none is given."""
    if first is not None and last is not None and first > last:
        raise InputError(f"The years run from {first} back to {last}. Give the earlier one first.")
    year = pl.col("year")
    return (pl.lit(True) if first is None else year >= first) & (
        pl.lit(True) if last is None else year <= last
    )


def read(store: Store) -> Material:
    return Material(store.read_collection(), store.read_assignments(), display_names(store))


def ranking(
    material: Material, by: str, years: pl.Expr, citations_from: str | None
) -> tuple[pl.DataFrame, str]:
    """Everyone with a paper in those years, as `RankedPerson`, and the note on citations."""
    collection, assignments, names = material
    citations = Citations.of(collection.papers, citations_from, years)
    credits = credited(assignments, collection, citations)
    table = described(credits, names).join(measured(credits.filter(years)), on="person_id")
    order = list(dict.fromkeys([by, "citations", "papers"]))
    table = table.sort(
        *order, "name", "person_id", descending=[True] * len(order) + [False] * 2, nulls_last=True
    ).with_columns(rank=pl.col(by).rank("min", descending=True).cast(pl.Int64))
    return table.select(field.name for field in fields(RankedPerson)), citations.note

"""From a method's clusters to the least that must be written."""

from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from graph_and.collection import AUTHORSHIP_KEY
from graph_and.people.ids import identify
from graph_and.people.naming import name_forms, name_people

_DECISION = ("person_id", "confidence", "method")


@dataclass(frozen=True)
class Update:
    """A library's authorships once the clusters are applied, and what that changes."""

    assignments: pl.DataFrame
    changed_assignments: pl.DataFrame
    changed_people: pl.DataFrame
    """The new and the renamed."""


def plan_update(
    clusters: pl.DataFrame,
    assignments: pl.DataFrame,
    people: pl.DataFrame,
    *,
    method: str,
    next_generation: Callable[[], int],
) -> Update:
    """Apply `clusters` to the stored `assignments` and `people`.

    An authorship that is in no cluster keeps the person that it has.
    """
    found = clusters.select(*AUTHORSHIP_KEY, "cluster", found_confidence="confidence")
    rows = assignments.join(found, on=AUTHORSHIP_KEY, how="left")
    members = rows.select(*AUTHORSHIP_KEY, "cluster", "person_id").drop_nulls("cluster")
    ids = identify(members, next_generation).rename({"person_id": "found_id"})
    rows = rows.join(ids, on="cluster", how="left")
    after = rows.with_columns(_decision(method)).select(assignments.columns)
    changed = pl.any_horizontal(after[column].ne_missing(rows[column]) for column in _DECISION)
    return Update(
        assignments=after,
        changed_assignments=after.filter(changed),
        changed_people=name_people(name_forms(after)).join(people, on=["id", "name"], how="anti"),
    )


def _decision(method: str) -> list[pl.Expr]:
    clustered = pl.col("cluster").is_not_null()
    confidence = pl.col("found_confidence").cast(pl.Float64).round(3)
    found = (pl.col("found_id"), confidence, pl.lit(method))
    return [
        pl.when(clustered).then(value).otherwise(pl.col(column)).alias(column)
        for column, value in zip(_DECISION, found, strict=True)
    ]

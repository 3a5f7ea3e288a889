"""From a method's clusters to the least that must be written."""

from dataclasses import dataclass

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.resolving import Summary
from graph_and.people.ids import identify
from graph_and.people.naming import name_forms, name_people
from graph_and.people.summary import summarise

_DECISION = ("person_id", "confidence", "method")


@dataclass(frozen=True)
class Update:
    """A library's authorships once the clusters are applied, and what that changes."""

    assignments: pl.DataFrame
    changed_assignments: pl.DataFrame
    changed_people: pl.DataFrame
    """The new and the renamed."""
    new_ids: pl.Series
    generation: int
    """The number from which those were made."""
    summary: Summary


def plan_update(
    clusters: pl.DataFrame,
    assignments: pl.DataFrame,
    people: pl.DataFrame,
    *,
    method: str,
    generation: int,
    tolerance: float = 0,
    offers: pl.DataFrame | None = None,
) -> Update:
    """Apply `clusters` to the stored `assignments` and `people`.

    An authorship that is in no cluster keeps the person that it has, and one whose cluster gives
    no confidence keeps its confidence and method. So does one that stays with its person, if its
    confidence has moved by less than `tolerance`. Clusters may name a `method` of their own.
    """
    members = _members(clusters, assignments)
    inherited, new = identify(members, generation, offers)
    ids = pl.concat([inherited, new]).rename({"person_id": "found_id"})
    members = members.join(ids, on="cluster", maintain_order="left")
    by = pl.coalesce(pl.col("^found_method$"), pl.lit(method))
    found = pl.col("found_confidence").cast(pl.Float64).round(3)
    stays = (pl.col("found_id") == pl.col("person_id")) & (pl.col("method") == method)
    stands = stays & (found < 1) & ((found - pl.col("confidence")).abs() < tolerance)
    confidence = pl.when(~stands.fill_null(False)).then(found)
    decided = members.with_columns(
        person_id="found_id",
        confidence=pl.coalesce(confidence, "confidence"),
        method=pl.when(confidence.is_null()).then("method").otherwise(by),
        organisation=False,
    ).select(assignments.columns)
    changed = pl.any_horizontal(decided[column].ne_missing(members[column]) for column in _DECISION)
    after = pl.concat([decided, _outside(clusters, assignments)])
    forms = name_forms(after)
    return Update(
        assignments=after,
        changed_assignments=decided.filter(changed),
        changed_people=name_people(forms).join(people, on=["id", "name"], how="anti"),
        new_ids=new["person_id"],
        generation=generation,
        summary=summarise(after, forms),
    )


def _members(clusters: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    """The clustered authorships in order, each with what was decided for it before."""
    found = clusters.rename({name: f"found_{name}" for name in _DECISION}, strict=False)
    found = found.sort(AUTHORSHIP_KEY)
    before = assignments.drop_nulls("person_id").select(*AUTHORSHIP_KEY, *_DECISION)
    if before.is_empty():  # A first run, on which the join would be the slowest step.
        return pl.concat([found, before], how="diagonal")
    return found.join(before, on=AUTHORSHIP_KEY, how="left", maintain_order="left")


def _outside(clusters: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    organisations = assignments.filter("organisation")
    if clusters.height + organisations.height == assignments.height:
        return organisations
    return assignments.join(clusters, on=AUTHORSHIP_KEY, how="anti")

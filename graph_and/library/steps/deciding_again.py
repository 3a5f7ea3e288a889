"""Asking the library's method about the authorships that a correction sets free."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from graph_and.library.steps import scope as scopes
from graph_and.library.steps.evidence import kept_evidence
from graph_and.library.steps.name_search import people_named
from graph_and.library.steps.resolve import Resolver
from graph_and.library.steps.write_people import write_clusters
from graph_and.methods.auto import Auto
from graph_and.methods.choosing import method_named, method_signed
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store import Store
from graph_and.util.progress import Progress


def decide_again(
    store: Store,
    people: pl.Series,
    former: pl.DataFrame,
    corrections: pl.DataFrame,
    model: Path | None,
    progress: Progress,
) -> None:
    """`former` has the id that some of their authorships once had, as `destination`."""
    resolver = _resolver(store, model, progress)
    scope = resolver.around(store.papers_of_people(people), corrections)
    scope = replace(scope, assignments=scope.assignments.drop_nulls("person_id"), is_whole=False)
    is_freed = pl.col("person_id").is_in(people.implode())
    clusters = resolver.update(scope, is_freed)
    freed = scope.assignments.filter(is_freed).join(former, on=AUTHORSHIP_KEY, how="left")
    # A person outside the scope keeps their id.
    taken = store.read_people(former["destination"])["id"]
    taken = taken.filter(~taken.is_in(scope.assignments["person_id"].implode()))
    old_id = pl.when(~pl.col("destination").is_in(taken.implode())).then("destination")
    offers = freed.select(*AUTHORSHIP_KEY, person_id=old_id, spare_id="person_id")
    method = resolver.method.name
    write_clusters(
        store, scope, clusters, corrections, method, progress, offers if len(former) else None
    )


def new_homes(store: Store, rejected: pl.DataFrame, progress: Progress) -> pl.DataFrame:
    """Each authorship's `confidence` and `destination`: a namesake's id, or a made-up label."""
    resolver = _resolver(store, None, progress)
    namesakes = people_named(store, rejected["name"])
    on_papers = store.read_decisions(rejected["paper_id"])["person_id"]
    namesakes = namesakes.filter(~namesakes.is_in(on_papers.implode()))
    kept = kept_evidence(store, progress) if isinstance(resolver.method, Auto) else None
    scope = scopes.of_namesakes(store, rejected, progress, kept)
    rivals = scope.assignments.filter(pl.col("person_id").is_in(namesakes.implode()))
    freed = rejected.with_columns(person_id=pl.lit(None, pl.String)).select(rivals.columns)
    scope = replace(scope, assignments=pl.concat([rivals, freed]), is_whole=False)
    clusters = resolver.update(scope, pl.col("person_id").is_null())
    hosts = (
        clusters.join(rivals.select(*AUTHORSHIP_KEY, "person_id"), on=AUTHORSHIP_KEY)
        .group_by("cluster")
        .agg(pl.col("person_id").mode().min())
    )
    found = clusters.join(freed, on=AUTHORSHIP_KEY, how="semi").join(hosts, "cluster", how="left")
    destination = pl.coalesce("person_id", pl.format("new {}", "cluster"))
    return found.select(
        *AUTHORSHIP_KEY, pl.col("confidence").cast(pl.Float64), destination=destination
    )


def _resolver(store: Store, model: Path | None, progress: Progress) -> Resolver:
    """`auto` stands in for a method that needed a file."""
    signed = None if model else method_signed(store.state().resolver)
    return Resolver(store, signed or method_named("auto", model), None, progress)

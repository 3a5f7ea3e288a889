"""Recording and withdrawing corrections."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.answers import Request
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.lookup import authorships_of
from graph_and.library.steps.write_people import write_clusters
from graph_and.methods.choosing import method_named, method_signed
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Correction, CorrectionResult
from graph_and.people.corrections import Corrections, listed
from graph_and.store import CORRECTION_LOG, CORRECTIONS, Store
from graph_and.util.progress import Progress

_NO_CLUSTERS = {
    "paper_id": pl.String,
    "position": pl.Int64,
    "name": pl.String,
    "cluster": pl.Int64,
    "confidence": pl.Float64,
}


def all_corrections(store: Store) -> list[Correction]:
    return listed(store.read_corrections())


def correct(store: Store, requests: Iterable[Request], progress: Progress) -> CorrectionResult:
    """Record all of these, or none."""
    stored, revision = store.read_corrections(), store.state().revision
    drafts = _drafts(store, requests, stored)
    everything = pl.concat([stored, drafts])
    Corrections(everything).require_consistent()
    if drafts.is_empty():
        return CorrectionResult(corrections=(), changes=summarise_changes(store, revision))
    scope = scopes.of_people(store, _people_concerned(store, drafts, stored))
    with store.atomic(), store.one_revision():
        unclustered = pl.DataFrame(schema=_NO_CLUSTERS)
        write_clusters(store, scope, unclustered, everything, "correction", progress)
        ids = store.add_corrections(
            drafts.unique("id", maintain_order=True).match_to_schema(
                CORRECTION_LOG | {"snapshot": pl.String()},
                missing_columns="insert",
                extra_columns="ignore",
            ),
            drafts,
        )
    recorded = drafts.with_columns(
        pl.col("id").replace(drafts["id"].unique(maintain_order=True), ids)
    )
    return CorrectionResult(
        corrections=tuple(listed(recorded)), changes=summarise_changes(store, revision)
    )


def withdraw(
    store: Store, ids: list[str], model: Path | None, progress: Progress
) -> CorrectionResult:
    """Drop corrections, and let the library's method decide their people again.

    `auto` stands in for a method that needed a file.
    """
    stored, state = store.read_corrections(), store.state()
    if unknown := sorted(set(ids) - set(stored["id"])):
        raise InputError(
            f"There is no correction {unknown[0]!r}. List them with: graph-and corrections"
        )
    dropped, kept = (stored.filter(pl.col("id").is_in(ids) == wanted) for wanted in (True, False))
    people = scopes.people_in(store, dropped)
    with store.atomic(), store.one_revision():
        if len(people):
            _decide_again(store, people, kept, model, progress)
        store.remove_corrections(dropped["id"])
    return CorrectionResult(
        corrections=tuple(listed(dropped)), changes=summarise_changes(store, state.revision)
    )


def _people_concerned(store: Store, drafts: pl.DataFrame, stored: pl.DataFrame) -> pl.Series:
    earlier = scopes.people_to_correct(store, stored, drafts["paper_id"].clear())
    return pl.concat([scopes.people_in(store, drafts), earlier])


def _decide_again(
    store: Store,
    people: pl.Series,
    corrections: pl.DataFrame,
    model: Path | None,
    progress: Progress,
) -> None:
    from graph_and.library.steps.resolve import Resolver  # Recording a correction needs no model.

    signed = None if model else method_signed(store.state().resolver)
    resolver = Resolver(store, signed or method_named("auto", model), None, progress)
    scope = resolver.around(store.papers_of_people(people), corrections)
    scope = replace(scope, assignments=scope.assignments.drop_nulls("person_id"), is_whole=False)
    clusters = resolver.update(scope, pl.col("person_id").is_in(people.implode()))
    write_clusters(store, scope, clusters, corrections, resolver.method.name, progress)


def _drafts(store: Store, requests: Iterable[Request], stored: pl.DataFrame) -> pl.DataFrame:
    """The rows to add. A correction that is stored already is not stored again."""
    seen, drafts = set(map(_meaning, stored.partition_by("id"))), [CORRECTIONS.to_frame()]
    for request in requests:
        draft = _draft(store, request)
        if (meaning := _meaning(draft)) not in seen:
            seen.add(meaning)
            drafts.append(draft)
    return pl.concat(drafts)


def _draft(store: Store, request: Request) -> pl.DataFrame:
    try:
        sides = [authorships_of(store, reference) for reference in (request.one, request.other)]
    except InputError as error:
        if request.place:
            raise InputError(f"{request.place}: {error}") from None
        raise
    rows = pl.concat(side.select(*AUTHORSHIP_KEY, side=number) for number, side in enumerate(sides))
    head = {
        "id": request.place or "this one",
        "kind": request.kind,
        "one": request.one,
        "other": request.other,
    }
    return (
        rows.with_columns(**{name: pl.lit(text) for name, text in head.items()})
        .select(CORRECTIONS.names())
        .cast(CORRECTIONS)
    )


def _meaning(rows: pl.DataFrame) -> tuple[object, ...]:
    sides = (frozenset(side.select(AUTHORSHIP_KEY).rows()) for side in rows.partition_by("side"))
    return rows["kind"][0], frozenset(sides)

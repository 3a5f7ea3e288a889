"""Recording corrections, and listing them."""

import getpass
import os
from collections.abc import Sequence
from datetime import UTC, datetime

import polars as pl

from graph_and.library.steps import scope as scopes
from graph_and.library.steps.bookmarks import require_unchanged
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.drafts import DraftCorrection, require_members_apart
from graph_and.library.steps.scope import Scope
from graph_and.library.steps.snapshots import take_snapshots
from graph_and.library.steps.write_people import (
    BY_CORRECTION,
    as_clusters,
    plan_people,
    relink_members,
    write_update,
)
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.history import Changes
from graph_and.model.results.people import Correction, CorrectionResult
from graph_and.people.corrections import Corrections
from graph_and.people.kinds import CONFIRM, MOVE, PAIRS, REJECT
from graph_and.people.standing import IS_NAMED, OLDEST_FIRST, standing
from graph_and.store import CORRECTION_LOG, Store
from graph_and.util.progress import Progress

_MOVES = pl.Schema(
    {
        "paper_id": pl.String,
        "position": pl.Int64,
        "destination": pl.String,
        "confidence": pl.Float64,
    }
)


def all_corrections(store: Store) -> list[Correction]:
    return as_results(store.read_correction_log(), store.read_corrections())


def as_results(log: pl.DataFrame, marks: pl.DataFrame) -> list[Correction]:
    """Those of the log that have `marks`, oldest first."""
    named = marks.filter(IS_NAMED)
    rows = log.join(named.group_by("id").len("authorships"), on="id").sort(OLDEST_FIRST)
    as_typed = pl.concat_str("kind", "one", "other", separator=" ")
    rows = rows.with_columns(
        pl.col("step").fill_null(pl.col("id")), pl.col("description").fill_null(as_typed)
    )
    return [Correction(**row) for row in rows.rename({"made_by": "by", "made_at": "at"}).to_dicts()]


def record(
    store: Store,
    drafts: Sequence[DraftCorrection],
    by: str | None,
    as_of: str | None,
    progress: Progress,
) -> CorrectionResult:
    """Record all of these as one step, or none."""
    revision, nothing = store.state().revision, CorrectionResult(corrections=(), changes=Changes())
    if not drafts:
        return nothing
    people = pl.concat(draft.people() for draft in drafts)
    require_unchanged(store, as_of, people)
    moves = _moves(store, drafts, progress)
    people = pl.concat([people, moves["destination"]])
    stored, people = _bearing_on(store, people)
    if not (drafts := _not_yet_said(drafts, stored)):
        return nothing
    require_members_apart(store, drafts)
    ids = _provisional_ids(drafts, stored)
    added = pl.concat(draft.rows(id) for id, draft in zip(ids, drafts, strict=True))
    everything = pl.concat([stored, added])
    places = {id: draft.place or "this one" for id, draft in zip(ids, drafts, strict=True)}
    (said := Corrections(everything, places)).require_consistent()
    scope = scopes.of_people(store, people)
    clusters, offers = _placed(scope, moves)
    update = plan_people(store, scope, clusters, everything, BY_CORRECTION, offers)
    said.require_met(update.assignments)
    log = _log(ids, drafts, by, take_snapshots(drafts, scope, update, stored))
    with store.atomic(), store.one_revision():
        given = store.add_corrections(log, added)
        write_update(store, update, progress)
        relink_members(store, update.assignments, revision)
    recorded = as_results(
        store.read_correction_log(), added.with_columns(pl.col("id").replace(ids, given))
    )
    return CorrectionResult(corrections=tuple(recorded), changes=summarise_changes(store, revision))


def _bearing_on(store: Store, people: pl.Series) -> tuple[pl.DataFrame, pl.Series]:
    """The stored corrections that matter to these people, and everyone to whom they apply now."""
    if (state := store.state()).resolved_loads != state.loads:  # Some may not hold yet.
        stored = store.read_corrections()
        return stored, pl.concat([people, scopes.people_to_correct(store, stored, people.clear())])
    held = store.decisions_of_people(people)
    stored = store.read_corrections(held["paper_id"])
    return stored.join(stored.join(held, on=AUTHORSHIP_KEY), on="id", how="semi"), people


def _not_yet_said(drafts: Sequence[DraftCorrection], stored: pl.DataFrame) -> list[DraftCorrection]:
    rules = standing(stored)
    said = set(map(_meaning, rules.filter(pl.col("kind").is_in(PAIRS)).partition_by("id")))
    confirmed, new = rules.filter(kind=CONFIRM, side=0), []
    for draft in drafts:
        if draft.kind in PAIRS:
            if (meaning := _meaning(draft.rows(""))) in said:
                continue
            said.add(meaning)
        if draft.kind != CONFIRM or len(draft.sides[0].join(confirmed, AUTHORSHIP_KEY, "anti")):
            new.append(draft)
    return new


def _meaning(rows: pl.DataFrame) -> tuple[object, ...]:
    sides = (frozenset(side.select(AUTHORSHIP_KEY).rows()) for side in rows.partition_by("side"))
    return rows["kind"][0], frozenset(sides)


def _provisional_ids(drafts: Sequence[DraftCorrection], stored: pl.DataFrame) -> list[str]:
    """They put the drafts after all that is stored, until the store gives out the real ones."""
    last = max((int(id[1:]) for id in stored["id"].unique()), default=0)
    return [f"c{number}" for number in range(last + 1, last + 1 + len(drafts))]


def _moves(store: Store, drafts: Sequence[DraftCorrection], progress: Progress) -> pl.DataFrame:
    """Where each moved or rejected authorship goes, as `_MOVES`."""
    moves = [
        draft.sides[0].select(*AUTHORSHIP_KEY, destination=pl.lit(draft.other))
        for draft in drafts
        if draft.kind == MOVE
    ]
    if rejected := [draft.sides[0] for draft in drafts if draft.kind == REJECT]:
        from graph_and.library.steps.deciding_again import new_homes  # It brings the model.

        moves.append(new_homes(store, pl.concat(rejected), progress))
    return pl.concat([_MOVES.to_frame(), *moves], how="diagonal")


def _placed(scope: Scope, moves: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame | None]:
    """The clusters after the moves, and the offers by which even who loses most keeps their id."""
    rows = scope.assignments.drop("confidence").join(moves, on=AUTHORSHIP_KEY, how="left")
    clusters = as_clusters(rows, pl.coalesce("destination", "person_id"), "confidence")
    stays = pl.col("destination").is_null()
    offers = rows.select(*AUTHORSHIP_KEY, person_id=pl.when(stays).then("person_id"))
    return clusters, offers if len(moves) else None


def _log(
    ids: list[str], drafts: Sequence[DraftCorrection], by: str | None, snapshots: list[str]
) -> pl.DataFrame:
    made = {
        "made_by": " ".join((by or "").split()) or _user(),
        "made_at": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
    }
    rows = [
        {"id": id, "kind": each.kind, "one": each.one, "other": each.other}
        | {"description": each.description, **made}
        for id, each in zip(ids, drafts, strict=True)
    ]
    return pl.DataFrame(rows, CORRECTION_LOG).with_columns(snapshot=pl.Series(snapshots))


def _user() -> str | None:
    try:
        return os.environ.get("GRAPH_AND_USER") or getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return None

"""Taking corrections back, which gives everyone their old id."""

from pathlib import Path

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.bookmarks import require_unchanged
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.corrections import as_results
from graph_and.library.steps.lookup import current_ids
from graph_and.library.steps.snapshots import Snapshot, corrections_on, read_snapshot
from graph_and.library.steps.write_people import BY_CORRECTION, as_clusters, write_clusters
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import CorrectionResult
from graph_and.people.corrections import Corrections
from graph_and.people.kinds import PAIRS
from graph_and.people.standing import AS_TYPED, OLDEST_FIRST
from graph_and.store import Store
from graph_and.util.progress import Progress


def latest_step(store: Store) -> list[str]:
    if (log := store.read_correction_log().sort(OLDEST_FIRST)).is_empty():
        raise InputError("There is no correction to undo.")
    step = pl.coalesce("step", "id")
    return log.filter(step == step.last())["id"].to_list()


def withdraw(
    store: Store, ids: list[str], model: Path | None, as_of: str | None, progress: Progress
) -> CorrectionResult:
    stored, revision = store.read_corrections(), store.state().revision
    is_dropped = pl.col("id").is_in(ids)
    dropped = as_results(store.read_correction_log(), stored.filter(is_dropped))
    if unknown := sorted(set(ids) - {each.id for each in dropped}):
        raise InputError(
            f"There is no correction {unknown[0]!r}. List them with: graph-and corrections"
        )
    if as_of is not None:
        require_unchanged(store, as_of, scopes.people_in(store, stored.filter(is_dropped)))
    Corrections(stored.filter(~is_dropped)).require_consistent()
    with store.atomic(), store.one_revision():
        for step in dict.fromkeys(each.step for each in reversed(dropped)):
            in_step = pl.col("id").is_in([each.id for each in dropped if each.step == step])
            marks, stored = stored.filter(in_step), stored.filter(~in_step)
            snapshot = read_snapshot(store, marks["id"])
            store.remove_corrections(marks["id"])
            _take_back(store, marks, snapshot, stored, model, progress)
    return CorrectionResult(corrections=tuple(dropped), changes=summarise_changes(store, revision))


def _take_back(
    store: Store,
    marks: pl.DataFrame,
    snapshot: Snapshot | None,
    kept: pl.DataFrame,
    model: Path | None,
    progress: Progress,
) -> None:
    """People who were merged or divided, and have changed since, are for the method to decide."""
    is_pair = marks["kind"].is_in(PAIRS).any()
    if snapshot is not None and (not is_pair or _is_as_left(store, snapshot, kept)):
        _put_back(store, marks, _returning(store, snapshot), kept, progress)
    elif len(people := scopes.people_in(store, marks)):
        from graph_and.library.steps.deciding_again import decide_again  # It brings the model.

        former = _as_typed(store, marks) if snapshot is None else _returning(store, snapshot)
        decide_again(store, people, former, kept, model, progress)


def _is_as_left(store: Store, snapshot: Snapshot, kept: pl.DataFrame) -> bool:
    rows = snapshot.rows
    held = store.decisions_of_people(rows["given_to"]).select(*AUTHORSHIP_KEY, "person_id")
    left = rows.select(*AUTHORSHIP_KEY, "given_to")
    is_same = len(rows) > 0 and set(held.rows()) == set(left.rows())
    return is_same and corrections_on(rows, kept) == snapshot.others


def _returning(store: Store, snapshot: Snapshot) -> pl.DataFrame:
    """The authorships that are still where they were put, with the `destination` to return to."""
    rows = snapshot.rows
    former, taker = (current_ids(store, rows[column]) for column in ("person_id", "given_to"))
    revives = pl.col("person_id").is_in(snapshot.retired) & (pl.col("former") == pl.col("taker"))
    destination = pl.when(revives).then("person_id").otherwise(pl.coalesce("former", "person_id"))
    rows = rows.with_columns(former=former, taker=taker).with_columns(destination=destination)
    held = store.read_decisions(rows["paper_id"]).rename({"person_id": "taker"})
    still = rows.join(held, on=[*AUTHORSHIP_KEY, "taker"], how="semi")
    return still.select(*AUTHORSHIP_KEY, "destination", "confidence", "method")


def _as_typed(store: Store, marks: pl.DataFrame) -> pl.DataFrame:
    """An older correction has no snapshot, but may name its people by their ids."""
    typed = marks.select(*AUTHORSHIP_KEY, destination=AS_TYPED)
    typed = typed.with_columns(person_id=current_ids(store, typed["destination"]))
    held = store.read_decisions(marks["paper_id"])
    return typed.join(held, on=[*AUTHORSHIP_KEY, "person_id"], how="semi").unique(AUTHORSHIP_KEY)


def _put_back(
    store: Store,
    marks: pl.DataFrame,
    returning: pl.DataFrame,
    kept: pl.DataFrame,
    progress: Progress,
) -> None:
    people = [
        scopes.people_in(store, marks),
        scopes.people_in(store, returning),
        returning["destination"],
        # What the correction had overruled stands again.
        scopes.people_to_correct(store, kept, marks.filter(side=0)["paper_id"]),
    ]
    scope = scopes.of_people(store, pl.concat(people))
    rows = scope.assignments.drop("confidence", "method").join(returning, AUTHORSHIP_KEY, "left")
    destination = pl.coalesce("destination", "person_id")
    clusters = as_clusters(rows, destination, "confidence", "method")
    offers = rows.select(*AUTHORSHIP_KEY, person_id=destination)
    write_clusters(store, scope, clusters, kept, BY_CORRECTION, progress, offers)

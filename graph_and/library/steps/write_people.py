"""Writing clusters to a library as people."""

from itertools import count

import polars as pl

from graph_and.library.steps.scope import Scope
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people import Update, plan_update
from graph_and.store import PEOPLE, Store
from graph_and.util.progress import Progress

# An update that decides a large block afresh should not write all of it again for its confidence.
_SLIGHT_CHANGE = 0.05


def write_clusters(
    store: Store,
    scope: Scope,
    clusters: pl.DataFrame,
    corrections: pl.DataFrame,
    method: str,
    progress: Progress,
) -> Update:
    """Make the clusters obey the corrections, give them ids, and write what has changed."""
    progress("Naming people", 0, None)
    held = scope.assignments.drop_nulls("person_id")
    if not corrections.is_empty():
        clusters = _corrected(clusters, held, corrections, store)
    people = (
        store.read_people(None if scope.is_whole else held["person_id"])
        if len(held)
        else PEOPLE.to_frame()
    )
    state, tolerance = store.state(), _SLIGHT_CHANGE if scope.kept else 0
    # The counter rises only after the write, so that a run that was cut short makes the same ids
    # again. That may have left some in use, which are then passed over.
    for generation in count(state.generation + 1):
        update = plan_update(
            clusters,
            scope.assignments,
            people,
            method=method,
            generation=generation,
            tolerance=tolerance,
        )
        new = update.new_ids
        if not state.revision or not (len(store.read_people(new)) or len(store.successors(new))):
            break
    store.write_people(update.changed_assignments, update.changed_people, progress)
    if len(new):
        store.set_generation(generation)
    return update


def _corrected(
    clusters: pl.DataFrame, held: pl.DataFrame, corrections: pl.DataFrame, store: Store
) -> pl.DataFrame:
    from graph_and.people.enforcing import enforce

    # A correction may reach people whom the method did not cluster. Each is a cluster as it stands.
    after_last = clusters.select(pl.col("cluster").max().fill_null(0)).item()
    rest = held.join(clusters, on=AUTHORSHIP_KEY, how="anti").select(
        *AUTHORSHIP_KEY,
        "name",
        cluster=pl.col("person_id").rank("dense").cast(pl.Int64) + after_last,
    )
    holders = held.select(*AUTHORSHIP_KEY, holder="person_id")
    everyone = pl.concat([clusters, rest], how="diagonal").join(
        holders, on=AUTHORSHIP_KEY, how="left"
    )
    return enforce(everyone, corrections, store.read_collection).drop("holder")

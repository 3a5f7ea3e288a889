"""Writing clusters to a library as people."""

from itertools import count

import polars as pl

from graph_and.library.steps.display_names import keep_display_names
from graph_and.library.steps.scope import Scope
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people import Update, plan_update
from graph_and.people.ids import offers_of_merged
from graph_and.store import PEOPLE, Store
from graph_and.util.progress import Progress

BY_CORRECTION, ROSTER = "correction", "roster"
"""In place of a method's name."""
# An update that decides a large block afresh should not write all of it again for its confidence.
_SLIGHT_CHANGE = 0.05


def write_clusters(
    store: Store,
    scope: Scope,
    clusters: pl.DataFrame,
    corrections: pl.DataFrame,
    method: str,
    progress: Progress,
    offers: pl.DataFrame | None = None,
) -> Update:
    progress("Naming people", 0, None)
    before = store.state()
    update = plan_people(store, scope, clusters, corrections, method, offers)
    write_update(store, update, progress)
    if store.members.count():
        touched = scope.assignments if method == BY_CORRECTION else _touched(store, scope, update)
        relink_members(store, touched, before.revision)
    return update


def plan_people(
    store: Store,
    scope: Scope,
    clusters: pl.DataFrame,
    corrections: pl.DataFrame,
    method: str,
    offers: pl.DataFrame | None = None,
) -> Update:
    """Make the clusters obey the corrections and the roster, and give them ids.

    `offers` are as in `identify`.
    """
    scope, clusters = _corrected(store, scope, clusters, corrections, method)
    held, people = scope.assignments.drop_nulls("person_id"), PEOPLE.to_frame()
    if len(held):
        people = store.read_people(None if scope.is_whole else held["person_id"])
        offers = _with_merged_ids(offers, clusters, held, store)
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
            offers=offers,
        )
        new = update.new_ids
        if not state.revision or not (len(store.read_people(new)) or len(store.successors(new))):
            break
    return update


def write_update(store: Store, update: Update, progress: Progress) -> None:
    store.write_people(update.changed_assignments, update.changed_people, progress)
    if len(update.new_ids):
        store.set_generation(update.generation)
    keep_display_names(store)


def as_clusters(rows: pl.DataFrame, person: pl.Expr, *decided: str) -> pl.DataFrame:
    """A cluster for each value of `person`. Only the `decided` columns replace what is stored."""
    clusters = rows.select(*AUTHORSHIP_KEY, "name", *decided, cluster=person.rank("dense"))
    return clusters.cast({"cluster": pl.Int64})


def relink_members(store: Store, authorships: pl.DataFrame, revision: int) -> None:
    """As `members.relink`, which a library without a roster need not import."""
    if store.members.count():
        from graph_and.library.steps.members import relink

        relink(store, authorships, revision)


def _touched(store: Store, scope: Scope, update: Update) -> pl.DataFrame:
    """The authorships that changed hands or are newly loaded, with their people then and now."""
    loaded = store.papers_loaded_after(store.state().resolved_loads)
    then_and_now = pl.concat([scope.assignments, update.changed_assignments], how="diagonal")
    has_moved = pl.col("person_id").n_unique().over(AUTHORSHIP_KEY) > 1
    return then_and_now.filter(has_moved | pl.col("paper_id").is_in(loaded.implode()))


def _corrected(
    store: Store, scope: Scope, clusters: pl.DataFrame, corrections: pl.DataFrame, method: str
) -> tuple[Scope, pl.DataFrame]:
    """The roster has no say in what a user does by hand."""
    has_roster = method != BY_CORRECTION and store.members.count() > 0
    if corrections.is_empty() and not has_roster:
        return scope, clusters
    from graph_and.people.enforcing import enforce

    everyone = _with_the_rest(clusters, scope.assignments.drop_nulls("person_id"))
    if not corrections.is_empty():
        everyone = enforce(everyone, corrections, store.read_collection)
    if has_roster and len(everyone):
        from graph_and.library.steps.members import obey_roster

        scope, everyone = obey_roster(store, scope, everyone, corrections, is_new=method == ROSTER)
    return scope, everyone.drop("holder")


def _with_the_rest(clusters: pl.DataFrame, held: pl.DataFrame) -> pl.DataFrame:
    """Add each `holder`, and as they stand the people whom the method did not cluster."""
    after_last = clusters.select(pl.col("cluster").max().fill_null(0)).item()
    rest = as_clusters(held.join(clusters, on=AUTHORSHIP_KEY, how="anti"), pl.col("person_id"))
    rest = rest.with_columns(pl.col("cluster") + after_last)
    holders = held.select(*AUTHORSHIP_KEY, holder="person_id")
    return pl.concat([clusters, rest], how="diagonal").join(holders, on=AUTHORSHIP_KEY, how="left")


def _with_merged_ids(
    offers: pl.DataFrame | None, clusters: pl.DataFrame, held: pl.DataFrame, store: Store
) -> pl.DataFrame | None:
    """Let the people who were once merged have their ids back, if they now come apart."""
    members = held.select(*AUTHORSHIP_KEY, "person_id").join(
        clusters.select(*AUTHORSHIP_KEY, "cluster"), on=AUTHORSHIP_KEY
    )
    divided = members.filter(pl.col("cluster").n_unique().over("person_id") > 1)
    if (merges := store.merged_into(divided["person_id"])).is_empty():
        return offers
    found = offers_of_merged(divided, merges, store.changes_of_people(merges["other_id"]))
    if offers is None:
        return found
    offers = offers.match_to_schema(found.schema, missing_columns="insert")
    return offers.update(found.drop("person_id"), on=AUTHORSHIP_KEY)

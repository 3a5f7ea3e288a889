"""Writing and removing papers, with their people's names kept in step."""

import polars as pl

from graph_and.ingest.organisations import with_organisations
from graph_and.library.steps.display_names import keep_display_names
from graph_and.library.steps.write_people import relink_members
from graph_and.model.collection import Collection
from graph_and.names import parse_names
from graph_and.people.naming import name_forms, name_people
from graph_and.store import ASSIGNMENTS, AUTHORS, Store
from graph_and.util.progress import Progress


def write_papers(
    store: Store, changes: Collection, progress: Progress, names: pl.DataFrame | None = None
) -> None:
    """`names` is the collection's `parse_names` table, if its organisations are marked already."""
    if names is None:
        names = parse_names(changes.authorships["name"])
        changes = with_organisations(changes, names)
    ids = changes.papers["id"]
    revision = store.state().revision
    concerned = store.read_decisions(ids if revision else ids.clear())["person_id"]
    store.write_papers(changes, names.select(AUTHORS.names()), progress)
    _keep_in_step(store, concerned, revision)


def remove_papers(store: Store, ids: pl.Series) -> None:
    concerned, revision = store.read_decisions(ids)["person_id"], store.state().revision
    with store.atomic():
        store.remove_papers(ids)
        _keep_in_step(store, concerned, revision)


def _keep_in_step(store: Store, people: pl.Series, revision: int) -> None:
    """A person may have lost the paper that their name, or their link to a member, came from."""
    if len(people):
        held = store.read_assignments(store.papers_of_people(people))
        names = name_people(name_forms(held.filter(pl.col("person_id").is_in(people.implode()))))
        renamed = names.join(store.read_people(people), on=["id", "name"], how="anti")
        store.write_people(ASSIGNMENTS.to_frame(), renamed)
        keep_display_names(store)
        relink_members(store, people.to_frame().join(held, "person_id", how="left"), revision)

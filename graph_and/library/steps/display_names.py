"""The names that users have chosen for people."""

import polars as pl

from graph_and.library.steps.lookup import current_ids
from graph_and.people.kinds import RENAME
from graph_and.people.standing import OLDEST_FIRST
from graph_and.store import ASSIGNMENTS, Store


def display_names(store: Store) -> pl.DataFrame:
    """As `PEOPLE`. A name follows its id through a merge, and the latest one counts."""
    chosen = store.read_correction_log().filter(kind=RENAME).sort(OLDEST_FIRST)
    named = chosen.select(name="other").with_columns(id=current_ids(store, chosen["one"]))
    return named.drop_nulls().unique("id", keep="last").select("id", "name")


def keep_display_names(store: Store) -> None:
    """Put them back on people who have just been named after their papers."""
    if len(chosen := display_names(store)):
        stale = chosen.join(store.read_people(chosen["id"]), on=["id", "name"], how="anti")
        store.write_people(ASSIGNMENTS.to_frame(), stale)

"""Telling what has happened to people."""

import polars as pl

from graph_and.model.results.history import Change, Changes
from graph_and.store import Store

_KINDS = ("added", "grew", "merged", "split", "removed")
_SHOWN = 3


def changes_table(store: Store, since: int | None) -> pl.DataFrame:
    """The changes after a revision, or by default those of the latest."""
    changes = store.read_changes(max(store.state().revision - 1, 0) if since is None else since)
    return _named(store, changes).sort("revision", "kind", "person_id", "other_id")


def summarise_changes(store: Store, since: int) -> Changes:
    if store.state().revision == since:
        return Changes()
    if since == 0:
        return Changes(added=store.counts().people)
    changes = store.read_changes(since).filter(pl.col("kind").is_in(_KINDS))
    counts = dict(changes.group_by("kind").agg(pl.col("person_id").n_unique()).iter_rows())
    largest = changes.sort("authorships", "person_id", "other_id", descending=[True, False, False])
    shown = pl.concat(largest.filter(kind=kind).head(_SHOWN) for kind in _KINDS)
    rows = _named(store, shown).iter_rows(named=True)
    return Changes(**counts, largest=tuple(Change(**row) for row in rows))


def _named(store: Store, changes: pl.DataFrame) -> pl.DataFrame:
    ids = changes["person_id"]
    retired = store.successors(ids)
    today = ids.replace(retired["id"], retired["person_id"])
    people = store.read_people(today)
    name = today.replace_strict(people["id"], people["name"], default=None, return_dtype=pl.String)
    return changes.with_columns(name=name).drop("papers")

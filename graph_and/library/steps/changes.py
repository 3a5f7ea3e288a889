"""Telling what has happened to people."""

from collections.abc import Iterable
from typing import Any

import polars as pl

from graph_and.library.steps.lookup import current_ids
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.model.results.history import Change, Changes
from graph_and.store import Store
from graph_and.store.history import FIRST_REVISION

_KINDS = ("added", "grew", "merged", "split", "removed")
_SHOWN = 3
_MOST_READ_BY_KEY = 2000


def changes_table(store: Store, since: int | None) -> pl.DataFrame:
    """The changes after a revision, or by default those of the latest."""
    changes = store.read_changes(max(store.state().revision - 1, 0) if since is None else since)
    if store.state().revision == FIRST_REVISION and len(changes):
        changes = _with_first_papers(store, changes)
    named = _with_titles(store, _named(store, changes))
    return named.sort("revision", "kind", "person_id", "other_id")


def as_changes(table: pl.DataFrame) -> list[Change]:
    return [_change(**row) for row in table.iter_rows(named=True)]


def _change(papers: list[str], titles: Iterable[str | None] = (), **fields: Any) -> Change:
    return Change(papers=tuple(papers), titles=tuple(titles), **fields)


def as_cells(table: pl.DataFrame) -> pl.DataFrame:
    titles = pl.col("titles").list.eval(pl.element().fill_null(""))
    cells = pl.col("papers").list.join(" | "), titles.list.join(" | ")
    return table.with_columns(cell.replace("", None) for cell in cells)


def summarise_changes(store: Store, since: int) -> Changes:
    if store.state().revision == since:
        return Changes()
    if since == 0:
        return Changes(added=store.counts().people)
    changes = store.read_changes(since).filter(pl.col("kind").is_in(_KINDS))
    counts = dict(changes.group_by("kind").agg(pl.col("person_id").n_unique()).iter_rows())
    largest = changes.sort("authorships", "person_id", "other_id", descending=[True, False, False])
    shown = pl.concat(largest.filter(kind=kind).head(_SHOWN) for kind in _KINDS)
    return Changes(**counts, largest=tuple(as_changes(_named(store, shown))))


def _named(store: Store, changes: pl.DataFrame) -> pl.DataFrame:
    today = current_ids(store, changes["person_id"])
    people = store.read_people(today)
    name = today.replace_strict(people["id"], people["name"], default=None, return_dtype=pl.String)
    return changes.select(pl.exclude("papers"), name.alias("name"), "papers")


def _with_first_papers(store: Store, changes: pl.DataFrame) -> pl.DataFrame:
    """The first revision is not logged, but until the next it is the library as it stands."""
    held = (
        store.read_assignments().sort(AUTHORSHIP_KEY).group_by("person_id").agg(papers=AUTHORSHIP)
    )
    return changes.update(held, on="person_id")


def _with_titles(store: Store, changes: pl.DataFrame) -> pl.DataFrame:
    paper_id = pl.col("papers").str.replace(r":[0-9]+$", "")
    listed = changes.with_row_index().select("index", "papers").explode("papers").drop_nulls()
    listed = listed.select("index", id=paper_id)
    is_many = len(listed) > _MOST_READ_BY_KEY
    papers = store.read_titles() if is_many else store.read_collection(listed["id"]).papers
    titled = listed.join(papers.select("id", "title"), on="id", how="left", maintain_order="left")
    titles = titled.group_by("index").agg(titles="title")
    return (
        changes.with_row_index()
        .join(titles, on="index", how="left")
        .drop("index")
        .with_columns(pl.col("titles").fill_null([]))
    )

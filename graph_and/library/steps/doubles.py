"""Listing doubles, and carrying out a user's word on whether two records are one paper."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields
from pathlib import Path

import polars as pl

from graph_and.errors import InputError
from graph_and.export.containers import write_table
from graph_and.ingest import doubles
from graph_and.ingest.versions import variant
from graph_and.library.steps.changes import summarise_changes
from graph_and.library.steps.lookup import current_paper_id
from graph_and.library.steps.merge_papers import merge_groups, merge_pairs
from graph_and.library.steps.resolve import Resolver
from graph_and.library.steps.write_papers import write_papers
from graph_and.methods.choosing import method_signed
from graph_and.model.results.loading import Double, DoublesResult
from graph_and.store import Store
from graph_and.util.progress import Progress


def all_doubles(store: Store, progress: Progress) -> list[Double]:
    progress("Comparing titles", 0, None)
    return [
        *doubles.likely_doubles(store),
        *doubles.merged_doubles(store),
        *doubles.doubles_kept_apart(store),
    ]


def write_doubles(found: list[Double], out: Path) -> None:
    schema = {
        field.name: pl.Int64 if field.name.endswith("year") else pl.String
        for field in fields(Double)
    }
    write_table(pl.DataFrame(list(map(asdict, found)), schema), out)


def keep_apart(store: Store, one: str, other: str, progress: Progress) -> DoublesResult:
    revision = store.state().revision
    paper_id, other_paper_id = (current_paper_id(store, id) for id in (one, other))
    if one == other:
        raise InputError(f"Give two different ids, not {one!r} twice.")
    with _resolved_afterwards(store, progress), store.atomic():
        if paper_id == other_paper_id:
            one, other = (other, one) if other == paper_id else (one, other)
            other_paper_id = _part(store, paper_id, other, progress)
        store.set_kept_apart(one, other, is_apart=True)
    return DoublesResult(
        pairs=((paper_id, other_paper_id),), changes=summarise_changes(store, revision)
    )


def merge_papers(store: Store, one: str, other: str, progress: Progress) -> DoublesResult:
    revision = store.state().revision
    survivor, loser = (current_paper_id(store, id) for id in (one, other))
    with _resolved_afterwards(store, progress), store.atomic():
        for pair in (one, other), (survivor, loser):
            store.set_kept_apart(*pair, is_apart=False)
        pairs = merge_groups(store, [[survivor, loser]], progress) if survivor != loser else ()
    return DoublesResult(pairs=pairs, changes=summarise_changes(store, revision))


def merge_likely(store: Store, progress: Progress) -> DoublesResult:
    revision = store.state().revision
    likely = [(each.paper_id, each.other_id) for each in doubles.likely_doubles(store)]
    with _resolved_afterwards(store, progress):
        pairs = merge_pairs(store, likely, progress)
    return DoublesResult(pairs=pairs, changes=summarise_changes(store, revision))


@contextmanager
def _resolved_afterwards(store: Store, progress: Progress) -> Iterator[None]:
    """A library that was resolved stays so, unless its method needs a file of the user's."""
    before = store.state()
    yield
    if before.loads == before.resolved_loads and (method := method_signed(before.resolver)):
        Resolver(store, method, None, progress).resolve(full=False)


def _part(store: Store, paper_id: str, name: str, progress: Progress) -> str:
    """Make one of a paper's records a paper of its own, and give its id."""
    records = doubles.named_records(doubles.read_versions(store, pl.Series([paper_id]))[paper_id])
    if name not in records or len(records) == 1:
        raise InputError(
            f"The library lacks the records from which {paper_id!r} was merged. "
            "Load their files again, and then keep them apart."
        )
    leaving = records.pop(name)
    is_taken = len(store.read_provenance(pl.Series([name])))
    new_id = variant(leaving) if is_taken else name
    write_papers(
        store, doubles.as_changes({paper_id: [*records.values()], new_id: [leaving]}), progress
    )
    return new_id

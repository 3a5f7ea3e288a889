"""Putting papers into a library, and taking them out."""

from dataclasses import dataclass

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.against_library import join_stored
from graph_and.ingest.incoming import Incoming
from graph_and.ingest.organisations import with_organisations
from graph_and.ingest.plan import FAMILY, plan_intake
from graph_and.library.steps.changes import summarise_changes
from graph_and.model.collection import Collection
from graph_and.model.results import LoadResult, RemoveResult
from graph_and.names import parse_names
from graph_and.people.naming import name_forms, name_people
from graph_and.store import ASSIGNMENTS, AUTHORS, DIGESTS, Store
from graph_and.util.progress import Progress


@dataclass(frozen=True)
class Load:
    """The papers that a load will write, and their parsed names."""

    changes: Collection
    names: pl.DataFrame
    result: LoadResult
    is_first: bool

    def write(self, store: Store, progress: Progress) -> None:
        replacing = (
            self.changes.papers["id"] if self.result.replaced else pl.Series(dtype=pl.String)
        )
        concerned = store.read_decisions(replacing)["person_id"]
        store.write_papers(self.changes, self.names.select(AUTHORS.names()), progress)
        _rename(store, concerned)


def plan_load(store: Store, incoming: Incoming, progress: Progress) -> Load:
    progress("Comparing with the library", 0, None)
    is_first, digests = not store.count_papers(), DIGESTS.to_frame()
    if not is_first:
        incoming = join_stored(incoming, store)
        digests = store.read_digests(incoming.collection.papers.select(FAMILY).to_series())
    intake = plan_intake(incoming, digests, store.read_collection)
    progress("Parsing names", 0, None)
    names = parse_names(intake.changes.authorships["name"])
    changes = with_organisations(intake.changes, names)
    return Load(changes, names, intake.result, is_first)


def remove(store: Store, paper_ids: list[str]) -> RemoveResult:
    ids = pl.Series(paper_ids, dtype=pl.String).unique(maintain_order=True)
    unknown = ids.filter(~ids.is_in(store.read_collection(ids).papers["id"].implode()))
    if len(unknown):
        others = f", nor {len(unknown) - 1:,} more of these" if len(unknown) > 1 else ""
        raise InputError(f"The library has no paper {unknown[0]!r}{others}. Nothing was removed.")
    revision, concerned = store.state().revision, store.read_decisions(ids)["person_id"]
    with store.atomic():
        store.remove_papers(ids)
        _rename(store, concerned)
    return RemoveResult(papers=len(ids), changes=summarise_changes(store, revision))


def _rename(store: Store, people: pl.Series) -> None:
    """A person may have lost the paper that their name came from."""
    if len(people):
        held = store.read_assignments(store.papers_of_people(people))
        names = name_people(name_forms(held.filter(pl.col("person_id").is_in(people.implode()))))
        renamed = names.join(store.read_people(people), on=["id", "name"], how="anti")
        store.write_people(ASSIGNMENTS.to_frame(), renamed)

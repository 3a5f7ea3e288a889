"""What a user means by `PAPER_ID:POSITION` or by a person's id."""

import re

import polars as pl

from graph_and.errors import InputError
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store import Store

_AUTHORSHIP = re.compile(r"(.+):([0-9]{1,9})", re.DOTALL)
PERSON_ID = re.compile(r"p[0-9a-f]{20}")


def is_authorship(reference: str) -> bool:
    return _AUTHORSHIP.fullmatch(reference) is not None


def current_id(store: Store, person_id: str) -> str | None:
    """The id itself, or for a retired one the id that it leads to, if any."""
    ids = pl.Series([person_id])
    if not store.read_people(ids).is_empty():
        return person_id
    retired = store.successors(ids)
    if retired.is_empty():
        raise InputError(f"{person_id!r} is neither a person's id here nor PAPER_ID:POSITION.")
    successor: str | None = retired["person_id"].item()
    return successor


def living_id(store: Store, person_id: str) -> str:
    if person := current_id(store, person_id):
        return person
    raise InputError(f"The papers of {person_id} were removed from the library.")


def authorships_of(store: Store, reference: str) -> pl.DataFrame:
    """The one authorship, or all of the person's, as `ASSIGNMENTS` in order."""
    if found := _AUTHORSHIP.fullmatch(reference):
        return _authorship(store, found[1], int(found[2]))
    person = living_id(store, reference)
    on_papers = store.read_assignments(store.papers_of_people(pl.Series([person])))
    return on_papers.filter(person_id=person).sort(AUTHORSHIP_KEY)


def _authorship(store: Store, paper: str, position: int) -> pl.DataFrame:
    byline = store.read_assignments(pl.Series([paper]))
    if byline.is_empty():
        raise InputError(f"The library has no paper {paper!r}.")
    row = byline.filter(position=position)
    if row.is_empty():
        raise InputError(f"The paper {paper!r} has authors 1 to {len(byline)}, and no {position}.")
    if row["organisation"].item():
        raise InputError(f"{paper}:{position} is {row['name'].item()}, which is not a person.")
    return row

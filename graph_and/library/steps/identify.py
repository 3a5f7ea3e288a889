"""Finding people by anything but a printed name."""

import re
from typing import NamedTuple

import polars as pl

from graph_and.library.steps.lookup import current_ids
from graph_and.store import Store

_START_OF_ID = re.compile(r"p[0-9a-f]{3,20}")
_ORCID = re.compile(
    r"(?:(?:https?://)?(?:www\.)?orcid\.org/|orcid:? *)?"
    r"([0-9]{4})[- ]?([0-9]{4})[- ]?([0-9]{4})[- ]?([0-9]{3}[0-9x])/?",
    re.IGNORECASE,
)
_EMAIL = re.compile(r"(?:mailto:)?<?([^\s@<>]+@[^\s@<>:]+)>?")
_NOBODY = pl.Series(dtype=pl.String)


class Identified(NamedTuple):
    people: pl.Series
    is_exact: bool
    """Whether the text is a whole identifier, even if it is nobody's."""
    is_member: bool = False


def identify(store: Store, text: str) -> Identified:
    """The people with this roster id, ORCID, e-mail address or start of an id."""
    if len(member := store.members.people_of(pl.Series([text]))):
        return Identified(member["person_id"].drop_nulls(), is_exact=True, is_member=True)
    if found := _ORCID.fullmatch(text):
        orcid = "-".join(found.groups()).upper()
        people = store.people_with_orcids(pl.Series([orcid]))
        return Identified(_or_by_roster(store, people, "orcids", orcid), is_exact=True)
    if found := _EMAIL.fullmatch(text.lower()):
        people = store.people_with_email(found[1])
        return Identified(_or_by_roster(store, people, "emails", found[1]), is_exact=True)
    if _START_OF_ID.fullmatch(start := text.lower()):
        ids = store.ids_starting_with(start)
        return Identified(current_ids(store, ids).drop_nulls().unique(), is_exact=start in ids)
    return Identified(_NOBODY, is_exact=False)


def _or_by_roster(store: Store, people: pl.Series, column: str, value: str) -> pl.Series:
    """The roster may know what no paper prints."""
    if len(people):
        return people
    return (
        store.members.read().filter(pl.col(column).list.contains(value))["person_id"].drop_nulls()
    )

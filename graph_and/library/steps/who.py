"""Finding people by a name or an id."""

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps.facts import read_people
from graph_and.library.steps.lookup import (
    PERSON_ID,
    authorships_of,
    is_authorship,
    living_id,
    orcid_in,
    people_identified,
)
from graph_and.library.steps.name_search import people_named
from graph_and.model.results.people import Person
from graph_and.names import fold, parse_name
from graph_and.names.blocking import surnames_to_search
from graph_and.store import Store


def who(store: Store, text: str) -> list[Person]:
    """Those who have the very name first, and then those with most papers."""
    people, words = read_people(store, people_behind(store, text)), _words(text)
    return sorted(people, key=lambda person: words not in map(_words, (person.name, *person.forms)))


def people_behind(store: Store, text: str) -> pl.Series:
    if not (text := text.strip()):
        raise InputError("Give a name, an ORCID, an e-mail address, an id, or PAPER_ID:POSITION.")
    if PERSON_ID.fullmatch(text):
        return pl.Series([living_id(store, text)])
    identified, is_exact = people_identified(store, text)
    if is_exact or orcid_in(text):
        return identified
    if is_authorship(text):
        return authorships_of(store, text)["person_id"].drop_nulls()
    # Pfaff is a name, and may be the start of an id too.
    if "@" in text or (len(identified) and not text.isalpha()):
        return identified
    return named if len(named := _people_named(store, text)) else identified


def _people_named(store: Store, name: str) -> pl.Series:
    printed = pl.Series([name])
    if not parse_name(name).given:
        return store.people_known_as(store.names_with_surnames(surnames_to_search(printed)))
    return people_named(store, printed)


def _words(name: str) -> list[str]:
    return sorted(fold(name).split())

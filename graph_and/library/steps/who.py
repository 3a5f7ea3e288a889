"""Finding people by name or id."""

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.lookup import PERSON_ID, authorships_of, is_authorship, living_id
from graph_and.library.steps.name_search import people_named
from graph_and.model.results.people import Person
from graph_and.names import parse_name
from graph_and.names.blocking import surnames_to_search
from graph_and.people.profiles import Facts
from graph_and.store import Store


def who(store: Store, text: str) -> list[Person]:
    scope = scopes.of_people(store, people_behind(store, text))
    return Facts(scope.assignments, scope.collection).people()


def people_behind(store: Store, text: str) -> pl.Series:
    if not (text := text.strip()):
        raise InputError("Give a name, a person's id, or PAPER_ID:POSITION.")
    if PERSON_ID.fullmatch(text):
        return pl.Series([living_id(store, text)])
    if is_authorship(text):
        return authorships_of(store, text)["person_id"].drop_nulls()
    printed = pl.Series([text])
    if not parse_name(text).given:
        return store.people_known_as(store.names_with_surnames(surnames_to_search(printed)))
    return people_named(store, printed)

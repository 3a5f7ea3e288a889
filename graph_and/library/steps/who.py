"""Finding people by a name or an id."""

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps.display_names import display_names
from graph_and.library.steps.facts import read_people
from graph_and.library.steps.identify import identify
from graph_and.library.steps.lookup import PERSON_ID, authorships_of, is_authorship, living_id
from graph_and.library.steps.name_search import people_named
from graph_and.model.results.people import Person
from graph_and.names import fold, parse_name
from graph_and.names.blocking import surnames_to_search
from graph_and.store import Store


def who(store: Store, text: str) -> list[Person]:
    return exact_first(read_people(store, people_behind(store, text)), text)


def exact_first(people: list[Person], name: str) -> list[Person]:
    words = _words(name)
    return sorted(people, key=lambda person: words not in map(_words, (person.name, *person.forms)))


def people_behind(store: Store, text: str) -> pl.Series:
    if not (text := text.strip()):
        raise InputError("Give a name, an ORCID, an e-mail address, an id, or PAPER_ID:POSITION.")
    if PERSON_ID.fullmatch(text):
        return pl.Series([living_id(store, text)])
    found = identify(store, text)
    if is_authorship(text) and not found.is_exact:
        return authorships_of(store, text)["person_id"].drop_nulls()
    people = found.people
    # Pfaff is a name, and may be a roster id or the start of a person's id too.
    if text.isalpha() or not (found.is_exact or len(people)):
        people = pl.concat([people, _people_named(store, text), _people_shown_as(store, text)])
    if found.is_member and people.is_empty():
        raise InputError(
            f"The member {text} is linked to no person. See why with: graph-and roster"
        )
    return people.unique()


def _people_shown_as(store: Store, name: str) -> pl.Series:
    chosen, words = display_names(store), _words(name)
    return chosen["id"].filter(
        pl.Series((_words(each) == words for each in chosen["name"]), dtype=pl.Boolean)
    )


def _people_named(store: Store, name: str) -> pl.Series:
    printed = pl.Series([name])
    if not parse_name(name).given:
        return store.people_known_as(store.names_with_surnames(surnames_to_search(printed)))
    return people_named(store, printed)


def _words(name: str) -> list[str]:
    return sorted(fold(name).split())

"""Finding printed names from a few typed letters. The store narrows them, and this ranks them."""

from collections.abc import Iterator

import polars as pl

from graph_and.library.steps.display_names import display_names
from graph_and.library.steps.identify import identify
from graph_and.model.results.people import Suggestion
from graph_and.names import fold
from graph_and.names.typed import TypedName
from graph_and.store import Store

_FEW = 3


def search(store: Store, text: str, limit: int) -> list[Suggestion]:
    identified = identify(store, text := text.strip())
    found = _as_people(store, dict.fromkeys(identified.people, identified.is_exact))
    if (words := fold(text).split()) and (text.isalpha() or not identified.is_exact):
        typed = TypedName(words)
        printed = _names(store, typed, limit, with_near=not found)
        listed = {(each.name, each.person_id) for each in printed}
        found += [
            x for x in _renamed(store, typed) if (x.name, x.person_id) not in listed
        ] + printed
    return sorted(found, key=lambda each: not each.exact)[:limit]


def _renamed(store: Store, typed: TypedName) -> list[Suggestion]:
    """A name that a user has set may be on no paper."""
    distances = (
        (id, typed.distance(fold(name).split())) for id, name in display_names(store).rows()
    )
    fitting = {id: n == typed.EXACT for id, n in distances if n is not None and n <= typed.STARTS}
    return _as_people(store, fitting)


def _as_people(store: Store, is_exact: dict[str, bool]) -> list[Suggestion]:
    """The people whose ids are the keys, those with most papers first."""
    ids = pl.Series(list(is_exact), dtype=pl.String)
    papers = store.decisions_of_people(ids).group_by(id="person_id").len()
    people = store.read_people(ids).join(papers, on="id")
    return [
        Suggestion(name=name, people=1, papers=count, person_id=id, exact=is_exact[id])
        for id, name, count in people.sort("len", "id", descending=[True, False]).iter_rows()
    ]


def _names(store: Store, typed: TypedName, limit: int, *, with_near: bool) -> list[Suggestion]:
    found = set(_candidates(store, typed, typed.parts()))
    if with_near and sum(distance <= typed.STARTS for distance, _, _ in found) < min(_FEW, limit):
        for parts in typed.parts_despite_a_slip():
            found.update(_candidates(store, typed, parts))
    best = sorted(found, key=lambda each: (each[0], -each[1], each[2]))[:limit]
    names = pl.Series([name for _, _, name in best], dtype=pl.String)
    people = dict(store.people_of_names(names).group_by("name").agg("person_id").iter_rows())
    return [
        Suggestion(
            name=name,
            people=len(people[name]),
            papers=papers,
            person_id=people[name][0] if len(people[name]) == 1 else None,
            exact=distance == TypedName.EXACT,
        )
        for distance, papers, name in best
        if name in people  # An organisation has none, nor has a name that waits to be resolved.
    ]


def _candidates(store: Store, typed: TypedName, parts: list[str]) -> Iterator[tuple[int, int, str]]:
    """The distance, the number of papers and the name."""
    for name, folded, papers in store.names_containing(parts, typed.length).iter_rows():
        if (distance := typed.distance(folded.split())) is not None:
            yield distance, papers, name

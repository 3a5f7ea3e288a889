"""Finding printed names from a few typed letters. The store narrows them, and this ranks them."""

from collections.abc import Iterator

import polars as pl

from graph_and.library.steps.lookup import people_identified
from graph_and.model.results.people import Suggestion
from graph_and.names import fold
from graph_and.names.typed import TypedName
from graph_and.store import Store

_FEW = 3


def search(store: Store, text: str, limit: int) -> list[Suggestion]:
    people, is_exact = people_identified(store, text := text.strip())
    found = _as_people(store, people, is_exact=is_exact)
    if not is_exact and "@" not in text and (words := fold(text).split()):
        found += _names(store, TypedName(words), limit, with_near=not found)
    return sorted(found, key=lambda each: not each.exact)[:limit]


def _as_people(store: Store, ids: pl.Series, *, is_exact: bool) -> list[Suggestion]:
    papers = store.decisions_of_people(ids).group_by(id="person_id").len()
    people = store.read_people(ids).join(papers, on="id")
    return [
        Suggestion(name=name, people=1, papers=count, person_id=id, exact=is_exact)
        for id, name, count in people.sort("len", "id", descending=[True, False]).iter_rows()
    ]


def _names(store: Store, typed: TypedName, limit: int, *, with_near: bool) -> list[Suggestion]:
    found = set(_candidates(store, typed, typed.parts()))
    if with_near and sum(distance <= 0 for distance, _, _ in found) < min(_FEW, limit):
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

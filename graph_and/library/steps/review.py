"""The questions whose answers would improve a library most."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import polars as pl

from graph_and.library.steps import scope as scopes
from graph_and.library.steps.facts import read_facts
from graph_and.library.steps.kept_doubts import OTHER_KEY, DoubtsPart, KeptDoubts
from graph_and.library.steps.name_search import people_named
from graph_and.methods.choosing import is_shipped_auto
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import LEAST_DOUBT, PaperOfPerson, Question, Reason
from graph_and.people.corrections import Corrections, written
from graph_and.people.reasons import reasons
from graph_and.people.standing import AuthorshipKey
from graph_and.store import Store
from graph_and.util.progress import Progress

_SPARE_DOUBTS = 20
_COAUTHORS_SHOWN = 6


class _OpenDoubt(NamedTuple):
    one: AuthorshipKey
    other: AuthorshipKey
    people: tuple[str, str]
    chance: float
    sides: dict[str, list[AuthorshipKey]]
    """By label, the two authorships if they are together, or else their people."""


def review(
    store: Store, limit: int, name: str | None, model: Path | None, progress: Progress
) -> list[Question]:
    if name is not None:
        people = people_named(store, pl.Series([name]))
        return questions_about(store, store.decisions_of_people(people), limit, model, progress)
    if (kept := _kept_doubts(store, model, progress)) is not None:
        step = limit + _SPARE_DOUBTS
        pages = (kept.between(start, start + step) for start in range(0, len(kept), step))
        return _questions(store, pages, limit)
    return _questions(store, _worked_out(store, None, limit, model, progress), limit)


def questions_about(
    store: Store, people: pl.DataFrame, limit: int, model: Path | None, progress: Progress
) -> list[Question]:
    """The same among some people only, who are given by their authorships."""
    if (kept := _kept_doubts(store, model, progress)) is None:
        return _questions(store, _worked_out(store, people, limit, model, progress), limit)
    doubts = kept.on_papers(people["paper_id"])
    for end in AUTHORSHIP_KEY, OTHER_KEY:
        doubts = doubts.join(
            people, left_on=end, right_on=AUTHORSHIP_KEY, how="semi", maintain_order="left"
        )
    return _questions(store, doubts.iter_slices(limit + _SPARE_DOUBTS), limit)


def _kept_doubts(store: Store, model: Path | None, progress: Progress) -> KeptDoubts | None:
    """None unless the library has a cache, and this very model found its people."""
    state = store.state()
    if not state.learned_key:
        return None
    is_by_shipped = model is None and is_shipped_auto(state.resolver)
    if is_by_shipped and (kept := DoubtsPart.of_all(store).read()) is not None:
        return kept
    from graph_and.library.steps import find_doubts  # It brings SciPy and the model.

    if (auto := find_doubts.as_resolved(store, model)).signature != state.resolver:
        return None
    kept = DoubtsPart.of_all(store).read()
    return find_doubts.doubts_of_deciding_afresh(store, auto, progress) if kept is None else kept


def _worked_out(
    store: Store, people: pl.DataFrame | None, limit: int, model: Path | None, progress: Progress
) -> Iterator[pl.DataFrame]:
    from graph_and.library.steps import find_doubts
    from graph_and.library.steps.evidence import kept_evidence

    auto = find_doubts.as_resolved(store, model)
    kept = None if people is None else kept_evidence(store, progress)
    if people is None or (kept is None and scopes.is_small(store)):
        scope = scopes.whole(store, progress)
    else:
        scope = scopes.of_people(store, people["person_id"], kept=kept)
    asked = (scope.assignments if people is None else people).drop_nulls("person_id")
    doubts = find_doubts.doubts_about_people(scope, asked, auto, progress)
    return doubts.iter_slices(limit + _SPARE_DOUBTS)


def _questions(store: Store, pages: Iterator[pl.DataFrame], limit: int) -> list[Question]:
    if not (doubts := list(islice(_unanswered(store, pages), limit))):
        return []
    sides = {label: keys for doubt in doubts for label, keys in doubt.sides.items()}
    members = pl.DataFrame(
        [(label, *key) for label, keys in sides.items() for key in keys],
        ["person_id", *AUTHORSHIP_KEY],
        orient="row",
    )
    decisions = store.read_decisions(members["paper_id"])
    members = members.join(decisions.drop("person_id"), on=AUTHORSHIP_KEY)
    facts = read_facts(store, members)
    papers = facts.papers([written(key) for doubt in doubts for key in (doubt.one, doubt.other)])
    found = reasons(facts, [(one, other) for one, other in (doubt.sides for doubt in doubts)])
    return [
        _question(doubt, papers[written(doubt.one)], papers[written(doubt.other)], why)
        for doubt, why in zip(doubts, found, strict=True)
    ]


def _question(
    doubt: _OpenDoubt, one: PaperOfPerson, other: PaperOfPerson, why: tuple[Reason, ...]
) -> Question:
    return Question(
        one=one.authorship,
        other=other.authorship,
        together=doubt.people[0] == doubt.people[1],
        chance=round(doubt.chance, 3),
        one_described=_described(one),
        other_described=_described(other),
        evidence=" ".join(reason.text for reason in why).removesuffix("."),
        one_paper=one,
        other_paper=other,
        one_person_id=doubt.people[0],
        other_person_id=doubt.people[1],
        reasons=why,
    )


def _unanswered(store: Store, pages: Iterator[pl.DataFrame]) -> Iterator[_OpenDoubt]:
    """The doubts that the people of today, and the corrections, leave open."""
    corrections, asked = Corrections(store.read_corrections()), set()
    for page in pages:
        decisions = store.read_decisions(pl.concat([page["paper_id"], page["other_paper_id"]]))
        person = {(row[0], row[1]): row[2] for row in decisions.iter_rows()}
        ends = [((row[0], row[1]), (row[2], row[3]), row[4]) for row in page.iter_rows()]
        ends = [(one, other, chance) for one, other, chance in ends if {one, other} <= set(person)]
        apart = {person[key] for a, b, _ in ends if person[a] != person[b] for key in (a, b)}
        held = _authorships_of(store, sorted(apart))
        for one, other, chance in ends:
            people = person[one], person[other]
            if people[0] == people[1]:
                if 1 - chance >= LEAST_DOUBT and not corrections.joining([one], [other]):
                    alone = {written(key): [key] for key in (one, other)}
                    yield _OpenDoubt(one, other, people, chance, alone)
            elif chance >= LEAST_DOUBT and frozenset(people) not in asked:
                asked.add(frozenset(people))
                sides = held[person[one]], held[person[other]]
                share_a_paper = {paper for paper, _ in sides[0]} & {paper for paper, _ in sides[1]}
                if not (share_a_paper or corrections.parting(*sides)):
                    yield _OpenDoubt(one, other, people, chance, {id: held[id] for id in people})


def _authorships_of(store: Store, people: list[str]) -> dict[str, list[AuthorshipKey]]:
    held: dict[str, list[AuthorshipKey]] = {person: [] for person in people}
    decisions = store.decisions_of_people(pl.Series(people, dtype=pl.String))
    for person, paper, position in decisions.select("person_id", *AUTHORSHIP_KEY).iter_rows():
        held[person].append((paper, position))
    return held


def _described(paper: PaperOfPerson) -> str:
    team = paper.coauthors and f"with {'; '.join(paper.coauthors[:_COAUTHORS_SHOWN])}"
    parts = paper.name, paper.affiliation, paper.title, paper.venue, paper.year, team
    return " | ".join(str(part) for part in parts if part)

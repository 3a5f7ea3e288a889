"""Why two authorships or people are together or apart."""

from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.evidence import kept_evidence
from graph_and.library.steps.explain_evidence import (
    Finding,
    by_near_names,
    by_trees,
    divided_by_name,
    divided_by_nickname,
)
from graph_and.library.steps.facts import reasons_between
from graph_and.library.steps.lookup import authorships_of
from graph_and.library.steps.scope import Scope
from graph_and.library.steps.weighing import Scales
from graph_and.methods.auto import Auto
from graph_and.methods.choosing import machine_ids_signed
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Explanation
from graph_and.names import compare, parse_name
from graph_and.people.corrections import Corrections
from graph_and.people.id_reasons import IdFacts
from graph_and.people.reasons import weights_as_reasons
from graph_and.people.rulings import Ruling, clashing_names, why_apart, why_together
from graph_and.store import Store
from graph_and.util.progress import Progress

_BY_NAME = "names", "The method `name` makes one person of each name, and weighs nothing else."
_CHANGED = " It stood otherwise, or a correction acted, when they were resolved."


def explain(
    store: Store, one: str, other: str, model: Path | None, progress: Progress, *, weights: bool
) -> Explanation:
    a, b = authorships_of(store, one), authorships_of(store, other)
    people = pl.concat([a["person_id"], b["person_id"]]).unique()
    if people.has_nulls():
        raise InputError("One of these has no person yet. Run: graph-and resolve")
    if a.equals(b):
        raise InputError(f"{one} and {other} are the very same. Give two authorships to compare.")
    together, resolver = len(people) == 1, store.state().resolver
    scope = scopes.of_namesakes(store, pl.concat([a, b]), progress, kept_evidence(store, progress))
    auto = Auto(model=model, machine_ids=machine_ids_signed(resolver))
    ids = IdFacts(scope.collection.authorships, auto.machine_ids)
    case = _Case(scope, Scales(scope, auto), ids, Corrections(store.read_corrections()), resolver)
    found = case.together(a, b) if together else case.apart(a, b)

    def title_of(paper: str) -> str | None:
        title: str | None = store.read_collection(pl.Series([paper])).papers["title"].item()
        return title

    sides = found.one, found.other
    facts = reasons_between(store, *sides)
    return Explanation(
        together=together,
        decided_by=found.decided_by,
        verdict=found.verdict,
        chance=None if found.chance is None else round(found.chance, 3),
        reasons=(
            *ids.with_fates(facts, sides, title_of, together=together),
            *weights_as_reasons(found.log_odds() if weights else {}),
        ),
    )


@dataclass(frozen=True)
class _Case:
    """Finds what decided, in the order in which corrections, rules and evidence rank."""

    scope: Scope
    scales: Scales
    ids: IdFacts
    corrections: Corrections
    resolver: str

    def together(self, a: pl.DataFrame, b: pl.DataFrame) -> Finding:
        person = self._person_of(a)
        # A person is compared with one of their own papers by the rest.
        a, b = (_without(a, b), b) if len(a) > len(b) else (a, _without(b, a))
        if ruling := why_together(a, b, person, self.ids, self.corrections) or self._by_name():
            clash = clashing_names(a, b) if ruling[0] == "names" else None
            sides = clash and divided_by_name(person, clash)
            return (sides and self._near(*sides, together=True)) or Finding(a, b, *ruling)
        # The last stage joins a nickname only if the trees have left it apart.
        sides = divided_by_nickname(person, a, b)
        near = sides and self._near(*sides, together=True)
        if near and not _is_likely(self._weighed(near.one, near.other, "them", person)):
            return near
        found = self._weighed(a, b, "these two", person)
        if not _is_likely(found) and len(person) > len(a) + len(b):
            subject = "the first and the person's other papers, which is what joins them,"
            found = self._weighed(a, _without(person, a), subject, person)
        return _with_caveats(found, together=True)

    def apart(self, a: pl.DataFrame, b: pl.DataFrame) -> Finding:
        one, other = self._person_of(a), self._person_of(b)
        if ruling := why_apart(one, other, self.ids, self.corrections):
            return Finding(one, other, *ruling)
        a, b = _named_like(a, one), _named_like(b, other)
        if clash := clashing_names(a, b):
            verdict = f"{clash[0]} and {clash[1]} cannot be one person's names."
            return self._near(one, other, together=False) or Finding(one, other, "names", verdict)
        if ruling := self._by_name():
            return Finding(one, other, *ruling)
        found = self._weighed(a, b, "the two people", None)
        return _with_caveats(replace(found, one=one, other=other), together=False)

    def _person_of(self, side: pl.DataFrame) -> pl.DataFrame:
        return self.scope.assignments.filter(person_id=side["person_id"][0])

    def _by_name(self) -> Ruling | None:
        return _BY_NAME if self.resolver == "name" else None

    def _near(self, a: pl.DataFrame, b: pl.DataFrame, *, together: bool) -> Finding | None:
        return None if _other_methods(a, b) else by_near_names(self.scales, a, b, together=together)

    def _weighed(
        self, a: pl.DataFrame, b: pl.DataFrame, subject: str, person: pl.DataFrame | None
    ) -> Finding:
        """The rest of their own `person` is no rival."""
        own = pl.concat([a, b]) if person is None else person
        return by_trees(self.scales, a, b, _without(self.scope.assignments, own), subject)


def _with_caveats(found: Finding, *, together: bool) -> Finding:
    if others := _other_methods(found.one, found.other):
        aside = f"The method `{min(others)}` decided, and gives no reasons. This is `auto`'s view."
        return replace(found, verdict=f"{aside} {found.verdict}")
    if _is_likely(found) != together:
        return replace(found, verdict=found.verdict + _CHANGED)
    return found


def _is_likely(found: Finding) -> bool:
    return found.chance is not None and found.chance >= 0.5


def _other_methods(a: pl.DataFrame, b: pl.DataFrame) -> set[str]:
    return {*a["method"], *b["method"]} - {"auto", "correction"}


def _without(authorships: pl.DataFrame, others: pl.DataFrame) -> pl.DataFrame:
    return authorships.join(others, on=AUTHORSHIP_KEY, how="anti")


def _named_like(asked: pl.DataFrame, person: pl.DataFrame) -> pl.DataFrame:
    """The person's authorships, but for those under a name that a correction or ORCID added."""
    name = parse_name(asked["name"].mode().sort()[0])
    return person.filter([compare(name, parse_name(other)) is not None for other in person["name"]])

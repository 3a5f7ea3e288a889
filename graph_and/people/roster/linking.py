"""Choosing each member's person among their candidates, or nobody."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import polars as pl

from graph_and.model.members import AMBIGUOUS, BY_HAND, LINKED, LINKS, UNMATCHED

# A choice by names and addresses needs this many times the weight of the alternatives.
_CLEAR_LEAD = 3
_MOST_CANDIDATES = 10


class _Pair(NamedTuple):
    member_id: str
    person_id: str
    claims: int
    weight: float
    is_plausible: bool
    basis: list[str]

    @property
    def may_be(self) -> bool:
        return bool(self.claims) or self.is_plausible


@dataclass(frozen=True)
class Settled:
    """What is decided before the evidence is weighed."""

    by_hand: Mapping[str, str] = field(default_factory=dict)
    """The person whom a user has chosen, for each such member. The latest choice comes last."""
    refused: frozenset[tuple[str, str]] = frozenset()
    """Each member and person whom a user has unlinked."""
    corrected: frozenset[str] = frozenset()
    """The people whom a user has corrected. No namesake displaces them by having more papers."""
    taken: frozenset[str] = frozenset()
    """The people of members who are not being linked now."""


def link_members(members: pl.DataFrame, candidates: pl.DataFrame, settled: Settled) -> pl.DataFrame:
    """As `LINKS`, for `members` with their present `person_id`, from `find_candidates`."""
    order = candidates.sort(
        "claims", "is_plausible", "weight", "person_id", descending=[True, True, True, False]
    )
    of_member: dict[str, list[_Pair]] = {id: [] for id in members["id"]}
    for pair in map(_Pair._make, order.select(_Pair._fields).iter_rows()):
        if (pair.member_id, pair.person_id) not in settled.refused:
            of_member[pair.member_id].append(pair)
    matching = _Matching(of_member, dict(members.select("id", "person_id").iter_rows()), settled)
    matching.run()
    return pl.DataFrame(list(matching.rows()), LINKS, orient="row")


class _Matching:
    """Links each member and person who are each other's clear choice, until none are left."""

    def __init__(
        self, of_member: dict[str, list[_Pair]], present: dict[str, str | None], settled: Settled
    ) -> None:
        self._of_member, self._present, self._corrected = of_member, present, settled.corrected
        chosen = {person: member for member, person in settled.by_hand.items()}
        self._by_hand = {member: person for person, member in chosen.items()}
        self._links, self._taken = dict(self._by_hand), {*settled.taken, *chosen}
        # After a wrong link, the next namesake would be a guess.
        self._need_proof = {member for member, _ in settled.refused}

    def run(self) -> None:
        while found := self._clear_choices():
            self._links |= {pair.member_id: pair.person_id for pair in found}
            self._taken |= {pair.person_id for pair in found}

    def rows(self) -> Iterator[tuple[object, ...]]:
        for member, pairs in self._of_member.items():
            person = self._links.get(member)
            others = [pair for pair in pairs if pair.person_id != person]
            basis = [kind for pair in pairs if pair.person_id == person for kind in pair.basis]
            if person:
                status = LINKED
                others = [pair for pair in self._open(member) if pair.person_id != person]
            else:
                status = AMBIGUOUS if any(pair.may_be for pair in others) else UNMATCHED
            if member in self._by_hand:  # The user has seen the namesakes.
                basis, others = [BY_HAND], [pair for pair in others if pair.claims]
            candidates = [pair.person_id for pair in others[:_MOST_CANDIDATES]]
            yield member, status, person, basis, candidates

    def _is_present(self, pair: _Pair) -> bool:
        return self._present[pair.member_id] == pair.person_id

    def _open(self, member: str) -> list[_Pair]:
        pairs = self._of_member[member]
        return [pair for pair in pairs if pair.may_be and pair.person_id not in self._taken]

    def _clear_choices(self) -> list[_Pair]:
        choices, suitors = [], defaultdict(list)
        for member in self._of_member.keys() - self._links.keys():
            pairs = self._open(member)
            # Whoever has proof of one person does not stand in the way of their namesakes.
            for pair in [pair for pair in pairs if pair.claims] or pairs:
                suitors[pair.person_id].append(pair)
            if pairs and (choice := self._best_person(pairs)):
                choices.append(choice)
        return [pair for pair in choices if self._best_member(suitors[pair.person_id]) is pair]

    def _best_person(self, pairs: list[_Pair]) -> _Pair | None:
        """`pairs` are one member's, the best first."""
        best, *rest = pairs
        if best.claims:
            pairs = [pair for pair in pairs if pair.claims == best.claims]
            return best if len(pairs) == 1 else next(filter(self._is_present, pairs), None)
        present = next(filter(self._is_present, pairs), None)
        if best.member_id in self._need_proof or (present and present.person_id in self._corrected):
            return present
        return best if best.weight >= _CLEAR_LEAD * sum(pair.weight for pair in rest) else present

    def _best_member(self, pairs: list[_Pair]) -> _Pair | None:
        """`pairs` are one person's."""
        best, *rest = sorted(pairs, key=lambda pair: (pair.claims, pair.weight), reverse=True)
        if best.claims:
            rest = [pair for pair in rest if pair.claims == best.claims]
        else:
            rest = [pair for pair in rest if _CLEAR_LEAD * pair.weight > best.weight]
        return next(filter(self._is_present, [best, *rest]), None) if rest else best

"""What a set of corrections implies, and whether it can hold."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping

import polars as pl

from graph_and.errors import InputError
from graph_and.model.results.people import Correction
from graph_and.people.kinds import CONFIRM, DIFFERENT, REJECT, SAME
from graph_and.people.standing import OLDEST_FIRST, AuthorshipKey, is_broken, standing

_Sides = tuple[list[AuthorshipKey], list[AuthorshipKey]]
_Node = str | AuthorshipKey
_LONGEST_SIDE = 120
_ADVICE = "Nothing was changed. Withdraw one of them with: graph-and corrections --withdraw ID"


class Corrections:
    """Rows of `CORRECTIONS`, as a graph in which each is joined to the authorships that it binds.

    NetworkX would take longer to import than a correction takes. `places` says what to call
    those that are not stored yet.
    """

    def __init__(self, rows: pl.DataFrame, places: Mapping[str, str] | None = None) -> None:
        self.by_id = {correction.id: correction for correction in listed(rows)}
        self._places = places or {}
        self._apart: dict[str, _Sides] = defaultdict(lambda: ([], []))
        self._confirmed: dict[str, _Sides] = defaultdict(lambda: ([], []))
        self._same_graph: dict[_Node, list[_Node]] = defaultdict(list)
        self._rules = standing(rows)
        marks = self._rules.select("id", "kind", "side", "paper_id", "position")
        for id, kind, side, paper, position in marks.sort(
            *OLDEST_FIRST, "side", "paper_id", "position"
        ).iter_rows():
            if kind != SAME:
                rules = self._apart if kind in (DIFFERENT, REJECT) else self._confirmed
                rules[id][side].append((paper, position))
            if kind == SAME or (kind, side) == (CONFIRM, 0):
                self._same_graph[id].append((paper, position))
                self._same_graph[paper, position].append(id)
        self._component: dict[_Node, _Node] = {}
        for node in self._same_graph:
            if node not in self._component:
                self._component |= dict.fromkeys(self._ways_to(node), node)

    def require_consistent(self) -> None:
        """Raise `InputError`, naming the corrections at odds, if no people can satisfy them all."""
        for id, (one, other) in self._apart.items():
            if pair := self._connected_pair(one, other):
                if pair[0] == pair[1]:
                    named = self._named([id])
                    raise InputError(f"Cannot record {named}: both sides have {written(pair[0])}.")
                raise self._contradiction([id, *self._chain(*pair)])
        on_paper: dict[tuple[_Node, str], AuthorshipKey] = {}
        for key in sorted(node for node in self._same_graph if not isinstance(node, str)):
            first = on_paper.setdefault((self._component[key], key[0]), key)
            if first != key:
                raise InputError(
                    f"Two authors of the paper {key[0]} cannot be one person, as they would be by "
                    f"{self._named(self._chain(first, key))}."
                )

    def require_met(self, assignments: pl.DataFrame) -> None:
        """Some contradictions show only in the people, as when a confirmed paper has to leave."""
        rows = self._rules.join(assignments, on=["paper_id", "position"])
        if len(broken := rows.filter(is_broken()).sort(OLDEST_FIRST)["id"]):
            raise self._contradiction(dict.fromkeys([broken[0], *list(self._places)[:1]]))

    def joining(self, one: list[AuthorshipKey], other: list[AuthorshipKey]) -> list[Correction]:
        """The chain of corrections that binds an authorship of one list to one of the other."""
        if pair := self._connected_pair(one, other):
            return [self.by_id[id] for id in self._chain(*pair)]
        return self._between(self._confirmed, one, other)[-1:]

    def within(self, person: list[AuthorshipKey]) -> list[Correction]:
        """The corrections that bind any of these authorships to others."""
        ids = {id for key in person if key in self._same_graph for id in self._same_graph[key]}
        return [correction for id, correction in self.by_id.items() if id in ids]

    def parting(self, one: list[AuthorshipKey], other: list[AuthorshipKey]) -> list[Correction]:
        """The corrections that keep an authorship of one list from one of the other."""
        return self._between(self._apart, one, other)

    def _between(
        self, rules: dict[str, _Sides], one: list[AuthorshipKey], other: list[AuthorshipKey]
    ) -> list[Correction]:
        a, b = set(one), set(other)
        return [
            self.by_id[id]
            for id, (left, right) in rules.items()
            if any(
                a.intersection(x) and b.intersection(y) for x, y in [(left, right), (right, left)]
            )
        ]

    def _connected_pair(
        self, one: list[AuthorshipKey], other: list[AuthorshipKey]
    ) -> tuple[AuthorshipKey, AuthorshipKey] | None:
        components = {self._component.get(key, key): key for key in one}
        found = ((components.get(self._component.get(key, key)), key) for key in other)
        return next(((first, key) for first, key in found if first), None)

    def _chain(self, one: AuthorshipKey, other: AuthorshipKey) -> list[str]:
        """The corrections on a shortest path, on which they alternate with authorships."""
        if one == other:
            return []
        step, path = self._ways_to(other), list[_Node]([one])
        while path[-1] != other:
            path.append(step[path[-1]])
        return [node for node in path if isinstance(node, str)]

    def _ways_to(self, goal: _Node) -> dict[_Node, _Node]:
        """For each node that is connected to the goal, the next one on a shortest path there."""
        step, waiting = {goal: goal}, deque([goal])
        while waiting:
            for neighbour in self._same_graph[node := waiting.popleft()]:
                if neighbour not in step:
                    step[neighbour] = node
                    waiting.append(neighbour)
        return step

    def _contradiction(self, ids: Iterable[str]) -> InputError:
        return InputError(f"These corrections contradict each other: {self._named(ids)}. {_ADVICE}")

    def _named(self, ids: Iterable[str]) -> str:
        return "; ".join(described(self.by_id[id], self._places.get(id)) for id in ids)


def listed(rows: pl.DataFrame) -> list[Correction]:
    """Oldest first."""
    heads = rows.select("id", "kind", "one", "other").unique("id").sort(OLDEST_FIRST)
    return [Correction(**row) for row in heads.iter_rows(named=True)]


def described(correction: Correction, place: str | None = None) -> str:
    one = correction.one
    if len(one) > _LONGEST_SIDE:
        one = one[:_LONGEST_SIDE].rpartition(" ")[0] + " …" if " " in one else one
    return f"{place or correction.id} ({correction.kind} {one} {correction.other})"


def written(key: AuthorshipKey) -> str:
    return f"{key[0]}:{key[1]}"

"""What a set of corrections implies, and whether it can hold."""

from collections import defaultdict, deque
from collections.abc import Iterable

import polars as pl

from graph_and.errors import InputError
from graph_and.model.results.people import Correction

SAME, DIFFERENT = "same", "different"
AuthorshipKey = tuple[str, int]
_Node = str | AuthorshipKey


class Corrections:
    """Rows of `CORRECTIONS`, as a graph in which each `same` is joined to its authorships.

    NetworkX would take longer to import than a correction takes.
    """

    def __init__(self, rows: pl.DataFrame) -> None:
        self.by_id = {correction.id: correction for correction in listed(rows)}
        self._sides: dict[str, tuple[list[AuthorshipKey], list[AuthorshipKey]]] = {
            id: ([], []) for id in self.by_id
        }
        self._same_graph: dict[_Node, list[_Node]] = defaultdict(list)
        marks = rows.select("id", "kind", "side", "paper_id", "position").sort(pl.all())
        for id, kind, side, paper, position in marks.iter_rows():
            self._sides[id][side].append((paper, position))
            if kind == SAME:
                self._same_graph[id].append((paper, position))
                self._same_graph[paper, position].append(id)
        self._component: dict[_Node, _Node] = {}
        for node in self._same_graph:
            if node not in self._component:
                self._component |= dict.fromkeys(self._ways_to(node), node)

    def require_consistent(self) -> None:
        """Raise `InputError`, naming the corrections at odds, if no people can satisfy them all."""
        for id, (one, other) in self._sides.items():
            if self.by_id[id].kind == DIFFERENT and (pair := self._connected_pair(one, other)):
                named = self._named([id, *self._chain(*pair)])
                if pair[0] == pair[1]:
                    raise InputError(f"Cannot record {named}: both sides have {written(pair[0])}.")
                raise InputError(f"These corrections contradict each other: {named}. {_ADVICE}")
        on_paper: dict[tuple[_Node, str], AuthorshipKey] = {}
        for key in sorted(node for node in self._same_graph if not isinstance(node, str)):
            first = on_paper.setdefault((self._component[key], key[0]), key)
            if first != key:
                raise InputError(
                    f"Two authors of the paper {key[0]} cannot be one person, as they would be by "
                    f"{self._named(self._chain(first, key))}."
                )

    def joining(self, one: list[AuthorshipKey], other: list[AuthorshipKey]) -> list[Correction]:
        """The chain of corrections that binds an authorship of one list to one of the other."""
        pair = self._connected_pair(one, other)
        return [self.by_id[id] for id in self._chain(*pair)] if pair else []

    def within(self, person: list[AuthorshipKey]) -> list[Correction]:
        """The `same` corrections that concern any of these authorships."""
        ids = {id for key in person if key in self._same_graph for id in self._same_graph[key]}
        return [correction for id, correction in self.by_id.items() if id in ids]

    def parting(self, one: list[AuthorshipKey], other: list[AuthorshipKey]) -> list[Correction]:
        """The corrections that keep an authorship of one list from one of the other."""
        a, b = set(one), set(other)
        return [
            self.by_id[id]
            for id, (left, right) in self._sides.items()
            if self.by_id[id].kind == DIFFERENT
            and any(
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

    def _named(self, ids: Iterable[str]) -> str:
        return "; ".join(described(self.by_id[id]) for id in ids)


_ADVICE = "Nothing was recorded. Withdraw an earlier one with: graph-and corrections --withdraw ID"


def listed(rows: pl.DataFrame) -> list[Correction]:
    """Oldest first."""
    heads = (
        rows.select("id", "kind", "one", "other").unique().sort(pl.col("id").str.len_bytes(), "id")
    )
    return [Correction(**row) for row in heads.iter_rows(named=True)]


def described(correction: Correction) -> str:
    return f"{correction.id} ({correction.kind} {correction.one} {correction.other})"


def written(key: AuthorshipKey) -> str:
    return f"{key[0]}:{key[1]}"

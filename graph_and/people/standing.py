"""What still stands of the corrections, where a later word on an authorship replaces an earlier.

Nothing is deleted for that, so withdrawing the later word brings the earlier one back.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.people.kinds import CONFIRM, DIFFERENT, MOVE, PAIRS, PLACEMENTS, REJECT, SAME

AuthorshipKey = tuple[str, int]
_Keys = set[AuthorshipKey]
OLDEST_FIRST = (pl.col("id").str.len_bytes(), pl.col("id"))
IS_NAMED = (pl.col("side") == 0) | pl.col("kind").is_in(PAIRS)
"""Of a correction's rows: the user named this authorship, and not just its person."""
AS_TYPED = pl.when(pl.col("side") == 0).then("one").otherwise("other")
"""Of a pair's rows: what the user typed for this side."""


@dataclass(eq=False)
class _Rule:
    id: str
    kind: str
    first: _Keys
    second: _Keys
    company: _Keys = field(default_factory=set)
    """For the `reject` of a move, the person who got the authorships."""

    def is_void(self) -> bool:
        return not self.first or not (self.second or self.kind == CONFIRM)


def standing(corrections: pl.DataFrame) -> pl.DataFrame:
    """The rules in force, as rows of `CORRECTIONS` with the sides 0 and 1.

    Besides `same` and `different` there is `confirm` (side 0 is with whoever has most of side 1)
    and `reject` (side 0 is with none of side 1). A `move` is one of each, under one id.
    """
    corrections = corrections.filter(pl.col("kind").is_in([*PAIRS, *PLACEMENTS]))
    if corrections["kind"].is_in(PAIRS).all():
        return corrections
    rules: list[_Rule] = []
    rules_on: dict[AuthorshipKey, list[_Rule]] = defaultdict(list)
    for id, kind, (first, second, left) in _in_order(corrections):
        if kind != CONFIRM:
            concerned = first | second if kind in PAIRS else first
            for earlier in {rule for key in concerned for rule in rules_on[key]}:
                _give_way(earlier, kind, first, second)
        for rule in _rules_of(id, kind, first, second, left):
            rules.append(rule)
            for key in rule.first | rule.second:
                rules_on[key].append(rule)
    marks = [
        (rule.id, rule.kind, side, *key)
        for rule in rules
        if not rule.is_void()
        for side, keys in enumerate([rule.first, rule.second])
        for key in sorted(keys)
    ]
    schema = corrections.select("id", "kind", "side", *AUTHORSHIP_KEY).schema
    heads = corrections.select("id", "one", "other").unique("id")
    rows = pl.DataFrame(marks, schema, orient="row").join(heads, on="id", maintain_order="left")
    return rows.select(corrections.columns)


def is_broken() -> pl.Expr:
    """For the rules in force, each row with its `person_id`: true on a row of each that fails."""
    kind, side, person = pl.col("kind"), pl.col("side"), pl.col("person_id")
    sides, sides_of_person = (side.n_unique().over("id", "kind", *by) for by in ([], [person]))
    is_scattered = person.n_unique().over("id", "kind", "side") > 1
    return (
        pl.when(kind == SAME)
        .then(person.n_unique().over("id") > 1)
        .when(kind == CONFIRM)
        .then((side == 0) & (is_scattered | (sides_of_person < sides)))
        .otherwise(sides_of_person > 1)
    )


def _in_order(corrections: pl.DataFrame) -> Iterator[tuple[str, str, list[_Keys]]]:
    sides: dict[tuple[str, str], list[_Keys]] = defaultdict(lambda: [set(), set(), set()])
    marks = corrections.sort(OLDEST_FIRST).select("id", "kind", "side", *AUTHORSHIP_KEY)
    for id, kind, side, paper, position in marks.iter_rows():
        sides[id, kind][side].add((paper, position))
    return ((id, kind, keys) for (id, kind), keys in sides.items())


def _rules_of(id: str, kind: str, first: _Keys, second: _Keys, left: _Keys) -> Iterator[_Rule]:
    if kind != REJECT:
        yield _Rule(id, CONFIRM if kind == MOVE else kind, first, second)
    if left:
        yield _Rule(id, REJECT, set(first), left, company=second)


def _give_way(earlier: _Rule, kind: str, first: _Keys, second: _Keys) -> None:
    if kind in (MOVE, REJECT):
        _release(earlier, first, company=first | second if kind == MOVE else set())
        return
    for one, other in (first, second), (second, first):
        if kind == DIFFERENT and earlier.kind == CONFIRM and one & earlier.first:
            earlier.second -= other
        if kind == SAME and earlier.kind == REJECT and other & earlier.second:
            earlier.first -= set(earlier.first) if one & earlier.company else one


def _release(earlier: _Rule, leaving: _Keys, company: _Keys) -> None:
    """Free authorships from their person, and from what would keep them from their new company."""
    keeps_together = earlier.kind in (SAME, CONFIRM)
    frees_first = keeps_together or earlier.second & company
    if keeps_together or earlier.kind == REJECT or earlier.first & company:
        earlier.second -= leaving
    if frees_first:
        earlier.first -= leaving

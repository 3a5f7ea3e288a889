"""What `auto` makes of two sets of authorships: by its trees, or by its stage for near names."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
import polars as pl

from graph_and.library.steps.weighing import Scales
from graph_and.methods.auto.near_names import JOINING_PROBABILITY
from graph_and.methods.auto.near_pairs import ClusterTable
from graph_and.names import Name, compare, parse_name
from graph_and.names.comparing import is_nickname
from graph_and.people.profiles import as_sides

Sides = tuple[pl.DataFrame, pl.DataFrame]


@dataclass(frozen=True)
class Finding:
    """What decided, and the two sets of authorships of which that is said."""

    one: pl.DataFrame
    other: pl.DataFrame
    decided_by: str
    verdict: str
    chance: float | None = None
    log_odds: Callable[[], dict[str, float]] = dict
    """By kind of evidence. They are worked out only on request."""


def by_trees(
    scales: Scales, a: pl.DataFrame, b: pl.DataFrame, rivals: pl.DataFrame, subject: str
) -> Finding:
    weighing = scales.weigh(pl.concat([as_sides(a, b), rivals]), "one", ["other"])
    chance = float(weighing.probabilities[0])
    verdict = f"The evidence gives {subject} a {chance:.0%} chance of being one person."
    return Finding(a, b, "evidence", verdict, chance, weighing.log_odds)


def by_near_names(
    scales: Scales, a: pl.DataFrame, b: pl.DataFrame, *, together: bool
) -> Finding | None:
    """None if their names are far."""
    evidence = scales.evidence
    side = evidence.blocks.numbers(as_sides(a, b))
    rows = np.flatnonzero(side >= 0)
    pairs = ClusterTable(evidence, rows, side[rows]).near_pairs(np.array([0]), np.array([1]))
    if not pairs.differences:
        return None
    chance, kinds = float(pairs.probability[0]), dict.fromkeys(pairs.differences[0])
    verdict = (
        f"Their names are near, and differ by {' and by '.join(kind.value for kind in kinds)}. "
        f"The evidence gives them a {chance:.0%} chance of being one person, and such names join "
        f"at {JOINING_PROBABILITY:.0%}."
    )
    would_join = chance >= JOINING_PROBABILITY and pairs.is_supported[0]
    if together and not would_join:
        verdict += " It stood otherwise when they were joined."
    elif not together and not pairs.is_supported[0]:
        verdict += " They must also share a coauthor or an address, and do not."
    elif not together and would_join:
        verdict += " It stood otherwise when they were resolved, or one had joined a third name."
    odds = {kind: float(each[0]) for kind, each in pairs.log_odds.items()}
    return Finding(a, b, "evidence", verdict, chance, odds.copy)


def divided_by_name(person: pl.DataFrame, names: tuple[str, str]) -> Sides:
    """A person's authorships, by which of two clashing names they go with."""
    return _divided(person, names, lambda rarer, usual: compare(rarer, usual) is None)


def divided_by_nickname(person: pl.DataFrame, a: pl.DataFrame, b: pl.DataFrame) -> Sides | None:
    """The same, if a name of one side is a nickname for a name of the other."""
    for names in product(sorted(set(a["name"])), sorted(set(b["name"]))):
        if is_nickname(*map(parse_name, names)):
            return _divided(person, names, is_nickname)
    return None


def _divided(
    person: pl.DataFrame, names: tuple[str, str], differ: Callable[[Name, Name], bool]
) -> Sides:
    """Whatever does not differ from the commoner name goes with it."""
    usual = max(names, key=person["name"].to_list().count)
    differs = pl.Series([differ(parse_name(name), parse_name(usual)) for name in person["name"]])
    with_usual, rest = person.filter(~differs), person.filter(differs)
    return (with_usual, rest) if usual == names[0] else (rest, with_usual)

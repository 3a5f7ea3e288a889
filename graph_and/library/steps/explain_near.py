"""Why two near names are, or are not, one person's."""

from collections import defaultdict

import numpy as np
import polars as pl

from graph_and.library.steps.evidence import evidence_on
from graph_and.library.steps.scope import Scope
from graph_and.methods.auto.near_names import JOINING_PROBABILITY
from graph_and.methods.auto.near_pairs import ClusterTable
from graph_and.model.results.people import Explanation
from graph_and.names import compare, parse_name
from graph_and.people.profiles import Facts, as_sides
from graph_and.people.reasons import reasons
from graph_and.store import Store


def divided_by_name(person: pl.DataFrame, names: tuple[str, str]) -> tuple[pl.DataFrame, ...]:
    """A person's authorships that the commoner of two names cannot have, and the others."""
    usual = parse_name(max(names, key=person["name"].to_list().count))
    fits = pl.Series([compare(usual, parse_name(name)) is not None for name in person["name"]])
    return person.filter(~fits), person.filter(fits)


def explain_near(
    sides: tuple[pl.DataFrame, ...], scope: Scope, store: Store, *, together: bool
) -> Explanation | None:
    """Weigh two sets of authorships as `auto`'s last stage does. None if their names are far."""
    a, b = sides
    evidence = evidence_on(scope)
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
    # What this stage does not weigh may still be shared, and is listed with no weight.
    odds = {kind: float(each[0]) for kind, each in pairs.log_odds.items() if kind != "overall"}
    weights = defaultdict(float, odds)
    return Explanation(
        together=together,
        decided_by="evidence",
        verdict=verdict,
        chance=round(chance, 3),
        reasons=reasons(Facts.of_sides(a, b, store.read_collection), weights),
    )

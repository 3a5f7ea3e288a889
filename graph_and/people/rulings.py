"""The correction or the rule that puts two sets of authorships together, or keeps them apart."""

from itertools import product

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Correction
from graph_and.names import compare, parse_name
from graph_and.people.corrections import Corrections, described
from graph_and.people.id_reasons import IdFacts, noun_of

Ruling = tuple[str, str]
"""What decided, as in `Explanation.decided_by`, and the verdict."""


def why_together(
    a: pl.DataFrame, b: pl.DataFrame, person: pl.DataFrame, ids: IdFacts, corrections: Corrections
) -> Ruling | None:
    if chain := corrections.joining(_keys(a), _keys(b)):
        return "correction", f"They were joined by {_listed(chain)}."
    if (ruling := _by_ids(a, b, ids, together=True)) or not clashing_names(a, b):
        return ruling
    # Only a correction or an id can have joined the rest of one name to the other.
    named_a, named_b = (
        person.filter(pl.col("name").is_in(side["name"].implode())) for side in (a, b)
    )
    if chain := corrections.joining(_keys(named_a), _keys(named_b)) or corrections.within(
        _keys(person)
    ):
        return (
            "correction",
            f"Their names differ, but their people were joined by {_listed(chain)}.",
        )
    if shared := ids.believed(named_a)["orcid"] & ids.believed(named_b)["orcid"]:
        return "orcid", f"Their names differ, but the ORCID {min(shared)} is on papers under both."
    if shared := ids.weighed(named_a) & ids.weighed(named_b):
        return (
            "identifier",
            f"Their names differ, but are alike, and the source gives both {min(shared)}.",
        )
    return (
        "names",
        "Their names differ. Each is tied to other papers of the person.",
    )


def why_apart(
    a: pl.DataFrame, b: pl.DataFrame, ids: IdFacts, corrections: Corrections
) -> Ruling | None:
    if parting := corrections.parting(_keys(a), _keys(b)):
        return "correction", f"They are kept apart by {_listed(parting)}."
    if papers := set(a["paper_id"]) & set(b["paper_id"]):
        return "paper", f"Both people are authors of {min(papers)}, and nobody is on a paper twice."
    return _by_ids(a, b, ids, together=False)


def _keys(side: pl.DataFrame) -> list[tuple[str, int]]:
    return side.select(AUTHORSHIP_KEY).sort(AUTHORSHIP_KEY).rows()


def _by_ids(a: pl.DataFrame, b: pl.DataFrame, ids: IdFacts, *, together: bool) -> Ruling | None:
    theirs = ids.believed(b)
    for scheme, own in ids.believed(a).items():
        others, noun = theirs[scheme], noun_of(scheme)
        rule = "orcid" if scheme == "orcid" else "identifier"
        if together and own & others:
            return rule, f"Both have the {noun} {min(own & others)}."
        if not together and own and others and not own & others:
            if rule == "orcid":
                return rule, f"They have different ORCIDs: {min(own)} and {min(others)}."
            return rule, f"One has the {noun} {min(own)}, and the other {min(others)}."
    return None


def clashing_names(a: pl.DataFrame, b: pl.DataFrame) -> tuple[str, str] | None:
    pairs = product(sorted(set(a["name"])), sorted(set(b["name"])))
    return next((pair for pair in pairs if compare(*map(parse_name, pair)) is None), None)


def _listed(corrections: list[Correction]) -> str:
    return "correction " + " and ".join(map(described, corrections))

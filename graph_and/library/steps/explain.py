"""Why two authorships or people are together or apart."""

from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.evidence import evidence_on, kept_evidence
from graph_and.library.steps.explain_near import divided_by_name, explain_near
from graph_and.library.steps.lookup import authorships_of
from graph_and.library.steps.scope import Scope
from graph_and.methods.auto import Auto
from graph_and.methods.auto.attribution import explain_pair
from graph_and.methods.auto.batches import make_batch
from graph_and.methods.choosing import machine_ids_signed
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import Correction, Explanation
from graph_and.names import compare, parse_name
from graph_and.people.corrections import Corrections, described
from graph_and.people.id_reasons import IdFacts, noun_of
from graph_and.people.profiles import Facts, as_sides
from graph_and.people.reasons import reasons
from graph_and.store import Store
from graph_and.util.progress import Progress

_Ruling = tuple[str, str]
_CHANGED = " It stood otherwise, or a correction acted, when they were resolved."


def explain(
    store: Store, one: str, other: str, model: Path | None, progress: Progress
) -> Explanation:
    a, b = authorships_of(store, one), authorships_of(store, other)
    people = pl.concat([a["person_id"], b["person_id"]]).unique()
    if people.has_nulls():
        raise InputError("One of these has no person yet. Run: graph-and resolve")
    if a.equals(b):
        raise InputError(f"{one} and {other} are the very same. Give two authorships to compare.")
    together, corrections = len(people) == 1, store.read_corrections()
    scope = scopes.of_namesakes(store, pl.concat([a, b]), progress, kept_evidence(store, progress))
    resolver = store.state().resolver
    machine_ids = machine_ids_signed(resolver)
    ids = IdFacts(scope.collection.authorships, machine_ids)
    whole_a, whole_b = (scope.assignments.filter(person_id=side["person_id"][0]) for side in (a, b))
    if together:
        a, b = sorted((a, b), key=len)
        b = b.join(a, on=AUTHORSHIP_KEY, how="anti")
        ruling = _why_together(a, b, whole_a, ids, Corrections(corrections))
    else:
        ruling = _why_apart(whole_a, whole_b, ids, Corrections(corrections))
        a, b = _named_like(a, whole_a), _named_like(b, whole_b)
        if ruling is None and (clash := _clashing_names(a, b)):
            ruling = "names", f"{clash[0]} and {clash[1]} cannot be one person's names."
    overruled = tuple(ids.overruled(a, b, together=together))
    if ruling is None and resolver == "name":
        ruling = (
            "names",
            "The method `name` makes one person of each name, and weighs nothing else.",
        )
    if ruling is not None and ruling[0] == "names" and (clash := _clashing_names(a, b)):
        sides = divided_by_name(whole_a, clash) if together else (whole_a, whole_b)
        is_by_auto = set(pl.concat([a["method"], b["method"]])) <= {"auto", "correction"}
        if is_by_auto and (near := explain_near(sides, scope, store, together=together)):
            return replace(near, reasons=near.reasons + overruled)
    if ruling is not None:
        overruled += () if together else tuple(ids.outranked(a, b))
        return Explanation(
            together=together,
            decided_by=ruling[0],
            verdict=ruling[1],
            chance=None,
            reasons=reasons(Facts.of_sides(a, b, store.read_collection), {}) + overruled,
        )
    auto = Auto(model=model, machine_ids=machine_ids)
    weighed = _by_evidence(a, b, whole_a if together else None, scope, store, ids, auto)
    weighed = replace(weighed, reasons=weighed.reasons + overruled)
    if others := set(pl.concat([a["method"], b["method"]])) - {"auto", "correction"}:
        aside = f"The method `{min(others)}` decided, and gives no reasons. This is `auto`'s view."
        return replace(weighed, verdict=f"{aside} {weighed.verdict.partition(_CHANGED)[0]}")
    return weighed


def _why_together(
    a: pl.DataFrame, b: pl.DataFrame, person: pl.DataFrame, ids: IdFacts, corrections: Corrections
) -> _Ruling | None:
    if chain := corrections.joining(_keys(a), _keys(b)):
        return "correction", f"They were joined by {_listed(chain)}."
    if (ruling := _by_ids(a, b, ids, together=True)) or not _clashing_names(a, b):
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


def _why_apart(
    a: pl.DataFrame, b: pl.DataFrame, ids: IdFacts, corrections: Corrections
) -> _Ruling | None:
    if parting := corrections.parting(_keys(a), _keys(b)):
        return "correction", f"They are kept apart by {_listed(parting)}."
    if papers := set(a["paper_id"]) & set(b["paper_id"]):
        return "paper", f"Both people are authors of {min(papers)}, and nobody is on a paper twice."
    return _by_ids(a, b, ids, together=False)


def _by_evidence(
    a: pl.DataFrame,
    b: pl.DataFrame,
    person: pl.DataFrame | None,
    scope: Scope,
    store: Store,
    ids: IdFacts,
    auto: Auto,
) -> Explanation:
    """Weigh the two sides. `person` is everything of theirs, if they are together."""
    evidence = evidence_on(scope, auto.machine_ids)
    blocks = evidence.blocks

    def weigh(a: pl.DataFrame, b: pl.DataFrame) -> tuple[float, dict[str, float]]:
        rest = scope.assignments.join(pl.concat([a, b]), on=AUTHORSHIP_KEY, how="anti")
        if person is not None:  # The rest of their own person is no rival.
            rest = rest.join(person, on=AUTHORSHIP_KEY, how="anti")
        group = blocks.numbers(pl.concat([as_sides(a, b), rest]))
        in_a, in_b, block = blocks.numbers(a) >= 0, blocks.numbers(b) >= 0, blocks.column("block")
        rows = np.flatnonzero((group >= 0) & np.isin(block, block[in_a | in_b]))
        ends = (int(np.argmax(side[rows])) for side in (in_a, in_b))
        return explain_pair(auto.trees, make_batch(evidence, rows), group[rows], *ends)

    chance, weights = weigh(a, b)
    subject = "the two people" if person is None else "these two"
    if person is not None and chance < 0.5 and len(person) > len(a) + len(b):
        b = person.join(a, on=AUTHORSHIP_KEY, how="anti")
        chance, weights = weigh(a, b)
        subject = "the first and the person's other papers, which is what joins them,"
    verdict = f"The evidence gives {subject} a {chance:.0%} chance of being one person."
    if (chance >= 0.5) != (person is not None):
        verdict += _CHANGED
    return Explanation(
        together=person is not None,
        decided_by="evidence",
        verdict=verdict,
        chance=round(chance, 3),
        reasons=reasons(
            Facts.of_sides(a, b, store.read_collection), weights, ids.describe_weighed(a, b)
        ),
    )


def _named_like(asked: pl.DataFrame, person: pl.DataFrame) -> pl.DataFrame:
    """The person's authorships, but for those under a name that a correction or ORCID added."""
    name = parse_name(asked["name"].mode().sort()[0])
    return person.filter([compare(name, parse_name(other)) is not None for other in person["name"]])


def _keys(side: pl.DataFrame) -> list[tuple[str, int]]:
    return side.select(AUTHORSHIP_KEY).sort(AUTHORSHIP_KEY).rows()


def _by_ids(a: pl.DataFrame, b: pl.DataFrame, ids: IdFacts, *, together: bool) -> _Ruling | None:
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


def _clashing_names(a: pl.DataFrame, b: pl.DataFrame) -> tuple[str, str] | None:
    pairs = product(sorted(set(a["name"])), sorted(set(b["name"])))
    return next((pair for pair in pairs if compare(*map(parse_name, pair)) is None), None)


def _listed(corrections: list[Correction]) -> str:
    return "correction " + " and ".join(map(described, corrections))

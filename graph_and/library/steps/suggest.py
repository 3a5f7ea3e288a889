"""Which of a person's namesakes may be the same person."""

import polars as pl

from graph_and.errors import InputError
from graph_and.library.steps import scope as scopes
from graph_and.library.steps.evidence import kept_evidence
from graph_and.library.steps.facts import read_facts, read_people
from graph_and.library.steps.find_doubts import as_resolved
from graph_and.library.steps.lookup import authorships_of
from graph_and.library.steps.name_search import people_named
from graph_and.library.steps.scope import Scope
from graph_and.library.steps.weighing import Scales
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.results.people import LEAST_DOUBT, Candidate, Reason
from graph_and.names import compare, parse_name, parse_names
from graph_and.names.blocking import turned_round
from graph_and.names.table import FIRST_IS_FULL
from graph_and.people.corrections import Corrections
from graph_and.people.reasons import reasons
from graph_and.people.wording import FOR
from graph_and.store import Store
from graph_and.util.progress import Progress

# Only the likeliest namesakes' papers are read, and some of those turn out to share nothing.
_READ_FOR_EACH = 3
_TOO_SLIGHT = {"topics"}


def suggest(store: Store, reference: str, limit: int, progress: Progress) -> list[Candidate]:
    if (person := authorships_of(store, reference)["person_id"][0]) is None:
        raise InputError(f"{reference} has no person yet. Run: graph-and resolve")
    own = authorships_of(store, person)
    if len(people_named(store, own["name"])) < 2:
        return []
    scope = scopes.of_namesakes(store, own, progress, kept_evidence(store, progress))
    if not (namesakes := _namesakes(store, own, scope)):
        return []
    weighing = Scales(scope, as_resolved(store, None)).weigh(scope.assignments, person, namesakes)
    chances = dict(zip(namesakes, weighing.probabilities.tolist(), strict=True))
    likeliest = sorted(namesakes, key=lambda id: -round(chances[id], 6))[: _READ_FOR_EACH * limit]
    facts = read_facts(store, store.decisions_of_people(pl.Series([person, *likeliest])))
    why = dict(zip(likeliest, reasons(facts, [(person, id) for id in likeliest]), strict=True))
    offered = [id for id in likeliest if chances[id] >= LEAST_DOUBT or _has_support(why[id])][
        :limit
    ]
    people = {each.id: each for each in read_people(store, pl.Series(offered, dtype=pl.String))}
    return [
        Candidate(person=people[id], chance=round(chances[id], 3), reasons=why[id])
        for id in offered
    ]


def _namesakes(store: Store, own: pl.DataFrame, scope: Scope) -> list[str]:
    """The ids of those whose name fits, and whom nothing keeps apart, in order."""
    names = _fullest(own)["name"].unique()
    forms = [parse_name(name) for name in pl.concat([names, turned_round(names)])]
    is_beside = pl.col("paper_id").is_in(own["paper_id"].implode()).any().over("person_id")
    others = scope.assignments.filter(
        pl.col("person_id").is_in(people_named(store, names).implode()), ~is_beside
    )
    theirs = _fullest(others)
    fits = [x for x in theirs["name"].unique() if any(compare(y, parse_name(x)) for y in forms)]
    fitting = others.join(theirs.filter(pl.col("name").is_in(fits)), on="person_id", how="semi")
    corrections, keys = (
        Corrections(store.read_corrections(own["paper_id"])),
        own.select(AUTHORSHIP_KEY).rows(),
    )
    return sorted(
        id
        for id, papers, positions in fitting.group_by("person_id").agg(AUTHORSHIP_KEY).iter_rows()
        if not corrections.parting(keys, list(zip(papers, positions, strict=True)))
    )


def _fullest(authorships: pl.DataFrame) -> pl.DataFrame:
    """Each person's with a full first name, if any. As W. Wang, Wei is no namesake of Wen."""
    full = parse_names(authorships["name"]).filter(FIRST_IS_FULL)["name"]
    is_full = pl.col("name").is_in(full.implode())
    return authorships.filter(is_full | ~is_full.any().over("person_id"))


def _has_support(found: tuple[Reason, ...]) -> bool:
    return any(reason.speaks == FOR and reason.kind not in _TOO_SLIGHT for reason in found)

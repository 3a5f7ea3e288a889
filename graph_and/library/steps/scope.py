"""The part of a library that a step must read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import polars as pl

from graph_and.library.steps.name_search import NameSearch, people_named
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.identifiers import printed_ids
from graph_and.people.standing import is_broken, standing
from graph_and.store import ASSIGNMENTS, Store
from graph_and.util.progress import Progress

if TYPE_CHECKING:
    from graph_and.methods.auto.kept_evidence import KeptEvidence

# Up to this many papers, reading them all is quick, and gives the best evidence.
_SMALL_LIBRARY = 20_000
_NO_TEXTS = pl.Series(dtype=pl.String)


@dataclass(frozen=True)
class Scope:
    """Some whole people, and their papers with all their other authors."""

    collection: Collection
    assignments: pl.DataFrame
    """Those people's authorships, and any that wait for a person."""
    is_whole: bool = False
    kept: KeptEvidence | None = None
    """With it, the papers whose evidence it has lack most of their columns."""

    def for_blocking(self) -> Collection:
        """Without the coauthors whom the kept evidence stands for, unless ids need judging."""
        if self.kept is None:
            return self.collection
        papers, everyone = self.collection.papers, self.collection.authorships
        own = everyone.join(self.assignments, on=AUTHORSHIP_KEY, how="semi")
        has_id = pl.DataFrame(printed_ids(own)).select(pl.any_horizontal(pl.all().is_not_null()))
        later = papers["id"].filter(self.kept.paper_numbers(papers["id"]) < 0)
        is_whole = pl.col("paper_id").is_in(
            pl.concat([later, own["paper_id"].filter(has_id.to_series())]).implode()
        )
        return Collection(papers, pl.concat([own.filter(~is_whole), everyone.filter(is_whole)]))


def is_small(store: Store) -> bool:
    return store.count_papers() <= _SMALL_LIBRARY


def whole(store: Store, progress: Progress) -> Scope:
    progress("Reading the library", 0, None)
    return Scope(store.read_collection(), store.read_assignments(), is_whole=True)


def of_people(
    store: Store, people: pl.Series, papers: pl.Series = _NO_TEXTS, kept: KeptEvidence | None = None
) -> Scope:
    """These people, and every authorship of these papers."""
    decisions = pl.concat([store.decisions_of_people(people), store.read_decisions(papers)])
    collection = _read(store, pl.concat([decisions["paper_id"], papers]), kept)
    everyone = collection.authorships.join(decisions.unique(), on=AUTHORSHIP_KEY, how="left")
    wanted = pl.col("person_id").is_not_null() | pl.col("paper_id").is_in(papers.implode())
    return Scope(collection, everyone.filter(wanted).select(ASSIGNMENTS.names()), kept=kept)


def of_names_on(store: Store, papers: pl.Series, kept: KeptEvidence) -> Scope:
    """Every authorship whose name is compatible with one on these papers, whoever has it."""
    names = NameSearch.of(store, kept).like(store.names_on_papers(papers))
    collection = _read(store, store.papers_of_authors(names), kept)
    named = collection.authorships.filter(pl.col("name").is_in(names.implode()))
    undecided = named.match_to_schema(ASSIGNMENTS, missing_columns="insert", extra_columns="ignore")
    return Scope(collection, undecided, kept=kept)


def of_namesakes(
    store: Store, authorships: pl.DataFrame, progress: Progress, kept: KeptEvidence | None
) -> Scope:
    """The people of these rows of `ASSIGNMENTS`, and everyone who might be one of them."""
    if kept is None and is_small(store):
        return whole(store, progress)
    people = pl.concat([authorships["person_id"], people_named(store, authorships["name"])])
    return _with_every_use_of_its_orcids(store, people, _NO_TEXTS, kept)


def around(
    store: Store,
    papers: pl.Series,
    corrections: pl.DataFrame,
    progress: Progress,
    kept: KeptEvidence | None = None,
) -> Scope:
    """Everyone whom the authors of these papers might be."""
    if kept is None and is_small(store):
        return whole(store, progress)
    progress("Reading the people concerned", 0, None)
    names = NameSearch.of(store, kept)
    authors = _read(store, papers, kept).authorships.filter(~pl.col("organisation"))
    people = [
        store.read_decisions(papers)["person_id"],
        store.people_known_as(names.like(authors["name"])),
        store.people_with_orcids(authors["orcid"]),
        people_to_correct(store, corrections, papers),
    ]
    scope = _with_every_use_of_its_orcids(store, pl.concat(people), papers, kept)
    near = store.people_known_as(names.near(authors["name"], scope.collection))
    missing = near.filter(~near.is_in(scope.assignments["person_id"].drop_nulls().implode()))
    if missing.is_empty():
        return scope
    return _combined(scope, _with_every_use_of_its_orcids(store, missing, _NO_TEXTS, kept))


def _read(store: Store, papers: pl.Series, kept: KeptEvidence | None) -> Collection:
    if kept is None:
        return store.read_collection(papers)
    number = kept.paper_numbers(papers := papers.unique())
    earlier, later = kept.collection(number[number >= 0]), papers.filter(number < 0)
    return earlier if later.is_empty() else _together(earlier, store.read_collection(later))


def _together(one: Collection, other: Collection) -> Collection:
    return Collection(
        pl.concat([one.papers, other.papers]), pl.concat([one.authorships, other.authorships])
    )


def _combined(scope: Scope, more: Scope) -> Scope:
    own, other = scope.collection, more.collection
    papers = other.papers.join(own.papers, on="id", how="anti")
    authorships = other.authorships.join(papers, left_on="paper_id", right_on="id", how="semi")
    assignments = more.assignments.join(scope.assignments, on=AUTHORSHIP_KEY, how="anti")
    return replace(
        scope,
        collection=_together(own, Collection(papers, authorships)),
        assignments=pl.concat([scope.assignments, assignments]),
    )


def _with_every_use_of_its_orcids(
    store: Store, people: pl.Series, papers: pl.Series, kept: KeptEvidence | None
) -> Scope:
    """`of_people`, widened until each ORCID can be judged as it would be in the whole library.

    Whoever has a stray one comes with their namesakes, from whom it may have kept them apart.
    """
    from graph_and.methods.stray_ids import stray_uses

    while True:
        scope = of_people(store, people, papers, kept)
        bylines = scope.collection.authorships
        with_orcid = bylines.drop_nulls("orcid")
        orcids = with_orcid.join(scope.assignments, on=AUTHORSHIP_KEY, how="semi")["orcid"]
        if orcids.is_empty():
            return scope
        strays = bylines[stray_uses(bylines["orcid"], bylines)]
        arriving = with_orcid.filter(pl.col("paper_id").is_in(papers.implode()))
        names = strays.join(arriving, on="orcid", how="semi")["name"]
        more = store.people_with_orcids(orcids)
        if len(names):
            more = pl.concat([more, people_named(store, names)])
        if more.is_in(people.implode()).all():
            return scope
        people = pl.concat([people, more])


def people_in(store: Store, authorships: pl.DataFrame) -> pl.Series:
    decisions = store.read_decisions(authorships["paper_id"])
    return decisions.join(authorships, on=AUTHORSHIP_KEY, how="semi")["person_id"].unique()


def people_to_correct(store: Store, corrections: pl.DataFrame, papers: pl.Series) -> pl.Series:
    """The people of the corrections that concern these papers, or that do not hold yet."""
    rules = standing(corrections)
    rows = rules.join(store.read_decisions(rules["paper_id"]), on=AUTHORSHIP_KEY, how="left")
    is_open = (
        is_broken() | pl.col("person_id").is_null() | pl.col("paper_id").is_in(papers.implode())
    )
    marked = rows.with_columns(is_open=is_open).filter(pl.col("is_open").any().over("id"))
    return marked["person_id"].drop_nulls().unique()

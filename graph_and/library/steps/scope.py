"""The part of a library that a step must read."""

from dataclasses import dataclass

import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.store import ASSIGNMENTS, Store
from graph_and.util.progress import Progress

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


def is_small(store: Store) -> bool:
    return store.count_papers() <= _SMALL_LIBRARY


def whole(store: Store, progress: Progress) -> Scope:
    progress("Reading the library", 0, None)
    return Scope(store.read_collection(), store.read_assignments(), is_whole=True)


def of_people(store: Store, people: pl.Series, papers: pl.Series = _NO_TEXTS) -> Scope:
    """These people, and every authorship of these papers."""
    decisions = pl.concat([store.decisions_of_people(people), store.read_decisions(papers)])
    collection = store.read_collection(pl.concat([decisions["paper_id"], papers]))
    everyone = collection.authorships.join(decisions.unique(), on=AUTHORSHIP_KEY, how="left")
    wanted = pl.col("person_id").is_not_null() | pl.col("paper_id").is_in(papers.implode())
    return Scope(collection, everyone.filter(wanted).select(ASSIGNMENTS.names()))


def around(store: Store, papers: pl.Series, corrections: pl.DataFrame, progress: Progress) -> Scope:
    """Everyone whom the authors of these papers might be."""
    if is_small(store):
        return whole(store, progress)
    progress("Reading the people concerned", 0, None)
    authors = store.read_collection(papers).authorships.filter(~pl.col("organisation"))
    people = [
        store.read_decisions(papers)["person_id"],
        people_named(store, authors["name"]),
        store.people_with_orcids(authors["orcid"]),
        people_in(store, corrections),
    ]
    scope = _with_every_use_of_its_orcids(store, pl.concat(people), papers)
    near = _people_nearly_named(store, authors["name"], scope.collection.authorships["name"])
    missing = near.filter(~near.is_in(scope.assignments["person_id"].drop_nulls().implode()))
    if missing.is_empty():
        return scope
    return _combined(scope, _with_every_use_of_its_orcids(store, missing, _NO_TEXTS))


def _people_nearly_named(store: Store, printed: pl.Series, coauthors: pl.Series) -> pl.Series:
    """The people with a near name that shares a word with one of these, or is among `coauthors`.

    The scope has the papers of these authors' coauthors, so it shows a misspelt surname too.
    """
    from graph_and.names.blocking import surnames_to_search
    from graph_and.names.near_search import near_names

    printed = printed.unique()
    words = printed.str.extract_all(r"\p{L}{2,}").explode().drop_nulls()
    known = store.names_with_surnames(surnames_to_search(pl.concat([printed, words])))
    return store.people_known_as(near_names(printed, pl.concat([known, coauthors]).unique()))


def _combined(scope: Scope, more: Scope) -> Scope:
    own, other = scope.collection, more.collection
    papers = other.papers.join(own.papers, on="id", how="anti")
    authorships = other.authorships.join(papers, left_on="paper_id", right_on="id", how="semi")
    assignments = more.assignments.join(scope.assignments, on=AUTHORSHIP_KEY, how="anti")
    return Scope(
        Collection(pl.concat([own.papers, papers]), pl.concat([own.authorships, authorships])),
        pl.concat([scope.assignments, assignments]),
    )


def _with_every_use_of_its_orcids(store: Store, people: pl.Series, papers: pl.Series) -> Scope:
    """`of_people`, widened until each ORCID can be judged as it would be in the whole library.

    Whoever has a stray one comes with their namesakes, from whom it may have kept them apart.
    """
    from graph_and.methods.stray_ids import stray_uses

    while True:
        scope = of_people(store, people, papers)
        bylines = scope.collection.authorships
        orcids = bylines.join(scope.assignments, on=AUTHORSHIP_KEY, how="semi")[
            "orcid"
        ].drop_nulls()
        if orcids.is_empty():
            return scope
        strays = bylines[stray_uses(bylines["orcid"], bylines)]
        arriving = bylines.filter(pl.col("paper_id").is_in(papers.implode()))
        names = strays.join(arriving, on="orcid", how="semi")["name"]
        more = store.people_with_orcids(orcids)
        if len(names):
            more = pl.concat([more, people_named(store, names)])
        if more.is_in(people.implode()).all():
            return scope
        people = pl.concat([people, more])


def people_named(store: Store, printed: pl.Series) -> pl.Series:
    """The people who have a name that is compatible with one of these, or is one turned round."""
    from graph_and.names.blocking import compatible_names, surnames_to_search, turned_round

    known = store.names_with_surnames(surnames_to_search(printed))
    return store.people_known_as(
        pl.concat([compatible_names(printed, known), turned_round(printed)])
    )


def people_in(store: Store, authorships: pl.DataFrame) -> pl.Series:
    decisions = store.read_decisions(authorships["paper_id"])
    return decisions.join(authorships, on=AUTHORSHIP_KEY, how="semi")["person_id"].unique()

"""What happens to a record whose id is stored already."""

from dataclasses import replace

import pytest

from graph_and import Authorship, Library, LoadResult, Paper


def by(*names: str) -> tuple[Authorship, ...]:
    return tuple(map(Authorship, names))


FIRN = Paper(id="wang2020", title="Meltwater in Greenland firn", authors=by("Wei Wang", "Bo Lind"))
JOINS = Paper(id="wang2020", title="Joins in graph databases", authors=by("Wei Wang", "Ada Obi"))
DOI, OTHER_DOI = "10.1000/one", "10.1000/two"


def tally(result: LoadResult) -> tuple[int, int, int]:
    return result.new, result.unchanged, result.replaced


def titles(library: Library) -> dict[str, str]:
    answer = library.query("MATCH (p:Paper) RETURN p.id, p.title")
    return {row[0]: row[1] for row in answer.rows}


@pytest.mark.parametrize(
    ("old", "new", "same_work"),
    [
        (replace(FIRN, doi=DOI), replace(JOINS, doi=DOI), True),
        (FIRN, replace(JOINS, title="Meltwater in the Greenland Firn."), True),
        (replace(FIRN, title="格陵兰冰盖的融水"), replace(JOINS, title="格陵兰冰盖融水研究"), True),
        (FIRN, replace(JOINS, authors=by("Wang, Wei", "Bo Lind", "Ada Obi")), True),
        (Paper(id="a", authors=by("W. Wang")), Paper(id="a", authors=by("Wei Wang")), True),
        (FIRN, JOINS, False),
        (replace(FIRN, doi=DOI), replace(JOINS, doi=OTHER_DOI, authors=FIRN.authors), False),
        (Paper(id="a", authors=by("Bo Lind")), Paper(id="a", authors=by("Wei Wang")), False),
    ],
)
def test_only_the_same_work_replaces_a_paper(
    embedded_db: str, old: Paper, new: Paper, same_work: bool
) -> None:
    with Library(embedded_db) as library:
        library.load(old)
        assert tally(library.load(new)) == ((0, 0, 1) if same_work else (1, 0, 0))


def test_a_different_paper_is_kept_beside_the_stored_one(db: str) -> None:
    with Library(db) as library:
        library.load(FIRN)
        [renaming] = library.load(JOINS).renamed
        assert titles(library) == {"wang2020": FIRN.title, renaming.stored_as: JOINS.title}
        for again in [FIRN], [JOINS], [FIRN, JOINS]:
            assert tally(library.load(again)) == (0, len(again), 0)

        mended = replace(JOINS, title="Joins in graph databases, revisited")
        assert tally(library.load(mended)) == (0, 0, 1)
        assert titles(library) == {"wang2020": FIRN.title, renaming.stored_as: mended.title}


def test_papers_that_came_together_are_known_again_alone(embedded_db: str) -> None:
    with Library(embedded_db) as library:
        library.load([FIRN, JOINS])
        assert [tally(library.load(paper)) for paper in (FIRN, JOINS)] == [(0, 1, 0)] * 2


def test_a_citation_follows_a_renamed_paper(db: str) -> None:
    citing = Paper(id="obi2021", authors=by("Ada Obi"), references=("wang2020",))
    with Library(db) as library:
        library.load(FIRN)
        library.load([JOINS, citing])
        cited = library.query("MATCH (:Paper)-[:CITES]->(p:Paper) RETURN p.title")
        assert cited.rows == [[JOINS.title]]

import io
import random
from itertools import product

import pytest

from graph_and import InputError, Library, Paper
from tests.stores import in_memory

NAMES = ["Ann Lee", "Bo Ek", "Cy Ode", "Di Roth", "Ed Pell", "The Ice Group"]
MEASURES = ["papers", "citations", "h_index", "fractional", "first_author"]


def invented_papers():
    rng = random.Random(0)
    for number in range(40):
        counts = (
            f"{source}:{rng.randrange(12)}" for source in ("scopus", "wos") if rng.random() < 0.6
        )
        yield Paper(
            id=str(number),
            year=rng.choice([None, *range(2000, 2006)]),
            times_cited=tuple(counts),
            authors=tuple(rng.sample(NAMES, rng.randint(1, 4))),
        )
    yield Paper(id="uncounted", year=2003, authors=("Fay Uncounted",))
    yield Paper(id="uncited", year=2003, authors=("Gus Uncited",), times_cited=("wos:0",))


def by_hand(name, first, last):
    def names(paper):
        return [getattr(author, "name", author) for author in paper.authors]

    own = [
        paper
        for paper in invented_papers()
        if name in names(paper) and (first is None or first <= (paper.year or 0) <= last)
    ]
    counts = [
        max(int(each.split(":")[1]) for each in paper.times_cited)
        for paper in own
        if paper.times_cited
    ]
    h_index = max(h for h in range(len(own) + 1) if sum(count >= h for count in counts) >= h)
    return [
        len(own),
        *((sum(counts), h_index) if counts else (None, None)),
        round(sum(1 / len(set(names(paper)) - {"The Ice Group"}) for paper in own), 4),
        sum(names(paper)[0] == name for paper in own),
    ]


def test_the_method_and_the_query_agree_with_a_count_by_hand(library):
    library.run(invented_papers(), method="name")
    for by, (first, last) in product(MEASURES, [(None, None), (2002, 2004)]):
        people = library.ranking(by=by, from_year=first, to_year=last).people
        rows = [
            [each.person_id, each.name, *(getattr(each, m) for m in MEASURES)] for each in people
        ]
        assert len(rows) == 7
        assert [row[2:] for row in rows] == [by_hand(row[1], first, last) for row in rows]
        years = {} if first is None else {"from_year": first, "to_year": last}
        assert library.query("ranking", parameters={"by": by, **years}).rows == rows
        scores = [getattr(each, by) for each in people if getattr(each, by) is not None]
        assert scores == sorted(scores, reverse=True)
        ranks = [scores.index(score) + 1 for score in scores]
        assert [each.rank for each in people] == ranks + [None] * (7 - len(ranks))


@in_memory
def test_a_limit_and_a_file(db, tmp_path):
    with Library(db) as library:
        library.run(invented_papers(), method="name")
        found = library.ranking(by="h-index", limit=2, out=tmp_path / "top.tsv")
        assert library.ranking(from_year=2050).people == ()
        assert "loaded papers of those years, of which" in library.ranking(to_year=2003).note
    assert (found.by, len(found.people), found.total) == ("h_index", 2, 7)
    _, first, _ = (tmp_path / "top.tsv").read_text().splitlines()
    assert first.startswith(f"1\t{found.people[0].label}\t")


@in_memory
def test_without_counts_the_cells_are_empty_but_scopus_means_zero_by_one(db):
    with Library(db) as library:
        library.run(io.BytesIO(b"Authors,Title,EID\nLee A.,Tides,2-s2.0-1\n"))
        found = library.ranking(by="citations")
        assert [(each.citations, each.h_index) for each in found.people] == [(None, None)]
        assert "no counts of citations" in found.note
        library.run(io.BytesIO(b"Authors,Title,Cited by,EID\nEk B.,Firn,,2-s2.0-2\n"))
        assert [each.citations for each in library.ranking(by="citations").people] == [0, None]


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"by": "fame"}, "no measure 'fame'. Choose from: papers, citations"),
        ({"from_year": 2005, "to_year": 2001}, "from 2005 back to 2001"),
        ({"limit": 0}, "at least 1"),
    ],
)
def test_a_wrong_option_is_named(embedded_db, options, fault):
    with pytest.raises(InputError, match=fault):
        Library(embedded_db).ranking(**options)

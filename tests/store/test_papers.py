import polars as pl
import pytest
from polars.testing import assert_frame_equal

from graph_and.errors import StoreError
from graph_and.model.collection import Collection
from graph_and.model.records import Authorship
from graph_and.model.results.output import Counts
from graph_and.store import AUTHORS, Store, open_store

from .graphs import assign, collection_of, links, load, nodes, paper

FULL = paper(
    "full",
    Authorship("Ada Quill", "Tarn Institute", "ada@example.org", "0000-0000-0000-0001"),
    Authorship("The Moss Consortium", organisation=True),
    title="Lichens",
    year=2008,
    venue="Moss Letters",
    doi="10.1/lichens",
    url="https://example.org/lichens",
    abstract="Two\nlines",
    keywords=("b", "a", "b"),
    subjects=("Botany",),
    classification=("Q1", "Q2"),
    references=("elsewhere",),
)
AWKWARD_TEXTS = ["王伟", "O'N \"}) //", "a\\b", "🌿\0x", "[1,  2]", "NULL", " \xe9 ", " e\u0301 "]


def assert_holds(store: Store, expected: Collection) -> None:
    held = store.read_collection()
    assert_frame_equal(held.papers, expected.papers, check_row_order=False)
    assert_frame_equal(held.authorships, expected.authorships, check_row_order=False)


def test_a_new_library_is_empty(store):
    load(store)
    assert_holds(store, collection_of())
    assert store.counts() == Counts(papers=0, authorships=0, people=0, unresolved=0)
    assert store.read_assignments().is_empty()


def test_papers_come_back_as_written_after_reopening(db):
    papers = [FULL, paper("bare", "Wei Wang", "Wei Wang"), paper("anonymous")]
    with open_store(db, create=True) as store:
        load(store, *papers)
    with open_store(db, create=False) as store:
        assert_holds(store, collection_of(*papers))
        assert dict(
            store.read_provenance(pl.Series([p.id for p in papers])).select("id", "digest").rows()
        ) == {p.id: f"digest of {p.id}" for p in papers}
        assert store.counts() == Counts(papers=3, authorships=4, people=0, unresolved=3)


def test_any_text_survives(store):
    papers = [paper(t, t, title=t, venue=t, keywords=(t, t)) for t in AWKWARD_TEXTS]
    load(store, *papers)
    load(store, *papers)
    assert_holds(store, collection_of(*papers))


def test_thousands_of_papers_keep_their_lists_and_gaps(store):
    papers = [
        paper(f"p{n}", f"Author {n % 97}", year=n % 3 or None, keywords=(f"k{n}",) * (n % 4))
        for n in range(2500)
    ]
    load(store, *papers)
    assert_holds(store, collection_of(*papers))


def test_later_papers_share_authors_and_venues(store):
    load(store, paper("p1", "Ada Quill", venue="Moss Letters"))
    load(store, paper("p2", "Bo Reed", "Ada Quill", venue="Moss Letters"))
    assert nodes(store, "Author") == ["Ada Quill", "Bo Reed"]
    assert nodes(store, "Venue") == ["Moss Letters"]
    assert links(store, "PUBLISHED_IN") == [("p1", "Moss Letters"), ("p2", "Moss Letters")]
    assert links(store, "WROTE") == [
        ("Ada Quill", "p1", 1),
        ("Ada Quill", "p2", 2),
        ("Bo Reed", "p2", 1),
    ]


def test_a_replaced_paper_leaves_nothing_behind(store):
    other, corrected = paper("other", "Bo Reed"), paper("full", "Cy Fern", venue="Fern Notes")
    load(store, FULL, other)
    assign(store, {("full", 1): "ada", ("other", 1): "bo"})
    load(store, corrected)
    assert_holds(store, collection_of(corrected, other))
    assert nodes(store, "Author") == ["Bo Reed", "Cy Fern"]
    assert nodes(store, "Venue") == ["Fern Notes"]
    assert nodes(store, "Person") == ["bo"]
    assert store.counts() == Counts(papers=2, authorships=2, people=1, unresolved=1)


def test_authors_are_found_by_surname_as_they_come_and_go(store):
    load(store, paper("p1", "Ada Quill", "Bo Reed"), paper("p2", "A. Quill"))
    load(store, paper("p2", "Cy Quill"))
    found = store.query("MATCH (a:Author {surname: $name}) RETURN a.folded", {"name": "quill"})
    assert sorted(found.rows) == [["ada quill"], ["cy quill"]]


def test_a_failed_write_changes_nothing(store):
    load(store, FULL)
    twice = collection_of(paper("full"), paper("new"), paper("new"))
    papers = twice.papers.with_columns(digest=pl.lit("digest"))
    with pytest.raises(StoreError, match="Cannot write"):
        store.write_papers(Collection(papers, twice.authorships), pl.DataFrame(schema=AUTHORS))
    assert_holds(store, collection_of(FULL))
    load(store, paper("new", "Bo Reed"))
    assert links(store, "WROTE")[1] == ("Bo Reed", "new", 1)


@pytest.mark.parametrize("arrivals", [[(0, 1)], [(0,), (1,)], [(1,), (0,)]])
@pytest.mark.parametrize("references", [("Old",), ("10.1/OLD",), ("Old", "10.1/old", "absent")])
def test_a_citation_is_found_whichever_paper_comes_first(store, arrivals, references):
    papers = [paper("Old", doi="10.1/old"), paper("new", references=references)]
    for arrival in arrivals:
        load(store, *(papers[index] for index in arrival))
    assert links(store, "CITES") == [("new", "Old")]


def test_citations_follow_a_corrected_record(store):
    by_id, by_doi = paper("a", references=("x",)), paper("b", references=("10.1/wrong",))
    load(store, by_id, by_doi, paper("x", doi="10.1/wrong", references=("a",)))
    load(store, paper("x", doi="10.1/right", references=("b", "x")))
    assert links(store, "CITES") == [("a", "x"), ("x", "b")]

"""What is said of people, and of what they share."""

import polars as pl
import pytest

from graph_and import Authorship, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons, reasons_by_authorship

ORCID = "0000-0002-1825-0097"


@pytest.fixture(scope="module")
def facts():
    def paper(id, year, venue, author, *coauthors, **fields):
        authors = (author, *map(Authorship, coauthors))
        return Paper(id=id, year=year, venue=venue, authors=authors, **fields)

    wei = Authorship("Wei Wang", affiliation="Ice Lab", orcid=ORCID)
    short = Authorship("W. Wang", orcid=ORCID)
    papers = [
        paper("a", 2001, "Seas", wei, "Ann Lee", "The Ice Group", title="Glacier"),
        paper("b", 2005, "Seas", short, "A. Lee", "Bo Ek", keywords=("glacier",)),
        paper("c", None, "Fog", Authorship("W. Wang")),
        paper("d", 2010, "Knots", Authorship("W. Wang"), "Ann Lee", title="Graphs"),
    ]
    collection = read_papers(papers).collection
    own = collection.authorships.filter(position=1).select("paper_id", "position", "name")
    own, is_other = own.with_columns(confidence=0.5), pl.col("paper_id") == "d"
    return Facts.of_sides(own.filter(~is_other), own.filter(is_other), lambda _: collection)


def test_a_person_at_a_glance(facts):
    one, other = facts.people()
    assert (one.name, one.forms, other.id) == ("Wei Wang", ("W. Wang", "Wei Wang"), "other")
    assert [paper.authorship for paper in one.papers] == ["b:1", "a:1", "c:1"]
    assert (one.first_year, one.last_year) == (2001, 2005)
    assert (one.coauthors, one.venues) == (("A. Lee", "Bo Ek"), ("Seas", "Fog"))
    assert (one.affiliations, one.topics) == (("Ice Lab",), ("glacier",))


def test_reasons_are_what_is_shared_or_has_weight_with_the_weightiest_first(facts):
    weights = {"coauthors": 0.101, "years": -2, "venue": -1, "topics": 0.5, "address": -0.2}
    found = reasons(facts, weights | {"name": 0.19})
    assert [(reason.text, reason.weight) for reason in found] == [
        ("Years: 2001–2005 and 2010", -2),
        ("No shared venues", -1),
        ("No shared topic words, but related ones", 0.5),
        ("No addresses to compare", -0.2),
        ("Shared coauthors: A. Lee", 0.1),
    ]


def test_why_each_authorship_is_with_its_person(facts):
    corrections = pl.DataFrame({"id": ["c1"], "paper_id": "c", "position": 1})
    found = reasons_by_authorship(facts, corrections)
    assert found["a:1"] == (
        "Has the person's ORCID. "
        "Shares coauthors (Ann Lee), topic words (glacier), venues (Seas) with their other papers."
    )
    assert found["c:1"].startswith("Bound by correction c1. Shares nothing")
    assert found["d:1"].startswith("Not close enough")

"""What is said of people, and of what they share."""

import polars as pl
import pytest

from graph_and import Authorship, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons, reasons_by_authorship

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"
OWNERS = {"a": "ice", "b": "ice", "c": "ice", "d": "knots", "e": "old", "f": "twin"}
ONE_PERSON = {"I. Solbakken": "Ingrid Solbakken"}


@pytest.fixture(scope="module")
def facts():
    def paper(id, year, venue, author, *coauthors, **fields):
        authors = (author, *map(Authorship, coauthors))
        return Paper(id=id, year=year, venue=venue, authors=authors, **fields)

    wei = Authorship("Wei Wang", "Ice Lab, University of Oulu, Finland", "wei@example.org", ORCID)
    short = Authorship("W. Wang", orcid=ORCID)
    other = Authorship("Wen Wang", "Fen College, Ely, UK", "wen@example.org", OTHER_ORCID)
    twin = Authorship("Wei Wang", "Univ Oulu, Oulu, Finland")
    team = "Ingrid Solbakken", "Haixun Wang", "The Ice Group"
    papers = [
        paper("a", 2001, "Seas", wei, *team, title="Glacier", doi="10.1000/a", grants=("G-11",)),
        paper("b", 2005, "Seas", short, "I. Solbakken", "Ann Lee", keywords=("glacier",)),
        paper("c", None, "Fog", Authorship("W. Wang")),
        paper("d", 2001, "Knots", other, "Hao Wang", title="Graphs"),
        paper("e", 1980, None, Authorship("W. Wang")),
        paper(
            *("f", 2006, "SEAS", twin, "I. Solbakken", "Lee, Ann"),
            title="Glaciers and a glacier",
            references=("10.1000/A",),
            grants=("G-11",),
        ),
    ]
    collection = read_papers(papers).collection
    everyone = collection.authorships.with_columns(person_id=pl.col("name").replace(ONE_PERSON))
    own = collection.authorships.filter(position=1).select(
        "paper_id", "position", person_id=pl.col("paper_id").replace(OWNERS), confidence=0.5
    )
    return Facts(own.with_columns(status=pl.lit("doubtful")), collection, everyone)


def test_a_person_at_a_glance(facts):
    one = facts.people()[0]
    assert (one.name, one.forms, one.id) == ("Wei Wang", ("W. Wang", "Wei Wang"), "ice")
    assert [paper.authorship for paper in one.papers] == ["b:1", "a:1", "c:1"]
    assert (one.first_year, one.last_year, one.venues) == (2001, 2005, ("Seas", "Fog"))
    assert one.coauthors == ("I. Solbakken", "Ann Lee", "Haixun Wang")
    assert (one.institution, one.topics) == ("University of Oulu", ("glacier",))
    assert (one.orcids, one.emails) == ((ORCID,), ("wei@example.org",))
    paper = one.papers[1]
    assert (paper.name, paper.doi, paper.status) == ("Wei Wang", "10.1000/a", "doubtful")
    assert paper.coauthors == ("Ingrid Solbakken", "Haixun Wang", "The Ice Group")


def test_reasons_are_plain_and_the_strongest_come_first(facts):
    found = reasons(facts, [("ice", "twin"), ("ice", "knots"), ("ice", "old")])
    twin, knots, old = ([reason.text for reason in each] for each in found)
    assert twin == [
        "The second cites a paper of the first.",
        "Both name the grant G-11.",
        "Both wrote with I. Solbakken, on 2 papers and on 1.",
        "Both have a coauthor named Ann Lee (the second has “Lee, Ann”), though the library takes "
        "those for two people. Many people have that name.",
        "Both give an address at University of Oulu (the second has “Univ Oulu”).",
        "Both published in Seas.",
        "Both have “glacier” in a title or keywords.",
        "Many people have the name Wei Wang.",
    ]
    # Haixun Wang is not Hao Wang.
    assert knots == [
        f"They have different ORCIDs: {ORCID} and {OTHER_ORCID}.",
        "The names differ: Wei Wang and Wen Wang.",
        "In 2001 the first gives an address at University of Oulu, and the second at Fen College.",
        "They have no coauthor, venue or topic word in common.",
        "They give different e-mail addresses: wei@example.org and wen@example.org.",
    ]
    assert old == [
        "Their nearest papers are 21 years apart: 2001 and 1980.",
        "Their records have nothing but the names to compare.",
        "Many people have the name W. Wang.",
    ]


def test_why_each_authorship_is_with_its_person(facts):
    corrections = pl.DataFrame(
        {"id": ["c1"], "kind": "same", "side": 0, "paper_id": "c", "position": 1}
    )
    found = reasons_by_authorship(facts, corrections)
    assert found["a:1"] == (
        f"Shares the ORCID “{ORCID}” with b. "
        "Shares the coauthor “Ingrid Solbakken” with b (as “I. Solbakken”)."
    )
    assert found["c:1"].startswith("Bound by correction c1. Shares no coauthor")
    assert found["d:1"] == "The person's only paper."

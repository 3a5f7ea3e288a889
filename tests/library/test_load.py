"""Several sources in one library, and what comes out of it."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from graph_and import Authorship, Library, Paper, Renaming
from tests.stores import in_memory

FORMATS = Path(__file__).parents[1] / "fixtures" / "formats"
DETAILS = "MATCH (a:Author)-[w:WROTE]->(p:Paper) RETURN a.name, w.orcid, w.source_id, p.id, p.pmid"


def test_a_second_source_enriches_the_stored_paper_for_good(library, person):
    library.run(FORMATS / "scopus-old.csv")
    people = person("2-s2.0-1", 1), person("2-s2.0-1", 2)
    assert library.run(FORMATS / "paper.nbib").load.merged == (
        Renaming("pmid:99000001", "2-s2.0-1"),
    )
    assert sorted(library.query(DETAILS).rows) == [
        ["Müller, Jörg", "0000-0002-1825-0097", None, "2-s2.0-1", "99000001"],
        ["van der Wiel, Ria", None, None, "2-s2.0-1", "99000001"],
    ]
    assert (person("2-s2.0-1", 1), person("2-s2.0-1", 2)) == people
    for files in ["scopus-old.csv"], ["paper.nbib"], ["paper.nbib", "scopus-old.csv"]:
        assert library.load([FORMATS / name for name in files]).unchanged == 1


def test_a_sources_own_new_version_replaces_the_paper(library):
    paper = Paper(id="a", doi="10.5555/a", title="Tides (draft)", authors=(Authorship("Ann Lee"),))
    library.load(paper)
    library.load(replace(paper, title="Tides"))
    assert library.query("MATCH (p:Paper) RETURN p.title").rows == [["Tides"]]


@in_memory
def test_one_authors_two_papers_under_one_key_stay_two(db):
    paper = Paper(id="lee2020", title="Tides", venue="Ice", authors=(Authorship("Ann Lee"),))
    with Library(db) as library:
        library.load(paper)
        assert library.load(replace(paper, title="Joins", venue="Data")).new == 1


def test_json_lines_load_back_whole(example, tmp_path):
    example.run([FORMATS, io.BytesIO(b'{"authors": [null, "=Ann <Lee> & Co"]}')])
    example.export(out := tmp_path / "all.jsonl")
    assert example.load(out).unchanged == example.stats().papers
    with Library(tmp_path / "copy.db") as copy:
        assert [each.cause[:8] for each in copy.load(out).problems] == ["author 1"]
        assert copy.to_arrow("papers").drop(["authors"]) == example.to_arrow("papers").drop(
            ["authors"]
        )


@in_memory
def test_people_and_their_network(db, paper, tmp_path):
    with Library(db) as library:
        library.run([paper(key, "=Ann <Lee> & Co", affiliation="@home") for key in "ab"])
        library.export(tmp_path / "people.csv", format="people")
        library.export(tmp_path / "people.graphml")
        graph, twin = library.to_networkx(), library.to_igraph()
        assert library.to_networkx(most_authors=2).number_of_edges() == 0
    ann, *others = csv.DictReader(io.StringIO((tmp_path / "people.csv").read_text()))
    assert (ann["name"], ann["affiliation"], ann["papers"]) == ("'=Ann <Lee> & Co", "'@home", "2")
    assert dict(graph[ann["person_id"]]) == {each["person_id"]: {"weight": 2} for each in others}
    saved = nx.read_graphml(tmp_path / "people.graphml")
    assert saved.adj == graph.adj
    assert saved.nodes[ann["person_id"]]["name"] == "=Ann <Lee> & Co"
    assert twin.strength(ann["person_id"], weights="weight") == 4


@pytest.mark.parametrize(
    ("details", "settings", "together"),
    [
        (({"source_id": "dblp:Wei_Wang_0001"}, {"source_id": "dblp:Wei_Wang_0002"}), {}, False),
        (({"dates": "1950-"}, {"dates": "1901-1988"}), {}, False),
        (({"source_id": "scopus:1"}, {"source_id": "scopus:2"}), {}, True),
        (({"source_id": "scopus:1"}, {"source_id": "scopus:2"}), {"machine_ids": True}, False),
        (({"source_id": "dlc:1"}, {"source_id": "dblp:2"}), {}, True),
    ],
)
@in_memory
def test_ids_part_namesakes_unless_a_machine_made_them(db, paper, details, settings, together):
    with Library(db) as library:
        library.run(
            [paper(key, "Wei Wang", **each) for key, each in zip("ab", details, strict=True)],
            settings=settings,
        )
        explanation = library.explain("a:1", "b:1")
    assert explanation.together == together
    assert (explanation.decided_by == "identifier") == (not together)


@in_memory
def test_a_swapped_name_joins_only_on_strong_evidence(db, paper, any_size):
    with Library(db) as library:
        library.run([paper("a", "Marta Quarendon"), paper("b", "Marta Quarendon")])
        library.run(paper("c", "Marta, Quarendon"))
        library.run([paper("x", "Ulla Voss"), paper("y", "Voss Ulla", "joins")])
        people = {row.paper_id: row.person_id for row in library.assignments() if row.position == 1}
    assert people["a"] == people["b"] == people["c"]
    assert people["x"] != people["y"]

import io
import json

import networkx as nx
import polars as pl
import pytest

from graph_and import Authorship, Paper
from graph_and.export.network import Network
from graph_and.export.papers import papers_table, write_json_lines
from graph_and.export.tables import from_cell, people_table
from graph_and.ingest.incoming import read_papers

ORCID, BO = "0000-0002-1825-0097", "Bo <&> Ek"
PEOPLE = {"Ann Lee": "z", "A. Lee": "z", BO: "b", "Cy Ode": "c"}


@pytest.fixture(scope="module")
def collection():
    bylines = {
        ("a", 2005): [Authorship("Ann Lee", "New Lab", orcid=ORCID), BO],
        ("b", 2001): [Authorship("A. Lee", "Old Lab"), BO, "Cy Ode"],
        ("c", 2009): ["A. Lee", "", "The Ice Group"],
    }
    papers = (Paper(id=id, year=year, authors=names) for (id, year), names in bylines.items())
    return read_papers(papers).collection


@pytest.fixture(scope="module")
def assignments(collection):
    person = pl.col("name").replace_strict(PEOPLE, default=None)
    return collection.authorships.select(
        "paper_id", "position", "name", person_id=person, confidence=0.5
    )


def test_people_have_their_years_forms_and_latest_affiliation(assignments, collection):
    assert people_table(assignments, collection).rows() == [
        ("z", "Ann Lee", 3, 2001, 2009, "A. Lee; Ann Lee", ORCID, "New Lab"),
        ("b", BO, 2, 2001, 2005, BO, None, None),
        ("c", "Cy Ode", 1, 2001, 2001, "Cy Ode", None, None),
    ]


def test_edges_count_joint_papers_but_not_those_of_large_teams(assignments):
    all_edges = [("b", "c", 1), ("b", "z", 2), ("c", "z", 1)]
    assert Network.of(assignments, most_authors=3).edges.rows() == all_edges
    assert Network.of(assignments, most_authors=2).edges.rows() == [("b", "z", 1)]


def test_every_form_of_the_network_is_the_same(assignments):
    network, file = Network.of(assignments), io.BytesIO()
    network.write_graphml(file)
    from_igraph = network.to_igraph().to_networkx(vertex_attr_hashable="name")
    for graph, label in [
        (network.to_networkx(), "name"),
        (nx.parse_graphml(file.getvalue()), "label"),
        (from_igraph, "label"),
    ]:
        assert dict(graph.nodes(label)) == {"b": BO, "c": "Cy Ode", "z": "Ann Lee"}
        assert dict(graph.nodes("papers")) == {"b": 2, "c": 1, "z": 3}
        assert [graph[a][b]["weight"] for a, b in ("bc", "bz", "cz")] == [1, 2, 1]


def test_papers_keep_their_vacant_positions(assignments, collection):
    write_json_lines(papers_table(collection, assignments), file := io.BytesIO())
    papers = [json.loads(line) for line in file.getvalue().splitlines()]
    assert [paper["id"] for paper in papers] == ["a", "b", "c"]
    lee, vacant, group = papers[2]["authors"]
    assert (lee["person_id"], lee["confidence"], vacant, group["person_id"]) == (
        "z",
        0.5,
        None,
        None,
    )


def test_only_the_apostrophe_before_a_formula_is_taken_off():
    assert [from_cell(cell) for cell in ("'=1", "'t Hart", "a'=")] == ["=1", "'t Hart", "a'="]

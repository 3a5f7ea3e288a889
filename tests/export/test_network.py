import io
import json

import igraph
import networkx as nx
import pytest

BO, CY = 'Bo "<&>" Ek', "Cy Ode"
FJORD_WANG, HARBOUR_WANG = "Wei Wang (Fjord Univ)", "Wei Wang (Harbour <b>University</b>)"


def joint_papers(graph):
    label = dict(graph.nodes("label"))
    return {frozenset({label[a], label[b]}): weight for a, b, weight in graph.edges(data="weight")}


def vosviewer(library, **options):
    result = library.export(stream := io.BytesIO(), format="vosviewer", **options)
    network = json.loads(stream.getvalue())["network"]
    return {item["label"]: item for item in network["items"]}, network["links"], result


def test_edges_count_joint_papers_but_not_those_of_large_teams(library):
    small = {frozenset({FJORD_WANG, BO}): 1, frozenset({HARBOUR_WANG, CY}): 1}
    assert joint_papers(library.to_networkx(most_authors=2)) == small
    assert joint_papers(library.to_networkx(min_papers=2)) == {
        frozenset({FJORD_WANG, BO}): 2,
        frozenset({FJORD_WANG, CY}): 1,
        frozenset({BO, CY}): 1,
    }


@pytest.mark.parametrize(
    ("name", "read"), [("a.graphml", nx.read_graphml), ("a.gexf", nx.read_gexf)]
)
def test_a_file_reads_back_as_the_same_network(library, tmp_path, name, read):
    library.export(tmp_path / name)
    saved, graph = read(tmp_path / name), library.to_networkx()
    assert dict(saved.nodes(data=True)) == dict(graph.nodes(data=True))
    assert joint_papers(saved) == joint_papers(graph)
    cited = {each["label"]: each.get("citations") for each in saved.nodes.values()}
    assert cited == {FJORD_WANG: 9, BO: 9, CY: 2, HARBOUR_WANG: None}


def test_igraph_has_the_same_network(library, tmp_path):
    library.export(out := tmp_path / "a.graphml")
    expected = joint_papers(library.to_networkx())
    assert joint_papers(library.to_igraph().to_networkx(vertex_attr_hashable="name")) == expected
    assert sorted(igraph.Graph.Read_GraphML(str(out)).es["weight"]) == sorted(expected.values())


def test_a_map_has_every_weight_on_every_item(library):
    items, links, _ = vosviewer(library, min_papers=2)
    assert items[FJORD_WANG]["weights"] == {
        "Documents": 2,
        "Citations": 9,
        "h-index": 2,
        "Fractional count": 0.8333,
        "As first author": 2,
    }
    assert items[FJORD_WANG]["scores"] == {"Avg. pub. year": 2003, "Avg. citations": 4.5}
    label = {item["id"]: label for label, item in items.items()}
    assert {
        frozenset({label[link["source_id"]], label[link["target_id"]]}): link["strength"]
        for link in links
    } == joint_papers(library.to_networkx(min_papers=2))


def test_in_a_map_unknown_citations_are_no_weight_and_a_description_is_text(library):
    wang = vosviewer(library)[0][HARBOUR_WANG]
    assert "Citations" not in wang["weights"]
    assert wang["scores"]["Citations"] is None
    assert wang["description"] == "Harbour &lt;b&gt;University&lt;/b&gt;, China"


def test_a_map_that_is_too_small_to_open_says_so(library):
    items, links, result = vosviewer(library, min_papers=3)
    assert (items, links) == ({}, [])
    assert "only a map with three people" in result.notes[-1]

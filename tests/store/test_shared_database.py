"""A Neo4j database that holds other data under the same labels."""

from graph_and.model.results.output import Counts
from graph_and.store import open_store

from .graphs import assign, links, load, paper

OTHER_DATA = """
CREATE (person:Person {id: 'ada', theirs: true}), (:Person {id: 'ada', theirs: true}),
  (paper:Paper {id: 'p1', theirs: true}), (author:Author {name: 'Ada Quill', theirs: true}),
  (:Venue {name: 'Moss Letters', theirs: true}), (:Library {format: 9, theirs: true}),
  (person)-[:AUTHORED {position: 1}]->(paper), (author)-[:WROTE {position: 1}]->(paper)
"""
THEIRS = "MATCH (n {theirs: true}) RETURN n, COUNT { (n)--() } ORDER BY elementId(n)"


def test_other_data_is_neither_counted_nor_changed(neo4j_db, neo4j_server):
    neo4j_server.driver.execute_query(OTHER_DATA)
    with open_store(neo4j_db, create=True) as store:
        before = store.query(THEIRS).rows
        load(store, paper("p1", "Ada Quill", venue="Moss Letters"))
        assign(store, {("p1", 1): "ada"})
        assert store.counts() == Counts(papers=1, authorships=1, people=1, unresolved=0)
        load(store, paper("p1", "Bo Reed"))
        assert store.read_assignments()["name"].to_list() == ["Bo Reed"]
        assert len(before) == 6
        assert store.query(THEIRS).rows == before


def test_a_replaced_paper_keeps_what_users_attached(neo4j_db, neo4j_server):
    with open_store(neo4j_db, create=True) as store:
        load(store, paper("p1", "Ada Quill"))
        neo4j_server.driver.execute_query("MATCH (p:Paper) CREATE (:Blog {id: 'b'})-[:CITES]->(p)")
        load(store, paper("p1", "Bo Reed"))
        assert links(store, "CITES") == [("b", "p1")]


def test_only_the_librarys_own_labels_are_indexed(neo4j_db, neo4j_server):
    open_store(neo4j_db, create=True).close()
    indexes = neo4j_server.driver.execute_query(
        "SHOW RANGE INDEXES YIELD labelsOrTypes, properties, owningConstraint"
        " RETURN labelsOrTypes[0], properties[0], owningConstraint IS NOT NULL"
    )
    assert sorted(tuple(record) for record in indexes.records) == [
        ("GraphAndAuthor", "folded", False),
        ("GraphAndAuthor", "name", True),
        ("GraphAndAuthor", "surname", False),
        ("GraphAndChange", "person_id", False),
        ("GraphAndChange", "revision", False),
        ("GraphAndCorrection", "id", True),
        ("GraphAndKeptApart", "id", True),
        ("GraphAndLibrary", "id", True),
        ("GraphAndMember", "id", True),
        ("GraphAndPaper", "doi", False),
        ("GraphAndPaper", "id", True),
        ("GraphAndPaper", "load_number", False),
        ("GraphAndPaper", "pmid", False),
        ("GraphAndPerson", "id", True),
        ("GraphAndRetiredId", "id", True),
        ("GraphAndVenue", "name", True),
    ]

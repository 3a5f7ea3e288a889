import datetime

import pytest

from graph_and.errors import StoreError
from graph_and.model.results.output import QueryResult
from graph_and.store.query_guard import checked_query

from .graphs import links, load, nodes, paper

ADA = {
    "label": "Author",
    "properties": {"name": "Ada Quill", "folded": "ada quill", "surname": "quill"},
}
WROTE = {
    "type": "WROTE",
    "properties": {"position": 1, "organisation": False, "corresponding": False},
}


def test_parameters_and_column_names(store):
    load(store, paper("p1", "Ada Quill", year=2008), paper("p2", "Bo Reed"))
    text = "MATCH (a:Author {name: $name})-[:WROTE]->(p:Paper) RETURN p.id AS id, p.year; // one"
    assert store.query(text, {"name": "Ada Quill"}) == QueryResult(["id", "p.year"], [["p1", 2008]])
    assert store.query(text, {"name": "Nobody"}) == QueryResult(["id", "p.year"], [])


@pytest.mark.parametrize("prefix", ["CYPHER 5", "cypher\n5"])
def test_both_stores_take_a_version_prefix_and_still_do_not_write(store, prefix):
    assert store.query(f"{prefix} RETURN 1 AS one").rows == [[1]]
    with pytest.raises(StoreError):
        store.query(f"{prefix} WITH 1 AS one CREATE (:Paper {{id: 'p1'}})")
    assert nodes(store, "Paper") == []


def test_both_stores_give_the_same_plain_values(store):
    load(store, paper("p1", "Ada Quill"))
    text = "MATCH path = (a:Author)-[w:WROTE]->(p) RETURN [a], {w: w}, p, path, date('2008-02-01')"
    [[authors, named, written, path, day]] = store.query(text).rows
    assert (authors, named, day) == ([ADA], {"w": WROTE}, datetime.date(2008, 2, 1))
    assert path == {"nodes": [ADA, written], "relationships": [WROTE]}


@pytest.mark.parametrize(
    "text",
    [
        "CREATE (:Paper {id: 'p2'})",
        "MATCH (p:Paper) DETACH DELETE p",
        "MATCH (p:Paper) SET p.title = 'changed' RETURN p",
        "WITH 1 AS one MERGE (:Paper {id: 'p2'})",
        "MATCH (p:Paper RETURN p",
    ],
)
def test_a_query_that_writes_or_is_malformed_fails_in_one_line(store, text):
    load(store, paper("p1", "Ada Quill"))
    with pytest.raises(StoreError) as refusal:
        store.query(text)
    assert "\n" not in str(refusal.value)
    assert store.query("MATCH (p:Paper) RETURN p.id, p.title").rows == [["p1", None]]
    assert links(store, "WROTE") == [("Ada Quill", "p1", 1)]
    load(store, paper("p3"))
    assert nodes(store, "Paper") == ["p1", "p3"]


def test_a_query_cannot_read_a_file(store, tmp_path):
    file = tmp_path / "notes.csv"
    file.write_text("private\n")
    with pytest.raises(StoreError, match="LOAD reads files"):
        store.query(f"WITH 1 AS one LOAD FROM '{file}' RETURN *")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "LOAD CSV FROM 'file:///notes.csv' AS row RETURN row",
        "UNWIND [1] AS n load/* split */csv FROM 'file:///notes.csv' AS row RETURN row",
        "RETURN 1 AS `a'` UNION LOAD FROM 'notes.csv' RETURN *",
        r"WITH 1 AS n \u004cOAD CSV FROM 'file:///notes.csv' AS row RETURN row",
        "COPY (MATCH (p:Paper) RETURN p.id) TO 'out.csv'",
        "PROFILE COPY Paper FROM 'notes.csv'",
        "EXPORT DATABASE 'out'",
        "ATTACH 'other.db' AS other (dbtype lbug)",
        "INSTALL json",
        "CYPHER 25",
        "CYPHER 5 SHOW SETTINGS",
        "CYPHER 25 runtime=slotted USE system RETURN 1",
        "CYPHER 25 LET n = 1 LOAD CSV FROM 'file:///notes.csv' AS row RETURN row",
        "LET n = apoc.text.join([], '') RETURN n",
        "RETURN 1 AS n NEXT CALL dbms.listConfig()",
        "RETURN 1 AS n NEXT SHOW ALL FUNCTIONS",
        "RETURN 1 AS n NEXT TERMINATE TRANSACTIONS 'neo4j-transaction-1'",
        "RETURN 1 AS n NEXT USE other MATCH (p) RETURN p",
        "WHEN true THEN USE `other` MATCH (p) RETURN p",
        "{ USE other MATCH (p) RETURN p }",
        "LETTER",
        "RETURN 1; COMMIT",
        "CALL threads = 1",
        "CALL read_csv_serial('notes.csv') RETURN *",
        "CALL `dbms`.listConfig()",
        "CALL { CALL dbms.listConfig() YIELD name RETURN name } RETURN name",
        "RETURN apoc.cypher.runFirstColumnSingle('RETURN 1', {})",
        "RETURN `apoc.cypher.runFirstColumnSingle`('RETURN 1', {})",
    ],
)
def test_what_reaches_beyond_the_graph_is_refused(text):
    with pytest.raises(StoreError, match="may only read the graph"):
        checked_query(text)


@pytest.mark.parametrize(
    "text",
    [
        r"MATCH (p) WHERE p.title = 'It\'s a load; call http://example.org' RETURN p",
        "MATCH (p) WITH p.title AS payload RETURN payload AS `load`",
        "MATCH (p) WHERE p.year IN (1) RETURN duration.between(date(), date())",
        "CALL { MATCH (p) RETURN p } RETURN p",
        "CALL db.schema.visualization()",
        "EXPLAIN MATCH (p) RETURN p",
        "CYPHER 5 MATCH (p) RETURN p",
        "cypher 25 runtime=slotted profile let n = 1 return n",
        "EXPLAIN CYPHER 25 FILTER true RETURN coll.sort([2, 1])",
        "MATCH (p) FILTER p.year > 2000 RETURN p NEXT RETURN count(p)",
        "WHEN $all THEN { MATCH (p) RETURN p } ELSE RETURN null AS p",
        "WITH 1 AS show RETURN show AS users",
        "{ RETURN 1 AS n UNION RETURN 2 AS n } UNION ALL RETURN 3 AS n",
        "WITH 1 AS use, 2 AS show RETURN {use: show}, CASE WHEN true THEN use END",
    ],
)
def test_what_only_looks_suspect_is_allowed(text):
    assert checked_query(text) == text

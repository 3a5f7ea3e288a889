"""Linking a user's own graph, on a real server."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from graph_and import Authorship, InputError, Library, LinkWrites, Paper, StoreError
from graph_and.store.neo4j import connection, user_graph

EXAMPLES = Path(__file__).parents[2] / "examples"
PAPERS = [
    {"id": "a", "title": "Firn in Greenland", "authors": ["Wei Wang", "Ingrid Solbakken"]},
    {"id": "b", "title": "Radar sounding of ice", "authors": ["Ingrid Solbakken", "Bo Ek"]},
    {"id": "c", "title": "Ordering joins", "authors": ["Priya Rao", "Wei Wang", "Ann Lee"]},
    {"id": "d", "title": "Tides of the fens", "authors": ["Ann Lee"]},
]
BUILD = """
UNWIND $papers AS given CREATE (paper:Paper) SET paper = given
WITH paper UNWIND range(1, size(paper.authors)) AS position
MERGE (author:Author {name: paper.authors[position - 1]})
CREATE (author)-[:WROTE {position: position}]->(paper)
"""
PAPER = "MATCH (p:Paper) RETURN p AS paper, p.id AS id, p.title AS title"
AUTHORSHIP = "MATCH (a:Author)-[w:WROTE]->(p:Paper) RETURN p AS paper, p.id AS id, p.title AS title"
LIST = f"{PAPER}, p.authors AS authors"
DROP_CONSTRAINT = "DROP CONSTRAINT graph_and_linked_person_id IF EXISTS"
NOTHING = LinkWrites()


class Graph:
    def __init__(self, server, library):
        self._driver, self.address, self.library = server.driver, server.address, library

    def run(self, cypher, **parameters):
        return [tuple(row) for row in self._driver.execute_query(cypher, parameters).records]

    def add(self, *papers):
        self.run(BUILD, papers=papers)

    def delete(self, paper_id):
        self.run("MATCH (p:Paper {id: $id}) DETACH DELETE p", id=paper_id)

    def link(self, query="author-nodes", *, library=None, method="name", **options):
        return (library or self.library).link(self.address, query=query, method=method, **options)

    def people(self, what="id"):
        """A property of the person at each paper and position."""
        rows = self.run(
            "MATCH (x:GraphAndLinkedPerson)-[a:AUTHORED]->(p) RETURN p.id, a.position, x[$what]",
            what=what,
        )
        assert len({row[:2] for row in rows}) == len(rows)
        return {(paper, position): value for paper, position, value in rows}

    def known_as(self):
        cypher = "MATCH (x:GraphAndLinkedPerson)-[:KNOWN_AS]->(a) RETURN x.name, a.name"
        return sorted(self.run(cypher))

    def snapshot(self):
        statements = (
            "MATCH (n) RETURN elementId(n), labels(n), properties(n)",
            "MATCH (a)-[r]->(b) RETURN elementId(r), type(r), properties(r), id(a), id(b)",
            "SHOW CONSTRAINTS YIELD name",
            "SHOW INDEXES YIELD name",
        )
        return [sorted(self.run(each), key=lambda row: row[0]) for each in statements]


def printed(papers):
    return {(p["id"], n): name for p in papers for n, name in enumerate(p["authors"], start=1)}


def in_library(library):
    return {(a.paper_id, a.position): a.person_id for a in library.assignments() if a.person_id}


def paper_ids(library):
    return {each.paper_id for each in library.assignments()}


@pytest.fixture(scope="module", autouse=True)
def _no_constraint_for_other_tests(neo4j_server):
    yield
    neo4j_server.driver.execute_query(DROP_CONSTRAINT)


@pytest.fixture
def graph(neo4j_server, neo4j_db, memory_db):
    with Library(memory_db) as library:
        graph = Graph(neo4j_server, library)
        graph.add(*PAPERS)
        yield graph


@pytest.fixture
def untouched(graph):
    """Without the constraint that other tests leave, since dropping it slows the server down."""
    graph.run(DROP_CONSTRAINT)
    yield
    graph.run("DROP CONSTRAINT own_people IF EXISTS")


@pytest.mark.usefixtures("untouched")
def test_the_people_are_those_of_a_run_and_all_can_be_taken_out(graph, embedded_db, tmp_path):
    graph.library = Library(embedded_db)
    with Library(":memory:") as source:
        source.load(EXAMPLES / "papers.bib")
        papers = [
            {name: paper[name] for name in ("id", "title", "year", "venue", "doi")}
            | {"authors": [author["name"] for author in paper["authors"]]}
            for paper in source.to_arrow("papers").to_pylist()
        ]
    graph.add(*papers)
    (file := tmp_path / "same.jsonl").write_text("\n".join(map(json.dumps, PAPERS + papers)))
    before = graph.snapshot()

    result = graph.link(method="auto")
    with Library(":memory:") as other:
        other.run(file)
        assert graph.people() == in_library(other)
    assert result.labels == ("Person", "GraphAndLinkedPerson")
    assert result.people == result.written.people_added == len(set(graph.people().values()))
    assert set(graph.run("MATCH (x:Person)-[:KNOWN_AS]->(a) RETURN x.id, a.name")) == {
        (each.person_id, each.name) for each in graph.library.assignments() if each.person_id
    }
    linked = graph.snapshot()
    assert all(row in now for was, now in zip(before, linked, strict=True) for row in was)

    assert graph.link(method="auto").written == NOTHING
    assert graph.snapshot() == linked
    assert graph.library.unlink(graph.address) == LinkWrites(
        people_removed=result.people, relationships_removed=result.written.relationships_added
    )
    assert graph.snapshot() == before


def test_every_shape_of_query_reads_the_same(graph, monkeypatch):
    monkeypatch.setattr(connection, "PAGE_ROWS", 3)
    graph.link()
    assert graph.people("name") == printed(PAPERS)
    by_elements = AUTHORSHIP.replace("p AS paper", "elementId(p) AS paper")
    with_nodes = [
        f"{AUTHORSHIP}, a AS author, w.position AS position ORDER BY a.name",
        f"{by_elements}, elementId(a) AS author, a.name AS name, toString(w.position) AS position",
        f"{PAPER}, COLLECT {{ MATCH (a)-[w:WROTE]->(p) RETURN a ORDER BY w.position }} AS authors",
    ]
    for query in with_nodes:
        assert graph.link(query).written == NOTHING, query
    assert graph.link("author-list").written == LinkWrites(relationships_removed=5)
    paging = [
        f"{LIST} ORDER BY id SKIP $skip LIMIT $limit;",
        LIST.replace("RETURN", "WHERE p.id > $after RETURN") + " ORDER BY id LIMIT $batchSize",
    ]
    for query in paging:
        assert graph.link(query).written == NOTHING, query
    graph.run("MATCH (p {id: 'c'}) SET p.authors = 'Priya Rao; Wei Wang; Ann Lee'")
    graph.link("author-list")
    cypher = "MATCH (x:Person)-[a:AUTHORED]->({id: 'c'}) RETURN a.position, a.authorship, x.name"
    assert sorted(graph.run(cypher)) == [
        (1, "c:1", "Priya Rao"),
        (1, "c:2", "Wei Wang"),
        (1, "c:3", "Ann Lee"),
    ]


def test_dates_integer_ids_and_positions_from_zero(graph):
    graph.run("MATCH (p:Paper) SET p.id = size(p.title), p.year = date('2019-03-01')")
    graph.run("MATCH (p {title: 'Tides of the fens'}) SET p.id = 7, p.year = datetime('2001-12')")
    graph.run("MATCH ()-[w:WROTE]->() SET w.position = (w.position - 1) * 5")
    assert graph.link().load.problems == ()
    years = graph.library.query("MATCH (p:Paper) RETURN p.id, p.year").rows
    assert dict(years) == {"7": 2001, "14": 2019, "17": 2019, "21": 2019}
    names = graph.people("name")
    assert [names[14, position] for position in (0, 5, 10)] == PAPERS[2]["authors"]


def test_people_stay_with_their_nodes_when_a_byline_is_repaired(graph):
    names = ["N/A", "Tarbell, R.K., Moreno, L.D.", "The Fen Consortium", "Cy  Young", "et al."]
    graph.add({"id": "e", "title": "Peat", "authors": names})
    result = graph.link()
    expected = [("Cy Young", names[3]), ("Moreno, L.D.", names[1]), ("Tarbell, R.K.", names[1])]
    assert [pair for pair in graph.known_as() if pair[1] in names] == expected
    cypher = "MATCH (:Person)-[a:AUTHORED]->({id: 'e'}) RETURN a.position, a.authorship"
    assert sorted(graph.run(cypher)) == [(2, "e:2"), (2, "e:3"), (4, "e:5")]
    assert all(each.cause.startswith("paper 'e': ") for each in result.load.problems)
    assert len(result.load.problems) == 2


def test_doubtful_authorships_get_a_warning(graph):
    graph.run("MATCH (a)-[w:WROTE]->(p {id: 'd'}) CREATE (a)-[:WROTE {position: 1}]->(p)")
    graph.run("MATCH ()-[w:WROTE]->({id: 'c'}) REMOVE w.position")
    graph.run("CREATE (:Paper {id: 'e'})")
    with pytest.raises(InputError, match="paper 'e': the record has no authors"):
        graph.link(strict=True)
    assert sorted(each.cause for each in graph.link().load.problems) == [
        "paper 'c': authors lack a position or share one, so names order them",
        "paper 'd': 'Ann Lee' comes twice at one position, and is taken once",
        "paper 'e': the record has no authors",
    ]
    by_name = PAPERS[2] | {"authors": sorted(PAPERS[2]["authors"])}
    assert graph.people("name") == printed([*PAPERS[:2], by_name, PAPERS[3]])


def test_both_nodes_of_a_doubled_paper_get_their_people(graph):
    paper = {"title": "Salt marsh creeks", "doi": "10.1000/salt"}
    graph.add(
        paper | {"id": "x", "authors": ["Uma Oduya", "Vera Lindqvist", "Tom Hrubec"]},
        paper | {"id": "y", "authors": ["Lindqvist, V.", "Oduya, U.", "Zed Quiroga"]},
    )
    result, people = graph.link(), graph.people()
    assert (people["y", 1], people["y", 2]) == (people["x", 2], people["x", 1])
    assert ("Uma Oduya", "Oduya, U.") in graph.known_as()
    assert ("y", 3) not in people
    assert "paper 'y': 'Zed Quiroga' gets no person" in str(result.load.problems[0])
    assert graph.link().written == NOTHING

    graph.delete("x")
    assert graph.link().load.removed == 1
    assert graph.library.stats().papers == 5
    assert {position for paper, position in graph.people() if paper == "y"} == {1, 2, 3}
    again = graph.link()
    assert (again.written, again.load.removed, again.load.replaced) == (NOTHING, 0, 0)


def test_later_runs_follow_corrections_and_edits(graph):
    graph.link()
    first = graph.people()
    graph.library.different("a:1", "c:2")
    written = graph.link().written
    assert (written.people_added, written.relationships_added) == (1, 2)
    assert (written.people_removed, written.relationships_removed) == (0, 1)

    graph.run("MATCH (p {id: 'c'})<-[w:WROTE]-() SET w.position = 4 - w.position")
    graph.delete("b")
    graph.add({"id": "e", "title": "Peat", "authors": ["Cy Young", "Ingrid Solbakken"]})
    load, people = graph.link().load, graph.people()
    assert (load.new, load.replaced, load.unchanged, load.removed) == (1, 1, 2, 1)
    assert people == in_library(graph.library)
    assert (people["c", 1], people["e", 2]) == (first["c", 3], first["a", 2])
    assert people["a", 1] != people["c", 2]
    assert graph.run("MATCH (x:Person {name: 'Bo Ek'}) RETURN x") == []


def test_a_paper_is_known_by_its_id_and_not_by_its_node(graph):
    graph.link()
    first = graph.people()
    graph.run("MATCH (n) DETACH DELETE n")
    other_work = {"id": "d", "title": "Medieval guilds", "authors": ["Jo Smith"]}
    graph.add(other_work, *reversed(PAPERS[:3]))
    load = graph.link().load
    assert (load.new, load.unchanged, load.removed, load.renamed) == (1, 3, 1, ())
    assert graph.people() | {("d", 1): first["d", 1]} == first
    assert graph.people("name")["d", 1] == "Jo Smith"


def test_papers_from_elsewhere_stay_in_the_library(graph):
    own = Paper(id="own", title="Dunes", authors=(Authorship("Di Moreno"),))
    earlier_d = Paper(id="d", title="Tides of the fens", year=2001, authors=(Authorship("A. Lee"),))
    graph.library.load([own, replace(own, id="b", title="Sand"), earlier_d])
    graph.link()
    assert graph.people("name") == printed(PAPERS)
    graph.delete("b")
    graph.delete("d")
    assert graph.link().load.removed == 1
    assert paper_ids(graph.library) == {"own", "a", "b", "c", "d"}
    assert graph.people("name") == printed([PAPERS[0], PAPERS[2]])


@pytest.mark.usefixtures("untouched")
def test_their_own_people_are_neither_touched_nor_confused(graph):
    graph.run("CREATE CONSTRAINT own_people FOR (p:Person) REQUIRE p.name IS UNIQUE")
    graph.run(
        "MATCH (a:Author)-[w:WROTE]->(p) SET a:Person "
        "CREATE (a)-[:AUTHORED {position: w.position}]->(p)"
    )
    before = graph.snapshot()
    loose = f"{PAPER}, [(a)-[w:AUTHORED]->(p) | {{node: a, position: w.position}}] AS authors"
    assert graph.link(loose).labels == ("GraphAndLinkedPerson",)
    again = graph.link(loose)
    assert (again.written, again.load.unchanged, again.load.problems) == (NOTHING, 4, ())
    graph.library.unlink(graph.address)
    assert graph.snapshot() == before


def test_ours_are_person_nodes_beside_people_who_are_no_authors(graph):
    graph.run("CREATE (:Person {name: 'Bo Ek', desk: 4})")
    before = graph.snapshot()
    assert graph.link().labels == ("Person", "GraphAndLinkedPerson")
    graph.library.unlink(graph.address)
    assert graph.snapshot() == before


def test_a_library_in_the_same_database_is_left_alone(graph):
    graph.link()
    with Library(graph.address.replace("127.0.0.1", "localhost")) as inside:
        with pytest.raises(InputError, match="is the database to be linked"):
            graph.link(library=inside)
        assert graph.run("MATCH (n:GraphAndLibrary) RETURN n") == []
        inside.run(EXAMPLES / "more.ris", method="name")
        counts, result = inside.stats(), graph.link()
        assert result.written == LinkWrites(people_changed=5)
        assert graph.run("MATCH (n:Person) RETURN count(n)") == [(counts.people,)]
        assert graph.people("name") == printed(PAPERS)
        graph.library.unlink(graph.address)
        assert inside.stats() == counts


def test_another_library_must_be_told_to_take_over_and_keeps_the_ids(graph, tmp_path):
    graph.link()
    graph.add({"id": "0", "title": "Peat", "authors": ["Cy Young", "Ann Lee"]})
    graph.link()
    first = graph.people()
    with Library(tmp_path / "new.db") as new:
        with pytest.raises(InputError, match=r"another library.* lacks 6 of its 6 people"):
            graph.link(library=new)
        assert not (tmp_path / "new.db").exists()
        graph.link(library=new, replace=True)
        assert graph.people() == first == in_library(new)
        assert graph.link(library=new).written == NOTHING


def test_a_second_query_joins_the_first_or_must_be_told_to_replace_it(graph):
    graph.run("CREATE (:Book {id: 'z', authors: ['Ann Lee']})")
    books = LIST.replace(":Paper", ":Book")
    graph.link()
    before = graph.snapshot()
    with pytest.raises(InputError, match="no longer returns 4 of the 4 papers"):
        graph.link(books)
    assert graph.snapshot() == before
    assert graph.link(["author-nodes", books]).written == LinkWrites(relationships_added=1)
    assert graph.people()["z", 1] == graph.people()["d", 1]
    graph.link(books, replace=True)
    assert (list(graph.people()), paper_ids(graph.library)) == ([("z", 1)], {"z"})


def test_the_next_run_mends_an_interrupted_one(graph, embedded_db, monkeypatch):
    def interrupt(stage, done, total):
        if stage == "Writing people to the graph" and done > 7:
            raise KeyboardInterrupt

    monkeypatch.setattr(user_graph, "_ROWS_IN_TRANSACTION", 3)
    with Library(embedded_db, progress=interrupt) as library, pytest.raises(KeyboardInterrupt):
        graph.link(library=library)
    assert len(graph.people()) == 3
    graph.library = Library(embedded_db)
    assert graph.link().written == LinkWrites(relationships_added=10)
    assert graph.people() == in_library(graph.library)


def test_one_link_at_a_time(graph, monkeypatch):
    monkeypatch.setenv("GRAPH_AND_WAIT", "0")
    with (
        user_graph.UserGraph(graph.address, print) as other,
        other.locked(),
        pytest.raises(StoreError, match="in use by another command"),
    ):
        graph.link()


FAULTS = {
    "MATCH (p:Paper RETURN p": r"Invalid input .*line 1, column 16",
    f"{LIST} LIMIT $most": "Expected parameter.*most",
    LIST.replace("RETURN", "SET p.seen = true RETURN"): "may only read the graph",
    LIST.replace(":Paper", ":Article"): "returned nothing",
    PAPER: "must return the column authors .* It returns paper, id, title",
    LIST.replace("p AS paper", "p"): "must return the column paper",
    LIST.replace("p.id AS", "p.key AS"): "row 1: a paper needs text or a number as its id",
    LIST.replace("p AS", "null AS"): "row 1: paper '.': it has no node",
    LIST.replace("p AS", "id(p) AS"): "paper must be a node or its elementId, not",
    LIST.replace("p AS", "p.title AS"): "paper must be a node or its elementId, and no node has",
    LIST.replace("p.id AS", "1 AS"): "row 2: paper '1': row 1 has this id too",
    LIST.replace("p.authors", "p.names"): "has no authors",
    f"{AUTHORSHIP}, [a.name] AS authors": r"its node is in row \d too",
    f"{AUTHORSHIP}, a.name AS author": "No paper could be read",
    f"{AUTHORSHIP}, a.name AS name, a.name AS author": "an author's node must be a node",
    f"{AUTHORSHIP}, a.name AS name, a.name AS venue": r"its venue is .* in row \d",
    f"{AUTHORSHIP}, a AS author, 'first' AS position": "position must be a whole number",
    f"{AUTHORSHIP}, collect(elementId(a)) AS authors": "is an elementId where a name belongs",
    f"{AUTHORSHIP}, collect(w) AS authors": "an author must be a name, a map or a node",
    f"UNWIND ['Cork', 'Oslo'] AS town {AUTHORSHIP}, a AS author, w.position AS position, "
    "town AS affiliation": "comes twice at one position, with different details",
}


@pytest.mark.usefixtures("untouched")
def test_a_faulty_query_is_named_and_changes_nothing(graph, embedded_db, tmp_path):
    graph.library = Library(embedded_db)
    before = graph.snapshot()
    with pytest.raises(InputError, match="Two queries return one node"):
        graph.link([LIST, LIST.replace("p.id AS", "p.title AS")])
    assert graph.snapshot() == before
    assert not Path(embedded_db).exists()

    graph.link()
    before, file = graph.snapshot(), tmp_path / "mine.cypher"
    for cypher, cause in FAULTS.items():
        file.write_text(cypher)
        with pytest.raises(InputError, match=cause) as raised:
            graph.link(file)
        assert str(file) in str(raised.value)
    assert graph.snapshot() == before


def test_the_login_can_be_an_argument_and_is_never_shown(graph, neo4j_server, monkeypatch):
    monkeypatch.delenv("NEO4J_PASSWORD")
    with pytest.raises(StoreError, match="refused the user name or password") as raised:
        graph.link(password="not-this-one")
    assert "not-this-one" not in str(raised.value)
    with pytest.raises(StoreError, match=r"^An address cannot hold credentials[^@]*$"):
        graph.library.unlink(graph.address.replace("//", "//neo4j:secret@"))
    assert graph.link(password=neo4j_server.password).people == 5

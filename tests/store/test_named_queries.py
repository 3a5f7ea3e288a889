import pytest

from graph_and import Authorship, InputError, Library, Paper
from graph_and.store.named_queries import named_queries

# Invented. The method `name` makes one person of each name, until a correction parts the Müllers.
BYLINES = {
    "a": ("Jörg Müller", "Ann Lee", "Bo Ek"),
    "b": ("Müller, Jörg", "Ann Lee"),
    "c": ("Jörg Müller",),
    "d": ("Bo Ek", "Cy Ode"),
    "e": ("C. Ode",),
}


def paper(key):
    authors, venue = tuple(map(Authorship, BYLINES[key])), "Journal of Ice" if key < "c" else "Data"
    return Paper(id=key, title=key.upper(), year=2000 + ord(key) - 96, venue=venue, authors=authors)


@pytest.fixture
def library(db):
    with Library(db) as opened:
        opened.run(map(paper, BYLINES), method="name")
        opened.different("a:1", "c:1")
        opened.same("d:2", "e:1")
        yield opened


def test_each_query_gives_its_exact_answer(library, tmp_path):
    def rows(query, **parameters):
        asked.add(query)
        return library.query(query, parameters=parameters).rows

    def ids(nodes):
        return [each["properties"].get("id") or each["type"] for each in nodes]

    asked, of = set(), {(r.paper_id, r.position): r.person_id for r in library.assignments()}
    jorg, ann, bo, cy, other = of["a", 1], of["a", 2], of["a", 3], of["d", 2], of["c", 1]
    [[retired]] = library.query("MATCH (r:RetiredId) RETURN r.id").rows
    namesakes = [
        [jorg, "Jörg Müller", 2, 2001, 2002, "A"],
        [other, "Jörg Müller", 1, 2003, 2003, "C"],
    ]
    assert (
        rows("namesakes", name="MULLER, jorg") == rows("namesakes", name="Jörg Müller") == namesakes
    )
    assert rows("namesakes", name="Jörg") == []
    assert rows("papers", person=jorg) == [
        ["a", 1, "Jörg Müller", 2001, "A", "Journal of Ice", 1.0],
        ["b", 1, "Müller, Jörg", 2002, "B", "Journal of Ice", 1.0],
    ]
    assert [ids(row) for row in rows("coauthors", person=ann)] == [
        [ann, "AUTHORED", key, "AUTHORED", coauthor]
        for key, coauthor in [("a", jorg), ("a", bo), ("b", jorg)]
    ]
    assert rows("ambiguous-names") == [["Jörg Müller", 2]]
    forms = [(jorg, "Jörg Müller", "Müller, Jörg"), (cy, "Cy Ode", "C. Ode")]
    assert rows("name-variants") == sorted(
        [id, names[0], 2, name] for id, *names in forms for name in names
    )
    assert rows("venue", venue="ICE") == [
        [ann, "Ann Lee", 2],
        [jorg, "Jörg Müller", 2],
        [bo, "Bo Ek", 1],
    ]
    [[path]] = rows("collaboration-path", person=ann, other=cy)
    assert ids(path["nodes"]) == [ann, "a", bo, "d", cy]
    assert rows("collaboration-path", person=ann, other=other) == []
    first, second = sorted([(jorg, "Jörg Müller"), (ann, "Ann Lee")])
    assert rows("triangles", person=bo) == [[*first, *second, 2]]
    assert rows("retired-id", id=retired) == [[retired, cy, "Cy Ode"]]
    (tmp_path / "staff.csv").write_text("id,name\n1,Ann Lee\n2,Di Orr\n")
    library.roster(tmp_path / "staff.csv")
    assert rows("members") == [
        ["1", "Ann Lee", "linked", ann, 2],
        ["2", "Di Orr", "unmatched", None, 0],
    ]
    assert [row[:5] for row in rows("corrections")] == [
        ["c1", "different", "a:1", "c:1", 2],
        ["c2", "same", "d:2", "e:1", 2],
    ]
    assert rows("split-papers", name="jorg muller") == sorted(
        [
            [jorg, "a", "A", ["Ann Lee", "Bo Ek"]],
            [jorg, "b", "B", ["Ann Lee"]],
            [other, "c", "C", []],
        ]
    )
    assert rows("split-papers", name="Ann Lee") == []
    assert rows("ranking", by="first_author", to_year=2002, limit=1) == [
        [jorg, "Jörg Müller", 2, None, None, 0.8333, 2]
    ]

    library.run([Paper(id=key, authors=(Authorship("Wei Wang"),)) for key in "xy"])
    doubtful = sorted(
        (r.confidence, r.paper_id, r.position) for r in library.assignments() if r.confidence < 0.8
    )
    assert [tuple(row[:3]) for row in rows("least-certain")] == doubtful != []
    assert asked == set(named_queries())
    with pytest.raises(InputError, match="takes --param name="):
        rows("namesakes")
    with pytest.raises(InputError, match="Choose from: ambiguous-names"):
        rows("namesake")


@pytest.mark.usefixtures("neo4j_db")
def test_as_pasted_into_browser_they_fold_names_and_use_indexes(neo4j_server):
    def operators(plan):
        return [
            plan["operatorType"],
            *(each for child in plan.get("children", []) for each in operators(child)),
        ]

    queries, driver = named_queries(), neo4j_server.driver
    with Library(neo4j_server.address) as library:
        library.run(Paper(authors=(Authorship("Søren O'Groß-Müller"),)), method="name")
    for typed in "SØREN O’GROSS-MÜLLER", "ogross muller, soren":
        assert len(driver.execute_query(queries["namesakes"].cypher, name=typed).records) == 1
    look_ups = {"name", "person", "id"}
    for query in (each for each in queries.values() if look_ups & set(each.parameters)):
        values = dict.fromkeys(query.parameters, "x")
        used = " ".join(
            operators(driver.execute_query(f"EXPLAIN {query.cypher}", values).summary.plan)
        )
        assert "IndexSeek" in used and "Scan" not in used, query.name

"""The command `link`, and its how-to."""

import json
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EVERY_NODE = "MATCH (n) RETURN labels(n), properties(n), COUNT { (n)--() } ORDER BY elementId(n)"


def test_the_how_to_does_what_it_says(cli, neo4j_server, neo4j_db, capsys):
    def rows(cypher):
        return neo4j_server.driver.execute_query(cypher).records

    rows(Path("graph.cypher").read_text("utf-8"))
    nodes = rows(EVERY_NODE)
    page = (ROOT / "docs" / "link.md").read_text("utf-8").replace("bolt://127.0.0.1:7687", neo4j_db)
    look, said, papers_of_each = None, [], []
    for language, code in re.findall(r"```(sh|cypher|py)\n(.*?)```", page, re.DOTALL):
        if language == "py":
            exec(code, {})
        elif code.startswith("// papers.cypher"):
            Path("papers.cypher").write_text(code)
        elif language == "cypher":
            look = code
        else:
            for line in code.splitlines():
                result = cli(*shlex.split(line.partition(" > ")[0])[1:])
                assert (result.exit_code, result.stderr) == (0, ""), result.output
                said.append(result.stdout)
        if look:
            papers_of_each.append([len(row["papers"]) for row in rows(look)])

    shown, linked, _, relinked, removed = said
    assert shown == (ROOT / "cypher" / "link" / "author-nodes.cypher").read_text("utf-8")
    assert "The graph has 6 people on 6 papers, as (:Person:GraphAndLinkedPerson)." in linked
    assert "In the graph, removed 1 person and 4 relationships." in relinked
    assert removed == "In the graph, removed 5 people and 22 relationships.\n"
    assert papers_of_each == [[3, 3], [6], [], []]
    assert capsys.readouterr().out == "5 22\n"
    assert rows(EVERY_NODE) == nodes


def test_a_shipped_query_goes_by_its_name_and_json_has_the_counts(cli, neo4j_server, neo4j_db):
    neo4j_server.driver.execute_query("CREATE (:Paper {id: 1, authors: ['Ann Lee', 'Bo Ek']})")
    command = "link", neo4j_db, "--query", "author-list", "--method", "name"
    assert json.loads(cli(*command, "--json").stdout)["written"]["people_added"] == 2
    assert "Nothing to change in the graph." in cli(*command).stdout
    assert json.loads(cli("link", neo4j_db, "--remove", "--json").stdout)["people_removed"] == 2


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("bolt://127.0.0.1:7687", 2, "give one of --query, --show and --remove"),
        ("--remove", 2, "give the graph's ADDRESS"),
        ("--show authors", 2, "--show takes author-list or author-nodes"),
        ("graph.db --query authors", 1, "no query 'authors'. Give a file, or one of: author-list"),
        ("graph.db --query lost.cypher", 1, "Cannot read lost.cypher"),
        ("graph.db --query author-list", 1, "must be bolt://HOST:PORT"),
    ],
)
def test_a_slip_is_explained(cli, arguments, status, message):
    result = cli("link", *arguments.split())
    assert result.exit_code == status
    assert message in result.stderr

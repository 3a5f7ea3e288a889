import csv
import json
from collections.abc import Callable
from pathlib import Path

import pytest
from click.testing import Result

Cli = Callable[..., Result]


def test_run_summarises_and_exports(cli: Cli, db: str) -> None:
    result = cli("run", "papers.bib", "--db", db, "--out", "people.csv")
    assert (result.exit_code, result.stderr) == (0, "")
    assert "25 papers: 25 new, 0 unchanged, 0 replaced" in result.stdout
    assert "Most ambiguous names" in result.stdout
    rows = list(csv.DictReader(Path("people.csv").read_text("utf-8").splitlines()))
    assert len(rows) == 71
    assert [row["name"] for row in rows if not row["person_id"]] == [
        "Northern Firn Survey Consortium"
    ]


def test_each_step_answers_in_json(cli: Cli, db: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("GRAPH_AND_DB", db)

    def answer(*arguments: str) -> dict[str, object]:
        return dict(json.loads(cli(*arguments, "--json").stdout))

    assert answer("load", "papers.bib")["new"] == 25
    assert answer("stats") == {"papers": 25, "authorships": 71, "people": 0, "unresolved": 70}
    assert answer("resolve", "--method", "name")["changed"] == 70
    exported = answer("export", "--out", "people.csv")
    assert exported == {"rows": 71, "unresolved": 0, "notes": [], "revision": None}
    assert answer("evaluate", "--truth", "truth.csv").keys() == {"overall", "blocks"}
    assert answer("query", "RETURN 1 AS one") == {"columns": ["one"], "rows": [[1]]}
    assert answer("run", "papers.bib", "--method", "name")["export"] is None
    assert not Path("graph-and.db").exists()


def test_evaluate_prints_blocks_and_totals(cli: Cli) -> None:
    cli("run", "papers.bib", "--method", "name")
    lines = cli("evaluate", "--truth", "truth.csv").stdout.splitlines()
    assert ["wang", "12", "3", "2"] in [line.split()[:4] for line in lines]
    assert any(line.startswith("B-cubed") for line in lines)


def test_export_prints_csv_and_warns_of_unresolved_rows(cli: Cli) -> None:
    cli("load", "papers.bib")
    result = cli("export", "--out", "-")
    assert result.stdout.splitlines()[1] == "adebanjo2022transactions,1,Oluwaseun Adebanjo,,"
    assert "70 authorships" in result.stderr


def test_a_query_file_takes_text_and_number_parameters(cli: Cli, db: str) -> None:
    Path("early.cypher").write_text(
        "// One author's early papers.\n"
        "MATCH (:Author {name: $name})-[:WROTE]->(p:Paper) WHERE p.year < $year\n"
        "RETURN p.id AS paper, p.year AS year;\n"
    )
    cli("load", "papers.bib", "--db", db)
    parameters = ["--param", "name=Wei Wang", "--param", "year=2015"]
    result = cli("query", "early.cypher", *parameters, "--db", db)
    assert result.stdout == "paper         year\nwang2014firn  2014\n"


def test_bad_records_are_warnings_and_the_rest_load(cli: Cli) -> None:
    Path("some.jsonl").write_text('{"authors": ["Bo Lind"]}\n' + "{broken\n" * 25)
    result = cli("load", "some.jsonl")
    assert (result.exit_code, "skipped 25 records" in result.stdout) == (0, True)
    [warning] = result.stderr.splitlines()
    assert warning.startswith("Warning: some.jsonl, line 2")
    assert warning.endswith("(skipped). 25 like this, the next at line 3 and line 4")
    assert len(json.loads(cli("load", "some.jsonl", "--json").stdout)["problems"]) == 25


def test_a_reused_id_is_reported(cli: Cli) -> None:
    Path("other.bib").write_text("@book{wang2014firn, author={Bo Lind}, title={Baking bread}}")
    cli("load", "papers.bib")
    assert "kept as wang2014firn~" in cli("load", "other.bib").stderr


def test_an_encoding_can_be_named(cli: Cli) -> None:
    Path("old.jsonl").write_bytes('{"id": "a", "authors": ["Иван Петров"]}'.encode("cp1251"))
    cli("load", "old.jsonl", "--encoding", "cp1251")
    assert "Иван Петров" in cli("export", "--out", "-").stdout


def test_markup_and_control_characters_stay_text(cli: Cli) -> None:
    cli("load", "papers.bib")
    result = cli("query", "RETURN $text AS text", "--param", "text=[red]a\x1b[2J\x9b\u202e\n")
    assert result.stdout.splitlines() == ["text", r"[red]a\x1b[2J\x9b\u202e\n"]


def test_json_holds_any_value_of_a_query(cli: Cli) -> None:
    cli("load", "papers.bib")
    cypher = "RETURN 0.0 / 0.0, date('2020-01-31'), $long"
    result = cli("query", cypher, "--param", f"long={10**30}", "--json")
    assert json.loads(result.stdout)["rows"] == [[None, "2020-01-31", str(10**30)]]

import csv
import json
import re
import shlex
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from graph_and.cli import main
from graph_and.cli.commands import review

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture(autouse=True)
def _resolved(cli, _in_a_folder_with_the_example):
    cli("run", "papers.bib")


def documented(cli, page):
    """What each of a page's commands prints."""
    commands = re.findall(r"^    graph-and (.+)$", (DOCS / page).read_text("utf-8"), re.MULTILINE)
    results = [cli(*shlex.split(command, comments=True)) for command in commands]
    assert {result.exit_code for result in results} == {0}
    return [result.stdout for result in results]


def test_the_documented_questions_are_answered_as_shown(cli):
    who, explained, *_ = documented(cli, "asking.md")
    assert who.startswith("3 people for W. Wang.") and "firn" in who
    assert f"```text\n{explained}```" in (DOCS / "asking.md").read_text("utf-8")


def test_the_documented_corrections_work(cli):
    assert "Recorded c1" in documented(cli, "corrections.md")[0]
    stored = json.loads(cli("corrections", "--json").stdout)["corrections"]
    assert [each["kind"] for each in stored] == ["confirm", "rename", "different"]


def test_a_contradiction_is_one_line(cli):
    Path("pairs.csv").write_text("One;Other\nwang2014firn:1;wang2015joins:1\n")
    cli("same", "--csv", "pairs.csv")
    result = cli("different", "wang2015joins:1", "wang2014firn:1")
    assert (result.exit_code, result.stderr.count("\n")) == (1, 1)
    assert "c1 (same wang2014firn:1 wang2015joins:1)" in result.stderr


def test_a_removal_is_exported_as_changes(cli):
    assert "Removed 1 paper." in cli("remove", "wang2014firn").stdout
    cli("changes", "--out", "changes.csv")
    rows = list(csv.DictReader(Path("changes.csv").read_text("utf-8").splitlines()))
    assert ("2", "shrank", "Wei Wang") in [(r["revision"], r["kind"], r["name"]) for r in rows]


def test_review_stores_each_answer_as_it_is_given(cli, monkeypatch):
    cli("resolve", "--method", "name")
    monkeypatch.setattr(review, "_is_interactive", lambda: True)
    first = json.loads(cli("review", "--json").stdout)["questions"][0]
    result = CliRunner().invoke(main, ["review"], input="n\nNot sure\nq\n", catch_exceptions=False)
    assert f"Recorded c1: different {first['one']} {first['other']}" in result.stdout
    assert result.stdout.endswith('Passed over 1 answer of "not sure".\n')
    assert len(json.loads(cli("corrections", "--json").stdout)["corrections"]) == 1


def test_train_writes_a_model_that_resolve_takes(cli):
    assert "Wrote mine.model" in cli("train", "--truth", "truth.csv", "--out", "mine.model").stdout
    assert cli("resolve", "--model", "mine.model").exit_code == 0
    assert "nothing changed" in cli("resolve", "--model", "mine.model").stdout


def test_a_review_can_be_answered_in_a_workbook(cli):
    cli("resolve", "--method", "name")
    cli("review", "--out", "review.xlsx")
    book = openpyxl.load_workbook("review.xlsx")
    header, first, *_ = book.active.values
    row = dict(zip(header, first, strict=True))
    assert row["one_title"] in row["one_described"] and row["other_year"] > 2000
    assert "in common" in row["against"]
    book.active["A2"], book.active["A3"] = "different", "Not  Sure"
    book.save("review.xlsx")
    said = cli("corrections", "--csv", "review.xlsx").stdout
    assert "Recorded c1: different" in said and 'Passed over 1 answer of "not sure".' in said


def test_who_suggests_near_names(cli):
    assert (
        "Did you mean:\n  Ingrid Solbakken  (1 person, 2 papers)" in cli("who", "Solbaken").stdout
    )
    found = json.loads(cli("who", "Wei Wnag", "--json").stdout)
    assert (found["people"], found["suggestions"][0]["name"]) == ([], "Wei Wang")

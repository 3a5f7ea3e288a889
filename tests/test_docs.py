"""The documented examples run, and the documented commands and links exist."""

import json
import re
import shlex
import shutil
from pathlib import Path

import networkx as nx
import openpyxl
import pytest
import wosfile
from click.testing import CliRunner

from graph_and.cli import main

ROOT = Path(__file__).parents[1]
PAGES = {
    str(page.relative_to(ROOT)): page.read_text("utf-8")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
FOR_SPECIALISTS = {
    f"docs/{name}.md"
    for name in ("architecture", "auto", "benchmarks", "methods", "metrics", "names", "scale")
}
SERVER = "bolt://127.0.0.1:7687"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page], re.DOTALL)


def run_commands(page, server=SERVER):
    """What each of a page's commands prints."""
    said = {}
    for line in "".join(blocks(page, "sh")).splitlines():
        result = CliRunner().invoke(main, shlex.split(line.replace(SERVER, server))[1:])
        assert result.exit_code == 0, result.output
        said[line.removeprefix("graph-and ")] = result.output
    return said


@pytest.fixture(autouse=True)
def _in_a_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("page", "number"), [(page, n) for page in PAGES for n in range(len(blocks(page, "python")))]
)
def test_a_python_example_runs(page, number, capsys):
    exec(blocks(page, "python")[number], {})
    assert re.search(r"Wei Wang|frozenset|^1\.0 1\.0$", capsys.readouterr().out)


def test_the_tutorial_does_what_it_says(neo4j_db):
    said = run_commands("docs/tutorial.md", neo4j_db)
    assert said['who "W. Wang"'].startswith("3 people")
    assert "1 merged" in said["same wang2014firn:1 wang2015joins:1"]
    assert re.search(r"added +Wang, Wen", said["changes"])
    assert re.search(r"Wei Wang +6 +2014 +2023", said['query namesakes --param name="wei wang"'])
    assert re.search(r"papers +27", said["copy --to bolt://127.0.0.1:7687"])


def test_the_bibliometricians_guide_ends_in_a_ranking_and_a_map():
    _, ranking, *_, query = run_commands("docs/bibliometrics.md").values()
    assert ranking.startswith(*blocks("docs/bibliometrics.md", "text"))
    assert "highest count in Scopus or Web of Science" in ranking
    assert re.match(r".*\n\w+ +Wang, Wei +3 +31 +3 ", query)
    header, first, *_ = openpyxl.load_workbook("ranking.xlsx").active.values
    assert (header[4], first[4]) == ("h_index", 2)
    wangs = {"Wang, Wei (Fjord University)", "Wang, Wei (Harbour University)"}
    items = json.loads(Path("map.json").read_text("utf-8"))["network"]["items"]
    assert wangs < {item["label"] for item in items}
    assert wangs < {label for _, label in nx.read_gexf("map.gexf").nodes("label")}
    records = wosfile.records_from("download_people.txt")
    assert wangs < {author for record in records for author in record["AU"]}
    for name, rows in {"people.xlsx": 7, "authorships.xlsx": 23}.items():
        assert openpyxl.load_workbook(name).active.max_row == 1 + rows


def test_the_research_offices_guide_ends_in_the_months_new_papers():
    _, loaded, _, exported, *_ = run_commands("docs/roster.md").values()
    assert blocks("docs/roster.md", "text")[0] in loaded
    assert "--since 3" in exported
    _, *rows = openpyxl.load_workbook("new.xlsx").active.values
    assert "0102" in {row[0] for row in rows} and len(rows) < 5


@pytest.mark.parametrize("page", sorted(set(PAGES) - FOR_SPECIALISTS))
def test_a_users_page_has_no_jargon(page):
    assert not re.findall(r"(?i)\bSHAP\b|log.odds|(?<!`)\bblock", PAGES[page])


def test_each_command_is_listed_and_each_shown_option_exists():
    assert all(
        re.search(rf"`(graph-and )?{name}[ `]", PAGES["docs/cli.md"]) for name in main.commands
    )
    for name, rest in re.findall(
        r"^(?: {4})?graph-and (\w+)(.*)", "\n".join(PAGES.values()), re.MULTILINE
    ):
        if name in main.commands:
            known = {flag for option in main.commands[name].params for flag in option.opts}
            assert set(re.findall(r" (--[\w-]+)", rest)) <= known, name


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
            ]

import json
from pathlib import Path

import pytest

from graph_and import LoadedFile, LoadResult, Problem
from graph_and.loaders.io.log import quote
from graph_and.model.load_summary import describe_files, load_warnings


def loaded(name, format, records, share, databases=()):
    return LoadedFile(
        file=name,
        format=format,
        databases=databases,
        records=records,
        authorships=2 * records,
        affiliation=share,
        orcid=0,
        email=1,
        abstract=1 - share,
        references=0.5,
    )


def warnings_of(problems):
    result = LoadResult(new=0, unchanged=0, replaced=0, skipped=0, problems=problems, renamed=())
    return list(load_warnings(result))


def test_files_of_one_format_are_described_together():
    files = [loaded(f"{n}.ris", "ris", 2, 0, ("scopus",)) for n in range(499)]
    files += [loaded("gone.xml", "pubmed", 0, 0), loaded("e.ris", "ris", 2, 1, ("embase",))]
    assert list(describe_files(files)) == [
        "500 files: format ris (from embase, scopus), 1,000 records, 2,000 authorships.",
        "  Authorships: affiliation <1%, ORCID 0%, e-mail 100%. "
        "Records: abstract >99%, references 50%.",
        "gone.xml: format pubmed, 0 records, 0 authorships.",
    ]


def test_problems_that_differ_only_in_a_value_are_one_line():
    values = ["soon", "it's", "both ' and \"", "long " * 30, ["a", 1], {"b": "c" * 90}, 1.5]
    problems = [
        Problem(f"{n // 2}.ris", n + 1, f"{quote(value)} is not a year", skipped=False)
        for n, value in enumerate(values)
    ]
    problems += [Problem("a.ris", 9, "'x' is not a DOI", skipped=False), Problem("a.ris", 4, "bad")]
    assert warnings_of(problems) == [
        "a.ris, line 4: bad (skipped)",
        "0.ris, line 1: 'soon' is not a year. "
        "7 like this in 4 files, the next at line 2 and 1.ris, line 3",
        "a.ris, line 9: 'x' is not a DOI",
    ]


def test_a_warning_about_a_whole_file_is_not_crowded_out():
    problems = [Problem("a", 1, "x" * n, skipped=False) for n in range(1, 26)]
    lines = warnings_of([*problems, Problem("b", 0, "little arrived", skipped=False)])
    assert lines[0] == "b: little arrived"
    assert lines[20:] == ["And 6 more; --json lists them all"]


@pytest.mark.parametrize("command", [["load"], ["run", "--method", "name"]])
def test_json_lists_each_file_that_was_read(cli, command):
    Path("in").mkdir()
    Path("in/a.jsonl").write_text('{"authors": ["Bo Lind"], "abstract": "On peat."}')
    Path("in/notes.txt").write_text("Nothing to read.")
    result = json.loads(cli(*command, "in", "papers.bib", "--json").stdout)
    files = result.get("load", result)["files"]
    assert [(each["file"], each["format"], each["abstract"]) for each in files] == [
        ("in/a.jsonl", "jsonl", 1),
        ("papers.bib", "bibtex", 0),
    ]

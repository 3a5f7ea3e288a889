import io
import json

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.errors import InputError
from graph_and.export.containers import write_json_lines
from graph_and.export.papers import papers_table
from graph_and.loaders.formats import jsonl
from graph_and.loaders.read import parse_files
from graph_and.model.collection import AUTHORSHIPS, PAPERS

GOOD = '{"id": "good", "authors": ["Ann Lee"]}'


def test_every_field_is_read_and_exported(read, monkeypatch):
    author = {"name": "Lee, Ann", "affiliation": "Lab; Sea", "email": "a@example.org"}
    author |= {"orcid": "0000-0002-1825-0097", "source_id": "dlc:1", "dates": "1950-"}
    author |= {"corresponding": True, "role": "editor", "original_name": "李安"}
    paper = {
        **{"id": "p", "title": "Tides", "year": 2008, "venue": "Seas", "doi": "10.1/a"},
        **{"url": "https://example.org", "abstract": "Up and down.", "keywords": ["moon"]},
        **{"subjects": ["Oceans"], "classification": ["551"], "references": ["q"]},
        **{"pmid": "7", "sources": ["p", "ris"], "type": "article", "volume": "3", "issue": "1"},
        **{"pages": "5-9", "times_cited": ["scopus:2"], "grants": ["G-1"]},
        "cited_works": ["Ek B (1999) Waves"],
    }
    collection = read(json.dumps({**paper, "authors": [author]})).collection
    assert collection.papers.select(*PAPERS).to_dicts() == [paper]
    assert collection.papers.select(*PAPERS).schema == PAPERS
    assert collection.authorships.schema == AUTHORSHIPS
    assert collection.authorships.to_dicts() == [
        {"paper_id": "p", "position": 1, **author, "organisation": False}
    ]
    people = collection.authorships.select(
        "paper_id", "position", person_id=pl.lit("lee"), confidence=0.5
    )
    write_json_lines(papers_table(collection, people), file := io.BytesIO())
    assert json.loads(file.getvalue())["authors"][0]["affiliations"] == ["Lab", "Sea"]
    monkeypatch.setattr(jsonl, "objects_on_lines", lambda lines, log: [])  # Only the fast path.
    again = read(file.getvalue())
    assert again.problems == ()
    assert again.collection.papers.select(*PAPERS).to_dicts() == [paper]
    assert again.collection.authorships.equals(collection.authorships)


@pytest.mark.parametrize("start", ["", " "])
def test_affiliations_may_be_a_list(columns, start):
    line = (
        '{"authors": [{"name": "Ann Lee", "affiliations": ["Lab; Oslo", "Sea"]}, {"name": "Ek"}]}'
    )
    assert columns(start + line)["affiliation"] == ["Lab, Oslo; Sea", None]


@pytest.mark.parametrize(
    "extra",
    [
        {"paperId": "a1"},
        {"id": "p", "corpusid": 1, "authors": [{"name": "Ann Lee", "authorId": "1"}]},
        {"journal-ref": "Seas 3", "authors_parsed": [["Lee", "Ann"]]},
        {"creators": ["Ek"], "titles": ["Ebb"]},
        {"data": [{"paperId": "a1"}], "meta": {"a": {"b": '}"'}}},
    ],
)
def test_further_fields_do_not_make_it_another_format(extra):
    line = json.dumps(extra | {"authors": extra.get("authors", ["Ann Lee"])})
    [file] = parse_files([io.BytesIO(line.encode())])
    assert (file.format, file.batches[0].authorships["name"].to_list()) == ("jsonl", ["Ann Lee"])


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "Tides", "writers": ["Ann Lee"]}',
        '{"total": 2, "hits": [{"a": {}}, {"authors": ["Ann Lee"]}]}',
        '{\n "response": {"docs": [{"author": ["Ann Lee"]}]}\n}',
    ],
)
def test_other_json_is_an_unknown_format(read, text):
    with pytest.raises(InputError, match="is not in a known format"):
        read(text)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"authors": ["A"', "invalid JSON at column 17"),
        ("[1]", "one JSON object"),
        ('{"title": "T"}', "no authors"),
        ('{"authors": []}', "no authors"),
        ('{"authors": [" ", null]}', "no authors"),
        ('{"authors": "A and B"}', "must be a list"),
        pytest.param('{"authors": ' + "[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_line_is_reported_and_the_rest_load(read, line, cause):
    reading = read(f"\n{line}\n{GOOD}\n")
    assert reading.collection.papers["id"].to_list() == ["good"]
    [problem] = reading.problems
    assert (problem.line, problem.skipped) == (2, True)
    assert cause in problem.cause


def test_a_nameless_author_leaves_its_position_vacant(read):
    reading = read('{"authors": ["A", null, {"name": "C", "organisation": true}]}')
    rows = reading.collection.authorships.select("position", "name", "organisation").rows()
    assert rows == [(1, "A", False), (3, "C", True)]
    assert "author 2 has no name" in reading.problems[0].cause


def test_values_as_data_frames_write_them(read):
    line = '{"id": 7.0, "year": 2019.0, "venue": NaN, "references": [8], "keywords": "one",'
    papers = read(line + '"authors": ["A"]}').collection.papers
    columns = "id", "year", "venue", "references", "keywords"
    assert papers.select(columns).row(0) == ("7", 2019, None, ["8"], ["one"])


def test_an_unknown_field_is_mentioned_once(read):
    reading = read('{"authors": ["A"], "journal": "J"}\n{"authors": ["B"], "journal": "J"}')
    [warning] = reading.problems
    assert "'journal' is unknown" in warning.cause


def test_half_a_surrogate_pair_is_replaced_and_a_whole_one_kept(read):
    reading = read(r'{"authors": ["A\ud800\u0000B \ud842\udfb7"]}')
    assert reading.collection.authorships["name"].item() == "A\ufffdB 𠮷"
    assert len(reading.problems) == 1


texts = st.text(max_size=5) | st.none()
regular_papers = st.fixed_dictionaries(
    {
        "authors": st.lists(st.text(max_size=5), max_size=3)
        | st.lists(st.fixed_dictionaries({"name": texts}, optional={"orcid": texts}), max_size=3)
    },
    optional={
        "id": texts,
        "title": texts,
        "year": st.integers(900, 2200),
        "references": st.lists(st.text(max_size=5), max_size=3),
    },
)
json_values = st.recursive(
    texts | st.booleans() | st.integers() | st.floats(),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(list(AUTHORSHIPS)), inner, max_size=2)
    ),
    max_leaves=4,
)


@given(st.lists(regular_papers, min_size=1, max_size=6), st.booleans())
def test_the_fast_and_the_careful_path_agree(read, papers, escaped):
    lines = [json.dumps(paper, ensure_ascii=escaped) for paper in papers]
    # A space at the start makes a line irregular.
    fast, careful = read("\n".join(lines)), read("\n".join(" " + line for line in lines))
    assert fast.collection.papers.equals(careful.collection.papers)
    assert fast.collection.authorships.equals(careful.collection.authorships)
    assert fast.problems == careful.problems


@given(st.lists(st.dictionaries(st.sampled_from(["authors", *PAPERS]), json_values), max_size=6))
def test_every_line_is_accounted_for(read, records):
    reading = read("\n".join([GOOD, *(json.dumps({"authors": ["A"], **r}) for r in records)]))
    loaded = reading.collection.papers.height
    assert loaded + reading.skipped + reading.duplicates + len(reading.merged) == len(records) + 1

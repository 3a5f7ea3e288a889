import json

import pytest

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.read import parse_files

STARTS = {
    "ris": "TY  - JOUR\nAU  - Ek, Bo\nER  - \n",
    "csv": "title,authors\nIce,Bo Ek\n",
    "jsonl": '{"authors": ["Bo Ek"]}\n',
    "bib": "@article{a, author = {Bo Ek}}\n",
}


def parsed(tmp_path, kind, text):
    path = tmp_path / f"papers.{kind}"
    path.write_text(text, encoding="utf-8")
    return parse_files([path])[0]


@pytest.mark.parametrize("kind", STARTS)
@pytest.mark.parametrize("line", ["\n", "      \n", "junk\nmore junk\n"])
def test_a_flood_of_lines_is_refused(tmp_path, monkeypatch, kind, line):
    monkeypatch.setattr(limits, "BLANK_LINES", 20_000)
    monkeypatch.setattr(limits, "REPEATED_LINES", 20_000)
    with pytest.raises(InputError, match=r"20,000 lines (are blank|repeat each other)"):
        parsed(tmp_path, kind, STARTS[kind] + line * 30_000)


def test_records_that_differ_only_in_a_number_are_no_flood(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "REPEATED_LINES", 100)
    records = (
        f"TY  - JOUR\nAU  - Ek, Bo\nTI  - {n}\nAB  - {'Ice ' * 99}\nER  - \n" for n in range(300)
    )
    assert len(parsed(tmp_path, "ris", "".join(records)).batches[0].papers) == 300


@pytest.mark.parametrize("kind", ["csv", "jsonl"])
def test_a_long_run_of_bad_lines_is_refused(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(limits, "BAD_LINES_IN_A_ROW", 50)
    junk = [f"junk {number}\n" for number in range(51)]
    assert len(parsed(tmp_path, kind, STARTS[kind] + "".join(junk[1:])).log.faults) == 50
    with pytest.raises(InputError, match="the next 50 are bad too"):
        parsed(tmp_path, kind, STARTS[kind] + "".join(junk))


@pytest.mark.parametrize(
    ("kind", "record"),
    [
        ("ris", "TY  - JOUR\n" + "AU  - Lee, Ann\n" * 6 + "AD  - lee@example.org\nER  - \n"),
        ("ris", "TY  - JOUR\nAU  - " + "Lee, A.; " * 6 + "\nER  - \n"),
        ("csv", 'Fen,"' + "Lee A, " * 40 + '"\n'),
    ],
)
def test_a_record_with_too_many_authors_is_skipped(tmp_path, monkeypatch, kind, record):
    monkeypatch.setattr(limits, "AUTHORS", 5)
    file = parsed(tmp_path, kind, STARTS[kind] + record)
    assert [fault.cause for fault in file.log.faults] == ["the record has more than 5 authors"]
    assert sum(len(batch.authorships) for batch in file.batches) == 1


@pytest.mark.parametrize(
    "record",
    [
        {"authors": ["雙" * 1500]},
        # Composing this letter makes two of it.
        {"authors": ["Ann Lee"], "venue": "\u0958" * 1500},
        {"authors": ["Ann Lee"], "id": "\u0958" * 1500},
    ],
)
def test_a_key_that_would_outgrow_an_index_costs_only_its_record(tmp_path, record):
    file = parsed(tmp_path, "jsonl", STARTS["jsonl"] + json.dumps(record))
    assert [fault.line for fault in file.log.faults] == [2]
    assert file.batches[0].authorships["name"].to_list() == ["Bo Ek"]

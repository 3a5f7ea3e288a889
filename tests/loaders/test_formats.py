import gzip
import io
import json
import re
import tarfile
import zipfile
from pathlib import Path

import openpyxl
import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graph_and.errors import InputError
from graph_and.ingest.incoming import read_files
from graph_and.loaders.io import decoding, limits
from graph_and.names import parse_name

FOLDER = Path(__file__).parents[1] / "fixtures" / "formats"
SAMPLES = {
    file.name: file.read_text("utf-8") for file in sorted(FOLDER.iterdir()) if file.suffix != ".md"
}
ORCID, ICE, OFFICE = "0000-0002-1825-0097", "Institute of Ice", "office@example.org"
WOS = {
    "affiliation": [ICE, f"{ICE}; Fjord Station"],
    "email": [None, OFFICE],
    "orcid": [ORCID, None],
    "references": [["10.5555/firn"]],
}
EVIDENCE = {
    "paper.ris": {
        "affiliation": [ICE, ICE],
        "email": [None, OFFICE],
        "references": [["10.5555/firn"]],
    },
    "paper.nbib": {
        "email": [None, "rwiel@example.org"],
        "orcid": [ORCID, None],
        "subjects": [["Tides"]],
    },
    "pubmed.xml": {
        "affiliation": [ICE, None],
        "pmid": ["99000001"],
        "references": [["pmid:99000002"]],
    },
    "dblp.xml": {"source_id": ["dblp:Jörg_Müller_0002", None], "orcid": [ORCID, None]},
    "oai.xml": {"dates": ["1961-", None], "id": ["oai:example.org:2"]},
    "marc.xml": {
        "dates": ["1961-", None],
        "source_id": ["dlc:n99000001", None],
        "classification": [["GC301"]],
    },
    "csl.json": {"keywords": [["tides", "fjords"]], "id": ["muller2019"]},
    "crossref.json": {
        "abstract": ["Ebb & flow."],
        "affiliation": [ICE, None],
        "orcid": [ORCID, None],
    },
    "openalex.jsonl": {
        "abstract": ["Ebb & flow."],
        "source_id": ["openalex:A1", None],
        "references": [["W2"]],
    },
    "wos.txt": WOS,
    "wos.tsv": WOS,
    "scopus-old.csv": {"affiliation": [ICE, "Fjord Station"], "email": [None, OFFICE]},
    "scopus-new.csv": {"source_id": ["scopus:11", "scopus:12"], "email": [None, OFFICE]},
    "plain.csv": {"id": ["10.5555/fjord"]},
}
NOT_WORKS = {"pubmed.xml": "deleted", "dblp.xml": "home page", "oai.xml": "deleted"}


def column(reading, name):
    papers, authorships = reading.collection.papers, reading.collection.authorships
    return (papers if name in papers else authorships)[name].to_list()


def zipped(**files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_gives_the_paper_and_its_evidence(read, name):
    reading = read(SAMPLES[name], strict=True)
    paper = reading.collection.papers.select("title", "year", "venue", "doi").rows()
    assert paper == [("Tides of the inner fjord", 2019, "Journal of Ice", "10.5555/fjord")]
    first, second = map(parse_name, column(reading, "name"))
    assert (first, second.family) == (parse_name("Jörg Müller"), "van der wiel")
    assert {field: column(reading, field) for field in EVIDENCE[name]} == EVIDENCE[name]
    assert [NOT_WORKS[name] in each.cause for each in reading.problems] == [True] * (
        name in NOT_WORKS
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_reads_the_same_however_it_was_saved(read, name):
    text = SAMPLES[name]
    clean = column(read(text), "digest")
    saved = (
        text.encode("utf-16"),
        text.encode("cp1252"),
        text.replace("\n", "\r").encode("utf-8-sig"),
    )
    assert [column(read(content), "digest") for content in saved] == [clean] * 3


@pytest.mark.parametrize(
    ("name", "pattern", "replacement"),
    [
        ("paper.ris", r"(?m)^TI  - ", "TI\u00a0 \u2013 "),
        ("paper.nbib", r"(?m)^TI  - ", "TI\u00a0 \u2013 "),
        ("wos.tsv", r"([^\t\n]+|(?<=\t)(?=\n))", r'"\1"'),
        ("openalex.jsonl", r"\[(\d)\]", r"[\1.0]"),
    ],
)
def test_what_other_programs_do_to_a_file_changes_nothing(read, name, pattern, replacement):
    changed, count = re.subn(pattern, replacement, SAMPLES[name])
    assert count
    assert column(read(changed), "digest") == column(read(SAMPLES[name]), "digest")


@pytest.mark.parametrize("name", ["csl.json", "crossref.json", "dblp.xml"])
def test_a_long_document_may_be_cut_anywhere(read, name, monkeypatch):
    clean, whole = column(read(SAMPLES[name]), "digest"), decoding._chunks

    def in_bits(*arguments):
        [(text, line, _)] = whole(*arguments)
        yield decoding.Chunk(text[:110], line, True)
        yield from (
            decoding.Chunk(text[at : at + 3], line, True) for at in range(110, len(text), 3)
        )

    monkeypatch.setattr(decoding, "_chunks", in_bits)
    assert column(read(SAMPLES[name], format=name.partition(".")[0]), "digest") == clean


def test_binary_marc_in_utf8_and_marc8(read):
    [record] = pymarc.parse_xml_to_array(str(FOLDER / "marc.xml"))
    utf8 = record.as_marc()
    # MARC-8 puts the accent before its letter, which takes as many bytes as UTF-8 does.
    marc8 = (
        (utf8[:9] + b" " + utf8[10:])
        .replace("ü".encode(), b"\xe8u")
        .replace("ö".encode(), b"\xe8o")
    )
    expected = column(read(SAMPLES["marc.xml"]), "digest")
    assert column(read(utf8), "digest") == column(read(marc8 + b"\r\n"), "digest") == expected
    [problem] = read(utf8 + utf8[:60]).problems
    assert "record 2: not valid MARC" in str(problem)


def test_a_workbook_with_the_users_own_columns(read):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in ["Our papers"], [], ["Wie", "Title", "Year"], ["Lee, Ann\nEk, Bo", "Tides", 2019.0]:
        book.active.append(row)
    book.create_sheet("Notes").append(["Nothing here"])
    book.save(content)
    reading = read(content.getvalue(), columns={"authors": "wie"})
    assert (column(reading, "name"), column(reading, "year")) == (["Lee, Ann", "Ek, Bo"], [2019])
    assert "sheet Notes: passed over" in str(reading.problems[0])
    with pytest.raises(InputError, match="--column authors=NAME"):
        read("Wie,Title\nAnn Lee,Tides\n")
    with pytest.raises(InputError, match="no column jahr"):
        read("Authors,Title\nAnn Lee,Tides\n", columns={"year": "Jahr"})


def test_a_table_with_a_row_for_each_author_and_a_bad_row(read):
    reading = read("id,author,email\np,Ann Lee,a@example.org\np,Bo Ek,\nq,Cy Ode,,what\n")
    assert column(reading, "position") == [1, 2]
    assert column(reading, "email") == ["a@example.org", None]
    assert [(each.line, each.skipped) for each in reading.problems] == [(4, True)]
    with pytest.raises(InputError, match=r"line 2: .* is a quote missing"):
        read('id,author\np,"Ann Lee\nq,Bo Ek\n')


def test_folders_archives_and_streams_mix(tmp_path):
    def paper(key):
        return json.dumps({"id": key, "authors": ["Ann Lee"]}).encode()

    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.zip").write_bytes(
        zipped(
            a=paper("a"),
            b=gzip.compress(paper("b")),
            **{"__MACOSX/._a": "?", "c.pdf": b"%PDF-\xff" * 9},
        )
    )
    (tmp_path / "d").write_bytes(paper("d"))
    with tarfile.open(tmp_path / "in" / "d.tgz", "w:gz") as archive:
        archive.add(tmp_path / "d", "./d")
    reading = read_files([tmp_path / "in", io.BytesIO(zipped(e=paper("e")))])
    assert column(reading, "id") == list("abde")
    [problem] = reading.problems
    assert str(problem).endswith("a.zip/c.pdf: passed over, since it is not a text file")


def test_every_source_together_is_one_paper_in_any_order():
    files = [FOLDER / name for name in SAMPLES]
    reading = read_files(files)
    assert column(reading, "digest") == column(read_files(files[::-1]), "digest")
    assert (column(reading, "pmid"), column(reading, "orcid")) == (["99000001"], [ORCID, None])
    assert column(reading, "source_id")[0].split()[1:] == [
        "dlc:n99000001",
        "openalex:A1",
        "scopus:11",
    ]
    assert len(reading.merged) + reading.duplicates == len(files) - 1


def test_different_works_under_one_doi_stay_apart(read):
    assert (
        len(column(read("doi,title,author\n10.5555/x,Firn,Ann Lee\n10.5555/x,Joins,Bo Ek\n"), "id"))
        == 2
    )


@pytest.mark.parametrize(
    "content",
    [
        "@book{a, author = {Ann Lee and others}}",
        "Authors,Title\nAnn Lee et al.,Tides",
        'Authors,Title\n"Ann Lee, et al",Tides',
        '{"is_authors_truncated": true, "authorships": [{"raw_author_name": "Ann Lee"}]}',
    ],
)
def test_a_list_cut_short_is_reported(read, content):
    reading = read(content)
    assert column(reading, "name") == ["Ann Lee"]
    assert ["cut the list" in each.cause for each in reading.problems] == [True]


def test_two_authors_in_one_name_of_any_format(read):
    reading = read("@book{a, author = {Tarbell, R.K., Moreno, L.D. and Ann Lee}}")
    assert reading.collection.authorships.select("position", "name").rows() == list(
        enumerate(["Tarbell, R.K.", "Moreno, L.D.", "Ann Lee"], 1)
    )


def test_xml_reads_no_other_file(read, tmp_path):
    (secret := tmp_path / "secret.dtd").write_text('<!ENTITY who "Secret">')
    record = '<dblp><article key="a"><author>Ann &who;</author></article></dblp>'
    assert "Secret" not in column(read(f'<!DOCTYPE dblp SYSTEM "{secret}">{record}'), "name")[0]
    with pytest.raises(InputError, match="declares entities"):
        read(f'<!DOCTYPE dblp [<!ENTITY who SYSTEM "{secret}">]>{record}')


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(b'{"authors": ["Ann Lee"]}\n' + b" \n" * 2_000_000), "unpacks to more than"),
        (zipped(a=b"0" * 4_000_000), "unpacks to more than"),
        (zipped(a=zipped(a=zipped(a=zipped(a=zipped(a="x"))))), "more than 4 times"),
        ('{"authors": ["' + "a" * 500_000, "line 1: a record has more than"),
        ("TY  - JOUR\n" + "AU  - Lee\n" * 50_000, "line 1: a record has more than"),
        ("@book{a,\n" + "author = {x},\n" * 50_000, "line 1: a record has more than"),
        ('<dblp><article key="a">' + "<i/>\n" * 100_000, "a record has more than"),
        ("<dblp>" + "<i>" * 300, "not valid XML"),
        ('[{"author": ' + "[" * 20_000, "nested too deeply"),
    ],
    ids=range(9),
)
def test_limits_refuse_clearly(read, monkeypatch, content, message):
    monkeypatch.setattr(limits, "RECORD_CHARACTERS", 200_000)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 100_000)
    monkeypatch.setattr(decoding, "CHUNK_CHARACTERS", 50_000)
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_name_too_long_to_index_costs_its_record(read):
    reading = read(f"author\nAnn Lee\n{'a' * 2001}\n")
    assert (column(reading, "name"), reading.problems[0].line) == (["Ann Lee"], 3)


@settings(max_examples=70)
@given(
    st.sampled_from(list(SAMPLES.values())),
    st.floats(0, 1),
    st.integers(0, 40),
    st.text('\n\t ",;:[]{}<>&@-.A1é', max_size=5),
)
def test_a_damaged_file_gives_records_or_a_clear_error(read, text, place, cut, damage):
    at = int(place * len(text))
    try:
        reading = read(text[:at] + damage + text[at + cut :])
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert column(reading, "name") or reading.problems


KEYS = st.sampled_from(
    "author authorships family given title issued date-parts id abstract_inverted_index".split()
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
)


@given(st.dictionaries(KEYS, VALUES, min_size=1), st.sampled_from(["csl", "crossref", "openalex"]))
def test_json_of_any_shape_gives_a_record_or_a_problem(read, record, format):
    reading = read(json.dumps(record), format=format)
    assert len(column(reading, "id")) + reading.skipped == 1

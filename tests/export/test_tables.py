import io
import json

import polars as pl
import pytest

from graph_and import InputError

FJORD_WANG, HARBOUR_WANG = "Wei Wang (Fjord Univ)", "Wei Wang (Harbour <b>University</b>)"


def exported(library, format, **options):
    result = library.export(stream := io.BytesIO(), format=format, **options)
    return pl.read_csv(stream.getvalue()), result


def test_people_have_the_released_columns_and_then_their_measures(library):
    people, result = exported(library, "people")
    assert people.columns[0] == "person_id"
    assert list(people.filter(label=FJORD_WANG).drop("person_id").row(0, named=True).items()) == [
        ("name", "Wei Wang"),
        ("papers", 2),
        ("first_year", 2001),
        ("last_year", 2005),
        ("name_forms", "Wang, Wei; Wei Wang"),
        ("orcid", "0000-0002-1825-0097"),
        ("affiliation", "Fjord Univ, Dept Geosci, Tromso, Norway; Old [Lab], Oslo"),
        ("label", FJORD_WANG),
        ("citations", 9),
        ("h_index", 2),
        ("fractional", 0.8333),
        ("first_author", 2),
        ("institution", "Fjord Univ"),
        ("country", "Norway"),
    ]
    assert people.filter(label=HARBOUR_WANG).select("citations", "h_index").row(0) == (None, None)
    assert result.notes == (
        "Citations are each paper's highest count in Scopus or Web of Science. They and the "
        "h-index cover only the 4 loaded papers, of which 2 have a count.",
    )


def test_a_cut_keeps_the_labels_and_one_source_can_be_chosen(library):
    people, result = exported(library, "people", min_papers=2, citations_from="WoS")
    assert people.select("label", "citations").rows()[1:] == [("Cy Ode", 2), (FJORD_WANG, 7)]
    assert result.notes[0].startswith("Citations are the counts in Web of Science.")


def test_authorships_come_with_their_papers(library):
    rows, _ = exported(library, "authorships")
    assert rows[:, :5].equals(exported(library, "csv")[0])
    assert rows.select("label", "title", "year", "venue", "doi", "citations").row(0) == (
        *(FJORD_WANG, "'=Firn ER PT J", 2001, "Ice", "10.5555/a", 7),
    )


def test_papers_keep_their_vacant_positions(library, tmp_path):
    library.export(out := tmp_path / "papers.jsonl")
    papers = [json.loads(line) for line in out.read_text("utf-8").splitlines()]
    assert [paper["id"] for paper in papers] == ["a", "b", "c", "d"]
    wang, vacant, _ = papers[2]["authors"]
    assert (wang["person_id"], vacant) == (library.who("c:1")[0].id, None)
    assert papers[3]["authors"][0]["person_id"] is None


@pytest.mark.parametrize(
    ("name", "format", "start"),
    [
        ("a.xlsx", None, b"PK"),
        ("a.parquet", "people", b"PAR1"),
        ("a.parquet", "jsonl", b"PAR1"),
        ("a.tsv", "overruled", b"kind\tscheme"),
        ("a.jsonl", "people", b'{"person_id":'),
        ("a.jsonl", None, b'{"id":"a"'),
        ("a.txt", None, b"paper_id,position"),
        ("a.gexf", "people", b'<?xml version="1.0" encoding="UTF-8"?>\n<gexf'),
        ("a.xml", "graphml", b'<?xml version="1.0" encoding="UTF-8"?>\n<graphml'),
    ],
)
def test_the_format_says_what_and_the_extension_how(library, tmp_path, name, format, start):
    library.export(tmp_path / name, format=format)
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("name", "options", "fault"),
    [
        ("a.xlsx", {"format": "wos"}, r"the wos export is a \.txt file"),
        ("a.parquet", {"format": "vosviewer"}, r"is a \.json file"),
        ("a.gexf", {"format": "authorships"}, "a table can be"),
        ("a.csv", {"min_papers": 2}, "Only people and networks"),
        ("a.gexf", {"citations_from": "openalex"}, "'openalex'. Choose from: scopus, wos"),
    ],
)
def test_an_export_that_cannot_be_what_was_asked_is_refused(
    library, tmp_path, name, options, fault
):
    with pytest.raises(InputError, match=fault):
        library.export(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())

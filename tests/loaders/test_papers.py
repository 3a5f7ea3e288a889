"""What happens to papers from any source: normalising, digests and ids."""

from dataclasses import replace

import pytest

from graph_and.errors import InputError
from graph_and.ingest.incoming import read_files, read_papers
from graph_and.model.records import Authorship, Paper

ANN = Authorship("Ann Lee")
TIDES = Paper(id="p", title="Tides", year=2008, authors=(ANN,), keywords=("moon", "sea"))


def papers_of(*papers):
    return read_papers(papers).collection.papers


@pytest.mark.parametrize(
    ("field", "written", "normal"),
    [
        ("title", " Mu\u0308ller\u00a0\t on\x00 ti\u00addes\n", "Müller on tides"),
        ("title", "\x1b[32mTides\x1b[0m", "Tides"),
        ("title", "  ", None),
        ("year", "2019.0", 2019),
        ("year", "2019 Mar", 2019),
        ("year", "12/03/2019", 2019),
        ("doi", "https://doi.org/10.1000/AB%2FC", "10.1000/ab/c"),
        ("doi", "DOI: 10.1000/ABC", "10.1000/abc"),
        ("doi", "dx.doi.org/10.1000/a<1>;2", "10.1000/a<1>;2"),
        ("keywords", (" moon ", "", "sea"), ["moon", "sea"]),
        ("references", ("doi:10.1000/ABC", "Lee2008"), ["10.1000/abc", "Lee2008"]),
    ],
)
def test_a_value_has_one_spelling(field, written, normal):
    reading = read_papers([replace(TIDES, **{field: written})])
    assert reading.collection.papers[field].to_list() == [normal]
    assert reading.problems == ()


@pytest.mark.parametrize(
    ("field", "written"), [("year", "in press"), ("year", 20190), ("doi", "pending"), ("title", {})]
)
def test_an_unusable_value_costs_only_itself(field, written):
    reading = read_papers([replace(TIDES, **{field: written})])
    assert reading.collection.papers[field].to_list() == [None]
    [warning] = reading.problems
    assert not warning.skipped
    assert str(written) in warning.cause


@pytest.mark.parametrize(
    ("written", "bare"),
    [
        ("https://orcid.org/0000-0002-1694-233x/", "0000-0002-1694-233X"),
        ("ORCID: 0000 0002 1694 233X", "0000-0002-1694-233X"),
        ("000000021694233X", "0000-0002-1694-233X"),
        ("0000-0002-1694", None),
        ("0000-0000-0000-0000", None),
    ],
)
def test_an_orcid_is_bare_or_reported(written, bare):
    reading = read_papers([Paper(authors=(replace(ANN, orcid=written),))])
    assert reading.collection.authorships["orcid"].to_list() == [bare]
    assert len(reading.problems) == (bare is None)


def test_the_digest_never_changes_between_versions():
    assert papers_of(TIDES)["digest"].item() == "a0a6172024c7c00c93511158f9cd05a5"


def test_any_change_of_content_changes_the_digest():
    variants = [
        TIDES,
        replace(TIDES, title=None, venue="Tides"),
        replace(TIDES, keywords=("moon",), subjects=("sea",)),
        replace(TIDES, keywords=("moon sea",)),
        replace(TIDES, authors=(ANN, ANN)),
        replace(TIDES, authors=(Authorship(""), ANN)),
        replace(TIDES, authors=(replace(ANN, email="a@example.org"),)),
        replace(TIDES, authors=(replace(ANN, organisation=True),)),
    ]
    assert papers_of(*variants)["digest"].n_unique() == len(variants)


def test_every_source_gives_the_same_paper(tmp_path):
    bibtex, jsonl = tmp_path / "a", tmp_path / "b"
    bibtex.write_text("@misc{p, author={Ann Lee}, title={Tides}, year=2008, keywords={moon, sea}}")
    jsonl.write_text(
        '{"id":"p","authors":["Ann Lee"],"title":"Tides","year":2008,"keywords":["moon","sea"]}'
    )
    reading = read_files([bibtex, jsonl])
    assert reading.collection.papers["id", "digest"].equals(papers_of(TIDES)["id", "digest"])
    assert (reading.collection.authorships.height, reading.duplicates) == (1, 1)


def test_a_paper_without_an_id_gets_one_from_its_doi_or_content():
    papers = papers_of(replace(TIDES, id=None, doi="10.1/A"), replace(TIDES, id=None))
    assert papers["id"].to_list() == ["10.1/a", "paper-" + papers["digest"][1][:16]]


def test_different_papers_with_one_id_are_both_kept_in_any_order():
    other = replace(TIDES, authors=(Authorship("Bo Ek"),))
    forwards, backwards = read_papers([TIDES, other, other]), read_papers([other, TIDES])
    authorships = forwards.collection.authorships.sort("name")
    assert authorships.equals(backwards.collection.authorships.sort("name"))
    assert authorships["paper_id"].n_unique() == 2
    assert "also has the id 'p'" in forwards.problems[0].cause


def test_papers_loaded_beside_their_own_export_are_not_doubled():
    clashing = [TIDES, replace(TIDES, title="Waves")]
    exported = [
        replace(p, id=id) for p, id in zip(clashing, papers_of(*clashing)["id"], strict=True)
    ]
    assert papers_of(*clashing, *exported).height == 2


def test_no_papers_are_an_empty_collection():
    assert papers_of().schema == papers_of(TIDES).schema


def test_strict_names_the_paper_that_is_bad():
    with pytest.raises(InputError, match="line 2: the record has no authors"):
        read_papers([TIDES, Paper(authors=())], strict=True)


def test_records_with_one_id_that_differ_only_in_details_are_one_paper():
    papers = papers_of(TIDES, replace(TIDES, type="book"))
    assert papers["id", "type"].rows() == [("p", "book")]

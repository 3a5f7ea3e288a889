"""Loading the same files again, into a library that an older release made of them."""

import lzma
from pathlib import Path

import pytest

from graph_and import Library

FOLDER = Path(__file__).parents[1] / "fixtures" / "upgrade"


def papers(library):
    return {row["id"]: row for row in library.to_arrow("papers").to_pylist()}


def check_reloading(library, loads, **options):
    before, corrections = papers(library), library.corrections()
    corrected = library.who("own:1")[0].id
    for files in loads:
        result = library.run(files, **options).load
        assert (result.new, result.likely_doubles) == (0, ())
    assert papers(library).keys() == before.keys()
    assert library.corrections() == corrections
    assert library.who("own:1")[0].id == library.who("harnes2010:1")[0].id == corrected
    for files in loads:
        result = library.load(files, **options)
        assert (result.new, result.replaced, result.merged) == (0, 0, ())
    return {paper["title"]: paper for paper in papers(library).values()}


def check_format_2_is_filled_in(after):
    assert [each["name"] for each in after["Lichens under ice"]["authors"]] == [
        "Marchetti MGT",
        "Oyelaran F",
    ]
    assert len(after["Tardigrades of melt holes"]["authors"]) == 3
    assert after["Mosses under ice"]["doi"] == "10.5555/moss(1)"
    assert after["Midges on glaciers"]["type"] == "review"
    merged = after["Rotifers of melt holes"]
    assert (merged["pages"], merged["times_cited"]) == ("11-19", ["scopus:4"])
    assert "Lunde" in merged["cited_works"][0]
    assert {paper["venue"] for paper in after.values()} == {None, "Snow Notes"}


@pytest.fixture
def upgraded(embedded_db):
    def library(version):
        packed = (FOLDER / f"format-{version}.db.xz").read_bytes()
        Path(embedded_db).write_bytes(lzma.decompress(packed))
        return Library(embedded_db)

    return library


@pytest.mark.parametrize("merge_doubles", ["across-sources", "none"])
def test_format_1_gains_no_paper(upgraded, merge_doubles):
    with upgraded(1) as library:
        after = check_reloading(library, [FOLDER / "1"], merge_doubles=merge_doubles)
    assert (after["Snow fleas in spring"]["pmid"], after["Ice worms"]["volume"]) == (
        "99100001",
        "4",
    )


def test_people_keep_their_ids_when_a_newer_model_resolves_them(upgraded):
    def ids():
        return {(row.paper_id, row.position): row.person_id for row in library.assignments()}

    with upgraded(2) as library:
        before, resolver = ids(), "MATCH (library:Library) RETURN library.resolver"
        older = library.query(resolver).rows
        library.resolve()
        assert library.query(resolver).rows != older
        assert ids() == before


def test_format_2_gains_no_paper_file_by_file(upgraded):
    with upgraded(2) as library:
        check_format_2_is_filled_in(check_reloading(library, sorted(FOLDER.glob("[12]/*"))))


@pytest.mark.parametrize("version", [3, 4, 5])
def test_a_later_format_gains_no_paper_and_its_merged_paper_can_be_parted(upgraded, version):
    with upgraded(version) as library:
        check_format_2_is_filled_in(check_reloading(library, [[FOLDER / "1", FOLDER / "2"]]))
        library.keep_apart("2-s2.0-991", "10.5555/rotifers")
        assert papers(library)["10.5555/rotifers"]["pages"] == "11-19"


def test_a_dump_of_format_2_gains_no_paper(library):
    library.restore(FOLDER / "format-2.zip")
    check_format_2_is_filled_in(check_reloading(library, [[FOLDER / "1", FOLDER / "2"]]))
    [merged] = library.doubles()
    assert (merged.paper_id, merged.other_id) == ("2-s2.0-991", "10.5555/rotifers")

"""Doubles in a library: merged on loading, listed, parted and merged by hand. All are invented."""

import csv
import io
from dataclasses import replace

import pytest
from click.testing import CliRunner

from graph_and import Authorship, InputError, Library, Paper, Renaming
from graph_and.cli import main
from tests.stores import in_memory

TITLE = "Meltwater storage in the firn of alpine glaciers"


def scopus(*numbers, cited=3, doi=""):
    rows = (
        f'"Solbakken I.; Ek B.",{TITLE},2015,Ice Notes,{cited},{doi},2-s2.0-{n}\n' for n in numbers
    )
    return io.BytesIO(
        ("Authors,Title,Year,Source title,Cited by,DOI,EID\n" + "".join(rows)).encode()
    )


def wos(authors=("Lind, Ann", "Solbakken, Ingrid", "Ek, Bo"), abstract="Firn holds water."):
    names = "\n   ".join(authors)
    fields = f"AF {names}\nTI {TITLE.upper()}\nSO ICE NOTES\nAB {abstract}\nPY 2016\nTC 5\nUT WOS:7"
    return io.BytesIO(f"PT J\n{fields}\nER\n".encode())


def own(key, title=TITLE, **fields):
    authors = Authorship("Ingrid Solbakken"), Authorship("Bo Ek")
    return Paper(id=key, title=title, year=2015, authors=authors, **fields)


def papers(library):
    return {row["id"]: row for row in library.to_arrow("papers").to_pylist()}


def listed(library):
    return [(each.status, each.paper_id, each.other_id) for each in library.doubles()]


def test_a_second_source_merges_by_title_and_its_id_leads_to_the_survivor(library, person):
    library.run([scopus(1)])
    ingrid = person("2-s2.0-1")
    result = library.run([wos()]).load
    assert (result.new, result.matched, result.merged) == (0, 1, (Renaming("WOS:7", "2-s2.0-1"),))
    [paper] = papers(library).values()
    assert (paper["times_cited"], paper["venue"]) == (["scopus:3", "wos:5"], "Ice Notes")
    assert person("2-s2.0-1", 2) == ingrid
    assert listed(library) == [("merged", "2-s2.0-1", "WOS:7")]

    for again in [scopus(1)], [wos()], [wos(), scopus(1)]:
        result = library.load(again, merge_doubles="none")
        assert (result.new, result.unchanged, result.merged) == (0, 1, ())

    library.run(replace(own("later", "Tides"), references=("WOS:7",)))
    cites = library.query("MATCH (a:Paper)-[:CITES]->(b:Paper) RETURN a.id, b.id")
    assert cites.rows == [["later", "2-s2.0-1"]]
    library.different("WOS:7:2", "later:1")
    assert person("later") != ingrid
    assert library.remove("WOS:7").papers == 1
    assert list(papers(library)) == ["later"]


@in_memory
def test_a_position_under_an_id_that_gave_way_follows_its_author(library):
    library.run([wos()])
    library.run([scopus(1)])
    assert library.who("2-s2.0-1:1")[0].name == "Solbakken, Ingrid"


@in_memory
def test_a_new_version_of_one_record_replaces_only_that_record(library):
    library.run([scopus(1), wos()])
    assert library.load([wos(["Solbakken, Ingrid", "Ek, Bo"], "Short.")]).replaced == 1
    [paper] = papers(library).values()
    assert (paper["abstract"], len(paper["authors"])) == ("Short.", 2)
    assert paper["times_cited"] == ["scopus:3", "wos:5"]


@in_memory
def test_new_counts_of_citations_leave_the_people_alone(library):
    library.run([scopus(1)])
    loaded_in = library.query("MATCH (p:Paper) RETURN p.load_number").rows
    assert library.load([scopus(1, cited=9)]).replaced == 1
    assert papers(library)["2-s2.0-1"]["times_cited"] == ["scopus:9"]
    assert library.query("MATCH (p:Paper) RETURN p.load_number").rows == loaded_in


@pytest.mark.parametrize(
    "loads",
    [
        lambda: [[scopus(1, 2)]],
        lambda: [[scopus(1), scopus(2)]],
        lambda: [[scopus(1)], [scopus(2)]],
        lambda: [[own("a"), own("b")]],
        lambda: [[own("a")], [own("b")]],
        lambda: [[scopus(1)], [own("a")]],
        lambda: [[own(None), own(None, TITLE.upper())]],
    ],
)
def test_one_source_and_a_users_ids_are_only_listed_unless_asked(loads):
    for choice, left in ("across-sources", 2), ("all", 1):
        with Library(":memory:") as library:
            runs = [library.run(each, merge_doubles=choice, method="name") for each in loads()]
            result = runs[-1].load
            assert (len(papers(library)), len(result.likely_doubles)) == (left, left - 1)
            assert [each.status for each in library.doubles()] == [
                "merged" if left == 1 else "likely"
            ]


@in_memory
def test_a_users_id_survives_a_merge_with_a_databases_record(library):
    library.load(
        [
            scopus(1),
            io.BytesIO(f"id,title,year,authors\nz,{TITLE},2015,Ingrid Solbakken\n".encode()),
        ]
    )
    assert list(papers(library)) == ["z"]


@in_memory
def test_matching_can_be_turned_off_and_asked_for_later(library):
    result = library.run([scopus(1), wos()], merge_doubles="none").load
    assert (result.new, result.likely_doubles) == (2, ())
    assert library.run([scopus(1), wos()]).load.unchanged == 2
    assert library.run([scopus(1), wos()], merge_doubles="all").load.matched == 1
    assert (library.stats().papers, library.stats().unresolved) == (1, 0)
    with pytest.raises(InputError, match="across-sources, all, none"):
        library.load([wos()], merge_doubles="yes")


def test_a_pair_is_parted_whole_and_stays_apart(library):
    with Library(":memory:") as unmerged:
        unmerged.load([scopus(1), wos()], merge_doubles="none")
        expected = unmerged.to_arrow("papers").drop(["authors"])
    library.run([scopus(1), wos()])
    assert library.keep_apart("WOS:7", "2-s2.0-1").pairs == (("2-s2.0-1", "WOS:7"),)
    assert library.to_arrow("papers").drop(["authors"]) == expected
    assert (library.stats().authorships, library.stats().unresolved) == (5, 0)
    library.remove(["WOS:7", "2-s2.0-1"])
    assert library.load([wos(), scopus(1)], merge_doubles="all").new == 2
    assert listed(library) == [("apart", "2-s2.0-1", "WOS:7")]
    library.merge_papers("WOS:7", "2-s2.0-1")
    assert listed(library) == [("merged", "WOS:7", "2-s2.0-1")]


@in_memory
def test_two_records_with_one_doi_and_no_id_can_be_parted(library):
    files = [
        f"title,doi,authors\n{title},10.5555/x,Bo Ek\n".encode() for title in ("Firn", "Tides")
    ]
    library.load(map(io.BytesIO, files))
    [(_, one, other)] = listed(library)
    library.keep_apart(one, other)
    assert library.load(map(io.BytesIO, files)).unchanged == 2
    assert {paper["title"] for paper in papers(library).values()} == {"Firn", "Tides"}


def test_merging_stored_papers_keeps_corrections_and_peoples_ids(library, person):
    renamed = replace(own("c", "Tides"), authors=(Authorship("Bo Lund"),))
    initials = replace(own("b"), authors=(Authorship("I. Solbakken"), Authorship("Bo Ek")))
    library.run([own("a"), initials, renamed], method="name")
    library.same("b:2", "c:1")
    only_on_the_double = person("b", 1)
    assert library.merge_doubles().pairs == (("a", "b"),)
    assert list(papers(library)) == ["a", "c"]
    assert library.current_id(only_on_the_double) == person("a", 1)
    library.resolve(method="name", full=True)
    assert person("a", 2) == person("c", 1)


@in_memory
def test_the_person_of_a_misprinted_name_leads_to_the_survivors(library):
    misprinted = replace(own("b"), authors=(Authorship("Ingrid Solbakken"), Authorship("Eko, Kob")))
    library.run([own("a"), misprinted])
    before = library.who("b:2")[0].id
    library.merge_papers("a", "b")
    assert library.current_id(before) == library.who("a:2")[0].id


@in_memory
def test_papers_whose_authors_a_user_has_told_apart_are_not_merged(library):
    library.run([own("a"), own("b")])
    library.different("a:1", "b:1")
    before = papers(library)
    with pytest.raises(InputError, match="No papers were merged"):
        library.merge_papers("a", "b")
    assert papers(library) == before


@in_memory
def test_an_id_that_gave_way_is_not_given_to_another_paper(library):
    library.load([own("a"), own("b")], merge_doubles="all")
    library.load(replace(own("b", "Tides"), authors=(Authorship("Ada Obi"),)))
    assert sorted(id[:2] for id in papers(library)) == ["a", "b~"]


@in_memory
def test_venues_that_differ_in_case_or_punctuation_are_one(library):
    spellings = ["J. ICE & SNOW", "J Ice and Snow", "j. ice & snow", "C++ Notes", "C Notes"]
    venues = [own(f"p{n}", f"Study {n}", venue=venue) for n, venue in enumerate(spellings)]
    library.load(venues[:2])
    library.load(venues[2:])
    found = library.query("MATCH (:Paper)-[:PUBLISHED_IN]->(v:Venue) RETURN v.name, count(*)").rows
    assert dict(found) == {"J Ice and Snow": 3, "C++ Notes": 1, "C Notes": 1}
    assert library.load(venues).unchanged == 5


def test_the_command_lists_parts_and_merges(embedded_db, tmp_path):
    def said(*arguments):
        result = CliRunner().invoke(main, [*arguments, "--db", embedded_db])
        assert result.exit_code == 0, result.output
        return result.output

    (tmp_path / "s.csv").write_bytes(scopus(1, 2).read())
    (tmp_path / "w.txt").write_bytes(wos().read())
    summary = said("run", str(tmp_path / "s.csv"), str(tmp_path / "w.txt"))
    assert "and 1 by title, year and authors" in summary
    assert "Left 1 likely double" in summary
    assert said("doubles").startswith("1 likely double, 1 merged record (1 by title) and 0 pairs")
    assert "are two papers" in said("doubles", "--apart", "2-s2.0-1", "WOS:7")
    assert "Merged 2-s2.0-2 into 2-s2.0-1" in said("doubles", "--merge", "2-s2.0-1", "2-s2.0-2")
    said("doubles", "--out", str(out := tmp_path / "doubles.csv"))
    rows = csv.DictReader(out.read_text().splitlines())
    assert [(row["status"], row["other_id"]) for row in rows] == [
        ("merged", "2-s2.0-2"),
        ("apart", "WOS:7"),
    ]

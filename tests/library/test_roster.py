"""A roster through a library's life. Everyone here is invented."""

import csv
import io
import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from graph_and import Authorship, ConflictError, InputError, Library
from graph_and.cli import main
from tests.library.conftest import EXAMPLE
from tests.stores import in_memory

LEADING = "roster_id,person_id,paper_id,position,title,year,venue,doi,status,confidence"
ORCID = "0000-0002-1825-0097"


@pytest.fixture
def embedded_db():
    return ":memory:"


@pytest.fixture
def load(library, tmp_path):
    def load(*lines, **options):
        (path := tmp_path / "staff.csv").write_text("\n".join(lines), encoding="utf-8")
        return library.roster(path, **options)

    return load


@pytest.fixture
def work(paper):
    return lambda key, *how, **details: replace(paper(key, *how, **details), doi=f"10.5555/{key}")


def members(library):
    return {member.id: member for member in library.roster().members}


def listed(library, since=None):
    """Each member's papers, with a mark before the confirmed and the rejected."""
    library.export(out := io.BytesIO(), format="publications", since=since)
    text, found = out.getvalue().decode(), {}
    assert text.startswith(LEADING)
    for row in csv.DictReader(io.StringIO(text)):
        mark = {"confirmed": "+", "rejected": "-"}.get(row["status"], "")
        found.setdefault(row["roster_id"], []).append(mark + row["paper_id"])
    return {id: " ".join(sorted(papers)) for id, papers in found.items()}


def revision(library):
    return library.export(io.BytesIO(), format="publications").revision


def test_a_roster_from_month_to_month(library, load, paper, person, tmp_path):
    first = load("id,name,email", "007,Ann Lee,ann@example.org", "008,Bo Ek,", "009,Cy Orr,")
    assert (first.added, {member.status for member in first.members}) == (3, {"unmatched"})
    papers = [paper("a1", "Ann Lee"), paper("a2", "Ann Lee"), paper("b1", "Bo Ek", "joins")]
    library.run(papers, method="name")
    assert listed(library) == {"007": "a1 a2", "008": "b1"}
    assert list(members(library)) == ["009", "007", "008"]

    month = revision(library)
    assert listed(library, month) == {}
    library.run([paper("a3", "Ann Lee"), paper("c1", "Cy Orr")], method="name")
    library.confirm("a1:1")
    library.reject("a2:1")
    assert listed(library, month) == {"007": "+a1 -a2 a3", "009": "c1"}
    assert not members(library)["007"].candidates

    month = revision(library)
    again = load("id,name", "7,Ann Lee", "8,Bo A. Ek", "10,Ingrid Solbakken")
    assert (again.added, again.changed, again.missing) == (1, 1, ("009",))
    assert members(library)["007"].emails == ("ann@example.org",)
    assert listed(library, month) == {"10": "a1 a2 a3 c1"}

    library.link_member("008", "c1:3", by="Kim")
    assert listed(library)["008"] == "-b1 a1 a2 a3 c1"
    library.remove("c1")
    assert members(library)["009"].status == "unmatched"

    library.dump(tmp_path / "dump.zip")
    with Library(":memory:") as restored:
        restored.restore(tmp_path / "dump.zip")
        assert restored.roster() == library.roster()
    library.undo()
    assert members(library)["008"].person_id == person("b1")
    assert library.remove_members("009").removed == ("009",)
    assert load("id,name", "007,Ann Lee", replace=True).removed == ("008", "10")
    linked = "MATCH (m:Member)-[:LINKED_TO]->(p:Person) RETURN m.id, p.id"
    assert library.query(linked).rows == [["007", person("a1")]]


@in_memory
def test_links_by_hand_and_through_merges(library, load, paper, person):
    subjects = {"i1": "ice", "i2": "ice", "j1": "joins", "j2": "joins", "j3": "joins"}
    library.run([paper(key, "Wei Wang", subject) for key, subject in subjects.items()])
    ice, joins = person("i1"), person("j1")
    [wang] = load("id,name", "1,Wei Wang").members
    assert (wang.status, [each.person_id for each in wang.candidates]) == (
        "ambiguous",
        [joins, ice],
    )
    with pytest.raises(InputError, match="is linked to nobody"):
        library.link_member("1", None)

    seen = library.bookmark()
    [linked] = library.link_member("1", ice, by="Kim").corrections
    assert (linked.kind, linked.by, members(library)["1"].basis) == ("link", "Kim", "by hand")
    with pytest.raises(ConflictError):
        library.link_member("1", joins, as_of=seen)

    load("id,name", "2,Wei Wang")
    assert members(library)["2"].person_id == joins
    with pytest.raises(InputError, match=r"Wei Wang \(1\) and Wei Wang \(2\) are two members"):
        library.same("i1:1", "j1:1")
    with pytest.raises(InputError, match="--unlink 2"):
        library.link_member("1", joins)
    library.resolve(full=True, method="name")
    assert listed(library) == {"1": "i1 i2", "2": "j1 j2 j3"}

    [unlinked] = library.reject(joins).corrections
    assert (unlinked.kind, listed(library)["2"]) == ("unlink", "-j1 -j2 -j3")
    library.link_member("1", joins)
    library.resolve(full=True, method="name")
    assert listed(library) == {"1": "-i1 -i2 j1 j2 j3", "2": "-j1 -j2 -j3"}
    assert members(library)["2"].status == "ambiguous"


@in_memory
def test_a_link_by_hand_does_not_follow_a_paper_that_is_moved_away(library, load, paper):
    library.run([paper("a1", "Ann Lee"), paper("b1", "A. Lee")], method="name")
    load("id,name", "1,Ann Lee", "2,Amy Lee")
    library.link_member("2", "b1:1")
    library.run([paper("b2", "A. Lee")], method="name")
    library.move("b1:1", "a1:1")
    assert listed(library) == {"1": "+b1 a1", "2": "-b1 b2"}
    assert [each.kind for each in library.move("b2:1", "a1:1").corrections] == ["unlink", "move"]
    assert listed(library)["1"] == "+b1 +b2 a1"


@in_memory
def test_an_established_link_survives_a_namesake_and_an_undone_merge(library, load, paper, person):
    library.run([paper("i1", "Wei Wang")])
    load("id,name", "1,Wei Wang")
    library.run([paper("j1", "Wei Wang", "joins"), paper("j2", "Wei Wang", "joins")])
    assert [each.person_id for each in members(library)["1"].candidates] == [person("j1")]
    assert listed(library) == {"1": "i1"}
    month = revision(library)
    library.same("i1:1", "j1:1")
    assert listed(library, month) == {"1": "+i1 +j1 j2"}
    library.undo()
    assert listed(library) == {"1": "i1"}


@in_memory
@pytest.mark.parametrize("any_size", ["in part"], indirect=True)
def test_the_roster_s_evidence_gathers_people(library, load, work, any_size):
    library.run([work("i1", "Ann Lee"), work("j1", "Ann B. Lee")], method="name")
    assert (
        load("id,name,dois,orcid", f"1,Ann Lee,10.5555/i1 10.5555/j1,{ORCID}").members[0].papers
        == 2
    )
    library.reject("j1:1")
    library.run([work("k1", "Ann Ek", orcid=ORCID)], method="name")
    assert not library.resolve(full=True, method="name").changes.split
    assert listed(library) == {"1": "+i1 -j1 k1"}


@in_memory
def test_the_roster_s_evidence_divides_people(library, load, work):
    subjects = {"i1": "ice", "i2": "ice", "j1": "joins", "j2": "joins"}
    wangs = [work(key, "Wei Wang", subject) for key, subject in subjects.items()]
    smiths = [work("s1", "Jane Smith"), work("s2", "Jane Smith"), work("s3", "J. Smith")]
    johns = [work("t1", "John Smith", "joins"), work("t2", "John Smith", "joins")]
    strays = [work("s4", "J. Smith"), work("o1", "Jane Smith-Orr")]
    library.run([*wangs, *smiths, *johns, *strays], method="name")
    library.same("s1:1", "s3:1")
    load("id,name", "3,John Smith", "4,Jane Smith")
    rows = "1,Wei Wang,10.5555/i1", "2,Wei Wang,10.5555/j1", "3,John Smith,10.5555/s4"
    load("id,name,doi", *rows, "4,Jane Smith-Orr,10.5555/o1")
    expected = {"1": "+i1 i2", "2": "+j1 j2", "3": "+s4 t1 t2", "4": "+o1 +s1 +s3 s2"}
    assert not library.resolve(full=True, method="name").changes.merged
    assert listed(library) == expected


@in_memory
def test_nobody_is_asked_whether_two_members_are_one_person(library, load, paper, person):
    papers = [paper(key, "Ottoline Quarendon") for key in "ab"]
    library.run(
        [
            papers[0],
            replace(papers[1], authors=(Authorship("O. Quarendon"), *papers[1].authors[1:])),
        ],
        method="name",
    )
    assert len(library.review()) == len(library.suggest("a:1")) == 1
    load("id,name", "1,Ottoline Quarendon", "2,O. Quarendon")
    library.link_member("2", "b:1")
    assert {each.person_id for each in members(library).values()} == {person("a"), person("b")}
    assert library.review() == library.suggest("a:1") == []


def test_the_commands(tmp_path):
    def run(*arguments, code=0):
        result = CliRunner().invoke(main, [*map(str, arguments), "--db", str(tmp_path / "my.db")])
        assert result.exit_code == code, result.output
        return result.output

    loaded = run("roster", EXAMPLE.with_name("staff.csv"), "--out", tmp_path / "members.csv")
    assert "Staff ID as id" in loaded and "Ignored: Office" in loaded
    again = json.loads(run("roster", tmp_path / "members.csv", "--json"))
    assert (again["added"], again["changed"], len(again["members"])) == (0, 0, 9)
    assert "no member '7'" in run("roster", "--unlink", "7", code=1)
    export = "export", "--format", "publications", "--out", tmp_path / "list.xlsx"
    assert "No papers for 9 members, since nobody fits: 0101, 0102" in run(*export)
    assert "has had no revision 9" in run(*export, "--since", 9, code=1)
    assert "The roster is empty" in run(
        "roster", *(f"--remove={m['id']}" for m in again["members"])
    )
    assert "has no roster" in run(*export, code=1)

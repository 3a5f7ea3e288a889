from dataclasses import replace

import pytest

from graph_and import Authorship, InputError, Paper
from tests.stores import in_memory

ORCID = "0000-0002-1825-0097"
EVERYTHING = "MATCH (l:Library) RETURN l"
LEADS_TO = "MATCH (:RetiredId {id: $id})-[:MERGED_INTO]->(p:Person) RETURN p.id"


def kinds(changes):
    return sorted((change.kind, change.name) for change in changes)


def test_new_papers_join_people_or_start_them(library, paper, person, any_size):
    library.run([paper(f"a{number}", "Wei Wang") for number in range(110)])
    wang, before = person("a0"), list(library.assignments())
    result = library.run([paper("c", "W. Wang"), paper("d", "Wei Wang", "joins")]).resolve
    assert person("c") == wang != person("d")
    assert (result.changed, result.changes.added, result.changes.grew) == (6, 3, 3)
    assert (result.summary.papers, result.summary.people) == (112, 6)
    assert list(library.assignments())[:330] == before
    assert ("grew", "Wei Wang") in kinds(library.changes())


@in_memory
def test_a_person_with_two_surnames_draws_in_new_papers(library, paper, person, any_size):
    roth = [paper(f"a{number}", "Ann Roth") for number in range(60)]
    library.run([*roth, *(paper(f"b{number}", "Ann Lindqvist", "joins") for number in range(60))])
    library.same(person("a0"), person("b0"))
    library.run([paper("c", "A. Roth"), paper("d", "Ann Lindqvist", "joins")])
    assert len({person(key) for key in ("a0", "b0", "c", "d")}) == 1


def test_a_new_paper_can_show_two_people_to_be_one(library, paper, person, any_size):
    ice, joins = paper("a", "Wei Wang"), paper("x", "Wei Wang", "joins")
    library.run([ice, replace(ice, id="b"), joins])
    larger, smaller = person("a"), person("x")
    assert larger != smaller
    both = [
        replace(each, id=each.id * 2, authors=ice.authors + joins.authors[1:])
        for each in (ice, joins)
    ]
    assert library.run(both).resolve.changes.merged == 1
    assert person("x") == larger == library.current_id(smaller) == library.who(smaller)[0].id
    assert library.query(LEADS_TO, parameters={"id": smaller}).rows == [[larger]]


@in_memory
def test_an_orcid_finds_its_person_under_another_surname(library, paper, person, any_size):
    library.run(paper("a", "Ann Roth", orcid=ORCID))
    library.run(paper("b", "Ann Lind", "joins", orcid=ORCID))
    assert person("a") == person("b")


@in_memory
def test_running_again_writes_nothing(library, paper, any_size):
    papers = [paper(key, "Wei Wang") for key in "abc"]
    library.run(papers[:2])
    library.run(papers)
    before = library.query(EVERYTHING)
    assert library.run(papers).resolve.changed == 0
    assert library.query(EVERYTHING) == before


def test_a_corrected_record_keeps_its_people_and_corrections(library, paper, person, any_size):
    old = paper("a", "Ottoline Quarendon")
    library.run([old, paper("b", "Bo Lind", "joins")])
    library.different("a:1", "b:1")
    ids = [person("a", position) for position in (1, 2, 3)]
    mended = Authorship("Ottoline Quarrendon"), old.authors[2], Authorship("I. Solbakken")
    assert library.run(replace(old, authors=mended)).load.replaced == 1
    assert [person("a", position) for position in (1, 3, 2)] == ids
    assert library.who(ids[0])[0].name == "Ottoline Quarrendon"
    assert library.explain("a:1", "b:1").decided_by == "correction"


def test_removing_papers_removes_what_only_they_held(library, paper, person):
    library.run([paper("a", "Wei Wang"), paper("b", "W. Wang"), paper("x", "Bo Lind", "joins")])
    library.different("b:1", "x:1")
    wang, lind = person("a"), person("x")
    result = library.remove(["a", "x"])
    assert (result.papers, result.changes.removed) == (2, 3)
    assert (library.current_id(wang), library.current_id(lind)) == (wang, None)
    assert library.query(
        "MATCH (p:Person {id: $id}) RETURN p.name", parameters={"id": wang}
    ).rows == [["W. Wang"]]
    assert (library.stats().papers, library.stats().people, library.corrections()) == (1, 3, [])
    assert library.query("MATCH (a:Author) RETURN count(*)").rows == [[3]]
    with pytest.raises(InputError, match="were removed"):
        library.who(lind)
    library.run(paper("x", "Bo Lind", "joins"))
    assert person("x") != lind


@in_memory
def test_an_unknown_paper_stops_a_removal(library, paper):
    library.load(paper("a", "Wei Wang"))
    with pytest.raises(InputError, match="no paper 'b'"):
        library.remove(["a", "b"])
    assert library.stats().papers == 1


def test_a_retired_id_follows_later_merges(library, person):
    names = {"a": "Ann Roth", "b": "Ann Lind", "c": "Ann Voss", "d": "Ann Voss", "e": "Ann Voss"}
    library.run([Paper(id=k, authors=(Authorship(n),)) for k, n in names.items()], method="name")
    roth, lind, voss = map(person, "abc")
    library.same(roth, lind)
    library.same(lind, voss)
    assert library.current_id(roth) == library.current_id(lind) == voss
    assert [(c.revision, c.kind, c.person_id, c.other_id) for c in library.changes(since=1)] == [
        (2, "merged", lind, roth),
        (3, "merged", roth, voss),
    ]
    added = [change.person_id for change in library.changes(since=0) if change.kind == "added"]
    assert sorted(added) == sorted([roth, lind, voss])
    with pytest.raises(InputError, match="neither a person's id"):
        library.current_id("p0")

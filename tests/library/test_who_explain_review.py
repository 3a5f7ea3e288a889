from dataclasses import replace

import pytest

from graph_and import Authorship, InputError, Library, Paper

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"


def test_who_shows_each_person_behind_a_name(library, paper):
    ice = [
        paper(key, name, affiliation="Fen College")
        for key, name in zip("ab", ["Wei Wang", "Wang, W."], strict=True)
    ]
    library.run([*ice, paper("x", "Wei Wang", "joins"), paper("y", "Li Wang")])
    first, second = library.who("w. WÁNG")
    assert (first.name, set(first.forms)) == ("Wei Wang", {"Wei Wang", "Wang, W."})
    assert [each.authorship for each in first.papers] == ["a:1", "b:1"]
    assert (first.first_year, first.venues, first.affiliations) == (
        2015,
        ("Journal of Ice",),
        ("Fen College",),
    )
    assert first.coauthors == ("Ingrid Solbakken", "Tomasz Wielgorski")
    assert set(first.topics) == {"meltwater", "storage", "glacier", "firn"}
    assert library.who("x:1") == library.who(second.id) == [second]
    assert (len(library.who("wang")), library.who("Nobody Here")) == (3, [])


def test_evidence_is_told_with_its_weight_on_request(library, paper, any_size):
    library.run([paper("a", "Wei Wang"), paper("b", "Wei Wang"), paper("x", "Wei Wang", "joins")])
    together, apart = library.explain("a:1", "b:1"), library.explain("a:1", "x:1")
    assert (together.together, together.decided_by, apart.together) == (True, "evidence", False)
    assert apart.chance < 0.5 < together.chance
    assert (
        together.reasons[0].text == "Both wrote with Ingrid Solbakken. Few people have that name."
    )
    assert {reason.weight for reason in together.reasons} == {None}
    assert {reason.speaks for reason in apart.reasons} == {"against"}
    weighed = library.explain("a:1", "b:1", weights=True)
    facts, weights = (
        weighed.reasons[: len(together.reasons)],
        weighed.reasons[len(together.reasons) :],
    )
    assert (facts, weighed.chance) == (together.reasons, together.chance)
    assert {reason.kind: reason.weight for reason in weights}["coauthors"] > 0


def test_the_rule_that_decided_is_named(library, paper):
    library.run(
        [
            paper("a", "Ann Roth", orcid=ORCID),
            paper("b", "Ann Lind", orcid=ORCID),
            paper("c", "Ann Roth", orcid=OTHER_ORCID),
            paper("j", "John Smith"),
            paper("k", "Jane Smith"),
            paper("m", "Jane Voss", "joins"),
        ]
    )
    library.same("k:1", "m:1")
    expected = {
        ("a:1", "b:1"): ("orcid", f"Both have the ORCID {ORCID}."),
        ("a:1", "c:1"): ("orcid", f"They have different ORCIDs: {ORCID} and {OTHER_ORCID}."),
        ("j:1", "k:1"): ("names", "John Smith and Jane Smith cannot be one person's names."),
        ("j:1", "j:2"): ("paper", "Both people are authors of j, and nobody is on a paper twice."),
        ("k:1", "m:1"): ("correction", "They were joined by correction c1 (same k:1 m:1)."),
    }
    found = {pair: library.explain(*pair) for pair in expected}
    assert {pair: (each.decided_by, each.verdict) for pair, each in found.items()} == expected


def test_people_are_found_by_whatever_is_known_of_them(library, paper):
    def found(text):
        return [(each.name, each.people, each.papers, each.exact) for each in library.search(text)]

    def named(text):
        return [person.name for person in library.who(text)]

    library.run(
        [
            paper("a", "Jürgen Roth", orcid=ORCID, email="J.Roth@example.org"),
            paper("b", "Roth, Jürgen"),
            paper("c", "Jürgen Roth"),
            paper("d", "Jo Roth", "joins", email="xj.roth@example.org"),
            paper("e", "J. Roth", "joins"),
            paper("f", "The Roth Consortium"),
        ]
    )
    [person] = library.who("a:1")
    assert (person.orcids, person.emails) == ((ORCID,), ("j.roth@example.org",))
    url = f"HTTPS://orcid.org/{ORCID}/"
    for text in ORCID, url, ORCID.replace("-", ""), "j.roth@EXAMPLE.org", person.id[:9].upper():
        assert library.who(text) == [person]
        assert [each.person_id for each in library.search(text)] == [person.id]
    assert named("roth, j") == ["Jo Roth", "Jürgen Roth"]
    assert named(OTHER_ORCID) == named("roth@example.org") == found("%") == found(" ") == []
    assert found("ROTH jurg") == [
        ("Jürgen Roth", 1, 2, False),
        ("Roth, Jürgen", 1, 1, False),
        ("J. Roth", 1, 1, False),
    ]
    assert found("roth j")[0] == ("J. Roth", 1, 1, True)
    assert found("Jurgen Rtoh")[0][0] == found("Yurgen Roth")[0][0] == "Jürgen Roth"
    assert len(found("ro")) == 4


def test_a_roster_a_set_name_and_a_retired_id_find_a_person_too(paper, tmp_path):
    library = Library(":memory:")
    library.run([paper("a", "Jürgen Roth"), paper("d", "Jo Roth", "joins")])
    [person] = library.who("a:1")
    staff = "id,name,email\nE-1,Jürgen Roth,jr@example.edu\nE-2,Nobody Here,"
    (tmp_path / "staff.csv").write_text(staff, "utf-8")
    library.roster(tmp_path / "staff.csv")
    library.link_member("E-1", person.id)
    library.rename(person.id, "Jürgen Lindqvist")
    for text in "E-1", "JR@example.edu", "lindqvist, jurgen":
        assert [each.id for each in library.who(text)] == [person.id]
        assert [(x.name, x.exact) for x in library.search(text)] == [("Jürgen Lindqvist", True)]
    with pytest.raises(InputError, match="E-2 is linked to no person"):
        library.who("E-2")

    [other] = library.who("d:1")
    library.same(person.id, other.id)
    assert library.who(other.id[:12]) == library.who(person.id[:12]) != []


def test_namesakes_are_suggested_unless_something_keeps_them_apart(paper, tmp_path):
    def alone(key, name, **fields):
        return Paper(id=key, title=f"On {key}", authors=(Authorship(name),), **fields)

    twins = Paper(id="both", title="Twins", authors=(Authorship("Wei Wang"), Authorship("W. Wang")))
    with Library(":memory:") as library:
        library.run(
            [
                *(
                    paper(key, name)
                    for key, name in [("a", "Wei Wang"), ("b", "W. Wang"), ("wen", "Wen Wang")]
                ),
                *(paper(key, "Wei Wang", "joins") for key in "xy"),
                replace(paper("venue", "Wei Wang", "joins"), venue="Journal of Ice"),
                alone("parted", "Wei Wang", venue="Journal of Ice"),
                twins,
            ]
        )
        answers = "a:1,both:1,y\nx:1,both:2,y\na:1,parted:1,n\nx:1,venue:1,n"
        (tmp_path / "answers.csv").write_text(f"one,other,answer\n{answers}")
        library.correct(tmp_path / "answers.csv")
        [candidate] = library.suggest("both:1")
        assert [each.authorship for each in candidate.person.papers] == ["venue:1"]
        assert candidate.reasons[0].text == "Both published in Journal of Ice."
        assert candidate.chance == library.explain("a:1", "venue:1").chance
        assert library.suggest("a:2") == []


def test_a_nickname_is_explained_by_the_stage_that_joined_it(paper):
    library, place = Library(":memory:"), "Department of Ice, Fen College, Tromsø, Norway"
    williams = [paper(key, "William Quarrendon", affiliation=place) for key in "abc"]
    library.run([*williams, paper("d", "Bill Quarrendon", "joins", affiliation=place)])
    found = library.explain("d:1", "a:1")
    assert found.together and found.chance >= 0.6 and "differ by a nickname" in found.verdict
    assert {
        each.id for reason in found.reasons for each in reason.papers if each.side == "one"
    } == {"d"}


def test_nothing_can_be_explained_before_resolving(library, paper):
    library.load([paper(key, "Wei Wang") for key in "ab"])
    with pytest.raises(InputError, match="graph-and resolve"):
        library.explain("a:1", "b:1")

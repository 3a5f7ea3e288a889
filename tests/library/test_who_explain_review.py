import pytest

from graph_and import InputError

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


def test_evidence_is_told_with_its_weight(library, paper, any_size):
    library.run([paper("a", "Wei Wang"), paper("b", "Wei Wang"), paper("x", "Wei Wang", "joins")])
    together, apart = library.explain("a:1", "b:1"), library.explain("a:1", "x:1")
    assert (together.together, together.decided_by, apart.together) == (True, "evidence", False)
    assert apart.chance < 0.5 < together.chance
    [coauthors] = (reason for reason in together.reasons if reason.kind == "coauthors")
    assert coauthors.text == "Shared coauthors: Ingrid Solbakken; Tomasz Wielgorski"
    assert coauthors.weight > 0
    assert not any(reason.text.startswith("Shared") for reason in apart.reasons)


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


def test_nothing_can_be_explained_before_resolving(library, paper):
    library.load([paper(key, "Wei Wang") for key in "ab"])
    with pytest.raises(InputError, match="graph-and resolve"):
        library.explain("a:1", "b:1")

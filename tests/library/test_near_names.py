"""Near names in a library. All papers and people are invented."""

from dataclasses import replace

import pytest

from graph_and.library.steps import shards
from tests.stores import in_memory

pytestmark = in_memory
USUAL, MISSPELT = "Marta Quarendon", "Marta Quarendno"


def first_authors(library):
    return {row.paper_id: row for row in library.assignments() if row.position == 1}


def people(library):
    found = {}
    for key, row in sorted(first_authors(library).items()):
        found[row.person_id] = found.get(row.person_id, "") + key
    return set(found.values())


@pytest.mark.parametrize("names", [(USUAL, MISSPELT, USUAL), (MISSPELT, USUAL, MISSPELT)])
def test_updates_join_a_misspelling_and_keep_it_joined(library, paper, any_size, names):
    for key, name in zip("abc", names, strict=True):
        library.run(paper(key, name))
    assert people(library) == {"abc"}
    library.run([paper(key, USUAL) for key in "def"])
    assert people(library) == {"abcdef"}
    assert [person.name for person in library.who(MISSPELT)] == [USUAL]


def test_a_twin_without_support_stays_apart_and_is_doubted(library, paper):
    twins = paper("a", USUAL), paper("b", USUAL), paper("c", MISSPELT, "joins")
    library.run([*twins, paper("d", "Ottoline Vosswinkel", "joins")])
    assert people(library) == {"ab", "c", "d"}
    rows = first_authors(library)
    assert rows["c"].confidence < 0.9 < min(rows["a"].confidence, rows["d"].confidence)
    explanation = library.explain("a:1", "c:1")
    assert not explanation.together and "must also share a coauthor" in explanation.verdict


def test_explain_gives_the_chance_at_which_a_name_joined(library, paper):
    names = {"a": "Tarbell D.L.", "b": "Tarbell D.L.", "c": "Tarbell L."}
    library.run([paper(key, name, affiliation="Fen College") for key, name in names.items()])
    explanation = library.explain("a:1", "c:1")
    assert explanation.together and "a first initial left out" in explanation.verdict
    assert 0.6 <= explanation.chance < 0.98
    assert first_authors(library)["c"].confidence == pytest.approx(explanation.chance, abs=0.02)


@pytest.mark.parametrize("step", [1, -1])
def test_near_names_do_not_chain(library, paper, step):
    names = "Tarbell L.", "Tarbell L.", "Tarbell L.", "Tarbell D.L.", "Tarbell M.L."
    papers = [paper(*each, affiliation="Fen College") for each in zip("abcde", names, strict=True)]
    library.run(papers[::step])
    assert people(library) in ({"abcd", "e"}, {"abce", "d"})


def test_near_names_on_one_paper_are_two_people(library, paper):
    both = paper("c", USUAL)
    both = replace(both, authors=(*both.authors, paper("x", MISSPELT).authors[0]))
    library.run([paper("a", USUAL), paper("b", MISSPELT), both])
    assert people(library) == {"ac", "b"}


def test_different_characters_part_near_names(library, paper):
    originals = {"a": ("Haowen Lyu", "吕浩文"), "b": ("Haowen Lv", "吕皓文")}
    library.run([paper(key, name, original_name=own) for key, (name, own) in originals.items()])
    assert people(library) == {"a", "b"}


def test_shards_keep_a_misspelling_with_its_name(library, paper, monkeypatch):
    monkeypatch.setattr(shards, "LARGEST_WHOLE", 0)
    monkeypatch.setattr(shards, "_SHARD", 1)
    library.run([paper("a", USUAL), paper("b", USUAL), paper("c", MISSPELT)])
    assert people(library) == {"abc"}

import random
import tracemalloc
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graph_and import Authorship, Paper
from graph_and.methods import protocol
from graph_and.names import compare, parse_name

ICE = {"title": "Meltwater storage in glacier firn", "venue": "Journal of Ice", "year": 2015}
JOINS = {"title": "Adaptive join ordering for query engines", "venue": "Data Systems", "year": 2016}
ICE_TEAM = "Ingrid Solbakken", "Tomasz Wielgorski"
JOINS_TEAM = "Priyamvada Raghunath", "Obafemi Adeyanju"
ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"


def test_coauthors_and_topics_tell_namesakes_apart(paper, first_authors):
    papers = [paper(key, "Wei Wang", *ICE_TEAM, **ICE) for key in "abc"]
    papers += [paper(key, "Wei Wang", *JOINS_TEAM, **JOINS) for key in "xyz"]
    assert first_authors(papers) == {"abc", "xyz"}


@pytest.mark.parametrize("name", ["Wei Wang", "John Smith"])
@pytest.mark.parametrize("team", [ICE_TEAM, ICE_TEAM + JOINS_TEAM])
def test_rare_coauthors_join_two_topics_in_the_smallest_library(paper, first_authors, name, team):
    papers = [paper("a", name, *team, **ICE), paper("x", name, *team, **JOINS)]
    assert first_authors(papers) == {"ax"}


def test_the_forms_of_a_name_are_joined(paper, first_authors):
    names = "William T. Müller", "Mueller WT", "Müller, William", "Bill Müller"
    papers = [paper(key, name, *ICE_TEAM, **ICE) for key, name in zip("abcd", names, strict=True)]
    assert first_authors(papers) == {"abcd"}


def test_a_rare_name_stays_whole_without_other_evidence(paper, first_authors):
    papers = [paper("a", "Ottoline Quarrendon", **ICE), paper("b", "Ottoline Quarrendon", **JOINS)]
    assert first_authors(papers) == {"ab"}


def test_an_email_address_joins_a_common_name(paper, first_authors):
    def written(one, other):
        a, b = (Authorship("W. Wang", email=email) for email in (one, other))
        return [paper("a", a, *ICE_TEAM, **ICE), paper("b", b, *JOINS_TEAM, **JOINS)]

    assert first_authors(written("ww7@example.org", "WW7@example.org")) == {"ab"}
    assert first_authors(written("ww7@example.org", "wei@example.net")) == {"a", "b"}


def test_an_initial_never_bridges_two_names(paper, first_authors):
    names = {"a": "John Smith", "b": "John Smith", "j": "J. Smith", "y": "Jane Smith"}
    people = first_authors([paper(key, name, *ICE_TEAM, **ICE) for key, name in names.items()])
    assert people in ({"abj", "y"}, {"ab", "jy"}, {"ab", "j", "y"})


@pytest.mark.parametrize("method", ["auto", "name"])
@pytest.mark.parametrize("name", ["Y. Li", "Ottoline Quarrendon"])
def test_two_authors_of_a_paper_are_two_people(paper, clusters, method, name):
    papers = [paper(key, name, name, *ICE_TEAM, **ICE) for key in "abc"]
    for person in clusters(papers, method):
        assert len({key[0] for key in person}) == len(person)


def test_equal_orcids_join_whatever_the_names(paper, first_authors):
    names = {"a": "Wei Wang", "b": "W. Wang", "c": "Wei Lindqvist"}
    subjects = {"a": ICE, "b": JOINS, "c": {}}
    papers = [paper(k, Authorship(name, orcid=ORCID), **subjects[k]) for k, name in names.items()]
    assert first_authors(papers) == {"abc"}


def test_unequal_orcids_outweigh_strong_evidence_under_a_common_name(paper, first_authors):
    orcids = {"a": ORCID, "b": None, "c": OTHER_ORCID}
    papers = [
        paper(key, Authorship("Wei Wang", orcid=orcid), *ICE_TEAM, **ICE)
        for key, orcid in orcids.items()
    ]
    assert first_authors(papers) in ({"ab", "c"}, {"a", "bc"})


def test_an_orcid_given_to_all_authors_of_a_paper_is_ignored(paper, clusters):
    papers = [
        paper("a", Authorship("Ann Roth", orcid=ORCID), Authorship("Bo Lind", orcid=ORCID)),
        paper("b", Authorship("Cy Voss", orcid=ORCID)),
    ]
    assert len(clusters(papers)) == 3


def test_an_orcid_does_not_put_a_person_on_a_paper_twice(paper, clusters):
    roth, lind = Authorship("Ann Roth", orcid=ORCID), Authorship("Ann Lind", orcid=ORCID)
    papers = [paper("a", roth, *ICE_TEAM, **ICE), paper("b", lind, "Ann Roth", *ICE_TEAM, **ICE)]
    assert clusters(papers) >= {frozenset({"a:1", "b:1"}), frozenset({"b:2"})}


@pytest.mark.parametrize("method", ["auto", "name"])
def test_organisations_are_not_people(paper, clusters, method):
    marked = Authorship("Wind and Water", organisation=True)
    assert clusters([paper("a", "The ABC Collaboration", marked)], method) == set()
    assert clusters([paper("a", marked, "Ann Roth")], method) == {frozenset({"a:2"})}


def test_the_baseline_makes_one_person_of_each_normalised_name(paper, first_authors):
    names = {"a": "João Prates", "b": "PRATES, JOAO", "c": "J. Prates", "d": "Prates J"}
    papers = [paper(key, name) for key, name in names.items()]
    assert first_authors(papers, method="name") == {"ab", "cd"}


def test_only_the_blocks_of_a_name_can_be_resolved(paper, clusters):
    papers = [paper(key, "Wei Wang", *ICE_TEAM, **ICE) for key in "ab"]
    assert clusters(papers, only="Wang W") == {frozenset({"a:1", "b:1"})}


def crowd(count, seed=0):
    """Papers by many namesakes, each with their own colleagues and words."""
    rng, papers = random.Random(seed), []
    for number in range(count):
        person = rng.randrange(count // 8)
        code = "".join(chr(97 + int(digit)) for digit in str(person))
        team = [f"Ada K{code}{letter}son" for letter in rng.sample("bcdf", 2)]
        name = rng.choice(["Wei ", "W. "]) + ("Wang", "Li", "Chen")[person % 3]
        title = " ".join(f"{code}{word}" for word in rng.sample(["ix", "or", "um", "al"], 2))
        authors = tuple(map(Authorship, [name, *team]))
        papers.append(Paper(id=f"p{number}", title=f"{title} {1000 + number}", authors=authors))
    return papers


def test_people_depend_on_neither_order_nor_ids_nor_workers(clusters, monkeypatch):
    papers = crowd(400)
    expected = clusters(papers, jobs=1)
    new_id = {paper.id: f"q{999 - number}" for number, paper in enumerate(papers)}
    renamed = [replace(paper, id=new_id[paper.id]) for paper in papers]
    random.Random(1).shuffle(renamed)
    monkeypatch.setattr(protocol, "_SMALLEST_BATCH", 50)
    assert clusters(renamed, jobs=3) == {
        frozenset(new_id[key[:-2]] + key[-2:] for key in person) for person in expected
    }


def test_memory_is_not_quadratic_in_a_block_or_a_team(paper, clusters):
    def peak(size):
        letters = ("".join(chr(97 + int(digit)) for digit in str(n)) for n in range(size))
        team = [f"A. T{code}" for code in letters]
        papers = [paper(key, *team) for key in "ab"]
        papers += [paper(f"w{n}", "Wei Wang", "Bo Lind", **ICE) for n in range(size)]
        tracemalloc.start()
        try:
            clusters(papers, jobs=1)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(10)  # What is loaded only once should not count.
    assert peak(600) < 6 * peak(150)


NAMES = ["J. Smith", "John Smith", "Jane Smith", "J. A. Smith", "John B. Smith", "Bo Lind"]
BYLINES = st.lists(st.sampled_from(NAMES), min_size=1, max_size=4)


@settings(max_examples=15)
@given(st.lists(BYLINES, min_size=1, max_size=40))
def test_every_person_obeys_the_rules(clusters, bylines):
    papers = [
        Paper(id=str(number), authors=tuple(map(Authorship, names)), **ICE)
        for number, names in enumerate(bylines)
    ]
    people = [[tuple(map(int, key.split(":"))) for key in person] for person in clusters(papers)]
    assert sum(map(len, people)) == sum(map(len, bylines))
    for person in people:
        assert len({number for number, _ in person}) == len(person)
        names = {parse_name(bylines[number][position - 1]) for number, position in person}
        assert all(compare(one, other) for one, other in combinations(names, 2))


def test_original_names_in_different_characters_are_different_people(paper, first_authors):
    originals = {"a": "陈静", "b": "陳靜", "c": "陈晶"}
    team = "Ingrid Solbakken", "Tomasz Wielgorski", "Obafemi Adeyanju"
    papers = [
        paper(key, Authorship("Jing Chen", original_name=original), *team)
        for key, original in originals.items()
    ]
    assert first_authors(papers) == {"ab", "c"}

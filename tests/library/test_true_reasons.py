"""Every stated fact is in the papers that are cited for it."""

import random
from dataclasses import replace

import polars as pl
import pytest

from graph_and import Authorship, Library, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.people.profiles import Facts
from graph_and.people.reasons import reasons
from tests.fact_checker import FactChecker
from tests.invented import invented_papers

# Coauthors who share an initial and a surname, and one who is printed in three ways.
EXTRA = "Haixun Wang", "Hao Wang", "Ingrid Solbakken", "I. Solbakken", "Solbakken, Ingrid"


@pytest.fixture(scope="module")
def papers():
    rng = random.Random(1)

    def varied(number, paper):
        lead, *team = paper.authors
        orcid = rng.choice(
            [None] * 9 + [("0000-0002-1825-0097", "0000-0001-5109-3700")[number % 2]]
        )
        lead = replace(
            lead, orcid=orcid if number % 8 < 2 else None, source_id=f"scopus:{number % 11}"
        )
        return replace(paper, authors=(lead, *team, Authorship(rng.choice(EXTRA))))

    bare = [Paper(id=f"b{n}", title=None, authors=(Authorship("W. Wang"),)) for n in range(2)]
    return [*(varied(*each) for each in enumerate(invented_papers(64))), *bare]


@pytest.fixture(scope="module")
def resolved(papers):
    with Library(":memory:") as library:
        library.run(papers)
        yield library


@pytest.fixture(scope="module")
def checker(papers, resolved):
    return FactChecker(read_papers(papers).collection, resolved.assignments())


def test_what_is_said_of_any_two_people_is_so(papers, resolved, checker):
    everyone = pl.DataFrame(resolved.to_arrow())
    people = sorted(checker.of_person)
    pairs = [tuple(random.Random(seed).sample(people, 2)) for seed in range(400)]
    found = reasons(Facts(everyone, read_papers(papers).collection, everyone), pairs)
    kinds = set()
    for (one, other), each in zip(pairs, found, strict=True):
        for reason in each:
            checker.check(reason, checker.side(one), checker.side(other))
            kinds.add(reason.kind)
    assert kinds >= {"coauthors", "institution", "venue", "topics", "name", "paper", "unshared"}


def test_what_review_suggest_and_explain_say_is_so(resolved, checker):
    questions = resolved.review()
    cases = [
        (
            each.reasons,
            *(checker.side(end, whole=not each.together) for end in (each.one, each.other)),
        )
        for each in questions
    ]
    person = resolved.who("W. Wang")[0]
    for each in resolved.suggest(person.id):
        cases.append((each.reasons, checker.side(person.id), checker.side(each.person.id)))
    assert 0 < len(questions) < len(cases)
    # A person and one of their own papers, in the order in which they are given.
    own, rest = checker.side(paper := person.papers[0].authorship), checker.side(person.id)
    cases.append((resolved.explain(person.id, paper).reasons, rest - own, own))
    for found, one, other in cases:
        assert found
        for reason in found:
            checker.check(reason, one, other)


def test_a_false_fact_is_caught(resolved, checker):
    person = resolved.who("W. Wang")[0]
    own, rest = checker.side(paper := person.papers[0].authorship), checker.side(person.id)
    reason = next(x for x in resolved.explain(person.id, paper).reasons if x.kind == "coauthors")
    name = reason.papers[0].printed
    false = replace(
        reason,
        text=reason.text.replace(name, "Hui Wang"),
        papers=tuple(replace(each, printed="Hui Wang") for each in reason.papers),
    )
    with pytest.raises(AssertionError):
        checker.check(false, rest - own, own)

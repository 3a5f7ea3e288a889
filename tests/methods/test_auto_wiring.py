"""Each part of `auto` has its effect on a whole run.

The models here give scores that a test chooses, so an outcome depends on the part under test and
not on what the shipped trees happen to say. All papers and people are invented.
"""

import json
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from graph_and import Authorship, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.methods.auto import Auto
from graph_and.methods.auto.attribution import Weighing
from graph_and.methods.auto.batches import make_batch
from graph_and.methods.auto.evidence import gather_evidence
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.trees import stored_names
from graph_and.methods.blocks import make_blocks
from graph_and.methods.runner import resolve, thread_pool

FIXTURES = Path(__file__).parents[1] / "fixtures"
ICE = {"title": "Meltwater storage in glacier firn", "venue": "Journal of Ice"}
JOINS = {"title": "Adaptive join ordering for query engines", "venue": "Data Systems"}
ICE_TEAM = "Ingrid Solbakken", "Tomasz Wielgorski"
JOINS_TEAM = "Priyamvada Raghunath", "Obafemi Adeyanju"
ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"


class FixedScores:
    """Stands in for trees, with a constant or a function of the features. It keeps what it saw."""

    text = ""

    def __init__(self, score):
        self.score, self.seen = score, []

    def __call__(self, features, *_):
        rows = len(next(iter(features.values())))
        self.seen += [features] * (rows > 0)
        return np.full(rows, self.score(features) if callable(self.score) else self.score, "f4")

    def contributions(self, features, row):
        return {}


def same_venue(features):
    return features["venue_shared"] > 0


def auto(pair=same_venue, profile=0, confidence=0.5, **settings):
    return Auto(model=Model(*map(FixedScores, (pair, profile, confidence))), **settings)


def known(**people):
    """Earlier people, each as the one-letter ids of the papers of which they are first author."""
    rows = [(key, 1, person) for person, keys in people.items() for key in keys]
    schema = {"paper_id": pl.String, "position": pl.Int32, "person_id": pl.String}
    return pl.DataFrame(rows, schema, orient="row")


@pytest.fixture
def two_careers(paper):
    """Papers a, b, c… on ice and u, v, w… on databases, with these first authors."""

    def make(ice, joins):
        return [
            *(paper(key, name, *ICE_TEAM, **ICE) for key, name in zip("abcdef", ice, strict=False)),
            *(
                paper(k, name, *JOINS_TEAM, **JOINS)
                for k, name in zip("uvwxyz", joins, strict=False)
            ),
        ]

    return make


@pytest.mark.parametrize(("score", "people"), [(0.97, {"a", "b"}), (0.99, {"ab"})])
def test_the_first_stage_joins_only_near_certain_pairs(two_careers, first_authors, score, people):
    assert first_authors(two_careers(["Wei Wang"] * 2, []), method=auto(pair=score)) == people


@pytest.mark.parametrize(
    ("score", "rounds"), [(0.91, 1), (0.89, 2), (0.71, 2), (0.69, 3), (0.56, 3), (0.51, 4)]
)
def test_surer_merges_come_in_earlier_rounds(paper, first_authors, score, rounds):
    method = auto(profile=score)
    assert first_authors([paper(key, "Wei Wang") for key in "ab"], method=method) == {"ab"}
    assert len(method.trees.profile.seen) == rounds


def test_groups_below_an_even_score_stay_apart(paper, first_authors):
    papers = [paper(key, "Wei Wang") for key in "ab"]
    assert first_authors(papers, method=auto(profile=0.49)) == {"a", "b"}


@pytest.mark.parametrize(
    ("name", "score", "people"),
    [("W. Wang", 0.9, 2), ("W. Wang", 0.95, 1), ("Wei Wang", 0.6, 1), ("Q. Weber", 0.6, 1)],
)
def test_two_careers_under_a_common_initial_and_surname_need_a_surer_score(
    two_careers, first_authors, name, score, people
):
    papers = two_careers([name] * 6, [name] * 6)
    assert len(first_authors(papers, method=auto(profile=score))) == people


def test_an_explanation_includes_the_penalty_on_initials(two_careers):
    blocks = make_blocks(read_papers(two_careers(["W. Wang"] * 6, ["W. Wang"] * 6)).collection)
    rows = np.flatnonzero(blocks.column("position") == 1)
    with thread_pool(1) as executor:
        batch = make_batch(gather_evidence(blocks, executor), rows)
    weighing = Weighing(auto(profile=0.9).trees, batch, np.arange(12) // 6, 0, np.array([11]))
    assert weighing.probabilities == pytest.approx([0.9**8])
    assert weighing.log_odds()["overall"] < -2


@pytest.mark.parametrize(
    ("misprints", "people"), [(1, {"a", "bcdefuvwxyz"}), (2, {"abcdef", "uvwxyz"})]
)
def test_a_few_conflicting_names_are_evicted_to_allow_a_merge(
    two_careers, first_authors, misprints, people
):
    def only_careers(features):
        return features["small_size"] > 1

    papers = two_careers(
        ["J. B. Smith"] * misprints + ["John Smith"] * (6 - misprints), ["John A. Smith"] * 6
    )
    assert first_authors(papers, method=auto(profile=only_careers)) == people


@pytest.mark.parametrize(("size", "score", "people"), [(5, 0.9995, 1), (5, 0.998, 2), (4, 1, 2)])
def test_only_large_and_certain_groups_merge_despite_orcids(
    two_careers, first_authors, size, score, people
):
    one, other = (Authorship("Wei Wang", orcid=orcid) for orcid in (ORCID, OTHER_ORCID))
    papers = two_careers([one] * size, [other] * 6)
    assert len(first_authors(papers, method=auto(profile=score))) == people


@pytest.mark.parametrize(
    ("name", "field", "sizes", "score", "people"),
    [
        ("Ottoline Quarrendon", "orcid", (1, 1), 0.81, 1),
        ("Ottoline Quarrendon", "orcid", (1, 1), 0.79, 2),
        ("Ottoline Quarrendon", "source_id", (1, 1), 0.9999, 2),
        ("John Smith", "orcid", (1, 5), 0.995, 1),
        ("John Smith", "orcid", (1, 5), 0.985, 2),
        ("John Smith", "orcid", (1, 4), 0.9999, 2),
    ],
)
def test_the_rarer_the_name_the_less_it_takes_to_hold_two_orcids(
    two_careers, first_authors, name, field, sizes, score, people
):
    ids = (ORCID, OTHER_ORCID) if field == "orcid" else ("staff:1", "staff:2")
    sides = ([Authorship(name, **{field: id})] * n for id, n in zip(ids, sizes, strict=True))
    assert len(first_authors(two_careers(*sides), method=auto(profile=score))) == people


@pytest.mark.parametrize(
    ("other", "score", "weighed", "ignored"),
    [
        ({"source_id": "scopus:1"}, 0.05, 1, 2),
        ({"source_id": "scopus:1"}, 0.01, 2, 2),
        ({"source_id": "scopus:2"}, 0.8, 2, 1),
        ({"source_id": "scopus:2"}, 0.9, 1, 1),
        ({"source_id": "openalex:A1"}, 0.55, 1, 1),
        ({"source_id": "scopus:2 researcherid:A-1"}, 0.05, 1, 2),
        ({"orcid": ORCID}, 0.05, 1, 2),
    ],
)
def test_machine_ids_are_weighed(paper, first_authors, other, score, weighed, ignored):
    one = Authorship("Wei Wang", source_id=f"scopus:1 researcherid:A-1 openalex-orcid:{ORCID}")
    papers = [paper("a", one), paper("b", Authorship("Wei Wang", **other))]
    assert len(first_authors(papers, method=auto(0, score))) == weighed
    assert len(first_authors(papers, method=auto(0, score, machine_ids=False))) == ignored


def test_an_equal_machine_id_makes_a_candidate_of_any_namesake(paper, first_authors):
    papers = [
        Paper(id=f"{side}{n}", authors=(Authorship("Wei Wang", source_id=f"scopus:{n}"),))
        for n in range(40)
        for side in "ab"
    ]
    assert first_authors(papers, method=auto(0, 0.1)) == {f"a{n}b{n}" for n in range(40)}


def test_a_source_profile_does_not_overrule_two_orcids_of_a_common_name(two_careers, first_authors):
    sides = (
        [Authorship("Wei Wang", orcid=orcid, source_id="scopus:1")] * 6
        for orcid in (ORCID, OTHER_ORCID)
    )
    assert len(first_authors(two_careers(*sides), method=auto(profile=0.99))) == 2


@pytest.mark.parametrize(
    ("one", "other", "team", "people"),
    [
        ("Ottoline Quarrendon", "Ottoline Quarendon", (), 1),
        ("Maria Rossi", "Marta Rossi", (), 2),
        ("Ottoline Quarrendon", "Ottoline Marsh", ICE_TEAM[:1], 1),
        ("Ottoline Quarrendon", "Ottoline Marsh", (), 2),
        ("Ottoline Quarrendon", "Barnaby Quarrendon", ICE_TEAM[:1], 2),
        ("Xiaoming Wang", "Xiaoping Wang", ICE_TEAM[:1], 2),
        ("Wei Wang", "Wei Zhang", ICE_TEAM[:1], 2),
    ],
)
def test_a_source_profile_joins_variants_of_a_name_with_support(
    paper, first_authors, one, other, team, people
):
    names = {"a": one, "b": other}
    papers = [paper(k, Authorship(n, source_id="scopus:1"), *team) for k, n in names.items()]
    assert len(first_authors(papers, method=auto())) == people


@pytest.mark.parametrize(
    ("field", "value", "other", "settings", "decides"),
    [
        ("orcid", ORCID, OTHER_ORCID, {}, True),
        ("source_id", "staff:1", "staff:2", {}, True),
        ("source_id", "scopus:1", "scopus:2", {}, False),
        ("source_id", "scopus:1", "scopus:2", {"machine_ids": False}, False),
        ("source_id", "scopus:1", "scopus:2", {"machine_ids": True}, True),
        ("dates", "1950-", "1971-", {}, True),
    ],
)
def test_identifiers_outrank_scores(paper, first_authors, field, value, other, settings, decides):
    def people(second, score):
        a, b = (Authorship("Wei Wang", **{field: each}) for each in (value, second))
        papers = [paper("a", a), paper("b", b)]
        return len(first_authors(papers, method=auto(score, score, **settings)))

    assert (people(value, 0), people(other, 0.99)) == ((1, 2) if decides else (2, 1))


def test_a_year_of_birth_does_not_join_different_names(paper, first_authors):
    names = {"a": "Ann Roth", "b": "Bo Lind"}
    papers = [paper(key, Authorship(name, dates="1950-")) for key, name in names.items()]
    assert first_authors(papers, method=auto()) == {"a", "b"}


@pytest.mark.parametrize(
    ("one", "other", "coauthors", "people"),
    [
        ({}, {}, ICE_TEAM, {"ab"}),
        ({}, {}, ICE_TEAM[:1], {"a", "b"}),
        ({}, {}, ("Wei Wang", "Jing Zhang"), {"a", "b"}),
        ({"email": "yl@example.org"}, {"email": "yl@example.org"}, (), {"ab"}),
        ({"orcid": ORCID}, {"orcid": OTHER_ORCID}, ICE_TEAM, {"a", "b"}),
    ],
)
def test_swapped_names_join_on_strong_evidence(paper, first_authors, one, other, coauthors, people):
    papers = [
        paper("a", Authorship("Yang, Li", **one), *coauthors),
        paper("b", Authorship("Li, Yang", **other), *coauthors),
    ]
    assert first_authors(papers, method=auto()) == people


def test_a_very_rare_name_is_one_person_without_a_score(paper):
    papers = [paper(key, "Ottoline Quarrendon") for key in "ab"]
    found = resolve(read_papers(papers).collection, auto())
    assert found["cluster"].n_unique() == 1
    assert found["confidence"].to_list() == [0.99, 0.99]


def test_the_confidence_model_sees_how_each_authorship_was_placed(paper):
    def confidences(feature, profile):
        method = auto(profile=profile, confidence=lambda features: features[feature])
        papers = [paper(key, "Wei Wang") for key in "ab"]
        return sorted(resolve(read_papers(papers).collection, method)["confidence"])

    assert confidences("joined_at", 0.75) == [0.75, 1]
    assert confidences("tight_share", 0.75) == [0.5, 0.5]
    assert confidences("best_rival", 0.25) == [0.25, 0.25]


@pytest.mark.parametrize(("new", "people"), [(1, 1), (3, 2)])
def test_only_a_block_that_has_grown_enough_is_clustered_afresh(paper, new, people):
    papers = [paper(f"i{n}", "Wei Wang", *ICE_TEAM, **ICE) for n in range(50 + new)]
    papers += [paper(f"j{n}", "Wei Wang", *JOINS_TEAM, **JOINS) for n in range(10)]
    earlier = known(p=[each.id for each in papers[new:]])
    method = auto(pair=0, profile=same_venue)
    found = resolve(read_papers(papers).collection, method, known=earlier).filter(position=1)
    assert found["cluster"].n_unique() == people
    assert found["confidence"].null_count() == (60 if people == 1 else 0)


@pytest.mark.parametrize(("score", "people"), [(0.75, 2), (0.85, 1)])
def test_an_update_needs_a_surer_score_to_merge_two_known_people(paper, score, people):
    papers = [paper(f"i{n}", "Wei Wang", *ICE_TEAM, **ICE) for n in range(31)]
    papers += [paper(f"j{n}", "Wei Wang", *JOINS_TEAM, **JOINS) for n in range(30)]
    earlier = known(p=[f"i{n}" for n in range(30)], q=[f"j{n}" for n in range(30)])
    method = auto(profile=lambda features: np.where(same_venue(features), 1, score))
    found = resolve(read_papers(papers).collection, method, known=earlier).filter(position=1)
    assert found["cluster"].n_unique() == people


@pytest.mark.parametrize(("team", "people"), [(ICE_TEAM, 1), (JOINS_TEAM, 2)])
def test_a_nickname_joins_on_strong_support_whatever_the_model_says(team, people):
    papers = [
        Paper(id="a", authors=("William Quarrendon", *ICE_TEAM), **ICE),
        Paper(id="b", authors=("Bill Quarrendon", *team), **ICE),
    ]
    found = resolve(read_papers(papers).collection, auto(pair=0, profile=0)).filter(position=1)
    assert found["cluster"].n_unique() == people


@pytest.fixture(scope="module")
def compared():
    """The features of Wei Wang's two papers, which share everything, and of Jing Li's: nothing."""

    def written(key, name, subject, team, place, references):
        address = f"Dept {place} Studies, {place} College, {place} Town, {place}ia"
        email = f"{name[:3]}@{place}.example.org"
        author = Authorship(name, address, email=email, corresponding=name == "Wei Wang")
        given, family = name.split()
        more = {
            "keywords": (place,),
            "references": references,
            "year": 2001 if subject is ICE else 2011,
            "cited_works": (f"{family} {given[0]}; {place} K (1999) Notes from {place}",),
            "grants": (f"{place} 17",),
        }
        return Paper(id=key, authors=(author, *map(Authorship, team)), **subject, **more)

    papers = [
        written("a", "Wei Wang", ICE, ICE_TEAM, "Fenland", ("r1",)),
        written("b", "Wei Wang", ICE, ICE_TEAM, "Fenland", ("r1", "a")),
        written("c", "Jing Li", ICE, ICE_TEAM, "Fenland", ("r1", "a")),
        written("x", "Jing Li", JOINS, JOINS_TEAM, "Moorside", ("r2",)),
        written("y", "Bo Lind", JOINS, JOINS_TEAM, "Moorside", ("r2", "x")),
        written("z", "Cy Voss", JOINS, JOINS_TEAM, "Moorside", ("r2", "x")),
    ]
    for number in range(7):  # Enough to learn topics from.
        papers.append(written(f"i{number}", "Di Roth", ICE, ICE_TEAM, "Fenland", ("r1",)))
        papers.append(written(f"j{number}", "Cy Voss", JOINS, JOINS_TEAM, "Moorside", ("r2",)))

    def features(name):
        method = auto(pair=0)
        resolve(read_papers(papers).collection, method, only=name)
        return {name: values[0] for name, values in method.trees.profile.seen[0].items()}

    return features("Wei Wang"), features("Jing Li")


FIELDS = """coauthors coauthor_names communities title title_pairs content headings venue
    venue_words references citations affiliation team_affiliations email institution department
    city country cited_authors own_works past_coauthors grants""".split()


@pytest.mark.parametrize(
    "feature", [*(f"{field}_cosine" for field in FIELDS), "topics", "general", "coauthor_topics"]
)
def test_each_kind_of_evidence_reaches_the_model(compared, feature):
    alike, unlike = compared
    assert alike[feature] > unlike[feature] + 0.1


def test_years_and_names_reach_the_model(compared):
    alike, unlike = compared
    assert (alike["year_gap"], unlike["year_gap"]) == (0, 10)
    assert alike["first_author"] == 2
    assert alike["smaller_team"] == pytest.approx(np.log(3))
    assert alike["by_whole"] > 0
    assert (alike["corresponding"], unlike["corresponding"]) == (1, 0)


@pytest.mark.parametrize("fuller", ["Sánchez-Quarrendon J.A.", "Sánchez Quarrendon J."])
def test_a_double_surname_is_as_common_as_the_part_that_matches(paper, fuller):
    def namesakes(other):
        method = auto(pair=0)
        papers = [paper("a", "Sánchez J.A."), paper("b", other)]
        resolve(read_papers(papers).collection, method)
        return method.trees.profile.seen[0]["by_surname"][0]

    assert namesakes(fuller) == namesakes("Sánchez J.A.") > 2


def test_namesakes_in_a_collaboration_differ_in_their_neighbours(paper):
    team = [f"Ann {''.join(letters).title()}son" for letters in product("bdfgk", "aeiou", "lmnr")]

    def likeness(place):
        papers = [
            paper("a", *team[:20], "Wei Wang", *team[20:]),
            paper("b", *team[:place], "Wei Wang", *team[place:]),
        ]
        method = auto(pair=0)
        resolve(read_papers(papers).collection, method, only="Wei Wang")
        return method.trees.pair.seen[0]["coauthors_cosine"][0]

    assert likeness(20) == pytest.approx(1)
    assert likeness(80) < 0.85


def test_every_feature_of_a_released_model_is_still_made(two_careers):
    """Users keep the models that they have trained."""
    released = json.loads((FIXTURES / "released-features.json").read_text())
    method = auto(pair=0)
    resolve(read_papers(two_careers(["Wei Wang"] * 2, [])).collection, method)
    for part, names in released.items():
        made = stored_names(list(getattr(method.trees, part).seen[0]))
        assert set(names.split()) <= set(made)


def test_pairs_that_were_nearly_certain_count_towards_a_merge(two_careers, first_authors):
    def people(score):
        method = auto(pair=score, profile=lambda features: features["close_pair_share"].clip(0, 1))
        return first_authors(two_careers(["Wei Wang"] * 2, []), method=method)

    assert (people(0.95), people(0.85)) == ({"ab"}, {"a", "b"})


def test_the_model_learns_how_uniform_the_collection_is(paper):
    def traits(*places):
        papers = [
            paper(f"p{n}", Authorship("Wei Wang", f"{place} University, {place}, Norway"))
            for n, place in enumerate(places)
        ]
        method = auto(pair=0)
        resolve(read_papers(papers).collection, method)
        seen = method.trees.profile.seen[0]
        return seen["collection_institution"][0], seen["collection_country"][0]

    assert traits(*["Fenland"] * 4) == (1, 1)
    assert traits("Fenland", "Fenland", "Moorside", "Lakeby") == (0.5, 1)


def test_a_reference_without_a_doi_cites_the_paper_of_that_title(paper, first_authors):
    def people(cited):
        papers = [
            paper("a", "Wei Wang", **JOINS),
            paper("b", "Wei Wang", cited_works=(f"Wang W (2001) {cited}",)),
        ]
        method = auto(pair=0, profile=lambda features: features["citations_cosine"] > 0)
        return first_authors(papers, method=method)

    assert (people(JOINS["title"].upper()), people(ICE["title"])) == ({"ab"}, {"a", "b"})


def test_content_goes_beyond_the_title(paper, first_authors):
    papers = [
        paper("a", "Wei Wang", title="Firn", abstract="Meltwater refreezes."),
        paper("b", "Wei Wang", title="Snow", abstract="Meltwater drains."),
    ]
    method = auto(profile=lambda features: features["content_shared"] > 0)
    assert first_authors(papers, method=method) == {"ab"}


def test_the_pair_models_score_reaches_the_profile_model(two_careers, first_authors):
    method = auto(pair=0.6, profile=lambda features: features["best_pair"])
    assert first_authors(two_careers(["Wei Wang"] * 2, []), method=method) == {"ab"}

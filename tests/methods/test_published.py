"""Each published method on a small invented block, and its own rules on smaller ones."""

import inspect
import re
from dataclasses import replace
from itertools import product

import numpy as np
import polars as pl
import pytest
from scipy import sparse

from benchmarks.linear import precise_threshold
from graph_and import InputError, Library, methods
from graph_and.ingest.incoming import read_papers
from graph_and.methods.blocks import make_blocks
from graph_and.methods.choosing import method_named, method_signed, takes
from graph_and.methods.published.asonet import title_similarity
from graph_and.methods.published.batchad.records import Metadata
from graph_and.methods.published.batchad.weights import Linear, Weights
from graph_and.methods.published.incad import model_features
from graph_and.methods.published.sand.selection import cluster_similarity
from graph_and.methods.published.shared import blockwise
from graph_and.methods.published.shared.associative import Associative, Classifier
from graph_and.methods.registry import METHODS, method_class
from graph_and.methods.runner import resolve
from graph_and.names.fragments import similar
from graph_and.text.tokens import english_words

ICE, JOINS = ("Ingrid Solbakken", "Tomasz Wielgorski"), ("Priya Raghunath", "Obafemi Adeyanju")
WORDS = ["".join(letters) + "um" for letters in product("bdfgk", "aeiou", "lmn")]
ONE_STEM_IN_COMMON = " ".join(["Storage", *WORDS])
PUBLISHED = [name for name in METHODS if name not in ("auto", "name")]


def labels_of(**people):
    rows = [(key, 1, person, None) for person, keys in people.items() for key in keys]
    return pl.DataFrame(rows, ["paper_id", "position", "person", "block"], orient="row")


@pytest.fixture
def two_wangs(paper):
    ice = {"title": "Meltwater storage in glacier firn", "venue": "Journal of Ice", "year": 2010}
    joins = {"title": "Adaptive join ordering for queries", "venue": "Data Systems", "year": 2011}
    return [
        *(paper(key, "Wei Wang", *ICE, **ice) for key in "abcd"),
        *(paper(key, "Wei Wang", *JOINS, **joins) for key in "wxyz"),
    ]


def prepared(name, **settings):
    given = labels_of(ice="ab", joins="wx") if takes(name, "labels") else None
    return method_named(name, labels=given, settings=settings)


@pytest.mark.parametrize("name", PUBLISHED)
def test_two_namesakes_come_apart_in_any_order_and_on_any_workers(
    name, two_wangs, first_authors, clusters
):
    method = prepared(name, **({"phi": 0.3} if name == "sand" else {}))
    assert first_authors(two_wangs, method=method) == {"abcd", "wxyz"}
    assert clusters(two_wangs, method, jobs=1) == clusters(two_wangs[::-1], method, jobs=3)


@pytest.mark.parametrize("name", PUBLISHED)
def test_bare_records_resolve_and_nobody_is_on_a_paper_twice(name, paper, clusters):
    papers = [paper("a", "Wei Wang", "Wei Wang", title=None), paper("b", "Wei Wang", title=None)]
    assert not any({"a:1", "a:2"} <= person for person in clusters(papers, prepared(name)))
    assert clusters([paper("a", "Wei Wang")], prepared(name)) == {frozenset({"a:1"})}


@pytest.mark.parametrize(
    "settings",
    [
        {"variant": "sand-1", "phi": 0.3},
        {"phi": 0.3, "classifier": "svm"},
        {"phi": 0.3, "classifier": "nb"},
        {"phi": 0.3, "measure": "euclidean", "linkage": "average"},
    ],
)
def test_sand_classifies_a_paper_without_coauthors(settings, two_wangs, first_authors):
    alone = replace(two_wangs[0], id="e", authors=two_wangs[0].authors[:1])
    assert first_authors([*two_wangs, alone], method=methods.Sand(**settings)) == {"abcde", "wxyz"}


def test_sand_doubts_one_coauthor_with_a_popular_surname(paper, first_authors):
    papers = [paper(key, "Ann Roth", "Wei Li", title=None) for key in "ab"]
    apart = {"strategy": 1, "phi": 1, "gamma": 100}
    papers = [
        replace(each, title=title) for each, title in zip(papers, ["Ice", "Joins"], strict=True)
    ]
    assert first_authors(papers, method=methods.Sand(**apart)) == {"a", "b"}
    assert first_authors(papers, method=methods.Sand(popular_surnames=False, **apart)) == {"ab"}


@pytest.mark.parametrize(
    ("linkage", "expected"), [("single", 1), ("complete", 0), ("average", 0.5), ("centroid", 0.707)]
)
def test_the_linkages_of_sands_selection(linkage, expected):
    vectors = sparse.csr_array(np.array([[1.0, 0], [1, 0], [0, 1]]))
    found = cluster_similarity(vectors, np.array([0, 1, 1]), "cosine", linkage)
    assert found[0, 1] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("settings", "reliability"), [({}, (7 / 3) / (2 / 3)), ({"score": "mean"}, (7 / 9) / (2 / 3))]
)
def test_an_author_scores_the_sum_or_the_mean_of_their_rules_confidences(settings, reliability):
    features = sparse.csr_array(np.array([[1, 1], [1, 0], [1, 0], [1, 1]]))
    classifier = Classifier(features, np.array([0, 1, 1, -1]), Associative(**settings))
    # Author 0 has the confidences 1/3, 1 and 1, and author 1 has 2/3.
    assert classifier.predict(3, classifier.voters([3])) == (0, pytest.approx(reliability), 4)


def test_a_doubtful_answer_waits_for_a_reliable_one_and_a_stranger_is_new():
    rows = [[1, 0, 0, 0], [0, 1, 0, 0], [1, 1, 1, 0], [0, 1, 1, 0], [0, 0, 0, 1]]
    features, label = sparse.csr_array(np.array(rows)), np.array([0, 1, -1, -1, -1])
    rules = Associative(delta=2, gamma=1)
    found = rules.assign_each(Classifier(features, label, rules), [2, 3, 4])
    assert found.tolist() == [0, 1, 1, 1, 2]


@pytest.fixture
def roths(paper):
    """Jane's second paper has the title of John's."""
    rows = [
        ("a", "John Roth", "Glacier firn meltwater", *ICE),
        ("b", "J. Roth", "Glacier firn meltwater", *ICE),
        ("x", "Jane Roth", "Adaptive joins", *JOINS),
        ("y", "Jane Roth", "Adaptive joins", *JOINS),
        ("z", "Jane Roth", "Glacier firn meltwater"),
    ]
    return [paper(key, name, *others, title=title) for key, name, title, *others in rows]


@pytest.mark.parametrize(
    "method",
    [
        methods.Sand(gamma=1, phi=0),
        methods.Sand(gamma=1, phi=0, by_cluster=False),
        methods.Sland(gamma=1, labels=labels_of(john="ab", jane="xy")),
    ],
)
def test_only_authors_with_similar_names_vote(method, roths, first_authors):
    assert first_authors(roths, method=method) == {"ab", "xyz"}
    assert first_authors(roths, method=replace(method, similar_names=False)) == {"abz", "xy"}


def test_an_author_labelled_with_dissimilar_names_still_takes_each_of_them(roths, first_authors):
    method = methods.Sland(gamma=1, labels=labels_of(roth="ax"))
    assert first_authors(roths, method=method) == {"abxyz"}


def test_two_doubtful_answers_do_not_give_one_author_dissimilar_names(paper, first_authors):
    names = {"a": "J. Roth", "b": "J. Roth", "x": "Jane Roth", "y": "John Roth"}
    papers = [paper(key, name, title="Glacier firn") for key, name in names.items()]
    method = methods.Sland(gamma=1, delta=2, labels=labels_of(one="a", other="b"))
    assert first_authors(papers, method=method) in ({"ax", "by"}, {"ay", "bx"})


def test_sand_takes_namesakes_with_dissimilar_papers_as_examples(paper, first_authors):
    papers = [paper(key, "Wei Wang", *ICE, title=" ".join(WORDS[:30])) for key in "ab"]
    papers += [paper(key, "Wei Wang", *JOINS, title=" ".join(WORDS[30:60])) for key in "xy"]
    assert first_authors(papers, method=methods.Sand(gamma=1)) == {"ab", "xy"}
    assert first_authors(papers, method=methods.Sand(gamma=1, variant="sand-2")) == {"abxy"}


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("ana b silva", "a beatriz c silva", True),
        ("ana b silva", "ana c silva", False),
        ("ana silva", "ada silva", False),
        ("marcos silva", "markos silva", True),
        ("ana b beatriz silva", "ana beatriz bruna silva", True),
    ],
)
def test_fragment_comparison(one, other, expected):
    assert similar(one, other) == similar(other, one) == expected


def test_asonets_two_titles_share_two_stems_of_ten():
    titles = [
        "Disambiguating homonyms using graph-based community detection algorithms",
        "Graph semantic similarity for author name disambiguation",
    ]
    assert title_similarity(english_words(pl.Series(titles)).bags())[2].min() == 0.2


def test_asonet_keeps_communities_with_similar_titles_together(two_wangs, first_authors):
    papers = [replace(each, title="Glacier firn") for each in two_wangs]
    assert first_authors(papers, method=methods.Asonet()) == {"abcdwxyz"}


@pytest.mark.parametrize(("name", "placed"), [("Wei Wang", True), ("Wen Wang", False)])
def test_asonet_places_a_paper_by_one_author_by_its_words(
    name, placed, two_wangs, paper, first_authors
):
    # One stem of eight is under the Jaccard threshold.
    alone = paper("e", name, title="Firn cores from northern Greenland", venue="Journal of Ice")
    apart = {"abcd", "e", "wxyz"}
    found = first_authors([*two_wangs, alone], method=methods.Asonet())
    assert found == ({"abcde", "wxyz"} if placed else apart)
    assert first_authors([*two_wangs, alone], method=method_signed("asonet")) == apart


@pytest.mark.parametrize(("coauthor", "joined"), [("Ulla Vosskamp", True), ("Jun Li", False)])
def test_asonet_joins_communities_on_one_paper_unless_by_a_popular_surname(
    coauthor, joined, paper, first_authors
):
    papers = [paper(key, "Wei Wang", *ICE, title="Firn") for key in "abcd"]
    papers += [paper("e", "Wei Wang", *ICE, coauthor, title="Firn")]
    papers += [paper("x", "Wei Wang", coauthor, title="Joins")]

    def found(**settings):
        # At this epsilon the third coauthor is an outlier of the first two's cluster.
        return first_authors(papers, method=methods.Asonet(epsilon=0.9, **settings))

    assert found() == ({"abcdex"} if joined else {"abcde", "x"})
    assert found(popular_surnames=False) == {"abcdex"}
    assert found(join_overlaps=False) == {"abcde", "x"}


def test_gfad_attaches_no_outlier_on_one_stem_among_many(two_wangs, paper, first_authors):
    papers = [*two_wangs, paper("e", "Wei Wang", title=ONE_STEM_IN_COMMON)]
    assert first_authors(papers, method=methods.Gfad()) == {"abcd", "e", "wxyz"}
    assert first_authors(papers, method=methods.Gfad(threshold=0)) == {"abcde", "wxyz"}


def test_gfad_follows_cycles_merges_variants_and_attaches_outliers(paper, first_authors):
    papers = [
        paper("a", "Wei Wang", ICE[0], title="Firn"),
        paper("b", "Wei Wang", ICE[1], title="Snow"),
        paper("c", *ICE, title="Closing the cycle"),
        paper("d", "W. Wang", ICE[1], title="Hail"),
        paper("e", "Wei Wang", title="Firn"),
        paper("x", "Wei Wang", *JOINS, title="Joins"),
    ]
    assert {"abde", "x"} <= first_authors(papers, method=methods.Gfad())
    assert {"abd", "e"} <= first_authors(papers, method=methods.Gfad(attach_outliers=False))


def test_hhc_fuses_by_venue_but_only_similar_names(paper, first_authors):
    names = {"a": "John Roth", "b": "J. Roth", "c": "Jane Roth"}
    papers = [paper(key, name, title=None, venue="Journal of Ice") for key, name in names.items()]
    assert first_authors(papers, method=methods.Hhc()) in ({"ab", "c"}, {"a", "bc"})


def test_kway_finds_as_many_people_as_it_is_told(two_wangs, first_authors):
    assert first_authors(two_wangs, method=methods.Kway(people=1)) == {"abcdwxyz"}
    assert first_authors(two_wangs, method=methods.Kway(people=2)) == {"abcd", "wxyz"}


def test_batchad_matches_coauthors_by_name_unless_told_to_resolve_them(
    paper, first_authors, tmp_path
):
    # Ulla Voss is resolved first, as two people: her papers share only the commonest name.
    teams = {
        "a": ["Al Ek", "Bo Lind", "Cy Dahl", "Di Berg"],
        "b": ["Ed Holm", "Fay Ros", "Gus Alm", "Hal Lund"],
    }
    papers = [paper(key, "Wei Wang", "Ulla Voss", *team) for key, team in teams.items()]
    papers += [paper(key, "Wei Wang") for key in "cd"]
    weights = Weights.load()
    only_coauthors = dict.fromkeys(weights.batchad.weights, 0.0) | {"coauthors": 1.0}
    model = tmp_path / "weights.json"
    model.write_bytes(replace(weights, batchad=Linear(only_coauthors, 0.01)).to_bytes())
    assert "ab" in first_authors(papers, method=methods.BatchAd(model=model))
    resolved = methods.BatchAd(model=model, resolved_coauthors=True)
    assert first_authors(papers, method=resolved) == {"a", "b", "c", "d"}


def test_a_threshold_lies_between_distinct_scores():
    score, same = np.array([3, 2, 2 + 1e-9, 2, 1]), np.array([True, True, True, False, False])
    cuts = [precise_threshold(score, same, np.ones(5), precision) for precision in (0.9, 0.75)]
    assert cuts == [2.5, 1.5]


def test_the_shipped_threshold_is_not_the_score_of_one_name_year_and_venue():
    margin = Weights.load().batchad(dict.fromkeys(["name", "year", "venue"], np.ones(1)))
    assert abs(margin[0]) > 2e-6


def test_incad_gives_0_for_a_field_whose_items_are_all_unseen(two_wangs):
    new = replace(two_wangs[0], id="e", title="Lichens and mosses")
    known = labels_of(ice="abcd", joins="wxyz").rename({"person": "person_id"})
    blocks = make_blocks(read_papers([*two_wangs, new]).collection).knowing(known)
    rows = np.flatnonzero(blocks.authorships["name"] == "Wei Wang")
    _, _, features = model_features(
        Metadata(blocks).record_maker(blocks.column("form"))(rows), 0.012
    )
    assert features["title"].tolist() == features["abstract"].tolist() == [0]
    assert features["coauthors"][0] > 0


def test_incad_assigns_creates_and_merges(two_wangs, paper):
    ice, joins = two_wangs[0], two_wangs[-1]
    known = labels_of(ice="abcd", joins="wxyz", third="s").rename({"person": "person_id"})
    # In a block with few words and coauthors, having one of them says little.
    third = paper("s", "Wei Wang", *(f"Al {word}" for word in WORDS[:40]), title=" ".join(WORDS))
    others = [paper(f"o{n}", "Bo Lind", f"Al {'Ek' * n}", year=1990 + n) for n in range(1, 9)]

    def people_after(new):
        collection = read_papers([*two_wangs, third, *others, new]).collection
        found = resolve(collection, methods.IncAd(), known=known).filter(name="Wei Wang")
        return {
            "".join(sorted(ids)) for ids in found.group_by("cluster").agg("paper_id")["paper_id"]
        }

    assert people_after(replace(ice, id="e")) == {"abcde", "s", "wxyz"}
    assert people_after(paper("e", "Wei Wang", "Ulla Voss")) == {"abcd", "e", "s", "wxyz"}
    both = replace(ice, id="e", title=f"{ice.title}: {joins.title}", venue=None)
    both = replace(both, authors=ice.authors + joins.authors[1:])
    assert people_after(both) == {"abcdewxyz", "s"}


def test_hac_joins_by_headings_and_by_those_of_the_class(paper, first_authors):
    def book(key, author, title, *subjects):
        return paper(key, author, title=title, subjects=subjects, classification=(f"ST {key}",))

    shelf = [book(str(n), "Bo Lind", "Manual", "Databases", "Modelling") for n in range(15)]
    books = [
        book("a", "D. Hay", "Requirements seen through business views", "Databases"),
        book("b", "D. Hay", "Patterns conventions thought"),
        book("c", "D. Hay", "Alpine lichens mosses ferns grasses sedges rushes heaths shrubs"),
    ]

    def found(features):
        return first_authors(shelf + books, method=methods.Hac(features=features))

    assert {"a", "b", "c"} <= found("baseline")
    assert {"ab", "c"} <= found("headings")
    assert "abc" in found("enriched")


def test_hac_on_principal_components(two_wangs, first_authors):
    assert first_authors(two_wangs, method=methods.Hac(features="pca")) == {"abcd", "wxyz"}


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("svm", {}, "--labels CSV"),
        ("sland", {}, "--labels CSV"),
        ("nb", {}, "--labels CSV"),
        ("kway", {}, "--set people=N"),
        ("hac", {"features": "topics"}, "graph-and topics"),
        ("sand", {"phi": "2"}, "phi must be a number from 0 to 1, not '2'"),
        ("sand", {"strategy": "4"}, "one of 1, 2, 3"),
        ("kway", {"people": 2.5}, "a whole number from 1 up"),
        ("gfad", {"attach_outliers": "maybe"}, "true or false"),
        ("hhc", {"phi": "0"}, "no setting 'phi'. Choose from: title_threshold"),
    ],
)
def test_a_method_says_what_it_needs(name, settings, message):
    with pytest.raises(InputError, match=message):
        method_named(name, settings=settings)


def test_a_signature_gives_its_method_back():
    method = methods.Sand(variant="sand-1", phi=0.09, by_cluster=True, strategy=2)
    assert method_signed(method.signature) == method != methods.Sand()
    assert method_signed(prepared("svm").signature) is None


@pytest.mark.parametrize(
    ("signature", "settings"),
    [
        ("sand", {"variant": "sand-2", "score": "mean", "similar_names": False}),
        ("sand score=sum", {"variant": "sand-2", "similar_names": False}),
        ("gfad", {"threshold": 0}),
        ("gfad threshold=0.1", {}),
        ("asonet join_overlaps=True", {"popular_surnames": False, "attach_outliers": False}),
        ("batchad", {"resolved_coauthors": True}),
        ("batchad resolved_coauthors=False", {}),
        ("incad", {"resolved_coauthors": True}),
    ],
)
def test_a_signature_from_before_a_default_changed_keeps_its_meaning(signature, settings):
    method = method_named(signature.split()[0], settings=settings)
    assert (method_signed(signature), method.signature) == (method, signature)


def test_a_new_default_resolves_a_library_again_and_keeps_its_ids(two_wangs, paper, tmp_path):
    with Library(tmp_path / "library.db") as library:
        library.run(
            [*two_wangs, paper("e", "Wei Wang", title=ONE_STEM_IN_COMMON)],
            method=method_signed("gfad"),
        )
        before = {(row.paper_id, row.position): row.person_id for row in library.assignments()}
        library.resolve(method="gfad")
        after = {(row.paper_id, row.position): row.person_id for row in library.assignments()}
    assert [key for key in before if before[key] != after[key]] == [("e", 1)]


@pytest.mark.parametrize("name", [*PUBLISHED, "name"])
def test_every_argument_is_documented_in_order(name):
    kind = method_class(name)
    section = inspect.getdoc(kind).partition("Args:")[2].partition("References:")[0]
    documented = re.findall(r"^    (\w+): ", section, re.MULTILINE)
    assert documented == list(inspect.signature(kind).parameters)


def test_a_quadratic_method_refuses_a_huge_block(two_wangs, clusters, monkeypatch):
    monkeypatch.setattr(blockwise, "LARGEST_DENSE_BLOCK", 7)
    with pytest.raises(InputError, match="Wei Wang has 8: use auto"):
        clusters(two_wangs, methods.Hac())

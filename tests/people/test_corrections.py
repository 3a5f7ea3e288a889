"""What corrections imply, and how clusters are made to obey them."""

import polars as pl
import pytest

from graph_and import Authorship, InputError, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.people.corrections import Corrections
from graph_and.people.enforcing import enforce
from graph_and.store.schemas import CORRECTIONS


def keys(text):
    """`a b2` is the first author of the paper a and the second of b."""
    return [(word[0], int(word[1:] or 1)) for word in text.split()]


def rows(*corrections):
    """Each is written like `same a b`. Their ids are c1, c2 and so on."""
    marks = [
        (f"c{number}", kind, one, other, side, *keys(word)[0])
        for number, (kind, one, other) in enumerate(map(str.split, corrections), start=1)
        for side, word in enumerate([one, other])
    ]
    return pl.DataFrame(marks, CORRECTIONS, orient="row")


def ids(corrections):
    return [correction.id for correction in corrections]


@pytest.mark.parametrize(
    ("corrections", "message"),
    [
        (["same a b", "same b c", "different a c"], r"each other: c3 .*; c1 .*; c2 \(same b c\)"),
        (["different a a"], r"c1 \(different a a\): both sides have a:1"),
        (["same a b", "same b a2"], "Two authors of the paper a .* c1 .*; c2"),
    ],
)
def test_a_contradiction_names_its_corrections(corrections, message):
    with pytest.raises(InputError, match=message):
        Corrections(rows(*corrections)).require_consistent()


def test_the_corrections_that_concern_some_authorships():
    corrections = Corrections(rows("same a b", "same b c", "different c d", "same d a2"))
    corrections.require_consistent()
    assert ids(corrections.joining(keys("a"), keys("e c"))) == ["c1", "c2"]
    assert ids(corrections.joining(keys("a"), keys("d"))) == []
    assert ids(corrections.within(keys("c e"))) == ["c2"]
    assert ids(corrections.parting(keys("a c"), keys("d"))) == ["c3"]
    assert ids(corrections.parting(keys("d"), keys("c"))) == ["c3"]
    assert ids(corrections.parting(keys("c"), keys("b"))) == []


def test_the_tenth_correction_is_listed_after_the_ninth():
    assert list(Corrections(rows(*["same a b"] * 10)).by_id)[-2:] == ["c9", "c10"]


def enforced(clusters, *corrections, orcid="", holder=""):
    """The papers a, b and c are about ice, and d, e and f about graphs. g shares nothing."""
    titles = dict.fromkeys("abc", "Glacier ice") | dict.fromkeys("def", "Planar graphs")

    def paper(id):
        author = Authorship("Wei Wang", orcid="0000-0002-1825-0097" if id in orcid else None)
        return Paper(id=id, title=titles.get(id), authors=(author, Authorship("Wei Wang")))

    members = [
        (*key, "Wei Wang", number, 0.5, "p" if key[0] in holder else None)
        for number, cluster in enumerate(clusters)
        for key in keys(cluster)
    ]
    columns = ["paper_id", "position", "name", "cluster", "confidence", "holder"]
    table = pl.DataFrame(members, columns, schema_overrides={"holder": pl.String}, orient="row")
    collection = read_papers(map(paper, "abcdefg")).collection
    return enforce(table, rows(*corrections), lambda _: collection)


@pytest.mark.parametrize(
    ("clusters", "corrections", "options", "expected"),
    [
        (["a b", "d e", "c"], ["same a d"], {}, ["abde", "c"]),
        (["a b", "d e"], ["different a d"], {}, ["ab", "de"]),
        (["a b c d e", "f"], ["different a d"], {}, ["abc", "de", "f"]),
        (["a b d e f g"], ["different a d"], {}, ["ab", "defg"]),
        (["a b c d e"], ["different a d", "same c d"], {"holder": "ab"}, ["ab", "cde"]),
        (["a b d e f"], ["different a d"], {"orcid": "bd", "holder": "de"}, ["a", "bdef"]),
        (["a b d e"], ["different a d"], {"holder": "bde"}, ["a", "bde"]),
        (["a b", "a2 d"], ["same b d"], {}, ["a", "abd"]),
    ],
)
def test_clusters_are_joined_and_divided(clusters, corrections, options, expected):
    found = enforced(clusters, *corrections, **options)
    papers = found.group_by("cluster").agg(pl.col("paper_id").sort().str.join())["paper_id"]
    assert sorted(papers) == expected


def test_only_the_authorships_that_a_user_has_joined_become_certain():
    found = enforced(["a b", "c", "d"], "same a c", "different b d")
    assert found["confidence"].to_list() == [1, 0.5, 1, 0.5]

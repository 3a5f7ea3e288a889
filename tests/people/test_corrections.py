"""What corrections imply, and how clusters are made to obey them."""

import polars as pl
import pytest

from graph_and import Authorship, InputError, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.people.corrections import Corrections
from graph_and.people.enforcing import enforce
from graph_and.people.standing import standing
from graph_and.store.schemas import CORRECTIONS


def keys(text):
    """`a b2` is the first author of the paper a and the second of b."""
    return [(word[0], int(word[1:] or 1)) for word in text.split()]


def rows(*corrections):
    """Each is its kind and its sides, like `same a b` or `move a,b - c`. Ids start at c1."""
    marks = [
        (f"c{number}", kind, *sides[:2], side, *key)
        for number, (kind, *sides) in enumerate(map(str.split, corrections), start=1)
        for side, words in enumerate(sides)
        for key in keys(words.strip("-").replace(",", " "))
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


@pytest.mark.parametrize(
    ("corrections", "expected"),
    [
        (["same a b,c", "move b d a,c"], "same a c; confirm b d; reject b ac"),
        (["same a b", "reject a - b"], "reject a b"),
        (["different a,b d", "move a d b"], "different b d; confirm a d; reject a b"),
        (["different a d", "move a e b"], "different a d; confirm a e; reject a b"),
        (["move a d b", "move a b d"], "confirm a b; reject a d"),
        (["move a d b", "move a e d"], "reject a b; confirm a e; reject a d"),
        (["reject a - b,c", "reject b - c"], "reject a c; reject b c"),
        (["reject a,b - c", "same a c"], "reject b c; same a c"),
        (["move a d b", "same b d"], "confirm a d; same b d"),
        (["confirm a b,c", "different b a"], "confirm a c; different b a"),
        (["confirm a b", "rename a,b -"], "confirm a b"),
    ],
)
def test_a_later_word_on_an_authorship_replaces_what_it_contradicts(corrections, expected):
    rules = standing(rows(*corrections))
    sides = rules.group_by("id", "kind", "side", maintain_order=True).agg(
        pl.col("paper_id").str.join()
    )
    texts = sides.group_by("id", "kind", maintain_order=True).agg(pl.col("paper_id").str.join(" "))
    assert "; ".join(f"{kind} {papers}" for _, kind, papers in texts.rows()) == expected
    Corrections(rows(*corrections)).require_consistent()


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
        (["a b c", "d e"], ["move a d,e b,c"], {}, ["ade", "bc"]),
        (["a b c", "d e", "f"], ["move a d,e,f b,c"], {}, ["ade", "bc", "f"]),
        (["a b c d e"], ["move a d,e b,c"], {}, ["ade", "bc"]),
        (["a b c"], ["move a,b - c"], {}, ["ab", "c"]),
        (["a d", "b c"], ["confirm a b,c"], {}, ["abc", "d"]),
        (["a b c", "d e"], ["reject a - b,c"], {"holder": "ade"}, ["ade", "bc"]),
    ],
)
def test_clusters_are_joined_and_divided(clusters, corrections, options, expected):
    found = enforced(clusters, *corrections, **options)
    papers = found.group_by("cluster").agg(pl.col("paper_id").sort().str.join())["paper_id"]
    assert sorted(papers) == expected


def test_only_the_authorships_that_a_user_has_joined_become_certain():
    found = enforced(["a b", "c", "d"], "same a c", "different b d")
    assert found["confidence"].to_list() == [1, 0.5, 1, 0.5]

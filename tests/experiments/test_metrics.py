from dataclasses import asdict
from itertools import combinations
from statistics import mean

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.errors import InputError
from graph_and.experiments.metrics import evaluate


def score(true, found, blocks=None):
    """Each letter is one authorship's label, and a dash in `found` is no person."""
    keys = pl.DataFrame({"paper_id": [f"p{n}" for n in range(len(true))], "position": 1})
    truth = keys.with_columns(person=pl.Series(list(true)))
    if blocks:
        truth = truth.with_columns(block=pl.Series(list(blocks)))
    people = keys.with_columns(person_id=pl.Series(list(found)))
    return evaluate(truth, people.filter(pl.col("person_id") != "-"))


def test_the_worked_example():
    evaluation = score("AAAABBBCC", "wwwyxxxyz")
    assert evaluation.blocks == {}
    assert asdict(evaluation.overall) == pytest.approx(
        {
            **{"authorships": 9, "missing": 0, "true_people": 3, "found_people": 4},
            **{"acp": 0.889, "aap": 0.722, "k": 0.801, "rcs": 1.333},
            **{"pairwise_precision": 0.857, "pairwise_recall": 0.6, "pairwise_f1": 0.706},
            **{"cluster_precision": 0.25, "cluster_recall": 0.333, "cluster_f1": 0.286},
            **{"b3_precision": 0.889, "b3_recall": 0.722, "b3_f1": 0.797},
        },
        abs=0.0005,
    )


def test_each_missing_authorship_is_a_person_of_its_own():
    overall = score("AAAA", "xx--").overall
    assert (overall.missing, overall.found_people) == (2, 3)
    assert (overall.b3_precision, overall.b3_recall) == (1, 6 / 16)


def test_b_cubed_is_pooled_and_the_rest_are_means_over_blocks():
    evaluation = score("AABBC", "xxxxx", blocks="mmmmn")
    assert [scores.acp for scores in evaluation.blocks.values()] == [0.5, 1]
    assert evaluation.overall.k == pytest.approx((0.5**0.5 + 1) / 2)
    assert evaluation.overall.pairwise_f1 == pytest.approx((0.5 + 1) / 2)
    assert evaluation.overall.b3_precision == pytest.approx(9 / 25)


def test_unlabelled_authorships_do_not_count_and_an_organisation_is_missing():
    truth = pl.DataFrame({"paper_id": "p", "position": [1, 2], "person": ["A", "B"]})
    people = pl.DataFrame({"paper_id": "p", "position": [1, 2, 3], "person_id": ["x", None, "x"]})
    overall = evaluate(truth, people).overall
    assert (overall.b3_f1, overall.missing) == (1, 1)
    with pytest.raises(InputError, match="listed twice"):
        evaluate(truth, pl.concat([people, people]))


def test_a_cluster_with_an_intruder_or_a_gap_is_not_exact():
    overall = score("AABCCDD", "xxxyzww").overall
    assert (overall.cluster_precision, overall.cluster_recall) == (1 / 4, 1 / 4)


def test_one_poor_block_of_three_lowers_the_mean():
    assert score("AABBCD", "xxyyzz", blocks="llmmnn").overall.acp == pytest.approx(2.5 / 3)


def clusters(labels):
    """The sets of rows that share a label. A row with a dash is alone."""
    rows = list(enumerate(labels))
    return {
        frozenset([row] if label == "-" else [other for other, its in rows if its == label])
        for row, label in rows
    }


def f1(precision, recall):
    return 2 * precision * recall / (precision + recall) if precision or recall else 0


def by_definition(rows):
    true, found = clusters(row[0] for row in rows), clusters(row[1] for row in rows)

    def purity(these, those):
        return sum(len(a & b) ** 2 / len(a) for a in these for b in those) / len(rows)

    def b_cubed(these, those):
        return mean(len(a & b) / len(a) for a in these for row in a for b in those if row in b)

    def pairs(people):
        return {pair for person in people for pair in combinations(sorted(person), 2)}

    def share(these, those):
        return len(these & those) / len(these) if these else 1

    scores = {
        "authorships": len(rows),
        "missing": sum(row[1] == "-" for row in rows),
        "true_people": len(true),
        "found_people": len(found),
        "acp": purity(found, true),
        "aap": purity(true, found),
        "k": (purity(found, true) * purity(true, found)) ** 0.5,
        "rcs": len(found) / len(true),
    }
    for measure, precision, recall in [
        ("pairwise", share(pairs(found), pairs(true)), share(pairs(true), pairs(found))),
        ("cluster", share(found, true), share(true, found)),
        ("b3", b_cubed(found, true), b_cubed(true, found)),
    ]:
        scores[f"{measure}_precision"], scores[f"{measure}_recall"] = precision, recall
        scores[f"{measure}_f1"] = f1(precision, recall)
    return scores


ROWS = st.tuples(st.sampled_from("ABC"), st.sampled_from("xyz-"), st.sampled_from("klmn"))


@given(st.lists(ROWS, min_size=1, max_size=20))
def test_every_measure_agrees_with_its_definition(rows):
    evaluation = score(*zip(*rows, strict=True))
    blocks = {
        block: by_definition([row for row in rows if row[2] == block])
        for block in sorted({row[2] for row in rows})
    }
    assert list(evaluation.blocks) == list(blocks)
    for block, expected in blocks.items():
        assert asdict(evaluation.blocks[block]) == pytest.approx(expected)
    overall = by_definition(rows)
    for measure in overall:
        if measure.startswith(("acp", "aap", "k", "rcs", "pairwise", "cluster")):
            overall[measure] = mean(scores[measure] for scores in blocks.values())
    assert asdict(evaluation.overall) == pytest.approx(overall)

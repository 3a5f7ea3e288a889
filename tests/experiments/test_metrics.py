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


@given(st.lists(st.tuples(st.sampled_from("ABC"), st.sampled_from("xyz")), min_size=1, max_size=9))
def test_the_columns_agree_with_the_definitions(labels):
    true, found = zip(*labels, strict=True)
    overall = score(true, found).overall
    pairs = [(a[0] == b[0], a[1] == b[1]) for a, b in combinations(labels, 2)]
    links = sum(map(sum, pairs))
    assert overall.pairwise_f1 == pytest.approx(2 * sum(map(all, pairs)) / links if links else 1)
    precision = mean(labels.count(label) / found.count(label[1]) for label in labels)
    assert overall.b3_precision == pytest.approx(precision)

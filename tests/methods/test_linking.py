import numpy as np
import pytest
from scipy import sparse

from graph_and.methods.auto.examples import is_correctly_assigned
from graph_and.methods.auto.initials_penalty import penalise_initial_only
from graph_and.methods.auto.linkage import MergeCriterion, average_linkage
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.rules import make_rules

# J., John and Jane
COMPATIBLE = sparse.csr_array([[1, 1, 1], [1, 1, 0], [1, 0, 1]])


def rules_for(forms, papers=None):
    count = len(forms)
    papers = np.arange(count) if papers is None else np.array(papers)
    return make_rules(
        np.array(forms), COMPATIBLE, np.zeros(count, int), papers, np.full((1, count), -1)
    )


def linked(scores, rules, support=lambda one, other: 1):
    (one, other), count = np.array(list(scores)).T, rules.forms.shape[0]
    pairs = Pairs(one, other, np.array(list(scores.values()), np.float32))
    labels, _ = average_linkage(
        pairs, MergeCriterion(0.5, support), rules, np.ones(count), np.linspace(0.9, 0.1, count)
    )
    return partition(labels)


def partition(labels):
    return {tuple(np.flatnonzero(labels == label)) for label in labels}


def test_low_scores_hold_back_a_merge():
    scores = {(0, 1): 0.9, (2, 3): 0.9, (1, 2): 0.8}
    assert linked(scores, rules_for([0] * 4)) == {(0, 1, 2, 3)}
    assert linked(scores | {(0, 3): 0.1}, rules_for([0] * 4)) == {(0, 1), (2, 3)}


def test_one_pair_does_not_join_two_groups():
    scores = {(0, 1): 0.9, (2, 3): 0.9, (1, 2): 0.8}
    assert linked(scores, rules_for([0] * 4), np.multiply) == {(0, 1), (2, 3)}


def test_the_better_of_two_clashing_names_gets_the_initial():
    scores = {(0, 1): 0.7, (0, 2): 0.9, (0, 3): 0.6}
    assert linked(scores, rules_for([0, 1, 2, 2])) == {(0, 2, 3), (1,)}


def test_only_one_author_of_a_paper_joins():
    scores = {(0, 1): 0.7, (0, 2): 0.9}
    assert linked(scores, rules_for([0, 0, 0], papers=[0, 1, 1])) == {(0, 2), (1,)}


def test_conflicting_authorships_leave_a_merged_group():
    rules = rules_for([0, 1, 1, 2, 0], papers=[0, 1, 2, 3, 0])
    labels = rules.evict_conflicts(np.zeros(5, int), precedence=np.array([1.0, 1, 1, 1, 5]))
    assert partition(labels) == {(1, 2, 4), (3,), (0,)}


def test_an_authorship_is_correctly_assigned_in_its_persons_main_cluster():
    cluster, person = np.array([0, 0, 0, 1, 2]), np.array([0, 0, 1, 0, 2])
    assert is_correctly_assigned(cluster, person).tolist() == [1, 1, 0, 0, 1]


@pytest.mark.parametrize(
    ("change", "merges"),
    [
        ({}, False),
        ({"first_is_full": 1}, True),
        ({"by_whole": -1}, True),
        ({"small_size": 2}, True),
        ({"coauthors_cover": 0.8}, True),
        ({"coauthors_cover": np.nan}, True),
        ({"topics": 0.6}, True),
        ({"topics": 0.6, "large_coauthors_variety": 0.1}, False),
    ],
)
def test_two_careers_with_only_an_initial_in_common_need_a_surer_score(change, merges):
    careers = {"first_is_full": 0, "small_size": 9, "coauthors_cover": 0.1, "topics": 0.2}
    careers |= {"small_coauthors_variety": 0.4, "large_coauthors_variety": 0.4, "by_whole": 2}
    features = {name: np.array([value] * 2) for name, value in (careers | change).items()}
    likely, sure = penalise_initial_only(np.array([0.8, 0.99]), features)
    assert (likely > 0.5, sure > 0.5) == (merges, True)

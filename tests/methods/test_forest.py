"""The trees are evaluated here, and must give what LightGBM gives."""

import re

import numpy as np
import pytest

from graph_and.methods.auto.forest import Forest
from graph_and.methods.auto.lightgbm_import import import_lightgbm
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.trees import BoostedTrees


def sums_by_lightgbm(text, rows):
    return import_lightgbm().Booster(model_str=text).predict(rows, raw_score=True, num_threads=1)


def fitted(rows, **settings):
    lightgbm = import_lightgbm()
    target = np.random.default_rng(0).random(len(rows))
    settings |= {"objective": "cross_entropy", "num_threads": 1, "verbosity": -1}
    return lightgbm.train(settings, lightgbm.Dataset(rows, target), 5).model_to_string()


@pytest.mark.parametrize("part", ["pair", "profile", "confidence"])
def test_the_shipped_trees_agree_at_and_beside_every_threshold(part):
    trees, rng = getattr(Model.load(), part), np.random.default_rng(0)
    forest = Forest.parse(trees.text, len(trees.features))
    columns = []
    for thresholds in forest.thresholds:
        usual = thresholds[(abs(thresholds) > 1e-30) & (abs(thresholds) < 1e30)]
        values = [*usual, *np.nextafter(usual, np.inf), 0, np.nan, np.inf, -np.inf]
        columns.append(rng.choice(values, 1001).astype(np.float32))
    assert (forest(columns) == sums_by_lightgbm(trees.text, np.column_stack(columns))).all()


@pytest.mark.parametrize(("leaves", "fewest"), [(2, 1), (300, 1), (31, 150), (8, 5000)])
@pytest.mark.parametrize("count", [0, 1, 8200])
def test_trees_of_any_size_agree_on_any_number_of_rows(leaves, fewest, count):
    rng = np.random.default_rng(1)
    rows = rng.normal(size=(9000, 3)).astype(np.float32)
    rows[::3, 0] = np.nan
    text = fitted(rows[:1500], num_leaves=leaves, min_data_in_leaf=fewest)
    rows[::7, 1] = np.nan  # Training saw none missing here.
    found = Forest.parse(text, 3)(list(rows[:count].T))
    assert found.tolist() == sums_by_lightgbm(text, rows)[:count].tolist()


@pytest.mark.parametrize(
    ("pattern", "damage"),
    [
        (r"\nthreshold=\S+ ", "\nthreshold="),
        (r"\nsplit_feature=\d+", "\nsplit_feature=999"),
        (r"\nleft_child=\d+", "\nleft_child=0"),
        (r"\ndecision_type=\d+", "\ndecision_type=1"),
        (r"\nleaf_value=", "\nleaf_value=x"),
        ("objective=cross_entropy", "objective=regression"),
        ("(?s)Tree=0.*end of trees", "end of trees"),
    ],
)
def test_damaged_trees_are_refused(pattern, damage):
    with pytest.raises(ValueError):
        BoostedTrees(re.sub(pattern, damage, Model.load().confidence.text, count=1))

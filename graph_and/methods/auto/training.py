"""Fitting a model. Each stage learns from the groups that the stage before really produces."""

from collections import Counter
from collections.abc import Mapping
from concurrent.futures import Executor
from functools import partial
from itertools import chain

import lightgbm
import numpy as np

from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.examples import Examples, Lesson, Recorder, sits_right
from graph_and.methods.auto.model import Model, Trees
from graph_and.methods.auto.stages import Grouping, Judge, merge_profiles, tight_groups

_SETTINGS = {
    "objective": "cross_entropy",
    "max_bin": 63,
    "feature_fraction": 0.4,
    "min_data_in_leaf": 100,
    "lambda_l2": 10.0,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "seed": 0,
    "verbosity": -1,
}
PAIR = {"num_iterations": 60, "num_leaves": 24, "learning_rate": 0.2}
PROFILE = {"num_iterations": 150, "num_leaves": 31, "learning_rate": 0.1}
CONFIDENCE = {"num_iterations": 40, "num_leaves": 12, "learning_rate": 0.2}
_ROWS_OF_SOURCE = 15_000


def fit(examples: list[Examples], shape: Mapping[str, float], emphasis: Mapping[str, float]) -> Trees:
    """Fit trees to a sample from each source, which favours the weightiest examples."""
    random = np.random.default_rng(0)
    totals: dict[str, float] = Counter()
    for part in examples:
        totals[part.source] += float(part.weight.sum())
    rows, targets, weights = [], [], []
    for part in examples:
        share = emphasis.get(part.source, 1.0)
        wanted = part.weight * min(share * _ROWS_OF_SOURCE / max(totals[part.source], 1), 3 * share)
        kept = random.random(len(wanted)) < wanted
        rows.append(part.rows[kept])
        targets.append(part.target[kept])
        weights.append(np.maximum(wanted[kept], 1))
    data = lightgbm.Dataset(
        np.concatenate(rows),
        np.clip(np.concatenate(targets), 0, 1),
        weight=np.concatenate(weights),
        feature_name=examples[0].names,
    )
    return Trees(lightgbm.train({**_SETTINGS, **shape}, data))


def pair_examples(lesson: Lesson) -> list[Examples]:
    recorder = Recorder(lesson, None)
    tight_groups(lesson.batch, recorder)
    return recorder.examples


def rehearse(judge: Judge | None, lesson: Lesson, tight: Grouping) -> tuple[list[Examples], Examples]:
    recorder = Recorder(lesson, judge)
    final = merge_profiles(lesson.batch, tight, recorder)
    known = np.flatnonzero(lesson.person >= 0)
    right = sits_right(final.group[known], lesson.person[known])
    features = confidence_features(lesson.batch, tight, final)
    return recorder.examples, Examples.of(features, known, right, np.ones(len(known)), lesson.source)

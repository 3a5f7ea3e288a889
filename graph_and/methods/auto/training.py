"""Fitting a model. Each stage learns from the groups that the stage before really produces."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain

import lightgbm
import numpy as np

from graph_and.methods.auto.examples import Examples, Lesson, pair_examples, rehearse
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.stages import tight_groups
from graph_and.methods.auto.trees import Trees
from graph_and.methods.protocol import Work

_SETTINGS = {
    "objective": "cross_entropy",
    "max_bin": 63,
    "feature_fraction": 0.4,
    "lambda_l2": 10.0,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "seed": 0,
    "verbosity": -1,
}


@dataclass(frozen=True)
class Shape:
    trees: int
    leaves: int
    learning_rate: float
    rows_of_source: int
    fewest_in_leaf: int = 100
    random_cuts: bool = False
    """Keeps the trees from telling one name from another by its exact counts."""


_PAIR = Shape(60, 24, 0.2, 15_000)
_DRAFT = Shape(70, 40, 0.25, 8_000, random_cuts=True)
_PROFILE = Shape(200, 48, 0.12, 30_000, random_cuts=True)
_CONFIDENCE = Shape(40, 12, 0.2, 5_000)
_ADAPTING = Shape(40, 8, 0.08, 300_000, fewest_in_leaf=25, random_cuts=True)
_MOST_REPEATS = 3


def train(folds: list[list[Lesson]], work: Work) -> Model:
    """Fit a model from nothing, to two or more folds of lessons with no name in common.

    Each fold is rehearsed with a draft fitted to the others, so that the final trees, and above
    all the confidence, learn from the mistakes that are made on unseen names.
    """
    each, lessons = work.executor.map, list(chain(*folds))
    fold_of = [fold for fold, part in enumerate(folds) for _ in part]
    pair = _fit(chain(*each(pair_examples, lessons)), _PAIR)
    tight = list(each(lambda lesson: tight_groups(lesson.batch, pair), lessons))
    guided = list(zip(fold_of, each(partial(rehearse, None), lessons, tight), strict=True))

    def draft(unseen: int) -> Trees:
        return _fit(chain(*(seen.merges for fold, seen in guided if fold != unseen)), _DRAFT)

    drafts = list(each(draft, range(len(folds))))
    rehearsals = list(each(rehearse, (drafts[fold] for fold in fold_of), lessons, tight))
    confidence = work.executor.submit(_fit, [r.outcomes for r in rehearsals], _CONFIDENCE)
    profile = _fit(chain(*(rehearsal.merges for rehearsal in rehearsals)), _PROFILE)
    return Model(pair, profile, confidence.result())


def adapt(model: Model, lessons: list[Lesson], work: Work) -> Model:
    """Add a few trees that correct a model. Few labels thus change little, and lose nothing."""
    each = work.executor.map
    pair = _fit(chain(*each(pair_examples, lessons)), _ADAPTING, model.pair)
    tight = each(lambda lesson: tight_groups(lesson.batch, pair), lessons)
    rehearsals = list(each(partial(rehearse, model.profile), lessons, tight))
    merges = chain(*(rehearsal.merges for rehearsal in rehearsals))
    outcomes = [rehearsal.outcomes for rehearsal in rehearsals]
    return Model(
        pair, _fit(merges, _ADAPTING, model.profile), _fit(outcomes, _ADAPTING, model.confidence)
    )


def _fit(examples: Iterable[Examples], shape: Shape, start: Trees | None = None) -> Trees:
    sample = _sample(list(examples), shape.rows_of_source)
    if start is not None and len(sample.target) < 2 * shape.fewest_in_leaf:
        return start
    names = sample.names if start is None else start.features
    rows = sample.rows if start is None else sample.rows[:, [*map(sample.names.index, names)]]
    data = lightgbm.Dataset(rows, sample.target, weight=sample.weight, feature_name=names)
    settings: Mapping[str, object] = {
        "num_leaves": shape.leaves,
        "learning_rate": shape.learning_rate,
        "min_data_in_leaf": shape.fewest_in_leaf,
        "extra_trees": shape.random_cuts,
    }
    first = None if start is None else lightgbm.Booster(model_str=start.text)
    booster = lightgbm.train({**_SETTINGS, **settings}, data, shape.trees, init_model=first)
    return Trees(booster.model_to_string())


def _sample(examples: list[Examples], rows_of_source: int) -> Examples:
    """About the same weight from each source, drawn in favour of the weightiest examples."""
    random = np.random.default_rng(0)
    totals: dict[str, float] = defaultdict(float)
    for part in examples:
        totals[part.source.name] += float(part.weight.sum())
    drawn = []
    for part in examples:
        rate = min(rows_of_source / max(totals[part.source.name], 1), _MOST_REPEATS)
        wanted = part.weight * rate * part.source.emphasis
        kept = random.random(len(wanted)) < wanted
        drawn.append((part.rows[kept], part.target[kept].clip(0, 1), wanted[kept].clip(1)))
    rows, target, weight = map(np.concatenate, zip(*drawn, strict=True))
    return Examples(examples[0].names, rows, target, weight, examples[0].source)

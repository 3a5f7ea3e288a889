"""Fitting a model. Each stage is trained on the groups that the fitted stage before it produces."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from graph_and.methods.auto.examples import Examples, TrainingBatch, pair_examples, replay_merges
from graph_and.methods.auto.lightgbm_import import import_lightgbm
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.stages import tight_groups
from graph_and.methods.auto.trees import BoostedTrees, stored_names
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
class Hyperparameters:
    trees: int
    leaves: int
    learning_rate: float
    rows_per_source: int
    fewest_in_leaf: int = 100
    extra_trees: bool = False
    """Random split points, which keep the trees from memorising a name by its exact counts."""


_PAIR = Hyperparameters(60, 24, 0.2, 15_000)
_DRAFT = Hyperparameters(70, 40, 0.25, 8_000, extra_trees=True)
_PROFILE = Hyperparameters(280, 48, 0.14, 30_000, extra_trees=True)
_CONFIDENCE = Hyperparameters(40, 12, 0.2, 5_000)
_ADAPTING = Hyperparameters(40, 8, 0.08, 300_000, fewest_in_leaf=25, extra_trees=True)
_MOST_REPEATS = 3


def train(folds: list[list[TrainingBatch]], work: Work) -> Model:
    """Fit a new model to two or more folds of batches, which have no name in common.

    Each fold's merges are replayed with a draft model fitted to the other folds. The profile and
    confidence models thus learn from the mistakes that are made on unseen names.
    """
    each, batches = work.executor.map, list(chain(*folds))
    fold_of = [fold for fold, part in enumerate(folds) for _ in part]
    pair = _fit(chain(*each(pair_examples, batches)), _PAIR)
    tight = list(each(lambda labelled: tight_groups(labelled.batch, pair), batches))
    from_labels = list(
        zip(fold_of, each(partial(replay_merges, None), batches, tight), strict=True)
    )

    def draft(unseen: int) -> BoostedTrees:
        return _fit(chain(*(seen.merges for fold, seen in from_labels if fold != unseen)), _DRAFT)

    drafts = list(each(draft, range(len(folds))))
    replays = list(each(replay_merges, (drafts[fold] for fold in fold_of), batches, tight))
    confidence = work.executor.submit(_fit, [r.outcomes for r in replays], _CONFIDENCE)
    profile = _fit(chain(*(replay.merges for replay in replays)), _PROFILE)
    return Model(pair, profile, confidence.result())


def adapt(model: Model, batches: list[TrainingBatch], work: Work) -> Model:
    """Continue boosting a model with a few small trees, so that few labels change it little."""
    each = work.executor.map
    pair = _fit(chain(*each(pair_examples, batches)), _ADAPTING, model.pair)
    tight = each(lambda labelled: tight_groups(labelled.batch, pair), batches)
    replays = list(each(partial(replay_merges, model.profile), batches, tight))
    merges = chain(*(replay.merges for replay in replays))
    outcomes = [replay.outcomes for replay in replays]
    return Model(
        pair, _fit(merges, _ADAPTING, model.profile), _fit(outcomes, _ADAPTING, model.confidence)
    )


def _fit(
    examples: Iterable[Examples], parameters: Hyperparameters, start: BoostedTrees | None = None
) -> BoostedTrees:
    """Fit new trees, or add to `start`, which is returned unchanged if examples are too few."""
    sample = _sample(list(examples), parameters.rows_per_source)
    if start is not None and len(sample.target) < 2 * parameters.fewest_in_leaf:
        return start
    names = sample.names if start is None else start.features
    rows = sample.rows if start is None else sample.rows[:, [*map(sample.names.index, names)]]
    lightgbm = import_lightgbm()
    data = lightgbm.Dataset(
        rows, sample.target, weight=sample.weight, feature_name=stored_names(names)
    )
    settings: Mapping[str, object] = {
        "num_leaves": parameters.leaves,
        "learning_rate": parameters.learning_rate,
        "min_data_in_leaf": parameters.fewest_in_leaf,
        "extra_trees": parameters.extra_trees,
    }
    first = None if start is None else lightgbm.Booster(model_str=start.text)
    booster = lightgbm.train({**_SETTINGS, **settings}, data, parameters.trees, init_model=first)
    return BoostedTrees(booster.model_to_string())


def _sample(examples: list[Examples], rows_per_source: int) -> Examples:
    """Draw about the same total weight from each source, each example in proportion to its own."""
    rng = np.random.default_rng(0)
    totals: dict[str, float] = defaultdict(float)
    for part in examples:
        totals[part.source.name] += float(part.weight.sum())
    drawn = []
    for part in examples:
        rate = min(rows_per_source / max(totals[part.source.name], 1), _MOST_REPEATS)
        wanted = part.weight * rate * part.source.emphasis
        kept = rng.random(len(wanted)) < wanted
        drawn.append((part.rows[kept], part.target[kept].clip(0, 1), wanted[kept].clip(1)))
    rows, target, weight = map(np.concatenate, zip(*drawn, strict=True))
    return Examples(examples[0].names, rows, target, weight, examples[0].source)

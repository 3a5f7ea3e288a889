"""Rebuild the weights of batchad and incad: python -m benchmarks.linear FOLDER"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl
from sklearn.svm import LinearSVC

from benchmarks.sets import FOLDS, SMALL_SETS, Folder
from graph_and.methods.blocks import make_blocks
from graph_and.methods.published.batchad import similarity_profiles
from graph_and.methods.published.batchad.records import ITEM_FIELDS, Metadata, Records
from graph_and.methods.published.batchad.weights import SHIPPED_WEIGHTS, Linear, Weights
from graph_and.methods.published.incad import IncAd, model_features
from graph_and.util.arrays import Bools, Floats, members_of

# The paper's precision on its own training set, in its Table 9.
PAIR_PRECISION = 0.9865
# Ours. At the precision for pairs, incad leaves too many records unassigned.
ASSIGNMENT_PRECISION = 0.97
PAIRS_OF_RECORD = 20
NEW_SHARE = 0.3
# The methods add in single precision, so scores that differ further out count as one.
SCORE_DIGITS = 5


def examples(folder: Folder) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Pairs of records, and of a record and a model: their features, `same`, `fold` and `set`."""
    pairs, assignments = zip(*(_examples_of(folder, name) for name in SMALL_SETS), strict=True)
    return pl.concat(pairs), pl.concat(assignments)


def _examples_of(folder: Folder, name: str) -> Iterator[pl.DataFrame]:
    blocks, truth = make_blocks(folder.collection(name)), folder.truth(name)
    person = blocks.numbers(truth.with_columns(person_id=pl.concat_str("block", "person")))
    rows, rng = np.flatnonzero(person >= 0), np.random.default_rng(0)
    records = Metadata(blocks).record_maker(blocks.column("form"))(rows)
    keys = blocks.authorships[rows].select("paper_id", "position")
    person, fold = person[rows], keys.join(truth, on=keys.columns, maintain_order="left")["fold"]

    def table(one, other, features):
        columns = {key: np.asarray(values, np.float64) for key, values in features.items()}
        return pl.DataFrame(columns).with_columns(
            same=person[one] == person[other], fold=fold[one], set=pl.lit(name)
        )

    yield table(*_pairs(records, rng))
    known = np.where(rng.random(len(rows)) < NEW_SHARE, -1, person)
    yield table(*model_features(replace(records, known=known), IncAd().unseen))


def _pairs(records: Records, rng: np.random.Generator):
    """Random pairs with similar names and some metadata in common, as the method compares."""
    blocks = members_of(records.block)
    one = np.concatenate([np.repeat(members, PAIRS_OF_RECORD) for members in blocks])
    other = np.concatenate([rng.choice(each, PAIRS_OF_RECORD * len(each)) for each in blocks])
    one, other = np.unique([one[one < other], other[one < other]], axis=1)
    features = similarity_profiles(records, one, other)
    compared = (features["name"] > 0) & (sum(features[field] for field in ITEM_FIELDS) > 0)
    return one[compared], other[compared], {key: v[compared] for key, v in features.items()}


def fit(rows: pl.DataFrame, precision: float) -> Linear:
    """A linear SVM in which each set weighs the same, with the lowest threshold that is precise."""
    features = rows.drop("same", "fold", "set")
    x, same = features.to_numpy(), rows["same"].to_numpy()
    weight = rows.select(1000 / pl.len().over("set")).to_series().to_numpy()
    spread = np.maximum(x.std(axis=0), 1e-9)
    machine = LinearSVC(dual=False).fit((x - x.mean(axis=0)) / spread, same, weight)
    weights = (machine.coef_[0] / spread).round(5)
    threshold = precise_threshold(x @ weights, same, weight, precision)
    return Linear(dict(zip(features.columns, weights.tolist(), strict=True)), threshold)


def precise_threshold(score: Floats, same: Bools, weight: Floats, precision: float) -> float:
    """The lowest cut above which the examples have this precision.

    It lies midway between two distinct scores. On a score that many pairs share, rounding would
    decide which of them pass.
    """
    distinct, place = np.unique(score.round(SCORE_DIGITS), return_inverse=True)
    right, taken = (np.cumsum(np.bincount(place, w)[::-1])[::-1] for w in (weight * same, weight))
    lowest = np.flatnonzero(right >= precision * taken).min(initial=len(distinct))
    bounds = np.concatenate([[distinct[0] - 1], distinct, [distinct[-1] + 1]])
    return round(float(bounds[lowest : lowest + 2].mean()), SCORE_DIGITS + 1)


def train(pairs: pl.DataFrame, assignments: pl.DataFrame) -> Weights:
    return Weights(fit(pairs, PAIR_PRECISION), fit(assignments, ASSIGNMENT_PRECISION))


def fold_models(folder: Folder, scratch: Path) -> list[Path]:
    """For each fold of names, a file of weights that were trained on the other folds."""
    tables, files = examples(folder), [scratch / f"{fold}.json" for fold in range(FOLDS)]
    for fold, file in enumerate(files):
        others = (table.filter(pl.col("fold") != fold) for table in tables)
        file.write_bytes(train(*others).to_bytes())
    return files


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    SHIPPED_WEIGHTS.write_bytes(train(*examples(Folder(Path(sys.argv[1])))).to_bytes())

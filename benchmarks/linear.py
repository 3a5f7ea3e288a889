"""Rebuild the weights of batchad and incad: python -m benchmarks.linear FOLDER"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl
from sklearn.svm import LinearSVC

from benchmarks.sets import SMALL_SETS, Folder
from graph_and.methods.blocks import make_blocks
from graph_and.methods.published.batchad import similarity_profiles
from graph_and.methods.published.batchad.records import ITEM_FIELDS, Metadata, Records
from graph_and.methods.published.batchad.weights import SHIPPED_WEIGHTS, Linear, Weights
from graph_and.methods.published.incad import IncAd, model_features
from graph_and.util.arrays import members_of

# The paper's precision on its own training set, in its Table 9.
PRECISION = 0.9865
PAIRS_OF_RECORD = 20
NEW_SHARE = 0.3


def examples(folder: Folder) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Pairs of records, and of a record and a model: their features, `same`, `fold` and `set`."""
    pairs, assignments = zip(*(_examples_of(folder, name) for name in SMALL_SETS), strict=True)
    return pl.concat(pairs), pl.concat(assignments)


def _examples_of(folder: Folder, name: str) -> Iterator[pl.DataFrame]:
    blocks, truth = make_blocks(folder.collection(name)), folder.truth(name)
    person = blocks.numbers(truth.with_columns(person_id=pl.concat_str("block", "person")))
    rows, chance = np.flatnonzero(person >= 0), np.random.default_rng(0)
    records = Metadata(blocks).record_maker(blocks.column("form"))(rows)
    keys = blocks.authorships[rows].select("paper_id", "position")
    person, fold = person[rows], keys.join(truth, on=keys.columns, maintain_order="left")["fold"]

    def table(one, other, features):
        columns = {key: np.asarray(values, np.float64) for key, values in features.items()}
        return pl.DataFrame(columns).with_columns(
            same=person[one] == person[other], fold=fold[one], set=pl.lit(name)
        )

    yield table(*_pairs(records, chance))
    known = np.where(chance.random(len(rows)) < NEW_SHARE, -1, person)
    yield table(*model_features(replace(records, known=known), IncAd().unseen))


def _pairs(records: Records, chance: np.random.Generator):
    """Random pairs with similar names and some metadata in common, as the method compares."""
    blocks = members_of(records.block)
    one = np.concatenate([np.repeat(members, PAIRS_OF_RECORD) for members in blocks])
    other = np.concatenate([chance.choice(each, PAIRS_OF_RECORD * len(each)) for each in blocks])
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
    score = x @ weights
    order = np.argsort(-score)
    precise = np.cumsum((weight * same)[order]) >= precision * np.cumsum(weight[order])
    threshold = score[order][np.flatnonzero(precise).max(initial=0)]
    return Linear(dict(zip(features.columns, weights.tolist(), strict=True)), round(threshold, 5))


def train(pairs: pl.DataFrame, assignments: pl.DataFrame) -> Weights:
    return Weights(fit(pairs, PRECISION), fit(assignments, PRECISION))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    SHIPPED_WEIGHTS.write_bytes(train(*examples(Folder(Path(sys.argv[1])))).to_bytes())

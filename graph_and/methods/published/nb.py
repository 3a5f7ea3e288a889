"""Naive Bayes: Han, Giles, Zha, Li and Tsioutsiouliklis, JCDL 2004."""

from dataclasses import dataclass

import numpy as np

from graph_and.methods.published.shared.bibliography import Block, without_empty_columns
from graph_and.methods.published.shared.labelled import Supervised
from graph_and.util.arrays import Floats, Ints, Sparse, membership


@dataclass(frozen=True, kw_only=True)
class NaiveBayes(Supervised):
    """Naive Bayes: a person repeats a name, coauthor or word of their own, or picks any other.

    Args:
        labels: The people of some authorships: a CSV file with the columns paper_id, position
            and person, and optionally block; or a Polars table with all four. Required.
            In a block without labels, each name is one person.

    References:
        Han, Giles, Zha, Li and Tsioutsiouliklis, "Two supervised learning approaches for name
        disambiguation in author citations", JCDL 2004.
    """

    name = "nb"

    def assign(self, block: Block, label: Ints) -> Ints:
        return assign_by_bayes(block, label)


def assign_by_bayes(block: Block, label: Ints) -> Ints:
    known, result = label >= 0, label.copy()
    score = np.log(np.bincount(label[known]))
    for counts in block.counts.values():
        items = without_empty_columns(counts)[0]
        score = score + _log_likelihood(items[known], label[known], items[~known])
    result[~known] = score.argmax(axis=1)
    return result


def _log_likelihood(examples: Sparse, label: Ints, queries: Sparse) -> Floats:
    """The log-likelihood of each query for each person, with add-one smoothing."""
    uses = (membership(label) @ examples).toarray().astype(np.float64)
    total, distinct = uses.sum(axis=1, keepdims=True), (uses > 0).sum(axis=1, keepdims=True)
    repeats = ((uses * (uses > 1)).sum(axis=1, keepdims=True) + 1) / (total + 2)
    own = repeats * uses / np.maximum(total, 1)
    other = (1 - repeats) / np.maximum(uses.shape[1] - distinct, 1)
    empty = (np.bincount(label, np.diff(examples.indptr) == 0) + 1) / (np.bincount(label) + 2)
    is_empty = (np.diff(queries.indptr) == 0)[:, None]
    likelihood: Floats = queries @ np.log(own + other).T + np.log(
        np.where(is_empty, empty, 1 - empty)
    )
    return likelihood

"""Support vector machines: Han, Giles, Zha, Li and Tsioutsiouliklis, JCDL 2004."""

import warnings
from dataclasses import dataclass
from itertools import product
from typing import Annotated

import numpy as np
from sklearn.metrics.pairwise import euclidean_distances
from sklearn.svm import SVC

from graph_and.methods.published.shared.bibliography import Block
from graph_and.methods.published.shared.folds import folds
from graph_and.methods.published.shared.labelled import Supervised
from graph_and.util.arrays import Bools, Floats, Ints
from graph_and.util.settings import Between

_COSTS = (2.0, 32.0, 512.0)
_GAMMAS = (2.0**-9, 2.0**-6, 2.0**-3)
_FOLDS = 3
_Positive = Annotated[float, Between(1e-12)]
# Most people have few papers, and that is no sign of a regression problem.
warnings.filterwarnings("ignore", "The number of unique classes is greater than")


@dataclass(frozen=True, kw_only=True)
class Svm(Supervised):
    """A support vector machine for each block, with an RBF kernel on counts of names and words.

    Args:
        labels: The people of some authorships: a CSV file with the columns paper_id, position
            and person, and optionally block; or a Polars table with all four. Required.
            In a block without labels, each name is one person.
        cost: The penalty C on a misclassified example. None finds it by cross-validation.
        gamma: The kernel's coefficient. None finds it by cross-validation.

    References:
        Han, Giles, Zha, Li and Tsioutsiouliklis, "Two supervised learning approaches for name
        disambiguation in author citations", JCDL 2004.
    """

    name = "svm"
    cost: _Positive | None = None
    gamma: _Positive | None = None

    def assign(self, block: Block, label: Ints) -> Ints:
        return assign_by_svm(block, label, self.cost, self.gamma)


def assign_by_svm(
    block: Block, label: Ints, cost: float | None = None, gamma: float | None = None
) -> Ints:
    known = label >= 0
    if label.max() == 0:
        return np.zeros_like(label)
    features = block.features().astype(np.float64)
    distances = euclidean_distances(features, features[known], squared=True)
    among, given = distances[known], label[known]

    def correct_count(setting: tuple[float, float]) -> int:
        return sum(
            int((_predict(among[held], among, given, ~held, *setting) == given[held]).sum())
            for held in folds(given, _FOLDS)
        )

    grid = list(product([cost] if cost else _COSTS, [gamma] if gamma else _GAMMAS))
    best = max(grid, key=correct_count) if len(grid) > 1 else grid[0]
    result = label.copy()
    result[~known] = _predict(distances[~known], among, given, given >= 0, *best)
    return result


def _predict(
    queries: Floats, among: Floats, label: Ints, used: Bools, cost: float, gamma: float
) -> Ints:
    """Learn from the `used` examples. The two tables are squared distances to all examples."""
    if len(np.unique(label[used])) == 1:
        return np.full(len(queries), label[used][0])
    machine = SVC(C=cost, kernel="precomputed")
    machine.fit(np.exp(-gamma * among[used][:, used]), label[used])
    predicted: Ints = machine.predict(np.exp(-gamma * queries[:, used]))
    return predicted

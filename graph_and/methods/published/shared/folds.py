"""Cross-validation within a block."""

import numpy as np

from graph_and.util.arrays import Bools, Ints


def folds(label: Ints, count: int) -> list[Bools]:
    """The examples to hold out in each fold, stratified by person."""
    fold = np.argsort(np.argsort(label, stable=True)) % count
    return [fold == number for number in range(min(count, len(label))) if len(label) > 1]

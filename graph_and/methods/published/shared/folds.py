"""Cross-validation within a block."""

import numpy as np

from graph_and.util.arrays import Bools, Ints


def folds(label: Ints, count: int) -> list[Bools]:
    """The examples to hold back in each fold. Each person's are dealt out in turn."""
    fold = np.argsort(np.argsort(label, stable=True)) % count
    return [fold == number for number in range(min(count, len(label))) if len(label) > 1]

"""K-way spectral clustering: Han, Zha and Giles, JCDL 2005."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.linalg import eigh, qr, solve_triangular

from graph_and.errors import InputError
from graph_and.methods.published.shared.bibliography import Block, block_by_block
from graph_and.methods.published.shared.labelled import Labelled
from graph_and.util.arrays import Ints, Sparse, unit_length
from graph_and.util.settings import Count


@dataclass(frozen=True, kw_only=True)
class Kway(Labelled):
    """K-way spectral clustering of each block into a given number of people.

    It needs `labels` or `people`. In a block with neither, each name is one person.

    Args:
        labels: The people of some authorships: a CSV file with the columns paper_id, position
            and person, and optionally block; or a Polars table with all four.
            Only the number of people in each block is used.
        people: The number of people in each block that has no labels.
        weights: How features are weighted: "tfidf", or "ntf" for normalised term frequency.

    References:
        Han, Zha and Giles, "Name disambiguation in author citations using a K-way spectral
        clustering method", JCDL 2005.
    """

    name = "kway"
    people: Count | None = None
    weights: Literal["tfidf", "ntf"] = "tfidf"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.people is None and self._people is None:
            raise InputError(
                "The method kway needs the number of people. Give --set people=N for every block "
                "(or for one, with resolve --name), or --labels CSV to count them in each."
            )

    def decide(self, task: Block) -> Ints:
        def in_block(rows: slice) -> Ints:
            people = len(set(task.label[rows].tolist()) - {-1}) or self.people
            if people is None:
                return task.form[rows]
            return spectral_clusters(self._vectors(task[rows]), people)

        return block_by_block(task.number, in_block)

    def _vectors(self, block: Block) -> Sparse:
        # NTF divides a row by its greatest count, which makes no difference to a cosine.
        return block.unit_vectors() if self.weights == "tfidf" else unit_length(block.features())


def spectral_clusters(vectors: Sparse, count: int) -> Ints:
    """The leading eigenvectors of the cosines, clustered by pivoted QR (Zha et al. 2001)."""
    size = vectors.shape[0]
    if count == 1 or count >= size:
        return np.arange(size) * (count > 1)
    cosines = (vectors @ vectors.T).toarray().astype(np.float64)
    leading = eigh(cosines, subset_by_index=(size - count, size - 1))[1]
    triangle, order = qr(leading.T, mode="r", pivoting=True)
    label = np.empty(size, np.int64)
    label[order] = np.abs(solve_triangular(triangle[:, :count], triangle)).argmax(axis=0)
    return label

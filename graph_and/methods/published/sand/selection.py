"""SAND's second step: choosing clusters that are likely to be different people."""

from typing import Literal

import numpy as np

from graph_and.util.arrays import Bools, Floats, Ints, Sparse, membership, run_starts

Measure = Literal["cosine", "euclidean"]
Linkage = Literal["centroid", "single", "complete", "average"]


def dissimilar_clusters(alike: Bools, order: Ints) -> Bools:
    """Select, in this order, each cluster that is like none selected before it."""
    selected = np.zeros(len(alike), np.bool_)
    for cluster in order:
        selected[cluster] = not (alike[cluster] & selected).any()
    return selected


def cluster_similarity(
    vectors: Sparse, cluster: Ints, measure: Measure, linkage: Linkage
) -> Floats:
    size = np.bincount(cluster)
    if linkage == "centroid":
        return _similarity((membership(cluster) @ vectors).multiply(1 / size[:, None]), measure)
    order = np.argsort(cluster, stable=True)
    pairs, starts = _similarity(vectors[order], measure), np.flatnonzero(run_starts(cluster[order]))
    combine = {"single": np.maximum, "complete": np.minimum, "average": np.add}[linkage]
    combined: Floats = combine.reduceat(combine.reduceat(pairs, starts), starts, axis=1)
    return combined / np.outer(size, size) if linkage == "average" else combined


def _similarity(vectors: Sparse, measure: Measure) -> Floats:
    products = (vectors @ vectors.T).toarray()
    squares = products.diagonal()
    if measure == "cosine":
        cosine: Floats = products / np.maximum(np.sqrt(np.outer(squares, squares)), 1e-12)
        return cosine
    distance = np.sqrt((squares[:, None] + squares - 2 * products).clip(0))
    closeness: Floats = 1 - distance / max(distance.max(), 1e-12)
    return closeness

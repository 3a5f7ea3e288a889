"""Between sparse matrices and igraph."""

import igraph
from scipy import sparse

from graph_and.util.arrays import Floats, Ints, Sparse


def edges_of(adjacency: Sparse) -> tuple[Ints, Ints, Floats]:
    """Each edge of a symmetric adjacency matrix once: both ends, and its weight."""
    upper = sparse.triu(adjacency, 1).tocoo()
    return upper.row, upper.col, upper.data


def graph_of(size: int, one: Ints, other: Ints) -> igraph.Graph:
    return igraph.Graph(size, zip(one.tolist(), other.tolist(), strict=True))

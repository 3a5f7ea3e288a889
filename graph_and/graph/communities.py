"""Communities of the coauthor graph."""

import random

import igraph
import numpy as np
from scipy import sparse

from graph_and.arrays import Ints, Sparse


def leiden_communities(ties: Sparse, resolution: float, seed: int = 0) -> Ints:
    """Each node's community by modularity (Traag, Waltman and van Eck 2019)."""
    edges = sparse.triu(ties.maximum(ties.T), 1).tocoo()
    graph = igraph.Graph(ties.shape[0], np.column_stack([edges.row, edges.col]))
    igraph.set_random_number_generator(random.Random(seed))
    found = graph.community_leiden("modularity", edges.data.tolist(), resolution, n_iterations=1)
    return np.array(found.membership)

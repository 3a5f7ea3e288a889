"""Communities of the coauthor graph."""

import random
import threading

import igraph
import numpy as np
from scipy import sparse

from graph_and.arrays import Ints, Sparse

_TIES_OF_COMMUNITY = 3000
# igraph has one random generator for the whole process.
_generator_lock = threading.Lock()


def leiden_communities(ties: Sparse, seed: int = 0) -> Ints:
    """Each node's community by modularity (Traag, Waltman and van Eck 2019).

    The resolution grows with the graph, which keeps a community near the size of a speciality.
    """
    edges = sparse.triu(ties.maximum(ties.T), 1).tocoo()
    graph = igraph.Graph(ties.shape[0], np.column_stack([edges.row, edges.col]).tolist())
    resolution = max(1, edges.nnz / _TIES_OF_COMMUNITY)
    with _generator_lock:
        igraph.set_random_number_generator(random.Random(seed))
        try:
            found = graph.community_leiden(
                "modularity", np.sqrt(edges.data).tolist(), resolution, n_iterations=1
            )
        finally:
            igraph.set_random_number_generator(random)
    return np.array(found.membership, np.int32)

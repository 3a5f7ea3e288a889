"""Communities of the coauthor graph."""

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import igraph
import numpy as np

from graph_and.graph.convert import edges_of, graph_of
from graph_and.util.arrays import Ints, Sparse

_EDGES_PER_COMMUNITY = 3000
# igraph has one random generator for the whole process.
_generator_lock = threading.Lock()


def leiden_communities(adjacency: Sparse, seed: int = 0) -> Ints:
    """Each node's community by modularity (Traag, Waltman and van Eck 2019).

    The resolution grows with the graph, which keeps a community near the size of a speciality.
    """
    one, other, weight = edges_of(adjacency.maximum(adjacency.T))
    graph = graph_of(adjacency.shape[0], one, other)
    resolution = max(1, len(weight) / _EDGES_PER_COMMUNITY)
    with seeded(seed):
        found = graph.community_leiden(
            "modularity", np.sqrt(weight).tolist(), resolution, n_iterations=1
        )
    return np.array(found.membership, np.int32)


@contextmanager
def seeded(seed: int) -> Iterator[None]:
    """Seed igraph's random generator, for one thread at a time."""
    with _generator_lock:
        igraph.set_random_number_generator(random.Random(seed))
        try:
            yield
        finally:
            igraph.set_random_number_generator(random)

"""The groups of a vertex's neighbours that lie on overlapping cycles through it, for GFAD."""

import numpy as np

from graph_and.graph.convert import edges_of, graph_of
from graph_and.util.arrays import Bools, Ints, Sparse


def circles(adjacency: Sparse, is_centre: Bools) -> tuple[Ints, Bools]:
    """Each vertex's social circle, and whether it is on a cycle through its centre.

    Every vertex is a centre or the neighbour of one. Two neighbours are on a cycle through their
    centre exactly if they stay connected without it. So a circle, the union of overlapping cycles,
    is a connected component, and the cycles, which can be exponentially many, are never listed.
    """
    one, other, _ = edges_of(adjacency)
    around = ~is_centre[one] & ~is_centre[other]
    rest = graph_of(len(is_centre), one[around], other[around])
    circle = np.array(rest.connected_components().membership, np.int64)
    return circle, np.bincount(circle)[circle] > 1

"""The social circles of a vertex, without listing its cycles."""

import numpy as np

from graph_and.graph.convert import edges_of, graph_of
from graph_and.util.arrays import Bools, Ints, Sparse


def circles(ties: Sparse, is_centre: Bools) -> tuple[Ints, Bools]:
    """Each vertex's circle around its centre, and whether it is on a cycle through the centre.

    Every other vertex is a neighbour of one centre. Two of them are on a cycle with it exactly if
    they stay connected without it. So the unions of overlapping cycles, of which there can be
    exponentially many, are components, found in linear time.
    """
    one, other, _ = edges_of(ties)
    around = ~is_centre[one] & ~is_centre[other]
    rest = graph_of(len(is_centre), one[around], other[around])
    circle = np.array(rest.connected_components().membership, np.int64)
    return circle, np.bincount(circle)[circle] > 1

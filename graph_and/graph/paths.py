"""GHOST's valid paths, counted without being listed."""

import numpy as np

from graph_and.util.arrays import Bools, Ints, Sparse, matrix, row_indices, spans

LONGEST_COUNTABLE = 4


def valid_paths(adjacency: Sparse, sole_paper: Ints, is_end: Bools, longest: int) -> list[Sparse]:
    """For each length from 2, how many valid paths join each two of the end vertices.

    `sole_paper` is the one paper behind each entry of `adjacency`, or -1 if it has several. A path
    is invalid if two edges in a row rest on the same single paper, or if it passes through an end.
    A walk that never turns back cannot meet itself within four steps between two ends, so each
    product with the matrix of allowed turns counts paths.
    """
    tail, head, size = row_indices(adjacency), adjacency.indices, adjacency.shape[0]
    edge, following = spans(
        adjacency.indptr[head], np.where(is_end, 0, np.diff(adjacency.indptr))[head]
    )
    same_paper = (sole_paper[edge] == sole_paper[following]) & (sole_paper[edge] >= 0)
    allowed = (head[following] != tail[edge]) & ~same_paper
    turns = matrix(edge[allowed], following[allowed], (adjacency.nnz,) * 2)
    leaving, arriving = np.flatnonzero(is_end[tail]), np.flatnonzero(is_end[head])
    walks = matrix(tail[leaving], leaving, (size, adjacency.nnz))
    last_turn = turns @ matrix(arriving, head[arriving], (adjacency.nnz, size))
    counts = [walks @ last_turn]
    while len(counts) < longest - 1:
        walks = walks @ turns
        counts.append(walks @ last_turn)
    return counts

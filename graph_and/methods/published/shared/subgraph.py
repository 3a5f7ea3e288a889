"""The coauthor subgraph of a block: its own names, their coauthors, and the edges among those."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from graph_and.methods.published.shared.bibliography import Bibliography
from graph_and.util.arrays import (
    Bools,
    Ints,
    Sparse,
    label_count,
    matrix,
    renumber,
    row_indices,
    with_values,
)
from graph_and.util.packing import high_half, low_half, pack


@dataclass(frozen=True)
class Subgraphs:
    """The subgraphs of some blocks, side by side. The blocks' own vertices come first."""

    number: Ints
    """For each authorship, its block, from 0."""
    paper: Ints
    own: Ints
    """For each authorship, its vertex."""
    coauthors: Sparse
    """For each authorship, its coauthors' vertices."""
    block: Ints
    """For each vertex."""
    form: Ints
    """For each vertex that is a coauthor's, and otherwise -1."""
    is_popular: Bools
    """For each vertex, whether it is a coauthor's with a popular surname."""
    adjacency: Sparse
    """For two vertices, how many papers they wrote together."""
    sole_paper: Ints
    """For each entry of `adjacency`, its paper if it has only one, and otherwise -1."""


def subgraph_maker(
    bibliography: Bibliography, vertex: Ints, block: Ints | None = None
) -> Callable[[Ints], Subgraphs]:
    """A function from authorships to their subgraphs. Those with equal `vertex` share one.

    Two coauthors are linked by all their papers in the collection, not only by the block's.
    """
    bylines, blocks = bibliography.bylines, bibliography.block if block is None else block
    joint = (bylines.T.tocsr() @ bylines).sorted_indices()
    is_popular = bibliography.is_popular
    # Where two forms have one joint paper, the sum of their papers' numbers names it.
    numbered = with_values(bylines, row_indices(bylines) + 1.0)
    paper_sums = (bylines.T.tocsr() @ numbered).sorted_indices().data

    def make(rows: Ints) -> Subgraphs:
        number, own = renumber(blocks[rows]), renumber(vertex[rows])
        coauthors, paper = bibliography.coauthors(rows), bibliography.paper[rows]
        authorship, first = row_indices(coauthors), label_count(own)
        keys, coauthor = np.unique(pack(number[authorship], coauthors.indices), return_inverse=True)
        size, forms = first + len(keys), low_half(keys)
        one, other, entry = _edges_among(keys, joint)
        ends = (
            np.concatenate([own[authorship], first + coauthor, first + one]),
            np.concatenate([first + coauthor, own[authorship], first + other]),
        )
        counts = np.append(np.ones(2 * len(coauthor)), joint.data[entry])
        sums = np.append(np.tile(paper[authorship] + 1.0, 2), paper_sums[entry])
        adjacency, summed = (matrix(*ends, (size, size), values) for values in (counts, sums))
        vertex_block = np.append(np.zeros(first, np.int64), high_half(keys))
        vertex_block[own] = number
        return Subgraphs(
            number=number,
            paper=paper,
            own=own,
            coauthors=matrix(authorship, first + coauthor, (len(rows), size)),
            block=vertex_block,
            form=np.append(np.full(first, -1), forms),
            is_popular=np.append(np.zeros(first, np.bool_), is_popular[forms]),
            adjacency=adjacency,
            sole_paper=np.where(adjacency.data == 1, summed.data - 1, -1).astype(np.int64),
        )

    return make


def _edges_among(keys: Ints, joint: Sparse) -> tuple[Ints, Ints, Ints]:
    """The linked pairs of keys, each a block and a form, and each edge's place in `joint`."""
    places = sparse.csr_array((np.arange(joint.nnz), joint.indices, joint.indptr), joint.shape)
    linked = places[low_half(keys)]
    one = row_indices(linked)
    sought = pack(high_half(keys[one]), linked.indices)
    other = np.searchsorted(keys, sought).clip(max=max(len(keys) - 1, 0))
    found = (keys[other] == sought) & (one != other)
    return one[found], other[found], linked.data[found]

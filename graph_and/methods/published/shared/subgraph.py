"""The coauthor subgraph of a block: its own names, their coauthors, and the ties among those."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from graph_and.methods.published.shared.citations import Citations
from graph_and.util.arrays import (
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
    ties: Sparse
    """For two vertices, how many papers they wrote together."""
    sole_paper: Ints
    """For each entry of `ties`, its paper if it has only one, and otherwise -1."""


def subgraph_maker(
    citations: Citations, vertex: Ints, block: Ints | None = None
) -> Callable[[Ints], Subgraphs]:
    """A function from authorships to their subgraphs. Those with equal `vertex` share one.

    Two coauthors are tied by all their papers in the collection, not only by the block's.
    """
    bylines, blocks = citations.bylines, citations.block if block is None else block
    joint = (bylines.T.tocsr() @ bylines).sorted_indices()
    numbered = with_values(bylines, row_indices(bylines) + 1.0)
    paper_sums = (bylines.T.tocsr() @ numbered).sorted_indices().data

    def make(rows: Ints) -> Subgraphs:
        number, own, beside = (
            renumber(blocks[rows]),
            renumber(vertex[rows]),
            citations.coauthors(rows),
        )
        authorship, first, paper = row_indices(beside), label_count(own), citations.paper[rows]
        keys, coauthor = np.unique(pack(number[authorship], beside.indices), return_inverse=True)
        size, forms = first + len(keys), low_half(keys)
        one, other, entry = _ties_among(keys, joint)
        ends = (
            np.concatenate([own[authorship], first + coauthor, first + one]),
            np.concatenate([first + coauthor, own[authorship], first + other]),
        )
        counts = np.append(np.ones(2 * len(coauthor)), joint.data[entry])
        sums = np.append(np.tile(paper[authorship] + 1.0, 2), paper_sums[entry])
        ties, summed = (matrix(*ends, (size, size), values) for values in (counts, sums))
        vertex_block = np.append(np.zeros(first, np.int64), high_half(keys))
        vertex_block[own] = number
        return Subgraphs(
            number=number,
            paper=paper,
            own=own,
            coauthors=matrix(authorship, first + coauthor, (len(rows), size)),
            block=vertex_block,
            form=np.append(np.full(first, -1), forms),
            ties=ties,
            sole_paper=np.where(ties.data == 1, summed.data - 1, -1).astype(np.int64),
        )

    return make


def _ties_among(keys: Ints, joint: Sparse) -> tuple[Ints, Ints, Ints]:
    """The tied pairs of keys, each a block and a form, and the place of each tie in `joint`."""
    places = sparse.csr_array((np.arange(joint.nnz), joint.indices, joint.indptr), joint.shape)
    tied = places[low_half(keys)]
    one = row_indices(tied)
    sought = pack(high_half(keys[one]), tied.indices)
    other = np.searchsorted(keys, sought).clip(max=max(len(keys) - 1, 0))
    found = (keys[other] == sought) & (one != other)
    return one[found], other[found], tied.data[found]

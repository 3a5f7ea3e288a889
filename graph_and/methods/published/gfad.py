"""GFAD: Shin, Kim, Choi and Kim, Scientometrics 2014."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graph_and.graph.cycles import circles
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.citations import Block, Citations, within_blocks
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.names.fragments import are_similar
from graph_and.util.arrays import (
    Bools,
    Ints,
    Sparse,
    components,
    greatest,
    label_count,
    membership,
    ranks,
    renumber,
    row_indices,
    unit_length,
)
from graph_and.util.packing import low_half, pack
from graph_and.util.settings import Share

_Task = tuple[Subgraphs, Block]


@dataclass(frozen=True, kw_only=True)
class Gfad(Blockwise[_Task]):
    """Splits a name by its cycles, merges similar names by a neighbour, and attaches outliers."""

    name = "gfad"
    attach_outliers: bool = True
    threshold: Share = 0.0

    def prepare(self, citations: Citations) -> Callable[[Ints], _Task]:
        subgraphs = subgraph_maker(citations, citations.form, block=citations.form)
        block = citations.block_maker()
        return lambda rows: (subgraphs(rows), block(rows))

    def decide(self, task: _Task) -> Ints:
        graphs, block = task
        label, on_cycle = _split_namesakes(graphs)
        label = _merge_variants(label, block)
        return self._attach(label, on_cycle, block) if self.attach_outliers else label

    def _attach(self, label: Ints, on_cycle: Bools, block: Block) -> Ints:
        titles = unit_length(membership(label) @ within_blocks(block.tf_idf("title"), block.number))
        is_outlier = np.bincount(label, on_cycle) == 0
        outliers, circled = np.flatnonzero(is_outlier), np.flatnonzero(~is_outlier)
        cosine = (titles[outliers] @ titles[circled].T).sorted_indices()
        one, other = outliers[row_indices(cosine)], circled[cosine.indices]
        allowed = (cosine.data > self.threshold) & _have_similar_names(label, one, other, block)
        one, other = one[allowed], other[allowed]
        best, target = ranks(one, cosine.data[allowed]) == 0, np.arange(len(is_outlier))
        target[one[best]] = other[best]
        return target[label]


def _split_namesakes(graphs: Subgraphs) -> tuple[Ints, Bools]:
    """Each authorship's circle, and whether that is a cycle and not a lone coauthor or none."""
    circle, on_cycle = circles(graphs.ties, graphs.form < 0)
    paper, coauthor = row_indices(graphs.coauthors), graphs.coauthors.indices
    label = len(circle) + np.arange(len(graphs.own))
    label[paper] = circle[coauthor]
    return renumber(label), np.bincount(paper, on_cycle[coauthor], len(label)) > 0


def _merge_variants(label: Ints, block: Block) -> Ints:
    neighbours: Sparse = membership(label) @ within_blocks(block.counts["coauthors"], block.number)
    shared = neighbours @ neighbours.T
    one, other = row_indices(shared), shared.indices
    merged = _have_similar_names(label, one, other, block)
    return components(label_count(label), one[merged], other[merged])[label]


def _have_similar_names(label: Ints, one: Ints, other: Ints, block: Block) -> Bools:
    """A cluster goes by its longest name."""
    length = np.char.str_len(block.fragments.astype(str))[block.form]
    form = low_half(greatest(label, pack(length, block.form), label_count(label)))
    return are_similar(block.fragments, form[one], form[other])

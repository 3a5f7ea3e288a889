"""ASONET: Hussain and Asghar, Turk J Elec Eng & Comp Sci 2018, section 3."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from graph_and.graph.skeleton import Skeleton
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.citations import Citations, within_blocks
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.util.arrays import (
    Floats,
    Ints,
    Sparse,
    binary,
    components,
    first_members,
    matrix,
    membership,
    ranks,
    renumber,
    row_indices,
)
from graph_and.util.settings import Between, Share

_Task = tuple[Subgraphs, Sparse]


@dataclass(frozen=True, kw_only=True)
class Asonet(Blockwise[_Task]):
    """Splits a name along the structural clusters around it, unless their titles are similar."""

    name = "asonet"
    threshold: Share = 0.2
    mu: Annotated[int, Between(2)] = 2
    epsilon: Share | None = None
    join_overlaps: bool = False
    """Also keep together the communities that share one of the name's papers."""

    def prepare(self, citations: Citations) -> Callable[[Ints], _Task]:
        subgraphs, titles = subgraph_maker(citations, citations.block), citations.titles
        return lambda rows: (subgraphs(rows), titles[citations.paper[rows]])

    def decide(self, task: _Task) -> Ints:
        graphs, titles = task
        skeleton = Skeleton.of(graphs.ties, self.mu)
        if self.epsilon is None:
            epsilon = skeleton.best_epsilon(graphs.block)[graphs.block]
        else:
            epsilon = np.full(len(graphs.block), self.epsilon)
        cluster = skeleton.clusters(epsilon)
        community = _communities(graphs.coauthors, cluster, self.join_overlaps)
        stems = binary(membership(community) @ within_blocks(titles, graphs.number))
        one, other, similarity = title_similarity(stems)
        alike = similarity >= self.threshold
        return components(stems.shape[0], one[alike], other[alike])[community]


def title_similarity(stems: Sparse) -> tuple[Ints, Ints, Floats]:
    """The pairs of rows that share a stem, and the Jaccard similarity of their stems."""
    shared, size = stems @ stems.T, np.diff(stems.indptr)
    one, other, both = row_indices(shared), shared.indices, shared.data.astype(np.float64)
    return one, other, both / (size[one] + size[other] - both)


def _communities(coauthors: Sparse, cluster: Ints, join_overlaps: bool) -> Ints:
    """A paper goes to the largest cluster, or else the busiest outlier, among its coauthors."""
    vertices, papers = len(cluster), coauthors.shape[0]
    community = np.where(cluster >= 0, cluster, vertices + np.arange(vertices))
    touched = matrix(row_indices(coauthors), community[coauthors.indices], (papers, 2 * vertices))
    paper, candidate = row_indices(touched), touched.indices
    standing = np.bincount(candidate)[candidate] + papers * (candidate < vertices)
    first = ranks(paper, standing) == 0
    label = 2 * vertices + np.arange(papers)
    label[paper[first]] = candidate[first]
    if join_overlaps:
        label = components(2 * vertices + papers, label[paper], candidate)[label]
    return renumber(first_members(label))

"""ASONET: Hussain and Asghar, Turk J Elec Eng & Comp Sci 2018, section 3."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from graph_and.graph.skeleton import Skeleton
from graph_and.methods.published.shared.bibliography import Bibliography, Block, within_blocks
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.outliers import attach_outliers
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.util.arrays import (
    Bools,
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

_Task = tuple[Subgraphs, Block]


@dataclass(frozen=True, kw_only=True)
class Asonet(Blockwise[_Task]):
    """ASONET: splits a name along the structural clusters of its coauthors.

    Groups with similar titles stay together. For the published form, set `join_overlaps` and
    `attach_outliers` to False.

    Args:
        threshold: The Jaccard similarity of title stems from which two groups are one person.
        mu: The least number of similar neighbours, itself included, that makes a vertex a core.
        epsilon: The structural similarity from which neighbours are similar. None takes the
            one with the greatest modularity in each block.
        join_overlaps: Join the communities that share one of the name's papers.
        popular_surnames: Let no coauthor with a popular surname make such an overlap.
        attach_outliers: Join a group that has no coauthor in any cluster, such as a paper by
            one author, to the group with a similar name and the closest titles and venues.
        outlier_threshold: The TF-IDF cosine above which an outlier is attached.

    References:
        Hussain and Asghar, "Resolving namesakes using the author's social network", Turkish
        Journal of Electrical Engineering and Computer Sciences, 2018, section 3.
    """

    name = "asonet"
    original_defaults = (
        ("join_overlaps", False),
        ("popular_surnames", False),
        ("attach_outliers", False),
    )
    threshold: Share = 0.2
    mu: Annotated[int, Between(2)] = 2
    epsilon: Share | None = None
    join_overlaps: bool = True
    popular_surnames: bool = True
    attach_outliers: bool = True
    outlier_threshold: Share = 0.1

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], _Task]:
        subgraphs = subgraph_maker(bibliography, bibliography.block)
        block = bibliography.block_maker()
        return lambda rows: (subgraphs(rows), block(rows))

    def decide(self, task: _Task) -> Ints:
        graphs, block = task
        cluster = self._structural_clusters(graphs)
        community = _communities(graphs.coauthors, cluster, self._joining_coauthors(graphs))
        stems = binary(membership(community) @ within_blocks(block.counts["title"], graphs.number))
        one, other, similarity = title_similarity(stems)
        alike = similarity >= self.threshold
        label = components(stems.shape[0], one[alike], other[alike])[community]
        if not self.attach_outliers:
            return label
        is_outlier = np.bincount(label, graphs.coauthors @ (cluster >= 0)) == 0
        return attach_outliers(
            label,
            block,
            is_outlier=is_outlier,
            is_target=np.ones_like(is_outlier),
            fields=("title", "venue"),
            threshold=self.outlier_threshold,
        )

    def _structural_clusters(self, graphs: Subgraphs) -> Ints:
        skeleton = Skeleton.of(graphs.adjacency, self.mu)
        if self.epsilon is None:
            return skeleton.clusters(skeleton.best_epsilon(graphs.block)[graphs.block])
        return skeleton.clusters(np.full(len(graphs.block), self.epsilon))

    def _joining_coauthors(self, graphs: Subgraphs) -> Bools:
        """The vertices whose papers join their community to the others on those papers."""
        return self.join_overlaps & ~(graphs.is_popular & self.popular_surnames)


def title_similarity(stems: Sparse) -> tuple[Ints, Ints, Floats]:
    """The pairs of rows that share a stem, and the Jaccard similarity of their stems."""
    shared, size = stems @ stems.T, np.diff(stems.indptr)
    one, other, both = row_indices(shared), shared.indices, shared.data.astype(np.float64)
    return one, other, both / (size[one] + size[other] - both)


def _communities(coauthors: Sparse, cluster: Ints, joins: Bools) -> Ints:
    """Each authorship's community: that of its coauthors which is on most of the name's papers.

    A hub or outlier is a community of one, and ranks below every cluster. The communities of
    the coauthors marked in `joins` are merged with the chosen one.
    """
    vertices, papers = len(cluster), coauthors.shape[0]
    community = np.where(cluster >= 0, cluster, vertices + np.arange(vertices))
    author, coauthor = row_indices(coauthors), coauthors.indices
    on_paper = matrix(author, community[coauthor], (papers, 2 * vertices))
    paper, candidate = row_indices(on_paper), on_paper.indices
    priority = np.bincount(candidate)[candidate] + papers * (candidate < vertices)
    first = ranks(paper, priority) == 0
    label = 2 * vertices + np.arange(papers)
    label[paper[first]] = candidate[first]
    joined = label[author[joins[coauthor]]], community[coauthor[joins[coauthor]]]
    return renumber(first_members(components(2 * vertices + papers, *joined)[label]))

"""SAND: chapter 4 of Ferreira's thesis, UFMG 2012."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from graph_and.methods.published.sand.selection import (
    Linkage,
    Measure,
    cluster_similarity,
    dissimilar_clusters,
)
from graph_and.methods.published.shared.associative import THESIS_RULES, Associative
from graph_and.methods.published.shared.bibliography import Bibliography, Block, block_by_block
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.coauthor_groups import group_by_coauthors
from graph_and.names.fragments import similarity_table
from graph_and.util.arrays import Bools, Ints, members_of
from graph_and.util.settings import Share


class _Variant(NamedTuple):
    popular_surnames: bool
    strategy: int
    phi: float
    by_cluster: bool


_VARIANTS = {
    "sand-1": _Variant(False, 1, 0.07, False),
    "sand-2": _Variant(True, 3, 0.0, True),
    "tuned": _Variant(True, 3, 0.07, True),
}


@dataclass(frozen=True, kw_only=True)
class Sand(Blockwise[Block], Associative):
    """SAND: groups by coauthors, takes the dissimilar groups as examples, and classifies the rest.

    The first five arguments set the rule classifier. The four after `variant` default to that
    variant's values. The published form is `variant="sand-2", score="mean", similar_names=False`.

    Args:
        delta: How many times the runner-up's score makes a prediction reliable. None finds it
            by cross-validation in each block.
        gamma: With fewer rules than this, the author is a new one. None finds it by
            cross-validation in each block.
        rule_size: The most features in a rule, from 1 to 4.
        score: Whether an author scores the "sum" of their rules' confidences or, as
            published, the "mean".
        similar_names: Let only the examples with a similar name vote. False as published.
        variant: The thesis's "sand-1" or "sand-2", or "tuned", which is "sand-2" with phi 0.07.
        popular_surnames: Group by coauthors with popular surnames only if two are shared.
        strategy: What makes two groups alike: 1 their papers, 2 their names, 3 both.
        phi: Groups whose papers are less similar than this are different people.
        by_cluster: Assign each group whole, by its papers' votes, and not paper by paper.
        measure: The similarity of papers: "cosine" or "euclidean".
        linkage: The similarity of groups: "centroid", "single", "complete" or "average".
        classifier: What assigns the rest: association "rules", "svm", or "nb" for naive Bayes.

    References:
        Ferreira, "Contributions for Solving the Author Name Ambiguity Problem in Bibliographic
        Citations", PhD thesis, UFMG, 2012, chapter 4.
    """

    name = "sand"
    original_defaults = (*THESIS_RULES, ("variant", "sand-2"))
    is_quadratic = True
    variant: Literal["sand-1", "sand-2", "tuned"] = "tuned"
    popular_surnames: bool | None = None
    strategy: Literal[1, 2, 3] | None = None
    phi: Share | None = None
    by_cluster: bool | None = None
    measure: Measure = "cosine"
    linkage: Linkage = "centroid"
    classifier: Literal["rules", "svm", "nb"] = "rules"

    @property
    def _variant(self) -> _Variant:
        given = {key: value for key, value in self.changed().items() if key in _Variant._fields}
        return _VARIANTS[self.variant]._replace(**given)

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Block]:
        return bibliography.block_maker()

    def decide(self, task: Block) -> Ints:
        variant = self._variant
        cluster, form = group_by_coauthors(task, popular_surnames=variant.popular_surnames)

        def in_block(rows: slice) -> Ints:
            clusters, member = np.unique(cluster[rows], return_inverse=True)
            if len(clusters) == 1:
                return member
            block, by_size = task[rows], np.argsort(-np.bincount(member), stable=True)
            selected = dissimilar_clusters(self._alike(block, member, form[clusters]), by_size)
            if selected.all():
                return member
            label = np.where(selected, np.cumsum(selected) - 1, -1)[member]
            groups = members_of(member)
            rest = [groups[each] for each in by_size[~selected[by_size]]]
            return self._assign(block, label, rest, by_cluster=variant.by_cluster)

        return block_by_block(task.number, in_block)

    def _alike(self, block: Block, member: Ints, form: Ints) -> Bools:
        """Strategy 1 compares the clusters' papers, 2 their names, and 3 both."""
        variant, alike = self._variant, np.ones((len(form),) * 2, np.bool_)
        if variant.strategy != 1:
            alike &= similarity_table(block.fragments, form)
        if variant.strategy != 2 and variant.phi > 0:
            vectors = block.unit_vectors()
            alike &= cluster_similarity(vectors, member, self.measure, self.linkage) >= variant.phi
        return alike

    def _assign(self, block: Block, label: Ints, rest: list[Ints], *, by_cluster: bool) -> Ints:
        if self.classifier == "rules":
            rules = self.classifier_for(block, label)
            if by_cluster:
                return self.assign_clusters(rules, rest)
            return self.assign_each(rules, np.concatenate(rest).tolist())
        from graph_and.methods.published.nb import assign_by_bayes
        from graph_and.methods.published.svm import assign_by_svm

        label = (assign_by_svm if self.classifier == "svm" else assign_by_bayes)(block, label)
        for members in rest if by_cluster else ():
            label[members] = np.bincount(label[members]).argmax()
        return label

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
from graph_and.methods.published.shared.associative import Associative
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.citations import Block, Citations, one_by_one
from graph_and.methods.published.shared.coauthor_groups import group_by_coauthors
from graph_and.names.fragments import are_similar
from graph_and.util.arrays import Bools, Ints, members_of, renumber
from graph_and.util.settings import Share


class _Variant(NamedTuple):
    popular_surnames: bool
    strategy: int
    phi: float
    by_cluster: bool


_VARIANTS = {"sand-1": _Variant(False, 1, 0.07, False), "sand-2": _Variant(True, 3, 0.0, True)}


@dataclass(frozen=True, kw_only=True)
class Sand(Blockwise[Block], Associative):
    """Groups by coauthors, takes the dissimilar groups as examples, and classifies the rest.

    The four settings after `variant` default to what that variant has.
    """

    name = "sand"
    is_quadratic = True
    variant: Literal["sand-1", "sand-2"] = "sand-2"
    popular_surnames: bool | None = None
    strategy: Literal[1, 2, 3] | None = None
    phi: Share | None = None
    by_cluster: bool | None = None
    measure: Measure = "cosine"
    linkage: Linkage = "centroid"
    classifier: Literal["rules", "svm", "nb"] = "rules"

    @property
    def _chosen(self) -> _Variant:
        given = {key: value for key, value in self.changed().items() if key in _Variant._fields}
        return _VARIANTS[self.variant]._replace(**given)

    def prepare(self, citations: Citations) -> Callable[[Ints], Block]:
        return citations.block_maker()

    def decide(self, task: Block) -> Ints:
        chosen = self._chosen
        cluster, form = group_by_coauthors(task, doubt_popular=chosen.popular_surnames)

        def in_block(rows: slice) -> Ints:
            clusters, member = np.unique(cluster[rows], return_inverse=True)
            if len(clusters) == 1:
                return member
            block, by_size = task[rows], np.argsort(-np.bincount(member), stable=True)
            selected = dissimilar_clusters(self._alike(block, member, form[clusters]), by_size)
            label = np.where(selected, renumber(np.cumsum(selected) * selected), 0)[member] - 1
            if selected.all():
                return member
            groups = members_of(member)
            rest = [groups[each] for each in by_size[~selected[by_size]]]
            return self._assign(block, label, rest, by_cluster=chosen.by_cluster)

        return one_by_one(task.number, in_block)

    def _alike(self, block: Block, member: Ints, form: Ints) -> Bools:
        """Strategy 1 compares the clusters' papers, 2 their names, and 3 both."""
        chosen, alike = self._chosen, np.ones((len(form),) * 2, np.bool_)
        if chosen.strategy != 1:
            forms, place = np.unique(form, return_inverse=True)
            pairs = np.repeat(forms, len(forms)), np.tile(forms, len(forms))
            alike &= are_similar(block.fragments, *pairs).reshape(len(forms), -1)[place][:, place]
        if chosen.strategy != 2 and chosen.phi > 0:
            vectors = block.unit_vectors()
            alike &= cluster_similarity(vectors, member, self.measure, self.linkage) >= chosen.phi
        return alike

    def _assign(self, block: Block, label: Ints, rest: list[Ints], *, by_cluster: bool) -> Ints:
        if self.classifier == "rules":
            if by_cluster:
                return self.assign_clusters(block.features(), label, rest)
            return self.assign_each(block.features(), label, np.concatenate(rest).tolist())
        from graph_and.methods.published.nb import assign_by_bayes
        from graph_and.methods.published.svm import assign_by_svm

        label = (assign_by_svm if self.classifier == "svm" else assign_by_bayes)(block, label)
        for members in rest if by_cluster else ():
            label[members] = np.bincount(label[members]).argmax()
        return label

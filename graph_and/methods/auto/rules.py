"""Cannot-link constraints, which keep groups apart whatever their score."""

from dataclasses import dataclass, replace

import numpy as np

from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    greatest,
    label_count,
    matrix,
    membership,
    ranks,
    renumber,
    row_indices,
    spans,
    split_columns,
)


@dataclass(frozen=True)
class Rules:
    """What the constraints need to know of each group: its names, papers and identifiers."""

    forms: Sparse
    """Each group's count of each name form. All must be compatible: J. never joins John to Jane."""
    compatible: Sparse
    """Non-zero for each two name forms that can be one person's."""
    papers: Sparse
    """Each group's papers, of those with several authors in the block. Nobody is on one twice."""
    identifiers: Ints
    """For each scheme, ORCID first, and then each group: its id's number, or -1."""

    def merge(self, labels: Ints) -> "Rules":
        members = membership(labels)
        return replace(
            self,
            forms=members @ self.forms,
            papers=members @ self.papers,
            identifiers=np.array(
                [greatest(labels, ids, label_count(labels), -1) for ids in self.identifiers]
            ),
        )

    def without_ids(self) -> "Rules":
        return replace(self, identifiers=np.full_like(self.identifiers, -1))

    def without_orcids(self) -> "Rules":
        identifiers = self.identifiers.copy()
        identifiers[0] = -1
        return replace(self, identifiers=identifiers)

    def ids_differ(self, one: Ints, other: Ints) -> Bools:
        a, b = self.identifiers[:, one], self.identifiers[:, other]
        differ: Bools = ((a != b) & (a >= 0) & (b >= 0)).any(axis=0)
        return differ

    def allow(self, one: Ints, other: Ints) -> Bools:
        """Whether each pair of groups may be merged."""
        allowed: Bools = ~self.ids_differ(one, other) & (self.conflicts(one, other) == 0)
        return allowed

    def conflicts(self, one: Ints, other: Ints) -> Floats:
        """For each pair, about how many authorships would break a rule on names or papers."""
        conflicts = self._name_clashes(one, other)
        on_paper = np.diff(self.papers.indptr) > 0
        both = np.flatnonzero(on_paper[one] & on_paper[other])
        if len(both):
            conflicts[both] += np.diff(
                self.papers[one[both]].multiply(self.papers[other[both]]).indptr
            )
        return conflicts

    def violated(self, groups: Ints, labels: Ints) -> Bools:
        """For each label, whether merging the groups that have it would break a rule."""
        size = label_count(labels)
        members = matrix(labels, groups, (size, self.forms.shape[0]))
        merged = replace(self, forms=members @ self.forms)
        broken = merged._name_clashes(np.arange(size), np.arange(size)) > 0
        papers = members @ self.papers
        broken[row_indices(papers)[papers.data > 1]] = True
        for ids in self.identifiers[:, groups]:
            broken[labels[(ids >= 0) & (ids != greatest(labels, ids, size, -1)[labels])]] = True
        return broken

    def evict_conflicts(self, group: Ints, precedence: Floats) -> Ints:
        """New labels, in which each authorship that breaks a rule in its `group` is on its own.

        Of two incompatible name forms the less used leaves, and of two authors of one paper the one
        of lower precedence. `self` must have a row for each authorship.
        """
        form, merged = self.forms.indices, self.merge(group)
        each = np.arange(label_count(group))
        _, a, b = merged._clashing_entries(each, each)
        uses, forms = merged.forms.data, merged.forms.indices
        outvoted = a[(uses[a] < uses[b]) | ((uses[a] == uses[b]) & (forms[a] > forms[b]))]
        cell = group.astype(np.int64) * self.forms.shape[1] + form
        lost = (
            row_indices(merged.forms)[outvoted].astype(np.int64) * self.forms.shape[1]
            + forms[outvoted]
        )
        leaves = np.isin(cell, lost)
        author = row_indices(self.papers)
        place = renumber(
            group[author].astype(np.int64) * self.papers.shape[1] + self.papers.indices
        )
        leaves[author[ranks(place, np.where(leaves, 0, precedence)[author]) > 0]] = True
        return renumber(np.where(leaves, len(each) + np.arange(len(group)), group))

    def _name_clashes(self, one: Ints, other: Ints) -> Floats:
        clashes = np.zeros(len(one), np.float32)
        # Most groups have a single form, and need no more than a look-up.
        starts, uses = self.forms.indptr[:-1], self.forms.data
        sole = np.where(
            np.diff(self.forms.indptr) == 1, self.forms.indices.take(starts, mode="clip"), -1
        )
        own, theirs = sole.take(one), sole.take(other)
        has_several = (own < 0) | (theirs < 0)
        differ = np.flatnonzero((own != theirs) & ~has_several)
        clash = differ.take(self._incompatible(own.take(differ), theirs.take(differ)))
        clashes[clash] = np.minimum(uses[starts[one[clash]]], uses[starts[other[clash]]])
        mixed = np.flatnonzero(has_several)
        pair, a, b = self._clashing_entries(one.take(mixed), other.take(mixed))
        clashes[mixed] = np.bincount(pair, np.minimum(uses.take(a), uses.take(b)), len(mixed))
        return clashes

    def _clashing_entries(self, one: Ints, other: Ints) -> tuple[Ints, Ints, Ints]:
        """Each pair's incompatible forms: the pair, and the two places in `forms`."""
        starts, counts, form = self.forms.indptr, np.diff(self.forms.indptr), self.forms.indices
        pair, a = spans(starts.take(one), counts.take(one))
        partner = other.take(pair)
        within, b = spans(starts.take(partner), counts.take(partner))
        clash = self._incompatible(form.take(a).take(within), form.take(b))
        within = within.take(clash)
        return pair.take(within), a.take(within), b.take(clash)

    def _incompatible(self, one: Ints, other: Ints) -> Ints:
        """The places of the pairs of forms that cannot be one person's."""
        return np.flatnonzero(self.compatible[one, other] == 0 if len(one) else [])


def make_rules(form: Ints, compatible: Sparse, block: Ints, paper: Ints, ids: Ints) -> Rules:
    """The rules for single authorships."""
    papers = membership(paper).T
    return Rules(
        membership(form).T.tocsr(), compatible, split_columns(papers, block)[0].tocsr(), ids
    )

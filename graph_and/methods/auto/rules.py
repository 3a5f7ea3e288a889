"""What keeps groups apart, however alike they look."""

from dataclasses import dataclass, replace

import numpy as np

from graph_and.arrays import (
    Bools,
    Ints,
    Sparse,
    greatest,
    label_count,
    matrix,
    membership,
    owners,
    spans,
    split_columns,
)


@dataclass(frozen=True)
class Rules:
    """A row for each group. A group is *sound* if one person can have written all of it."""

    forms: Sparse
    """How often it uses each form. All must be compatible, so J. never joins John to Jane."""
    compatible: Sparse
    claims: Sparse
    """The papers with several authors in the block. A person is on a paper once."""
    orcid: Ints
    """Its ORCID's number, or -1."""

    def merge(self, labels: Ints) -> "Rules":
        members = membership(labels)
        return replace(
            self,
            forms=members @ self.forms,
            claims=members @ self.claims,
            orcid=greatest(labels, self.orcid, label_count(labels), -1),
        )

    def without_orcids(self) -> "Rules":
        return replace(self, orcid=np.full_like(self.orcid, -1))

    def orcids_differ(self, one: Ints, other: Ints) -> Bools:
        a, b = self.orcid[one], self.orcid[other]
        differ: Bools = (a != b) & (a >= 0) & (b >= 0)
        return differ

    def allow(self, one: Ints, other: Ints) -> Bools:
        """Whether each pair of groups may be merged."""
        allowed = ~self.orcids_differ(one, other) & ~self._names_clash(one, other)
        claimant = np.diff(self.claims.indptr) > 0
        both = np.flatnonzero(allowed & claimant[one] & claimant[other])
        allowed[both] = np.diff(self.claims[one[both]].multiply(self.claims[other[both]]).indptr) == 0
        return allowed

    def unsound(self, groups: Ints, labels: Ints) -> Bools:
        """For each label, whether merging the groups that have it would break a rule."""
        size = label_count(labels)
        members = matrix(labels, groups, (size, len(self.orcid)))
        merged = replace(self, forms=members @ self.forms)
        broken = merged._names_clash(np.arange(size), np.arange(size))
        claims = members @ self.claims
        broken[owners(claims)[claims.data > 1]] = True
        orcid = self.orcid[groups]
        broken[labels[(orcid >= 0) & (orcid != greatest(labels, orcid, size, -1)[labels])]] = True
        return broken

    def _names_clash(self, one: Ints, other: Ints) -> Bools:
        starts, counts, form = self.forms.indptr, np.diff(self.forms.indptr), self.forms.indices
        pair, a = spans(starts[one], counts[one])
        within, b = spans(starts[other[pair]], counts[other[pair]])
        pair, a, b = pair[within], form[a[within]], form[b]
        differ = np.flatnonzero(a != b)
        clash = np.zeros(len(one), np.bool_)
        if len(differ):
            clash[pair[differ[self.compatible[a[differ], b[differ]] == 0]]] = True
        return clash


def make_rules(form: Ints, compatible: Sparse, block: Ints, paper: Ints, orcid: Ints) -> Rules:
    """The rules for single authorships."""
    papers = membership(paper).T
    return Rules(membership(form).T.tocsr(), compatible, split_columns(papers, block)[0].tocsr(), orcid)

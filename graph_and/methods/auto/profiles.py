"""Profiles: the evidence on each group of authorships, as sums that are cheap to merge."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from graph_and.methods.auto.rules import Rules
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    greatest,
    label_count,
    membership,
)

_MOST_CONFLICTS = 0.2


@dataclass(frozen=True)
class TokenCounts:
    """The tokens of all fields. Only those that two or more groups share have a column."""

    counts: Sparse
    """For each group and token, the number of its authorships that hold it."""
    weight: Floats
    field: Ints
    """For each token, its index in `FIELDS`."""
    group_count: Ints
    """For each token, the number of groups that have it."""
    total: Floats
    """For each group and field, the weight of its tokens, counting repeats."""
    squares: Floats
    """The same for squared weights."""
    unshared: Floats
    """For each group and field, the weight of the distinct tokens that no other group holds."""
    shared: Floats
    """The same for those that another group holds too."""

    @staticmethod
    def of_authorships(
        by_column: Sparse, weight: Floats, field: Ints, total: Floats, squares: Floats
    ) -> "TokenCounts":
        counts, group_count = by_column.tocsr(), np.diff(by_column.indptr)
        shared = _weight_by_field(counts, weight, field, total.shape[1])
        return TokenCounts(
            counts, weight, field, group_count, total, squares, total - shared, shared
        )

    def merge(self, members: Sparse) -> "TokenCounts":
        """Most groups stay as they are in a round, so only the others are summed."""
        is_merged = np.diff(members.indptr) > 1
        merged, first = np.flatnonzero(is_merged), members.indices[members.indptr[:-1]]
        kept = self.counts[first[~is_merged]]
        by_column = (members[merged] @ self.counts).tocsc()
        group_count = np.diff(by_column.indptr) + np.bincount(kept.indices, minlength=kept.shape[1])
        is_shared, sums = group_count > 1, by_column.tocsr()
        # One pass weighs both kinds: the tokens that are still shared count as further fields.
        fields = self.total.shape[1]
        weights = _weight_by_field(sums, self.weight, self.field + fields * is_shared, 2 * fields)
        unshared, shared = members @ self.unshared, self.shared[first]
        unshared[merged] += weights[:, :fields]
        shared[merged] = weights[:, fields:]
        place = np.where(is_merged, np.cumsum(is_merged), len(merged) + np.cumsum(~is_merged)) - 1
        columns = np.flatnonzero(is_shared)
        return TokenCounts(
            sparse.vstack([sums, kept], "csr")[place][:, columns],
            self.weight[columns],
            self.field[columns],
            group_count[columns].astype(np.int32),
            members @ self.total,
            members @ self.squares,
            unshared,
            shared,
        )

    @cached_property
    def distinct(self) -> Floats:
        """For each group and field, the weight of its tokens, each counted once."""
        return self.unshared + self.shared


def _weight_by_field(counts: Sparse, weight: Floats, field: Ints, fields: int) -> Floats:
    token = counts.indices.astype(np.intp)
    return sums_by_field(counts, weight.take(token), field.astype(np.int32).take(token), fields)


def sums_by_field(table: Sparse, values: Floats, field: Ints, fields: int) -> Floats:
    """For each row and field, the sum of `values`. Each entry has a value and a field."""
    sums: Floats = sparse.csr_array(
        (values, field, table.indptr), (table.shape[0], fields)
    ).toarray()
    return sums


@dataclass(frozen=True)
class GroupProfiles:
    """A row for each group."""

    rules: Rules
    tokens: TokenCounts
    vectors: dict[str, Floats]
    """Sums of its papers' topic vectors, and in `coauthor_topics` of its coauthors' vectors."""
    sums: dict[str, Floats]
    """Sums over its authorships: their count, the unresolved ones, years and byline positions."""
    first_year: Floats
    last_year: Floats
    tie_break: Floats
    """A fixed fraction. Added to the size, it gives the groups a strict order of precedence."""

    def __len__(self) -> int:
        return len(self.tie_break)

    @property
    def size(self) -> Floats:
        return self.sums["size"]

    def has_unresolved(self, one: Ints, other: Ints) -> Bools:
        """Whether either group has a new authorship. An earlier run has scored the other pairs."""
        return (self.sums["new"][one] + self.sums["new"][other]) > 0

    def is_candidate(self, one: Ints, other: Ints) -> Bools:
        """Whether each pair is worth scoring: few authorships, if any, conflict with its merge."""
        smaller = np.minimum(self.size[one], self.size[other])
        few: Bools = self.rules.conflicts(one, other) <= _MOST_CONFLICTS * smaller
        return few

    def merge(self, labels: Ints) -> "GroupProfiles":
        members, count = membership(labels), label_count(labels)
        return GroupProfiles(
            self.rules.merge(labels),
            self.tokens.merge(members),
            {name: members @ vectors for name, vectors in self.vectors.items()},
            {name: members @ values for name, values in self.sums.items()},
            -_latest(labels, -self.first_year, count),
            _latest(labels, self.last_year, count),
            greatest(labels, self.tie_break, count),
        )


def _latest(labels: Ints, years: Floats, count: int) -> Floats:
    latest = np.full(count, np.nan, np.float32)
    np.fmax.at(latest, labels, years)
    return latest

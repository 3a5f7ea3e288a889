"""Profiles: the evidence on each group of authorships, as sums that are cheap to merge."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graph_and.methods.auto.rules import Rules
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    binary,
    greatest,
    label_count,
    matrix,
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

    @staticmethod
    def of_authorships(
        by_column: Sparse, weight: Floats, field: Ints, total: Floats, squares: Floats
    ) -> "TokenCounts":
        unshared = total - _weight_by_field(by_column, weight, field, total.shape[1])
        group_count = np.diff(by_column.indptr)
        return TokenCounts(by_column.tocsr(), weight, field, group_count, total, squares, unshared)

    def merge(self, members: Sparse) -> "TokenCounts":
        by_column = (members @ self.counts).tocsc()
        group_count = np.diff(by_column.indptr)
        shared, alone = np.flatnonzero(group_count > 1), np.flatnonzero(group_count == 1)
        newly_unshared = _weight_by_field(
            by_column[:, alone], self.weight[alone], self.field[alone], self.total.shape[1]
        )
        return TokenCounts(
            by_column[:, shared].tocsr(),
            self.weight[shared],
            self.field[shared],
            group_count[shared],
            members @ self.total,
            members @ self.squares,
            members @ self.unshared + newly_unshared,
        )

    @cached_property
    def distinct(self) -> Floats:
        """For each group and field, the weight of its tokens, each counted once."""
        shared = _weight_by_field(self.counts, self.weight, self.field, self.total.shape[1])
        return self.unshared + shared


def _weight_by_field(counts: Sparse, weight: Floats, field: Ints, fields: int) -> Floats:
    by_field = matrix(np.arange(len(field)), field, (len(field), fields), weight)
    summed: Floats = (binary(counts) @ by_field).toarray()
    return summed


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

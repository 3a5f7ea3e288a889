"""Profiles: all that is known of each group of authorships, in a form that adds up."""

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

_MOST_STRAYS = 0.2


@dataclass(frozen=True)
class Tokens:
    """The tokens of all fields. Only those that two groups hold are kept one by one."""

    counts: Sparse
    """For each group and token, the number of its authorships that hold it."""
    weight: Floats
    field: Ints
    holders: Ints
    total: Floats
    """For each group and field, the weight of its tokens, counting repeats."""
    squares: Floats
    """The same for squared weights."""
    private: Floats
    """For each group and field, the weight of the distinct tokens that no other group holds."""

    @staticmethod
    def of_authorships(
        by_column: Sparse, weight: Floats, field: Ints, total: Floats, squares: Floats
    ) -> "Tokens":
        private = total - _weight_by_field(by_column, weight, field, total.shape[1])
        holders = np.diff(by_column.indptr)
        return Tokens(by_column.tocsr(), weight, field, holders, total, squares, private)

    def merge(self, members: Sparse) -> "Tokens":
        by_column = (members @ self.counts).tocsc()
        holders = np.diff(by_column.indptr)
        shared, alone = np.flatnonzero(holders > 1), np.flatnonzero(holders == 1)
        newly_private = _weight_by_field(
            by_column[:, alone], self.weight[alone], self.field[alone], self.total.shape[1]
        )
        return Tokens(
            by_column[:, shared].tocsr(),
            self.weight[shared],
            self.field[shared],
            holders[shared],
            members @ self.total,
            members @ self.squares,
            members @ self.private + newly_private,
        )

    @cached_property
    def distinct(self) -> Floats:
        """For each group and field, the weight of its tokens, each counted once."""
        shared = _weight_by_field(self.counts, self.weight, self.field, self.total.shape[1])
        return self.private + shared


def _weight_by_field(counts: Sparse, weight: Floats, field: Ints, fields: int) -> Floats:
    by_field = matrix(np.arange(len(field)), field, (len(field), fields), weight)
    summed: Floats = (binary(counts) @ by_field).toarray()
    return summed


@dataclass(frozen=True)
class Profiles:
    """A row for each group."""

    rules: Rules
    tokens: Tokens
    vectors: dict[str, Floats]
    """Sums of topic vectors: of its papers, and as `milieu` of all that its coauthors wrote."""
    sums: dict[str, Floats]
    first_year: Floats
    last_year: Floats
    priority: Floats
    """Breaks ties."""

    def __len__(self) -> int:
        return len(self.priority)

    @property
    def size(self) -> Floats:
        return self.sums["size"]

    def has_unresolved(self, one: Ints, other: Ints) -> Bools:
        """Whether either group has a new authorship. An earlier run has judged the other pairs."""
        return (self.sums["new"][one] + self.sums["new"][other]) > 0

    def may_meet(self, one: Ints, other: Ints) -> Bools:
        """Whether two groups are worth scoring: no more than a few strays stand between them."""
        smaller = np.minimum(self.size[one], self.size[other])
        few: Bools = self.rules.strays(one, other) <= _MOST_STRAYS * smaller
        return few

    def merge(self, labels: Ints) -> "Profiles":
        members, count = membership(labels), label_count(labels)
        return Profiles(
            self.rules.merge(labels),
            self.tokens.merge(members),
            {name: members @ vectors for name, vectors in self.vectors.items()},
            {name: members @ values for name, values in self.sums.items()},
            -_latest(labels, -self.first_year, count),
            _latest(labels, self.last_year, count),
            greatest(labels, self.priority, count),
        )


def _latest(labels: Ints, years: Floats, count: int) -> Floats:
    latest = np.full(count, np.nan, np.float32)
    np.fmax.at(latest, labels, years)
    return latest

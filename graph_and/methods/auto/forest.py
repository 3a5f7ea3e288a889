"""Evaluating many decision trees on many rows, with a bit for each row.

Walking a row down a tree mispredicts a branch at nearly every node. Here the rows in a leaf are a
bit set, and each tree's splits are replayed in the order in which it grew, for all trees at once.
That gives LightGBM's own sums, several times faster.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graph_and.util.arrays import Array, Bools, Floats, Ints
from graph_and.util.packing import pack, unpack

_ROWS_AT_ONCE = 8192
_KEYS = "leaf_value", "left_child", "right_child", "split_feature", "threshold", "decision_type"
# LightGBM's kinds of split on a number: NaN counts as 0, goes right, or goes left.
_NAN_IS_ZERO, _NAN_GOES_RIGHT, _NAN_GOES_LEFT = 2, 8, 10


@dataclass(frozen=True)
class Forest:
    """Split number `i` of a tree moves some rows of one leaf to the new leaf `i + 1`.

    The tables of splits have a row for each split number and a column for each tree.
    """

    thresholds: list[Floats]
    """For each feature, its distinct thresholds in rising order."""
    leaf: Ints
    """The leaf that is split."""
    test: Ints
    """The place among all `thresholds` of the one that a row must exceed to move, or -1."""
    moved_if_missing: Ints
    """The split's feature if a row without it moves too, or -1."""
    values: Floats
    """For each tree and leaf."""

    @staticmethod
    def parse(text: str, features: int) -> "Forest":
        """Read the trees of a LightGBM model. Raises `ValueError` if they are damaged."""
        values, left, right, feature, threshold, kind = (
            [np.array(line.split(), np.float64) for line in re.findall(f"\n{key}=(.*)", text)]
            for key in _KEYS
        )
        splits = [len(tree) - 1 for tree in values]
        if any(list(map(len, part)) != splits for part in (left, right, feature, threshold, kind)):
            raise ValueError("a tree is incomplete")
        is_split = np.arange(max(splits) + 1) < np.array(splits)[:, None]

        def table(entries: Array) -> Ints:
            padded = np.full(is_split.shape, -1)
            padded[is_split] = entries
            return padded.T[:-1].copy()

        leaf = np.concatenate(list(map(_split_leaves, left, right)))
        column, limit = np.concatenate(feature).astype(int), np.concatenate(threshold)
        if ((column < 0) | (column >= features)).any():
            raise ValueError("a split has no feature")
        thresholds, test = _distinct_thresholds(column, _rounded_down(limit), features)
        missing = np.where(_moves_missing(np.concatenate(kind), limit), column, -1)
        padded = np.array(
            [np.append(tree, np.zeros(max(splits) + 1 - len(tree))) for tree in values]
        )
        return Forest(thresholds, table(leaf).clip(0), table(test), table(missing), padded)

    def __call__(self, columns: Sequence[Array]) -> Floats:
        """For each row, the sum of the values of its leaves. There is a column for each feature."""
        sums = np.zeros(len(columns[0]))
        for start in range(0, len(sums), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            rows = np.array([column[part] for column in columns], np.float32)
            leaves = _leaf_numbers(self._rows_in_leaves(rows), rows.shape[1])
            total = sums[part]
            for values, leaf in zip(self.values, leaves, strict=True):
                total += values.take(leaf, mode="clip")
        return sums

    def _rows_in_leaves(self, columns: Floats) -> Array:
        """For each leaf and tree, a bit set of rows."""
        exceeding = self._exceeding(columns)
        missing = np.zeros((len(columns) + 1, exceeding.shape[1]), np.uint8)
        missing[:-1] = np.packbits(np.isnan(columns), axis=1)
        trees = np.arange(len(self.values))
        in_leaf = np.empty((len(self.leaf) + 1, len(trees), exceeding.shape[1]), np.uint8)
        in_leaf[0] = 0xFF
        for split, leaf in enumerate(self.leaf):
            moved, held = in_leaf[split + 1], in_leaf[leaf, trees]
            exceeding.take(self.test[split], 0, moved, "wrap")
            moved |= missing.take(self.moved_if_missing[split], 0)
            moved &= held
            held ^= moved
            in_leaf[leaf, trees] = held
        return in_leaf

    def _exceeding(self, columns: Floats) -> Array:
        """For each threshold, a bit set of the rows that exceed it. An empty set comes last."""
        shape = sum(map(len, self.thresholds)) + 1, (columns.shape[1] + 7) // 8
        exceeding, start = np.zeros(shape, np.uint8), 0
        highest = np.fmax.reduce(columns, axis=1, initial=-np.inf)
        for column, thresholds, most in zip(columns, self.thresholds, highest, strict=True):
            passed = thresholds[thresholds < most, None]
            exceeding[start : start + len(passed)] = np.packbits(column > passed, axis=1)
            start += len(thresholds)
        return exceeding


def _leaf_numbers(in_leaf: Array, rows: int) -> Ints:
    """For each tree and row, the leaf whose bit set has it. This overwrites `in_leaf`."""
    numbers = np.zeros((in_leaf.shape[1], rows), np.min_scalar_type(len(in_leaf)))
    # Each step finds the highest bit of the number, and folds the leaves with it onto the rest.
    for bit in reversed(range((len(in_leaf) - 1).bit_length())):
        in_leaf, upper = in_leaf[: 1 << bit], in_leaf[1 << bit :]
        numbers += numbers
        numbers |= np.unpackbits(np.bitwise_or.reduce(upper), axis=1, count=rows)
        in_leaf[: len(upper)] |= upper
    return numbers


def _split_leaves(left: Floats, right: Floats) -> Ints:
    """The leaf that each node of a tree split. A child that is a leaf is written as `~leaf`."""
    leaf = [0] * len(left)
    for node, children in enumerate(zip(left.tolist(), right.tolist(), strict=True)):
        for child, number in zip(map(int, children), (leaf[node], node + 1), strict=True):
            if node < child < len(leaf):
                leaf[child] = number
            elif child != ~number:
                raise ValueError("a tree is out of order")
    return np.array(leaf, int)


def _distinct_thresholds(
    feature: Ints, threshold: Floats, features: int
) -> tuple[list[Floats], Ints]:
    """Each feature's thresholds, and the place of each split's among them all."""
    levels, level = np.unique(threshold, return_inverse=True)
    keys, place = np.unique(pack(feature, level), return_inverse=True)
    owner, used = unpack(keys)
    return np.split(levels[used], np.searchsorted(owner, np.arange(1, features))), place


def _rounded_down(thresholds: Floats) -> Floats:
    """In single precision, so that the same features exceed them."""
    with np.errstate(over="ignore"):
        nearest = thresholds.astype(np.float32)
    return np.where(nearest > thresholds, np.nextafter(nearest, np.float32(-np.inf)), nearest)


def _moves_missing(kind: Floats, threshold: Floats) -> Bools:
    if not np.isin(kind, (_NAN_IS_ZERO, _NAN_GOES_RIGHT, _NAN_GOES_LEFT)).all():
        raise ValueError("a split is not on a number")
    return np.where(kind == _NAN_IS_ZERO, threshold < 0, kind == _NAN_GOES_RIGHT)

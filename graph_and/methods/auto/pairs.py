"""Scored pairs of groups, as parallel arrays."""

from dataclasses import dataclass

import numpy as np

from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    best_first,
    label_count,
    run_starts,
    stable_order,
)


@dataclass(frozen=True)
class Pairs:
    one: Ints
    other: Ints
    score: Floats

    def __len__(self) -> int:
        return len(self.one)

    def __getitem__(self, which: Bools | Ints | slice) -> "Pairs":
        return Pairs(self.one[which], self.other[which], self.score[which])

    def __add__(self, more: "Pairs") -> "Pairs":
        return Pairs(
            np.append(self.one, more.one),
            np.append(self.other, more.other),
            np.append(self.score, more.score),
        )

    @staticmethod
    def unscored(one: Ints, other: Ints) -> "Pairs":
        return Pairs(one, other, np.zeros(len(one), np.float32))

    def both_ways(self) -> "Pairs":
        return self + Pairs(self.other, self.one, self.score)

    def relabel(self, labels: Ints) -> "Pairs":
        return Pairs(labels[self.one], labels[self.other], self.score)

    def distinct(self) -> "Pairs":
        """Each pair of different groups once, in order, with its greatest score."""
        pairs, starts, _ = self.sorted_runs()
        return Pairs(
            pairs.one[starts], pairs.other[starts], np.maximum.reduceat(pairs.score, starts)
        )

    def sorted_runs(self) -> tuple["Pairs", Ints, Ints]:
        """Sort the pairs so that repeats are adjacent, and drop those of a group with itself.

        Returns them, the start of each run of repeats, and each pair's index before the sort.
        """
        low, high = np.minimum(self.one, self.other), np.maximum(self.one, self.other)
        apart = np.flatnonzero(low != high)
        key = (low.astype(np.int64) * label_count(high) + high)[apart]
        order = stable_order(key)
        places = apart[order]
        starts = np.flatnonzero(run_starts(key[order]))
        return Pairs(low[places], high[places], self.score[places]), starts, places

    def best_for_each(self) -> "Pairs":
        """Each group, as `one`, with the partner that scores best."""
        both = self.both_ways()
        order = best_first(both.one, both.score)
        return both[order[run_starts(both.one[order])]]

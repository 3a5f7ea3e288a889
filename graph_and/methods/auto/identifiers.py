"""ORCIDs and earlier people, which outrank names and every score."""

import numpy as np
import polars as pl

from graph_and.arrays import Ints, components, label_count, run_starts
from graph_and.methods.auto.pairs import Pairs
from graph_and.text.tokens import codes


def trusted_orcids(authorships: pl.DataFrame) -> Ints:
    """A number for each authorship's ORCID, or -1. One that a paper gives twice is ignored."""
    numbers = codes(authorships["orcid"]).copy()
    given = np.flatnonzero(numbers >= 0)
    numbers[given[authorships.select("paper", "orcid")[given].is_duplicated().to_numpy()]] = -1
    return numbers


def same_holder(identifier: Ints) -> Pairs:
    """Pair each later holder of an identifier with the first. -1 is no identifier."""
    holders = np.flatnonzero(identifier >= 0)
    holders = holders[np.argsort(identifier[holders], kind="stable")]
    is_first = run_starts(identifier[holders])
    first = holders[is_first][np.cumsum(is_first) - 1]
    return Pairs(first, holders, np.ones(len(holders), np.float32))[~is_first]


def join_holders(label: Ints, identifier: Ints, paper: Ints) -> Ints:
    """Join the clusters that share an identifier, whatever their names.

    Where that would put a person on a paper twice, the authorship without the identifier leaves.
    """
    pairs = same_holder(identifier).relabel(label)
    if np.array_equal(pairs.one, pairs.other):
        return label
    joined = components(label_count(label), pairs.one, pairs.other)[label]
    order = np.lexsort((identifier < 0, paper, joined))
    repeats = order[~(run_starts(joined[order]) | run_starts(paper[order]))]
    joined[repeats] = label_count(joined) + np.arange(len(repeats))
    return joined

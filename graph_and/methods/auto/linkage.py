"""Constrained average-linkage clustering over the scored pairs, for many blocks at once.

Each step merges many *stars* at once. A star is a group and the smaller groups whose best partner
it is. Scores between the new groups are then averaged. A few such steps take the place of merging
one pair at a time.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.rules import Rules
from graph_and.util.arrays import Floats, Ints, greatest, label_count, membership, ranks


@dataclass(frozen=True)
class MergeCriterion:
    """A merge needs this mean score, and enough scored pairs of authorships to support it.

    Without the support, one ambiguous paper would be enough to join two large groups.
    """

    score: float
    support: Callable[[Floats, Floats], Floats] = np.multiply
    """A function of the two groups' sizes. At least half that many pairs must have been scored."""


def average_linkage(
    pairs: Pairs, criterion: MergeCriterion, rules: Rules, size: Floats, tie_break: Floats
) -> tuple[Ints, Floats]:
    """Merge groups while they meet the criterion and the rules allow it.

    Returns a label for each group, and the lowest score at which it joined a larger one.
    """
    labels: Ints = np.arange(len(size))
    joined_at: Floats = np.ones(len(size), np.float32)
    weight: Floats = size[pairs.one] * size[pairs.other]
    while True:
        supported = 2 * weight >= criterion.support(size[pairs.one], size[pairs.other])
        good = pairs[supported & (pairs.score >= criterion.score)]
        good = good[rules.allow(good.one, good.other)]
        if not len(good):
            return labels, joined_at
        moves = _valid_moves(star_moves(good, size + tie_break), rules)
        step, score = apply_moves(moves, len(size)), np.ones(len(size), np.float32)
        score[moves.one] = moves.score
        labels, joined_at = step[labels], np.minimum(joined_at, score[labels])
        rules, size = rules.merge(step), membership(step) @ size
        tie_break = greatest(step, tie_break, label_count(step))
        pairs, weight = _average(pairs.relabel(step), weight)


def apply_moves(moves: Pairs, groups: int) -> Ints:
    """Each group's new label, once every `one` has moved to its `other`."""
    target, stays = np.arange(groups), np.ones(groups, np.bool_)
    target[moves.one], stays[moves.one] = moves.other, False
    labels: Ints = (np.cumsum(stays) - 1)[target]
    return labels


def star_moves(pairs: Pairs, precedence: Floats) -> Pairs:
    """Move each group, `one`, to its best partner, `other`, if that is larger and stays put."""
    best = pairs.best_for_each()
    upward = best[precedence[best.other] > precedence[best.one]]
    moving = np.zeros(len(precedence), np.bool_)
    moving[upward.one] = True
    return upward[~moving[upward.other]]


def _valid_moves(moves: Pairs, rules: Rules) -> Pairs:
    """Drop the weaker half of each star that breaks a rule, until none does.

    Every single move is known to be allowed.
    """
    valid = moves[:0]
    while len(moves):
        centres, star = np.unique(moves.other, return_inverse=True)
        members = np.append(moves.one, centres), np.append(star, np.arange(len(centres)))
        star_size = np.bincount(star)[star]
        violated = rules.violated(*members)[star] & (star_size > 1)
        valid += moves[~violated]
        moves = moves[violated & (ranks(star, moves.score) < star_size // 2)]
    return valid


def _average(pairs: Pairs, weight: Floats) -> tuple[Pairs, Floats]:
    """Combine repeated pairs into their weighted mean score and total weight."""
    pairs, starts, places = pairs.sorted_runs()
    total = np.add.reduceat(weight[places], starts)
    mean = np.add.reduceat(weight[places] * pairs.score, starts) / total
    return Pairs(pairs.one[starts], pairs.other[starts], mean.astype(np.float32)), total

"""Average linkage over the pairs that were scored, for many blocks at once.

Each step merges *stars*: a group, and the lesser groups whose best partner it is. The scores
between the new groups are then averaged. A few steps do what merging one pair at a time would.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.rules import Rules
from graph_and.util.arrays import Floats, Ints, greatest, label_count, membership, ranks


@dataclass(frozen=True)
class Bar:
    """What a merge needs: a mean score, over enough of the pairs of authorships that it joins.

    Without the second, one doubtful paper would be enough to join two careers.
    """

    score: float
    support: Callable[[Floats, Floats], Floats] = np.multiply
    """Gives a number for two groups' sizes. Half that many pairs must have been scored."""


def link(
    pairs: Pairs, bar: Bar, rules: Rules, size: Floats, priority: Floats
) -> tuple[Ints, Floats]:
    """Merge groups while they clear the bar and the rules allow it.

    Returns a label for each group, and the lowest score at which it joined a greater one.
    """
    labels: Ints = np.arange(len(size))
    joined_at: Floats = np.ones(len(size), np.float32)
    weight: Floats = size[pairs.one] * size[pairs.other]
    while True:
        supported = 2 * weight >= bar.support(size[pairs.one], size[pairs.other])
        good = pairs[supported & (pairs.score >= bar.score)]
        good = good[rules.allow(good.one, good.other)]
        if not len(good):
            return labels, joined_at
        moves = _sound_stars(stars(good, size + priority), rules)
        step, score = carry_out(moves, len(size)), np.ones(len(size), np.float32)
        score[moves.one] = moves.score
        labels, joined_at = step[labels], np.minimum(joined_at, score[labels])
        rules, size = rules.merge(step), membership(step) @ size
        priority = greatest(step, priority, label_count(step))
        pairs, weight = _average(pairs.relabel(step), weight)


def carry_out(moves: Pairs, groups: int) -> Ints:
    """Each group's new label, once every `one` has moved to its `other`."""
    target, stays = np.arange(groups), np.ones(groups, np.bool_)
    target[moves.one], stays[moves.one] = moves.other, False
    labels: Ints = (np.cumsum(stays) - 1)[target]
    return labels


def stars(pairs: Pairs, standing: Floats) -> Pairs:
    """`one` moves to `other`, its best partner, if that stands higher and stays where it is."""
    best = pairs.best_for_each()
    rising = best[standing[best.other] > standing[best.one]]
    moving = np.zeros(len(standing), np.bool_)
    moving[rising.one] = True
    return rising[~moving[rising.other]]


def _sound_stars(moves: Pairs, rules: Rules) -> Pairs:
    """Halve each star that breaks a rule until none does. A single move never does."""
    sound = moves[:0]
    while len(moves):
        centres, star = np.unique(moves.other, return_inverse=True)
        members = np.append(moves.one, centres), np.append(star, np.arange(len(centres)))
        arms = np.bincount(star)[star]
        unsound = rules.unsound(*members)[star] & (arms > 1)
        sound += moves[~unsound]
        moves = moves[unsound & (ranks(star, moves.score) < arms // 2)]
    return sound


def _average(pairs: Pairs, weight: Floats) -> tuple[Pairs, Floats]:
    pairs, starts, places = pairs.in_runs()
    total = np.add.reduceat(weight[places], starts)
    mean = np.add.reduceat(weight[places] * pairs.score, starts) / total
    return Pairs(pairs.one[starts], pairs.other[starts], mean.astype(np.float32)), total

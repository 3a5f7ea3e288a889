"""Resolving one batch: tight groups first, then rounds of merging their profiles."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from graph_and.arrays import Floats, Ints, greatest, label_count, ranks
from graph_and.methods.auto.batches import Batch
from graph_and.methods.auto.candidates import authorship_pairs, group_pairs
from graph_and.methods.auto.features import Features, fullest_form, pair_features, profile_features
from graph_and.methods.auto.linking import Bar, carry_out, link, stars
from graph_and.methods.auto.orcids import same_orcid
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import Profiles

Judge = Callable[[Features, Pairs, Ints], Floats]
"""Gives the chance that each pair of groups is one person. It also sees each authorship's group."""

_TIGHT = Bar(0.98, support=np.minimum)
# Each pass looks for pairs afresh, and has a round for each threshold.
_PASSES = ((0.9, 0.7), (0.55, 0.5, 0.5))
_HOPELESS = 0.02
# Some people hold two ORCIDs. It takes this score, between groups of this size, to believe so.
_DESPITE_ORCIDS = Bar(0.999)
_SIZE_DESPITE_ORCIDS = 5


@dataclass(frozen=True)
class Grouping:
    """Where the merging of a batch stands."""

    profiles: Profiles
    pairs: Pairs
    """The pairs of groups that were scored, with their best scores."""
    group: Ints
    """For each authorship."""
    joined_at: Floats
    """For each authorship, the lowest score at which its group joined a greater one."""

    def merged(self, pairs: Pairs, bar: Bar) -> "Grouping":
        profiles = self.profiles
        labels, joined_at = link(pairs, bar, profiles.rules, profiles.size, profiles.priority)
        if labels.max() + 1 == len(labels):
            return self
        return Grouping(
            profiles.merge(labels),
            self.pairs.relabel(labels).distinct(),
            labels[self.group],
            np.minimum(self.joined_at, joined_at[self.group]),
        )


def tight_groups(batch: Batch, judge: Judge) -> Grouping:
    """Join equal ORCIDs, and authorships that are nearly sure to be one person's."""
    singles = batch.profiles
    each = np.arange(len(singles))
    pairs = authorship_pairs(singles)
    pairs = replace(pairs, score=judge(pair_features(singles, batch.forms, pairs), pairs, each))
    state = Grouping(singles, pairs, each, np.ones(len(each), np.float32))
    state = state.merged(same_orcid(singles.rules.orcid), Bar(1))
    return state.merged(state.pairs, _TIGHT)


def merge_profiles(batch: Batch, tight: Grouping, judge: Judge) -> Grouping:
    """Merge groups in rounds, surest first, so that later rounds see fuller profiles.

    The result's pairs are those that stayed apart, with their last scores.
    """
    state = tight
    for thresholds in _PASSES:
        found = group_pairs(state.profiles, batch.forms, fullest_form(state.profiles, batch.forms))
        state = replace(state, pairs=(state.pairs + found).distinct())
        for threshold in thresholds:
            state, apart = _round(batch, state, judge, threshold)
        state, apart = _overrule_strays(batch, state, apart, threshold)
    return _despite_orcids(replace(state, pairs=apart))


def _round(batch: Batch, state: Grouping, judge: Judge, threshold: float) -> tuple[Grouping, Pairs]:
    pairs = state.pairs[state.profiles.may_meet(state.pairs.one, state.pairs.other)]
    score = judge(profile_features(state.profiles, batch.forms, pairs), pairs, state.group)
    scored, hopeful = replace(pairs, score=score), score > _HOPELESS
    after = replace(state, pairs=pairs[hopeful]).merged(scored, Bar(threshold))
    return after, _follow(scored[hopeful], state.group, after.group)


def _overrule_strays(
    batch: Batch, state: Grouping, apart: Pairs, threshold: float
) -> tuple[Grouping, Pairs]:
    """Merge the groups that only a few authorships keep apart, and turn those out.

    One misprinted initial would otherwise cut a long career in two.
    """
    profiles, close = state.profiles, apart[apart.score >= threshold]
    rules, ends = profiles.rules, (close.one, close.other)
    held = (rules.strays(*ends) > 0) & profiles.may_meet(*ends) & ~rules.orcids_differ(*ends)
    if not held.any():
        return state, apart
    moves = stars(close[held], profiles.size + profiles.priority)
    moves = moves[ranks(moves.other, moves.score) == 0]
    labels = carry_out(moves, len(profiles))
    standing = profiles.size[state.group]
    group = batch.profiles.rules.without_strays(labels[state.group], standing)
    pairs, apart = (_follow(some, state.group, group) for some in (state.pairs, apart))
    return Grouping(batch.profiles.merge(group), pairs, group, state.joined_at), apart


def _follow(pairs: Pairs, before: Ints, after: Ints) -> Pairs:
    """The same pairs once the authorships have new groups. Strays get the highest labels."""
    return pairs.relabel(-greatest(before, -after, label_count(before), -len(after))).distinct()


def _despite_orcids(state: Grouping) -> Grouping:
    profiles, pairs = state.profiles, state.pairs
    large = np.minimum(profiles.size[pairs.one], profiles.size[pairs.other]) >= _SIZE_DESPITE_ORCIDS
    differ = profiles.rules.orcids_differ(pairs.one, pairs.other)
    lenient = replace(profiles, rules=profiles.rules.without_orcids())
    return replace(state, profiles=lenient, pairs=pairs[~differ]).merged(
        pairs[differ & large], _DESPITE_ORCIDS
    )

"""Resolving one batch: tight groups first, then rounds of merging their profiles."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from graph_and.arrays import Floats, Ints, greatest
from graph_and.methods.auto.batches import Batch
from graph_and.methods.auto.candidates import authorship_pairs, group_pairs
from graph_and.methods.auto.features import Features, fullest_form, pair_features, profile_features
from graph_and.methods.auto.linking import link
from graph_and.methods.auto.orcids import same_orcid
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import Profiles

Judge = Callable[[Features, Pairs, Ints], Floats]
"""Gives the chance that each pair of groups is one person. It also sees each authorship's group."""

TIGHT = 0.97
ROUNDS = (0.9, 0.8, 0.65, 0.5, 0.5)
HOPELESS = 0.02
# Some people hold two ORCIDs. It takes this score, between groups of this size, to believe so.
_DESPITE_ORCIDS = 0.999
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

    def merged(self, pairs: Pairs, threshold: float) -> "Grouping":
        profiles = self.profiles
        labels, joined_at = link(pairs, threshold, profiles.rules, profiles.size, profiles.priority)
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
    state = state.merged(same_orcid(singles.rules.orcid), 1)
    return state.merged(state.pairs, TIGHT)


def merge_profiles(batch: Batch, tight: Grouping, judge: Judge) -> Grouping:
    """Merge groups in rounds, surest first, so that later rounds see fuller profiles.

    The result's pairs are the close calls that stayed apart, with their last scores.
    """
    forms = batch.forms
    found = group_pairs(tight.profiles, forms, fullest_form(tight.profiles, forms))
    state = replace(tight, pairs=(tight.pairs + found).distinct())
    for threshold in ROUNDS:
        before = state
        scored = _score(batch, state, judge)
        hopeful = scored.score > HOPELESS
        state = replace(state, pairs=scored.evidence[hopeful]).merged(scored.pairs, threshold)
    labels = greatest(before.group, state.group, len(before.profiles))
    return _despite_orcids(replace(state, pairs=scored.pairs.relabel(labels).distinct()))


@dataclass
class _Scored:
    evidence: Pairs
    pairs: Pairs
    score: Floats


def _score(batch, state, judge):
    pairs = state.pairs
    pairs = pairs[state.profiles.rules.without_orcids().allow(pairs.one, pairs.other)]
    score = judge(profile_features(state.profiles, batch.forms, pairs), pairs, state.group)
    return _Scored(pairs, replace(pairs, score=score), score)


def _despite_orcids(state: Grouping) -> Grouping:
    profiles, pairs = state.profiles, state.pairs
    large = np.minimum(profiles.size[pairs.one], profiles.size[pairs.other]) >= _SIZE_DESPITE_ORCIDS
    differ = profiles.rules.orcids_differ(pairs.one, pairs.other)
    lenient = replace(profiles, rules=profiles.rules.without_orcids())
    return replace(state, profiles=lenient, pairs=pairs[~differ]).merged(
        pairs[differ & large], _DESPITE_ORCIDS
    )

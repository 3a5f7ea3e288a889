"""Resolving one batch: tight groups first, then rounds of merging their profiles."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from graph_and.methods.auto.batches import Batch
from graph_and.methods.auto.candidates import authorship_pairs, group_pairs
from graph_and.methods.auto.features import Features, fullest_form, pair_features, profile_features
from graph_and.methods.auto.identifiers import same_holder
from graph_and.methods.auto.linking import Bar, carry_out, link, stars
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import Profiles
from graph_and.util.arrays import Floats, Ints, greatest, label_count, ranks, renumber

Judge = Callable[[Features, Pairs, Ints], Floats]
"""Gives the chance that each pair of groups is one person. It also sees each authorship's group."""

_TIGHT = Bar(0.98, support=np.minimum)
# Each pass looks for pairs afresh, and has a round for each threshold.
_PASSES = ((0.9, 0.7), (0.55, 0.5, 0.5))
_HOPELESS = 0.02
# Every update is one more chance for two people to merge by mistake, and none undoes it.
# So the score between two known people is raised to this power.
_CAUTION = 3
# Some people hold two ORCIDs. It takes this score, between groups of this size, to believe so.
_DESPITE_IDS = Bar(0.999)
_SIZE_DESPITE_IDS = 5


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
        after = self.regrouped(labels)
        return replace(after, joined_at=np.minimum(self.joined_at, joined_at[self.group]))

    def regrouped(self, labels: Ints) -> "Grouping":
        if label_count(labels) == len(labels):
            return self
        pairs = self.pairs.relabel(labels).distinct()
        return Grouping(self.profiles.merge(labels), pairs, labels[self.group], self.joined_at)


def scored_singles(batch: Batch, judge: Judge) -> Grouping:
    """Each authorship as a group of its own, with the scores of its likeliest partners."""
    singles = batch.profiles
    each = np.arange(len(singles))
    pairs = authorship_pairs(singles)
    pairs = pairs[singles.has_unresolved(pairs.one, pairs.other)]
    pairs = replace(pairs, score=judge(pair_features(singles, batch.forms, pairs), pairs, each))
    return Grouping(singles, pairs, each, np.ones(len(each), np.float32))


def tight_groups(batch: Batch, judge: Judge) -> Grouping:
    """Join known people, equal ORCIDs, and authorships that are nearly sure to be one person's."""
    state = scored_singles(batch, judge).regrouped(_known_people(batch))
    for scheme in range(len(batch.profiles.rules.identifiers)):
        state = state.merged(same_holder(state.profiles.rules.identifiers[scheme]), Bar(1))
    return state.merged(state.pairs, _TIGHT)


def _known_people(batch: Batch) -> Ints:
    """A group for each known person, and for each new authorship.

    A person whose names clash, as after a change of surname, starts as a group for each form.
    Otherwise nobody could join them.
    """
    known, rules = batch.known.astype(np.int64), batch.profiles.rules
    each = np.arange(len(known))
    if (known < 0).all():
        return each
    group = renumber(np.where(known >= 0, known, -1 - each))
    form = np.where(rules.unsound(each, group)[group], rules.forms.indices, 0)
    return renumber(group * rules.forms.shape[1] + form)


def with_candidates(batch: Batch, state: Grouping) -> Grouping:
    found = group_pairs(state.profiles, batch.forms, fullest_form(state.profiles, batch.forms))
    return replace(state, pairs=(state.pairs + found).distinct())


def merge_profiles(batch: Batch, tight: Grouping, judge: Judge) -> Grouping:
    """Merge groups in rounds, surest first, so that later rounds see fuller profiles.

    The result's pairs are those that stayed apart, with their last scores.
    """
    state = tight
    for thresholds in _PASSES:
        state = with_candidates(batch, state)
        for threshold in thresholds:
            state, apart = merge_round(batch, state, judge, threshold)
        if (batch.known < 0).all():  # An update takes nothing away from the people it knows.
            state, apart = _overrule_strays(batch, state, apart, threshold)
    return _despite_ids(replace(state, pairs=apart))


def merge_round(
    batch: Batch, state: Grouping, judge: Judge, threshold: float
) -> tuple[Grouping, Pairs]:
    """Score the pairs of groups and merge the good ones. Also gives the scores of the rest."""
    pairs = state.pairs[state.profiles.has_unresolved(state.pairs.one, state.pairs.other)]
    pairs = pairs[state.profiles.may_meet(pairs.one, pairs.other)]
    score = judge(profile_features(state.profiles, batch.forms, pairs), pairs, state.group)
    is_known = state.profiles.size > state.profiles.sums["new"]
    score = np.where(is_known[pairs.one] & is_known[pairs.other], score**_CAUTION, score)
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
    held = (rules.strays(*ends) > 0) & profiles.may_meet(*ends) & ~rules.ids_differ(*ends)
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


def _despite_ids(state: Grouping) -> Grouping:
    profiles, pairs = state.profiles, state.pairs
    large = np.minimum(profiles.size[pairs.one], profiles.size[pairs.other]) >= _SIZE_DESPITE_IDS
    differ = profiles.rules.ids_differ(pairs.one, pairs.other)
    lenient = replace(profiles, rules=profiles.rules.without_ids())
    return replace(state, profiles=lenient, pairs=pairs[~differ]).merged(
        pairs[differ & large], _DESPITE_IDS
    )

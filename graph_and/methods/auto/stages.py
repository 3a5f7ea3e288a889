"""The two stages that resolve a batch: high-precision groups, then rounds of merging them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from graph_and.methods.auto.batches import BlockBatch
from graph_and.methods.auto.candidates import authorship_pairs, group_pairs
from graph_and.methods.auto.features import (
    Features,
    close_pair_features,
    fullest_form,
    pair_features,
    profile_features,
)
from graph_and.methods.auto.identifiers import pairs_with_same_id
from graph_and.methods.auto.linkage import MergeCriterion, apply_moves, average_linkage, star_moves
from graph_and.methods.auto.machine_ids import GroupIds, shifted
from graph_and.methods.auto.name_forms import NameForms
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.profiles import GroupProfiles
from graph_and.methods.auto.rules import Rules
from graph_and.util.arrays import Floats, Ints, greatest, label_count, ranks, renumber

Scorer = Callable[[Features, Pairs, Ints], Floats]
"""Gives each pair's probability of being one person, from features, pairs and group labels."""

_TIGHT = MergeCriterion(0.98, support=np.minimum)
# Each pass looks for pairs afresh, and has a round for each threshold.
_PASSES = ((0.9, 0.7), (0.55, 0.5, 0.5))
_PRUNING_SCORE = 0.02
_CLOSE_SCORE = 0.9
# Every update could merge two people by mistake, and no later one undoes that.
# So the score between two known people is raised to this power.
_KNOWN_PEOPLE_POWER = 3
# Some people hold two ids. It takes this score, between groups of this size, to believe so.
_DESPITE_IDS = MergeCriterion(0.999)
_SIZE_DESPITE_IDS = 5


class _TwoOrcids(NamedTuple):
    """When less is enough to believe that a person holds two ORCIDs."""

    namesakes: float
    """The most that the name may be expected to have, as log10."""
    size: int
    """The fewest authorships that the two groups must have together."""
    score: float


_TWO_ORCIDS = (_TwoOrcids(-1.5, 2, 0.8), _TwoOrcids(1.5, 6, 0.99))


@dataclass(frozen=True)
class Grouping:
    """The current groups of a batch."""

    profiles: GroupProfiles
    pairs: Pairs
    """The pairs of groups that were scored, with their best scores."""
    group: Ints
    """For each authorship."""
    joined_at: Floats
    """For each authorship, the lowest score at which its group joined a larger one."""
    close: Pairs
    """The pairs of authorships to which the pair model gave a high score."""

    def features(self, forms: NameForms, pairs: Pairs) -> Features:
        """What the profile model is told of these pairs of groups."""
        close = self.close.relabel(self.group)
        return profile_features(self.profiles, forms, pairs) | close_pair_features(
            self.profiles, close, pairs
        )

    def merged(
        self, pairs: Pairs, criterion: MergeCriterion, rules: Rules | None = None
    ) -> "Grouping":
        profiles = self.profiles
        labels, joined_at = average_linkage(
            pairs, criterion, rules or profiles.rules, profiles.size, profiles.tie_break
        )
        after = self.regrouped(labels)
        return replace(after, joined_at=np.minimum(self.joined_at, joined_at[self.group]))

    def regrouped(self, labels: Ints) -> "Grouping":
        if label_count(labels) == len(labels):
            return self
        pairs = self.pairs.relabel(labels).distinct()
        return replace(
            self, profiles=self.profiles.merge(labels), pairs=pairs, group=labels[self.group]
        )


def score_authorship_pairs(batch: BlockBatch, scorer: Scorer) -> Grouping:
    """Each authorship as a group of its own, with its candidate pairs scored."""
    singles = batch.profiles
    each = np.arange(len(singles))
    pairs = authorship_pairs(singles)
    pairs = pairs[singles.has_unresolved(pairs.one, pairs.other)]
    pairs = replace(pairs, score=scorer(pair_features(singles, batch.forms, pairs), pairs, each))
    return Grouping(
        singles, pairs, each, np.ones(len(each), np.float32), pairs[pairs.score >= _CLOSE_SCORE]
    )


def tight_groups(batch: BlockBatch, scorer: Scorer) -> Grouping:
    """The first stage: join known people, equal identifiers, and near-certain pairs."""
    state = score_authorship_pairs(batch, scorer).regrouped(_known_people(batch))
    for scheme in range(len(batch.profiles.rules.identifiers)):
        state = state.merged(
            pairs_with_same_id(state.profiles.rules.identifiers[scheme]), MergeCriterion(1)
        )
    return state.merged(state.pairs, _TIGHT)


def _known_people(batch: BlockBatch) -> Ints:
    """A group for each known person, and for each new authorship.

    A person with incompatible names, as after a change of surname, starts as a group for each name
    form. Otherwise the rules would let no new authorship join them.
    """
    known, rules = batch.known.astype(np.int64), batch.profiles.rules
    each = np.arange(len(known))
    if (known < 0).all():
        return each
    group = renumber(np.where(known >= 0, known, -1 - each))
    form = np.where(rules.violated(each, group)[group], rules.forms.indices, 0)
    return renumber(group * rules.forms.shape[1] + form)


def with_candidates(batch: BlockBatch, state: Grouping) -> Grouping:
    """Add candidate pairs for the current groups, with the score 0."""
    found = group_pairs(state.profiles, batch.forms, fullest_form(state.profiles, batch.forms))
    found += GroupIds.of(batch.machine_ids, state.group).candidates()
    return replace(state, pairs=(state.pairs + found).distinct())


def merge_profiles(batch: BlockBatch, tight: Grouping, scorer: Scorer) -> Grouping:
    """The second stage: merge at falling thresholds, so that later rounds see fuller profiles.

    The result's pairs are those that stayed apart, with their last scores.
    """
    state = tight
    for thresholds in _PASSES:
        state = with_candidates(batch, state)
        for threshold in thresholds:
            state, apart = merge_round(batch, state, scorer, threshold)
            state, apart = _merge_despite_orcids(batch, state, apart)
        if (batch.known < 0).all():  # An update takes nothing away from the people it knows.
            state, apart = _merge_despite_conflicts(batch, state, apart, threshold)
    return _merge_despite_ids(batch, replace(state, pairs=apart))


def merge_round(
    batch: BlockBatch, state: Grouping, scorer: Scorer, threshold: float
) -> tuple[Grouping, Pairs]:
    """Score the pairs of groups, and merge at the threshold. Also returns the pairs left apart."""
    pairs = state.pairs[state.profiles.has_unresolved(state.pairs.one, state.pairs.other)]
    pairs = pairs[state.profiles.is_candidate(pairs.one, pairs.other)]
    score = scorer(state.features(batch.forms, pairs), pairs, state.group)
    score = shifted(score, GroupIds.of(batch.machine_ids, state.group).log_odds(pairs))
    is_known = state.profiles.size > state.profiles.sums["new"]
    score = np.where(is_known[pairs.one] & is_known[pairs.other], score**_KNOWN_PEOPLE_POWER, score)
    scored, kept = replace(pairs, score=score), score > _PRUNING_SCORE
    after = replace(state, pairs=pairs[kept]).merged(scored, MergeCriterion(threshold))
    return after, _carry_over(scored[kept], state.group, after.group)


def _merge_despite_conflicts(
    batch: BlockBatch, state: Grouping, apart: Pairs, threshold: float
) -> tuple[Grouping, Pairs]:
    """Merge the groups that only a few conflicting authorships keep apart, and evict those.

    One misprinted initial would otherwise split a prolific author in two.
    """
    profiles, close = state.profiles, apart[apart.score >= threshold]
    rules, ends = profiles.rules, (close.one, close.other)
    blocked = (rules.conflicts(*ends) > 0) & profiles.is_candidate(*ends) & ~rules.ids_differ(*ends)
    if not blocked.any():
        return state, apart
    moves = star_moves(close[blocked], profiles.size + profiles.tie_break)
    moves = moves[ranks(moves.other, moves.score) == 0]
    labels = apply_moves(moves, len(profiles))
    precedence = profiles.size[state.group]
    group = batch.profiles.rules.evict_conflicts(labels[state.group], precedence)
    pairs, apart = (_carry_over(some, state.group, group) for some in (state.pairs, apart))
    return replace(state, profiles=batch.profiles.merge(group), pairs=pairs, group=group), apart


def _carry_over(pairs: Pairs, before: Ints, after: Ints) -> Pairs:
    """Relabel pairs from the groups `before` to the groups `after`.

    A group that was split goes by its lowest new label, since evicted authorships get the highest.
    """
    return pairs.relabel(-greatest(before, -after, label_count(before), -len(after))).distinct()


def _merge_despite_orcids(
    batch: BlockBatch, state: Grouping, apart: Pairs
) -> tuple[Grouping, Pairs]:
    """Merge groups with different ORCIDs, if a namesake is less likely than a second ORCID."""
    for limits in _TWO_ORCIDS:
        profiles, size = state.profiles, state.profiles.size
        pairs = apart[profiles.rules.ids_differ(apart.one, apart.other)]
        if not len(pairs):
            break
        namesakes = batch.forms.namesakes["by_whole"][fullest_form(profiles, batch.forms)]
        pairs = pairs[
            (np.maximum(namesakes[pairs.one], namesakes[pairs.other]) <= limits.namesakes)
            & (size[pairs.one] + size[pairs.other] >= limits.size)
        ]
        after = state.merged(pairs, MergeCriterion(limits.score), profiles.rules.without_orcids())
        state, apart = after, _carry_over(apart, state.group, after.group)
    return state, apart


def _merge_despite_ids(batch: BlockBatch, state: Grouping) -> Grouping:
    """Merge large groups with different identifiers, if they are all but certain to be one.

    A source's profile does not count for this, since it is namesakes whom a source mixes up.
    """
    profiles, pairs = state.profiles, state.pairs
    support = GroupIds.of(batch.machine_ids, state.group).log_odds(pairs).clip(0)
    unaided = replace(pairs, score=shifted(pairs.score, -support))
    large = np.minimum(profiles.size[pairs.one], profiles.size[pairs.other]) >= _SIZE_DESPITE_IDS
    differ = profiles.rules.ids_differ(pairs.one, pairs.other)
    lenient = replace(profiles, rules=profiles.rules.without_ids())
    return replace(state, profiles=lenient, pairs=pairs[~differ]).merged(
        unaided[differ & large], _DESPITE_IDS
    )


def score_groups(
    scorer: Scorer, batch: BlockBatch, singles: Grouping, group: Ints, extra: Pairs | None = None
) -> tuple[Grouping, Pairs, Features]:
    """Score the candidate pairs of a given grouping, and any `extra` pairs, without merging."""
    state = replace(
        singles,
        profiles=singles.profiles.merge(group),
        pairs=singles.pairs.relabel(group),
        group=group,
    )
    state = with_candidates(batch, state)
    pairs = state.pairs[state.profiles.rules.allow(state.pairs.one, state.pairs.other)]
    if extra is not None:
        pairs = (pairs + extra).distinct()
    features = state.features(batch.forms, pairs)
    log_odds = GroupIds.of(batch.machine_ids, group).log_odds(pairs)
    return state, replace(pairs, score=shifted(scorer(features, pairs, group), log_odds)), features

"""Second opinions on people who exist: which decisions are close, and what weighs in one."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import polars as pl
from scipy.special import logit

from graph_and.methods.auto.batches import Batch
from graph_and.methods.auto.features import Features, profile_features
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import (
    Grouping,
    merge_round,
    scored_singles,
    tight_groups,
    with_candidates,
)
from graph_and.util.arrays import Floats, Ints, greatest, ranks, renumber, unit_rows

_SURE = 0.9
# A "same" says just what to join, but after a "different" the place of the cut is a guess.
_CLEAN_CUTS = 0.4
# A feature belongs to the first kind that has a word of its name.
_KINDS = {
    "address": ("affiliation", "email", "place"),
    "coauthors": ("coauthor", "communities", "milieu", "people", "unmet"),
    "venue": ("venue",),
    "topics": ("title", "content", "headings", "topic", "general", "text", "focus"),
    "references": ("references", "citations"),
    "years": ("year",),
    "name": ("by_", "agrees", "reading", "uses", "form", "given", "first_is", "excess", "namesake"),
}


def doubts(model: Model, batch: Batch, person: Ints) -> pl.DataFrame:
    """Pairs of authorships that stand for a doubtful split or merge.

    `benefit` is the B-cubed error, in authorships, that an answer can be expected to mend.
    """
    singles, person = scored_singles(batch, model.pair), renumber(person)
    return pl.concat(
        [_splits(model, batch, singles, person), _merges(model, batch, singles, person)]
    )


def weigh_pair(
    model: Model, batch: Batch, group: Ints, one: int, other: int
) -> tuple[float, dict[str, float]]:
    """The chance that two authorships' groups are one person, and the log-odds by kind."""
    asked = Pairs.unscored(np.array([one]), np.array([other]))
    singles, group = scored_singles(batch, model.pair), renumber(group)
    _, pairs, features = _assess(model, batch, singles, group, asked.relabel(group))
    low, high = sorted((group[one], group[other]))
    row = int(np.flatnonzero((pairs.one == low) & (pairs.other == high))[0])
    weights: dict[str, float] = defaultdict(float)
    for feature, weight in model.profile.contributions(features, row).items():
        kinds = (kind for kind, words in _KINDS.items() if any(word in feature for word in words))
        weights[next(kinds, "overall")] += weight
    own_features = {name: values[[row]] for name, values in features.items()}
    chance, before_caution = pairs.score[row], model.profile(own_features)[0]
    if chance < before_caution:
        weights["overall"] += float(logit(max(chance, 1e-30)) - logit(before_caution))
    return float(chance), dict(weights)


def _assess(
    model: Model, batch: Batch, singles: Grouping, group: Ints, asked: Pairs | None = None
) -> tuple[Grouping, Pairs, Features]:
    state = Grouping(
        singles.profiles.merge(group), singles.pairs.relabel(group), group, singles.joined_at
    )
    state = with_candidates(batch, state)
    pairs = state.pairs[state.profiles.rules.allow(state.pairs.one, state.pairs.other)]
    if asked is not None:
        pairs = (pairs + asked).distinct()
    features = profile_features(state.profiles, batch.forms, pairs)
    return state, replace(pairs, score=model.merge_chance(features)), features


def _splits(model: Model, batch: Batch, singles: Grouping, person: Ints) -> pl.DataFrame:
    state, pairs, _ = _assess(model, batch, singles, person)
    best, size = _best_greater(pairs, state), state.profiles.size
    mended = 2 * size[best.one] * size[best.other] / (size[best.one] + size[best.other])
    return _questions(batch, state, best, best.score * mended)


def _merges(model: Model, batch: Batch, singles: Grouping, person: Ints) -> pl.DataFrame:
    """Cut people into the parts that are sure, and ask about each part's best tie to the rest."""
    tight = with_candidates(batch, tight_groups(batch, model.pair))
    sure = merge_round(batch, tight, model.merge_chance, _SURE)[0].group
    part = renumber(person.astype(np.int64) * len(person) + sure)
    state, pairs, _ = _assess(model, batch, singles, part)
    owner = greatest(part, person, len(state.profiles))
    best = _best_greater(pairs[owner[pairs.one] == owner[pairs.other]], state)
    size, whole = state.profiles.size[best.one], np.bincount(person)[owner[best.one]]
    mended = _CLEAN_CUTS * 2 * size * (whole - size) / whole
    return _questions(batch, state, best, (1 - best.score) * mended)


def _best_greater(pairs: Pairs, state: Grouping) -> Pairs:
    """One question for each group, since the answer to a second would mostly follow from it."""
    both, standing = pairs.both_ways(), state.profiles.size + state.profiles.priority
    rising = both[standing[both.one] < standing[both.other]]
    return rising[ranks(rising.one, rising.score) == 0]


def _questions(batch: Batch, state: Grouping, pairs: Pairs, benefit: Floats) -> pl.DataFrame:
    """Ask about each group's most typical authorship, which is the least likely to be a stray."""
    fit = sum(
        np.einsum("ij,ij->i", vectors, unit_rows(state.profiles.vectors[name])[state.group]) + 1
        for name, vectors in batch.profiles.vectors.items()
    )
    typical = np.flatnonzero(ranks(state.group, np.asarray(fit)) == 0)
    speaker = typical[np.argsort(state.group[typical])]
    columns = {"one": speaker[pairs.one], "other": speaker[pairs.other]}
    return pl.DataFrame(columns | {"chance": pairs.score, "benefit": benefit})

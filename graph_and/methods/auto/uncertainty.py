"""Active learning for `review`: the decisions about which a user's answer would help most."""

import numpy as np
import polars as pl

from graph_and.methods.auto.batches import BlockBatch
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.auto.stages import (
    Grouping,
    merge_round,
    score_authorship_pairs,
    score_groups,
    tight_groups,
    with_candidates,
)
from graph_and.util.arrays import Floats, Ints, greatest, ranks, renumber, unit_rows

_CONFIDENT_SCORE = 0.9
# The answer "same" says exactly what to merge. After "different", where to split is a guess.
_SPLIT_DISCOUNT = 0.4


def uncertain_pairs(model: Model, batch: BlockBatch, person: Ints) -> pl.DataFrame:
    """Pairs of authorships, `one` and `other`, that each represent a possible merge or split.

    `probability` is that of their being one person. `benefit` is the B-cubed error, in authorships,
    that an answer is expected to remove.
    """
    singles, person = score_authorship_pairs(batch, model.pair), renumber(person)
    return pl.concat(
        [
            _possible_merges(model, batch, singles, person),
            _possible_splits(model, batch, singles, person),
        ]
    )


def _possible_merges(
    model: Model, batch: BlockBatch, singles: Grouping, person: Ints
) -> pl.DataFrame:
    """Pair each person with the larger person who is most likely to be the same."""
    state, pairs, _ = score_groups(model.merge_probability, batch, singles, person)
    best, size = _best_larger_partner(pairs, state), state.profiles.size
    gain = 2 * size[best.one] * size[best.other] / (size[best.one] + size[best.other])
    return _as_authorship_pairs(batch, state, best, best.score * gain)


def _possible_splits(
    model: Model, batch: BlockBatch, singles: Grouping, person: Ints
) -> pl.DataFrame:
    """Cut each person into confident parts, and pair each part with its closest larger one."""
    tight = with_candidates(batch, tight_groups(batch, model.pair))
    confident = merge_round(batch, tight, model.merge_probability, _CONFIDENT_SCORE)[0].group
    part = renumber(person.astype(np.int64) * len(person) + confident)
    state, pairs, _ = score_groups(model.merge_probability, batch, singles, part)
    person_of_part = greatest(part, person, len(state.profiles))
    best = _best_larger_partner(
        pairs[person_of_part[pairs.one] == person_of_part[pairs.other]], state
    )
    size, whole = state.profiles.size[best.one], np.bincount(person)[person_of_part[best.one]]
    gain = _SPLIT_DISCOUNT * 2 * size * (whole - size) / whole
    return _as_authorship_pairs(batch, state, best, (1 - best.score) * gain)


def _best_larger_partner(pairs: Pairs, state: Grouping) -> Pairs:
    """Keep one pair for each group, since a second answer would mostly follow from the first."""
    both, precedence = pairs.both_ways(), state.profiles.size + state.profiles.tie_break
    to_larger = both[precedence[both.one] < precedence[both.other]]
    return to_larger[ranks(to_larger.one, to_larger.score) == 0]


def _as_authorship_pairs(
    batch: BlockBatch, state: Grouping, pairs: Pairs, benefit: Floats
) -> pl.DataFrame:
    """Represent each group by its most typical authorship, the least likely to be misplaced."""
    fit = sum(
        np.einsum("ij,ij->i", vectors, unit_rows(state.profiles.vectors[name])[state.group]) + 1
        for name, vectors in batch.profiles.vectors.items()
    )
    typical = np.flatnonzero(ranks(state.group, np.asarray(fit)) == 0)
    representative = typical[np.argsort(state.group[typical])]
    columns = {"one": representative[pairs.one], "other": representative[pairs.other]}
    return pl.DataFrame(columns | {"probability": pairs.score, "benefit": benefit})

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
from graph_and.methods.protocol import DOUBTFUL_PAIRS
from graph_and.model.results.people import LEAST_DOUBT
from graph_and.util.arrays import Floats, Ints, greatest, membership, ranks, renumber, unit_rows
from graph_and.util.packing import pack

_CONFIDENT_SCORE = 0.9
# The answer "same" says exactly what to merge. After "different", where to split is a guess.
_SPLIT_DISCOUNT = 0.4


def doubts_left(batch: BlockBatch, final: Grouping) -> pl.DataFrame:
    """As `DOUBTFUL_PAIRS`, what a run itself found close, with no further scoring.

    A possible merge is a pair of people that stayed apart. A possible split is the part of a person
    that joined at one score, with the part that was never in doubt.
    """
    close = final.pairs[final.pairs.score >= LEAST_DOUBT]
    close = close[final.profiles.rules.allow(close.one, close.other)]
    score = np.where(final.joined_at > 1 - LEAST_DOUBT, 1, final.joined_at).astype(np.float32)
    part = renumber(pack(final.group, score.view(np.int32)))
    person, joined_at = (greatest(part, each, part.max() + 1) for each in (final.group, score))
    # A person's parts are numbered by rising score.
    core = greatest(person, np.arange(len(person)), len(final.profiles))[person]
    loose = np.flatnonzero(core != np.arange(len(person)))
    splits = Pairs(loose, core[loose], joined_at[loose])
    return pl.concat([_merges(batch, final, close), _splits(batch, part, final.group, splits)])


def uncertain_pairs(model: Model, batch: BlockBatch, person: Ints) -> pl.DataFrame:
    """As `DOUBTFUL_PAIRS`, the possible merges and splits of people whom anyone has decided.

    `benefit` is the B-cubed error, in authorships, that an answer is expected to remove.
    """
    singles, person = score_authorship_pairs(batch, model.pair), renumber(person)
    people, pairs, _ = score_groups(model.merge_probability, batch, singles, person)
    # Cut each person into confident parts, and pair each part with its closest larger one.
    tight = with_candidates(batch, tight_groups(batch, model.pair))
    confident = merge_round(batch, tight, model.merge_probability, _CONFIDENT_SCORE)[0].group
    part = renumber(pack(person, confident))
    parts, between, _ = score_groups(model.merge_probability, batch, singles, part)
    person_of_part = greatest(part, person, len(parts.profiles))
    within = between[person_of_part[between.one] == person_of_part[between.other]]
    splits = _splits(batch, part, person, _best_larger_partner(within, parts))
    return pl.concat([_merges(batch, people, pairs), splits])


def in_rows(doubts: pl.DataFrame, rows: Ints) -> pl.DataFrame:
    """A batch's doubts, with its `rows` of the whole collection for its own."""
    return doubts.with_columns(
        pl.Series(end, rows[doubts[end]], pl.Int64) for end in ("one", "other")
    )


def _merges(batch: BlockBatch, people: Grouping, pairs: Pairs) -> pl.DataFrame:
    """Pair each person with the larger person who is most likely to be the same."""
    best, size = _best_larger_partner(pairs, people), people.profiles.size
    gain = 2 * size[best.one] * size[best.other] / (size[best.one] + size[best.other])
    return _as_authorship_pairs(batch, people.group, best, best.score * gain)


def _splits(batch: BlockBatch, part: Ints, person: Ints, pairs: Pairs) -> pl.DataFrame:
    size = np.bincount(part)
    whole = greatest(part, np.bincount(person)[person], len(size))[pairs.one]
    gain = _SPLIT_DISCOUNT * 2 * size[pairs.one] * (whole - size[pairs.one]) / whole
    return _as_authorship_pairs(batch, part, pairs, (1 - pairs.score) * gain)


def _best_larger_partner(pairs: Pairs, state: Grouping) -> Pairs:
    """Keep one pair for each group, since a second answer would mostly follow from the first."""
    both, precedence = pairs.both_ways(), state.profiles.size + state.profiles.tie_break
    to_larger = both[precedence[both.one] < precedence[both.other]]
    return to_larger[ranks(to_larger.one, to_larger.score) == 0]


def _as_authorship_pairs(
    batch: BlockBatch, group: Ints, pairs: Pairs, benefit: Floats
) -> pl.DataFrame:
    """Represent each group by its most typical authorship, the least likely to be misplaced."""
    rows = np.flatnonzero(np.isin(group, np.append(pairs.one, pairs.other), kind="table"))
    label, fit = renumber(group[rows]), np.zeros(len(rows), np.float32)
    for vectors in batch.profiles.vectors.values():
        own = vectors[rows]
        fit += np.einsum("ij,ij->i", own, unit_rows(membership(label) @ own)[label]) + 1
    typical = rows[ranks(label, fit) == 0]
    representative = greatest(group[typical], typical, len(group))
    columns = representative[pairs.one], representative[pairs.other], pairs.score, benefit
    return pl.DataFrame(dict(zip(DOUBTFUL_PAIRS, columns, strict=True))).cast(DOUBTFUL_PAIRS)

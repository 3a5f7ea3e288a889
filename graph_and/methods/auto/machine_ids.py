"""Author ids that a source assigns by machine, as log-odds added to the model's scores.

The model never sees them, so it cannot learn to copy a source's mistakes.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.methods.auto.pairs import Pairs
from graph_and.model.identifiers import GUESSED_ORCID, machine_made_ids
from graph_and.util.arrays import (
    Floats,
    Ints,
    Sparse,
    codes,
    expit,
    label_count,
    logit,
    matrix,
    renumber,
    row_indices,
    strongest,
)
from graph_and.util.packing import pack

# Sources split one person far more often than they merge two. See benchmarks/identifiers.py.
EQUAL_LOG_ODDS = 4.0
DIFFERENT_LOG_ODDS = -2.0
_GROUPS_PER_ID = 3
_SUREST = 1e-7


def numbered_machine_ids(authorships: pl.DataFrame, orcid: Ints) -> tuple[Ints, ...]:
    """For each scheme, a number for each authorship's id, or -1.

    A guessed ORCID also matches one that an author gave, which `orcid` marks.
    """
    stated = authorships["orcid"].clone().scatter(np.flatnonzero(orcid < 0), None)
    return tuple(
        codes(
            stated.fill_null(ids.str.strip_prefix(f"{GUESSED_ORCID}:"))
            if ids.name == GUESSED_ORCID
            else ids
        )
        for ids in machine_made_ids(authorships)
    )


def within_blocks(ids: Ints, block: Ints) -> Ints:
    """Number some authorships' ids afresh, so that no two blocks share one."""
    return np.where(ids < 0, -1, renumber(pack(block, ids + 1)))


@dataclass(frozen=True)
class GroupIds:
    """For each scheme, how many authorships of each group have each id."""

    counts: list[Sparse]

    @staticmethod
    def of(machine_ids: tuple[Ints, ...], group: Ints) -> "GroupIds":
        return GroupIds(
            [
                matrix(group[ids >= 0], ids[ids >= 0], (label_count(group), label_count(ids)))
                for ids in machine_ids
                if (ids >= 0).any()
            ]
        )

    def candidates(self) -> Pairs:
        """Pair each group with those that have most uses of its ids."""
        found = Pairs.unscored(np.zeros(0, np.int32), np.zeros(0, np.int32))
        for counts in self.counts:
            shared = (counts @ strongest(counts.tocsc(), _GROUPS_PER_ID).T).tocsr()
            found += Pairs.unscored(row_indices(shared), shared.indices)
        return found

    def log_odds(self, pairs: Pairs) -> Floats:
        """What the ids say for or against each pair, or 0 if no scheme has ids on both sides.

        It goes by the share of the smaller side's uses that the other side matches, in the scheme
        that agrees best.
        """
        agreement = np.full(len(pairs), np.nan, np.float32)
        for counts in self.counts:
            uses = counts.sum(axis=1)
            fewer = np.minimum(uses[pairs.one], uses[pairs.other])
            matched = counts[pairs.one].minimum(counts[pairs.other]).sum(axis=1)
            agreement = np.fmax(agreement, matched / np.where(fewer > 0, fewer, np.nan))
        return np.nan_to_num(agreement * EQUAL_LOG_ODDS + (1 - agreement) * DIFFERENT_LOG_ODDS)


def shifted(probability: Floats, log_odds: Floats) -> Floats:
    """Probabilities with log-odds added."""
    if not log_odds.any():
        return probability
    moved = expit(logit(probability.astype(np.float64).clip(_SUREST, 1 - _SUREST)) + log_odds)
    return np.where(log_odds == 0, probability, moved).astype(np.float32)

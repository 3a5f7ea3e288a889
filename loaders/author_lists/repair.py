"""Faulty lists of authors in a file that has been read, judged by all of that file."""

from math import inf

import polars as pl

from graph_and.loaders.author_lists.doubled import (
    HABIT_SHARE,
    DoubledLists,
    count_doubled,
    without_second_lists,
)
from graph_and.loaders.author_lists.in_one_name import find_suspects, one_name_each, style_of
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.io.log import Log
from graph_and.loaders.spill import Batches

# Truth files and corrections go by position, so lists that users keep themselves seldom change.
_LEAST_DOUBLED_SHARE = {"jsonl": inf, "bibtex": HABIT_SHARE}


def repair_lists(batches: list[RecordBatch] | Batches, log: Log, format: str) -> None:
    """Split the names that are lists, and drop second lists, in normalised and digested batches.

    Each fault is first counted throughout, so that only one batch need be in memory.
    """

    def put(number: int, batch: RecordBatch, authorships: pl.DataFrame) -> None:
        if authorships is not batch.authorships:
            batches[number] = with_digests(RecordBatch(batch.papers, authorships))

    suspects = [find_suspects(batch.authorships) for batch in batches]
    style, counts, is_users_own = style_of(suspects), [], format == "jsonl"
    for number, batch in enumerate(batches):
        split = one_name_each(
            batch.authorships, suspects[number], _lines(batch), log, style, is_users_own
        )
        put(number, batch, split)
        counts.append(count_doubled(split))
    in_file = DoubledLists(*map(sum, zip(*counts, strict=True)))
    least_share = _LEAST_DOUBLED_SHARE.get(format, 0)
    for number, own in enumerate(counts):
        if own.doubled or in_file.is_habit:
            batch = batches[number]
            single = without_second_lists(
                batch.authorships, _lines(batch), log, in_file, least_share=least_share
            )
            put(number, batch, single)


def _lines(batch: RecordBatch) -> pl.DataFrame:
    return batch.papers.select("record", "line")

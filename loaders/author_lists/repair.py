"""Faulty lists of authors in a file that has been read, judged by all of that file."""

from collections.abc import Sequence
from math import inf

import polars as pl

from graph_and.loaders.author_lists.doubled import HABIT_SHARE, without_second_lists
from graph_and.loaders.author_lists.in_one_name import one_name_each
from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.io.log import Log

# Records are numbered within their batch, so each batch gets a range of numbers of its own.
_RECORDS_IN_RANGE = 1 << 40
# Truth files and corrections go by position, so lists that users keep themselves seldom change.
_LEAST_DOUBLED_SHARE = {"jsonl": inf, "bibtex": HABIT_SHARE}


def with_repaired_lists(batches: Sequence[RecordBatch], log: Log, format: str) -> list[RecordBatch]:
    """Split the names that are lists, and drop second lists, in normalised and digested batches."""
    lines = _as_one([batch.papers.select("record", "line") for batch in batches])
    given = _as_one([batch.authorships for batch in batches])
    authorships = one_name_each(given, lines, log, is_users_own=format == "jsonl")
    least_share = _LEAST_DOUBLED_SHARE.get(format, 0)
    authorships = without_second_lists(authorships, lines, log, least_share=least_share)
    if authorships is given:
        return list(batches)
    starts = pl.Series(range(len(batches) + 1)) * _RECORDS_IN_RANGE
    bounds = authorships["record"].search_sorted(starts, side="left").to_list()
    repaired = []
    for batch, start, end in zip(batches, bounds, bounds[1:], strict=False):
        own = authorships[start:end].with_columns(pl.col("record") % _RECORDS_IN_RANGE)
        is_same = own.equals(batch.authorships)
        repaired.append(batch if is_same else with_digests(RecordBatch(batch.papers, own)))
    return repaired


def _as_one(frames: list[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat(
        frame.with_columns(pl.col("record") + number * _RECORDS_IN_RANGE)
        for number, frame in enumerate(frames)
    )

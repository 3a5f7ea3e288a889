"""Cuts a large write into transactions."""

from collections.abc import Callable, Iterator
from functools import partial

import polars as pl

from graph_and.util.progress import Progress

BATCH = "batch"


def batch_numbers(sizes: pl.Expr, batch_size: int) -> pl.Expr:
    """Number consecutive items so that each batch's sizes add up to about `batch_size`."""
    sizes = sizes.cast(pl.Int64)
    return ((sizes.cum_sum() - sizes) // batch_size).alias(BATCH)


class BatchedRows:
    """The rows of a frame, by the number in its `batch` column."""

    def __init__(self, rows: pl.DataFrame) -> None:
        self._no_rows = rows.clear()
        # Partitioning copies the rows, which one batch of millions can do without.
        parts = [rows] if rows[BATCH].n_unique() == 1 else rows.partition_by(BATCH)
        self._parts: dict[int, pl.DataFrame] = {part[BATCH][0]: part for part in parts if len(part)}

    def with_progress(
        self, stage: str, progress: Progress
    ) -> Iterator[tuple[int, Callable[[], None]]]:
        """Each batch's number, and a function to call when that batch is committed."""
        total, done = sum(map(len, self._parts.values())), 0
        progress(stage, done, total)
        for number in sorted(self._parts):
            done += len(self._parts[number])
            yield number, partial(progress, stage, done, total)

    def __getitem__(self, number: int) -> pl.DataFrame:
        return self._parts.get(number, self._no_rows)


def first_batches(placed: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """Each key, with the first batch that has it."""
    return placed.drop_nulls(keys).group_by(keys, maintain_order=True).agg(pl.min(BATCH))

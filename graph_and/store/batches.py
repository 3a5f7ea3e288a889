"""Cuts a large write into transactions."""

import polars as pl

BATCH = "batch"


def batch_numbers(sizes: pl.Expr, batch_size: int) -> pl.Expr:
    """Number consecutive items so that each batch's sizes add up to about `batch_size`."""
    sizes = sizes.cast(pl.Int64)
    return ((sizes.cum_sum() - sizes) // batch_size).alias(BATCH)


class Batches:
    """The rows of a frame, by the number in its `batch` column."""

    def __init__(self, rows: pl.DataFrame) -> None:
        self._no_rows = rows.clear()
        # Partitioning copies the rows, which one batch of millions can do without.
        parts = [rows] if rows[BATCH].n_unique() == 1 else rows.partition_by(BATCH)
        self._parts: dict[int, pl.DataFrame] = {part[BATCH][0]: part for part in parts if len(part)}

    def numbers(self) -> list[int]:
        return sorted(self._parts)

    def __getitem__(self, number: int) -> pl.DataFrame:
        return self._parts.get(number, self._no_rows)

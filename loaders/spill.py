"""Batches of records that wait in memory while they are few, and then in a temporary file."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from io import BytesIO
from tempfile import TemporaryFile, gettempdir
from typing import IO, NamedTuple, Self, overload

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.batch import RecordBatch, conform

# By `size_of`. A million papers like dblp's, which take some 3 GB to load at once.
MOST_IN_MEMORY = 1_150_000_000
_CELL_BYTES = 16


class _Spilled(NamedTuple):
    """Where a table lies in the file."""

    start: int
    size: int
    schema: pl.Schema


class Spill:
    """The room that some `Batches` share. Its file has no name, and so goes with the process."""

    def __init__(self) -> None:
        self.size = 0
        """Of all the batches that were added, by `size_of`."""
        self._lists: list[Batches] = []
        self._file: IO[bytes] | None = None

    @property
    def is_on_disk(self) -> bool:
        return self.size > MOST_IN_MEMORY

    def new_list(self) -> "Batches":
        self._lists.append(Batches(self))
        return self._lists[-1]

    def let_go(self) -> None:
        """Leave the batches to their readers, once no more will come."""
        self._lists.clear()

    def grow(self, size: int) -> None:
        was_on_disk, self.size = self.is_on_disk, self.size + size
        if self.is_on_disk and not was_on_disk:
            for batches in self._lists:
                for number, batch in enumerate(batches):
                    batches[number] = batch

    def write(self, table: pl.DataFrame) -> _Spilled:
        filled = table.select(column.name for column in table if column.count())
        filled.write_ipc(content := BytesIO(), compression="lz4")
        with _explained():
            self._file = self._file or TemporaryFile()  # noqa: SIM115 (closed with the spill)
            start = self._file.seek(0, os.SEEK_END)
            size = self._file.write(content.getbuffer())
            self._file.flush()
        return _Spilled(start, size, table.schema)

    def read(self, table: _Spilled) -> pl.DataFrame:
        assert self._file
        with _explained():
            self._file.seek(table.start)
            filled = pl.read_ipc(self._file.read(table.size))
        return conform(filled, table.schema) if filled.width else table.schema.to_frame()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.let_go()
        if self._file:
            with suppress(OSError):  # A full disk has been reported already.
                self._file.close()


class Batches(Sequence[RecordBatch]):
    """A list whose batches are read anew each time, once they are on disk."""

    def __init__(self, spill: Spill) -> None:
        self._spill = spill
        self._items: list[RecordBatch | tuple[_Spilled, _Spilled]] = []

    def append(self, batch: RecordBatch) -> None:
        self._spill.grow(size_of(batch))
        self._items.append(self._kept(batch))

    def clear(self) -> None:
        self._items.clear()

    def __setitem__(self, number: int, batch: RecordBatch) -> None:
        self._items[number] = self._kept(batch)

    def _kept(self, batch: RecordBatch) -> RecordBatch | tuple[_Spilled, _Spilled]:
        if not self._spill.is_on_disk:
            return batch
        return self._spill.write(batch.papers), self._spill.write(batch.authorships)

    @overload
    def __getitem__(self, number: int) -> RecordBatch: ...

    @overload
    def __getitem__(self, number: slice) -> list[RecordBatch]: ...

    def __getitem__(self, number: int | slice) -> RecordBatch | list[RecordBatch]:
        if isinstance(number, slice):
            return [self[each] for each in range(len(self))[number]]
        item = self._items[number]
        return item if isinstance(item, RecordBatch) else RecordBatch(*map(self._spill.read, item))

    def __len__(self) -> int:
        return len(self._items)


def size_of(batch: RecordBatch) -> int:
    """About how many bytes it takes in memory. The sum is the same however batches are cut."""
    return sum(map(_size, [*batch.papers, *batch.authorships]))


def _size(column: pl.Series) -> int:
    size = _CELL_BYTES * len(column)
    if column.dtype == pl.List and column.list.len().sum():
        return size + _size(column.explode().drop_nulls())
    if column.dtype == pl.String and column.count():
        return size + int(column.str.len_bytes().cast(pl.Int64).sum())
    return size


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot keep so many records in {gettempdir()}: {error.strerror}. "
            "Set TMPDIR to a folder with room for them."
        ) from error

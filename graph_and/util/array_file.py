"""Named arrays and tables in one file, from which only the pages in use are ever read.

The file is a signature, an Arrow file with a column for each array, and a trailer.
"""

import json
import os
import struct
import time
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

import numpy as np
import polars as pl
import pyarrow as pa
from numpy.typing import NDArray

from graph_and.util.library_files import CACHE_SIGNATURE

Contents: TypeAlias = Mapping[str, NDArray[Any] | pl.DataFrame]
_TRAILER = struct.Struct("<Iq")  # A checksum, and the time of change that the file is given.
_TIME_STEP = 2  # The coarsest that file systems have, in seconds.


class DamagedFileError(Exception):
    pass


class ArrayFile:
    """Arrays and tables by name, with some `notes` that JSON can hold."""

    def __init__(self, row: pa.RecordBatch) -> None:
        self._row = row
        self.notes: dict[str, Any] = json.loads(row.schema.metadata[b"notes"])

    @staticmethod
    def of(contents: Contents, notes: Mapping[str, Any]) -> "ArrayFile":
        cells = {name: _as_cell(_as_arrow(content)) for name, content in contents.items()}
        return ArrayFile(pa.record_batch(cells, metadata={"notes": json.dumps(notes)}))

    def plus(self, other: "ArrayFile") -> "ArrayFile":
        """With the other's arrays too, but not its notes."""
        own, more = self._row, other._row
        names = own.schema.names + more.schema.names
        return ArrayFile(
            pa.record_batch(own.columns + more.columns, names, metadata=own.schema.metadata)
        )

    def array(self, name: str) -> NDArray[Any]:
        values = self._row[name].values
        if pa.types.is_fixed_size_list(values.type):
            return np.asarray(values.values).reshape(-1, values.type.list_size)
        return np.asarray(values)

    def table(self, name: str, rows: NDArray[Any] | None = None) -> pl.DataFrame:
        values = self._row[name].values
        if rows is not None:
            values = values.take(_without_copying(np.ascontiguousarray(rows)))
        table = pl.DataFrame(pa.RecordBatch.from_struct_array(values))
        return table.cast({pl.Null: pl.String})

    def save(self, file: BinaryIO) -> None:
        summed = _Checksummed(file)
        summed.write(CACHE_SIGNATURE)
        with pa.ipc.new_file(pa.PythonFile(summed, "w"), self._row.schema) as writer:
            writer.write_batch(self._row)
        file.write(
            _TRAILER.pack(summed.checksum, (int(time.time()) // _TIME_STEP - 1) * _TIME_STEP)
        )
        file.flush()
        os.fsync(file.fileno())

    @staticmethod
    def open(path: Path, *, is_just_saved: bool = False) -> "ArrayFile":
        """Raises `OSError` or `DamagedFileError`.

        Reading all of it for its checksum would defeat its purpose. So a file that was found whole
        gets the time in its trailer, and is checked again only if something has changed that.
        """
        with pa.memory_map(str(path)) as mapped:
            content, changed = mapped.read_buffer(), os.fstat(mapped.fileno()).st_mtime
        if len(content) < len(CACHE_SIGNATURE) + _TRAILER.size:
            raise DamagedFileError
        body = content[: len(content) - _TRAILER.size]
        checksum, time_if_whole = _TRAILER.unpack(content[len(body) :])
        if changed != time_if_whole:
            if not is_just_saved and zlib.crc32(body) != checksum:
                raise DamagedFileError
            with suppress(OSError, OverflowError):
                os.utime(path, (time_if_whole, time_if_whole))
        try:
            return ArrayFile(pa.ipc.open_file(body[len(CACHE_SIGNATURE) :]).get_batch(0))
        except pa.ArrowException as error:
            raise DamagedFileError from error


class _Checksummed:
    closed = False

    def __init__(self, file: BinaryIO) -> None:
        self._file, self.checksum = file, 0

    def write(self, content: bytes) -> None:
        self.checksum = zlib.crc32(content, self.checksum)
        self._file.write(content)


def _as_arrow(content: NDArray[Any] | pl.DataFrame) -> pa.Array:
    if isinstance(content, pl.DataFrame):
        columns = [
            pa.nulls(len(each))  # It takes no room.
            if each.dtype == pl.String and not each.count()
            else each.rechunk().to_arrow(compat_level=pl.CompatLevel.oldest())
            for each in content
        ]
        return pa.StructArray.from_arrays(columns, content.columns)
    values = _without_copying(np.ascontiguousarray(content).ravel())
    return (
        values if content.ndim == 1 else pa.FixedSizeListArray.from_arrays(values, content.shape[1])
    )


def _without_copying(numbers: NDArray[Any]) -> pa.Array:
    """`pa.array` would do, but it imports pandas if that is installed."""
    kind = pa.from_numpy_dtype(numbers.dtype)
    return pa.Array.from_buffers(kind, len(numbers), [None, pa.py_buffer(numbers)])


def _as_cell(values: pa.Array) -> pa.Array:
    """Arrow's columns must be equally long, so each is one list."""
    return pa.LargeListArray.from_arrays(_without_copying(np.array([0, len(values)])), values)

"""A table in memory: pandas, Polars, Arrow or a list of dictionaries, behind one interface.

A caller who has a table of pandas or Arrow has imported that library, so it is never imported
to find out what a table is.
"""

import sys
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.io.log import quote


class Picked(NamedTuple):
    """Some cells of a frame's column, in their own type."""

    column: int | None
    """None for the rows' labels: the index of pandas, or else their numbers from 0."""
    rows: list[int]


Columns = Mapping[str, pl.Series | Picked]


class Frame(ABC):
    def __init__(self, names: Sequence[object], height: int) -> None:
        self.names, self.height = [str(name) for name in names], height
        self._values: dict[int, list[Any]] = {}

    def values(self, column: int) -> list[Any]:
        """A column as plain values, lists and dictionaries, with None for whatever is missing."""
        if column not in self._values:
            self._values[column] = [_plain(value) for value in self._cells(column)]
        return self._values[column]

    def labels(self) -> Sequence[object]:
        return range(self.height)

    @abstractmethod
    def _cells(self, column: int) -> list[Any]: ...

    @abstractmethod
    def of_same_kind(self, columns: Columns, *, is_row_for_row: bool) -> Any:
        """A new table. One that has a row for each of these rows keeps their labels."""


def as_frame(table: Any) -> Frame | None:
    """None for what is not a table."""
    pandas = sys.modules.get("pandas")
    if pandas is not None and isinstance(table, pandas.DataFrame):
        return _PandasFrame(table)
    if isinstance(table, pl.DataFrame | pl.LazyFrame):
        return _PolarsFrame(table)
    if isinstance(table, Mapping):
        raise InputError("A dictionary is not a table. Give a list of them, one for each row.")
    if isinstance(table, list | tuple) and any(isinstance(row, Mapping) for row in table):
        return ListFrame(table)
    # A single column has the Arrow interface too.
    if hasattr(table, "__arrow_c_stream__") and not hasattr(table, "dtype"):
        return _ArrowFrame(table)
    return None


class ListFrame(Frame):
    def __init__(self, rows: Sequence[Mapping[Any, object]]) -> None:
        for number, row in enumerate(rows, start=1):
            if not isinstance(row, Mapping):
                raise InputError(f"<table>, row {number}: {quote(row)} is not a dictionary.")
        self._rows, self._keys = rows, list(dict.fromkeys(key for row in rows for key in row))
        super().__init__(self._keys, len(rows))

    def _cells(self, column: int) -> list[Any]:
        return [row.get(self._keys[column]) for row in self._rows]

    def of_same_kind(self, columns: Columns, *, is_row_for_row: bool) -> list[dict[str, Any]]:
        rows = zip(*map(self._column, columns.values()), strict=True)
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def _column(self, given: pl.Series | Picked) -> list[Any]:
        if isinstance(given, pl.Series):
            return given.to_list()
        cells = self.labels() if given.column is None else self._cells(given.column)
        return [cells[row] for row in given.rows]


class _PolarsFrame(Frame):
    def __init__(self, table: pl.DataFrame | pl.LazyFrame) -> None:
        self._is_lazy = isinstance(table, pl.LazyFrame)
        self._table = table.collect() if isinstance(table, pl.LazyFrame) else table
        super().__init__(self._table.columns, self._table.height)

    def _cells(self, column: int) -> list[Any]:
        return self._table.to_series(column).to_list()

    def of_same_kind(
        self, columns: Columns, *, is_row_for_row: bool
    ) -> pl.DataFrame | pl.LazyFrame:
        table = pl.DataFrame({name: self._column(given) for name, given in columns.items()})
        return table.lazy() if self._is_lazy else table

    def _column(self, given: pl.Series | Picked) -> pl.Series:
        if isinstance(given, pl.Series):
            return given
        rows = pl.Series(given.rows, dtype=pl.get_index_type())  # As `with_row_index` makes it.
        return rows if given.column is None else self._table.to_series(given.column).gather(rows)


class _ArrowFrame(Frame):
    def __init__(self, table: Any) -> None:
        import pyarrow as pa

        try:
            self._table = pa.RecordBatchReader.from_stream(table).read_all()
        except pa.ArrowException as error:
            raise InputError(f"A {type(table).__name__} is not a table: {error}") from None
        super().__init__(self._table.column_names, self._table.num_rows)

    def _cells(self, column: int) -> list[Any]:
        return list(self._table.column(column).to_pylist(maps_as_pydicts="lossy"))

    def of_same_kind(self, columns: Columns, *, is_row_for_row: bool) -> Any:
        import pyarrow as pa

        arrays = [self._column(given) for given in columns.values()]
        return pa.Table.from_arrays(arrays, list(columns))

    def _column(self, given: pl.Series | Picked) -> Any:
        import pyarrow as pa

        if isinstance(given, pl.Series):
            array = given.to_arrow()
            return array.cast(pa.string()) if given.dtype == pl.String else array
        rows = pl.Series(given.rows, dtype=pl.Int64).to_arrow()
        if given.column is None:
            return rows
        cells = self._table.column(given.column)
        if pa.types.is_string_view(cells.type):  # Arrow cannot take from views.
            return cells.cast(pa.large_string()).take(rows).cast(cells.type)
        return cells.take(rows)


class _PandasFrame(Frame):
    """A named index counts among the columns, since `set_index("id")` is common."""

    def __init__(self, table: Any) -> None:
        self._index = index = table.index
        named = [n for n, name in enumerate(index.names) if name and name not in table.columns]
        self._columns = [
            *(column for _, column in table.items()),
            *(index.get_level_values(level).to_series() for level in named),
        ]
        super().__init__([column.name for column in self._columns], len(table))

    def labels(self) -> Sequence[object]:
        return list(self._index)

    def _cells(self, column: int) -> list[Any]:
        return list(self._columns[column].tolist())

    def of_same_kind(self, columns: Columns, *, is_row_for_row: bool) -> Any:
        table = sys.modules["pandas"].DataFrame(
            {name: self._column(given) for name, given in columns.items()}
        )
        if is_row_for_row:
            # A merge refuses a name that is both a column's and the index's.
            names = [None if name in columns else name for name in self._index.names]
            table.index = self._index.set_names(names)
        return table

    def _column(self, given: pl.Series | Picked) -> Any:
        pandas = sys.modules["pandas"]
        if isinstance(given, pl.Series):
            # Also a column that is empty gets the type that this pandas has for text.
            kind = pandas.Series([""]).dtype if given.dtype == pl.String else None
            return pandas.Series(given.to_numpy(), dtype=kind)
        labels = self._index.to_flat_index().to_series()
        cells = labels if given.column is None else self._columns[given.column]
        return cells.take(given.rows).reset_index(drop=True)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, np.ndarray | np.generic):
        value = value.astype(str).tolist() if value.dtype.kind == "M" else value.tolist()
    if isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    if isinstance(value, list | tuple | pl.Series):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    is_missing = type(value).__name__ in ("NAType", "NaTType") or value != value
    return None if is_missing is True else value

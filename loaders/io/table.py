"""Delimited text as spreadsheets save it: any usual delimiter, and a title above the header."""

import csv
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import dropwhile, islice
from typing import NamedTuple

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile

Row = dict[str, str]

_DELIMITERS = ",;\t|"
_MOST_LINES_BEFORE_HEADER = 50
_LONGEST_HEADER = 100_000
_WHOLLY_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


class Header(NamedTuple):
    line: int
    delimiter: str
    columns: list[str]
    """In lower case, with underscores for spaces."""


def find_header(file: InputFile, fit: Callable[[set[str]], int]) -> Header | None:
    """Of the first lines, the one whose columns fit best, if any fits at all."""
    lines = file.head.split("\n", _MOST_LINES_BEFORE_HEADER)
    candidates = (
        Header(number, delimiter, [column_name(cell) for cell in _cells(line, delimiter)])
        for number, line in enumerate(islice(lines, _MOST_LINES_BEFORE_HEADER), start=1)
        for delimiter in _DELIMITERS
        if len(line) <= _LONGEST_HEADER
    )
    best = max(candidates, key=lambda header: fit(set(header.columns)), default=None)
    return best if best and fit(set(best.columns)) else None


def rows_under(
    file: InputFile,
    header: Header,
    used: Collection[str],
    refuse: Callable[[int, str], None],
    *,
    is_quoted: bool = True,
) -> Iterator[tuple[int, Row]]:
    """Each row that is not blank, with its line. One that cannot be split goes to `refuse`."""
    columns, delimiter = header.columns, header.delimiter
    if repeated := [name for name in columns if name in used and columns.count(name) > 1]:
        raise InputError(
            f"{file.log.file}, line {header.line}: two columns are named {repeated[0]}"
        )
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_CHARACTERS))
    lines = (text for _, text in dropwhile(lambda line: line[0] <= header.line, file.lines))
    reader = csv.reader(
        lines,
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
        quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE,
    )
    while True:
        line = header.line + reader.line_num + 1
        try:
            if (cells := next(reader, None)) is None:
                return
            cells = cells if is_quoted else [_unquoted(cell) for cell in cells]
            if any(cell.strip() for cell in cells[len(columns) :]):
                raise csv.Error(f"more cells than the header has; quote a cell with {delimiter!r}")
        except csv.Error as error:
            if (last := header.line + reader.line_num) > line:  # It may have swallowed other rows.
                cause = f"not valid CSV, up to line {last}: {error}; is a quote missing?"
                raise InputError(f"{file.log.file}, line {line}: {cause}") from None
            refuse(line, f"not valid CSV: {error}")
            continue
        # Exports that are joined end to end repeat their header.
        if any(map(str.strip, cells)) and not _is_header(cells, columns):
            yield line, dict(zip(columns, cells, strict=False))


def read_rows(file: InputFile, required: Sequence[str]) -> Iterator[tuple[int, Row]]:
    """The rows of a table that must have these columns, and in which no row may be bad."""

    def refuse(line: int, cause: str) -> None:
        raise InputError(f"{file.log.file}, line {line}: {cause}")

    header = find_header(file, lambda columns: columns >= set(required))
    if header is None:
        raise InputError(
            f"{file.log.file} needs a header line with the columns {', '.join(required)}"
        )
    return rows_under(file, header, set(header.columns) - {""}, refuse)


def column_name(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.strip().strip('"').strip().lower())


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _is_header(cells: list[str], columns: list[str]) -> bool:
    return len(columns) > 1 and all(
        column_name(cell) == name for cell, name in zip(cells, columns, strict=False)
    )


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _WHOLLY_QUOTED.fullmatch(cell) else cell

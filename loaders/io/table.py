"""Delimited text as spreadsheets save it: any usual delimiter, and a title above the header."""

import csv
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.input_file import InputFile

Row = dict[str, str]

_DELIMITERS = ",;\t|"
_MOST_LINES_BEFORE_HEADER = 50
_LONGEST_HEADER = 100_000
LONGEST_NAME = 500
_CODE_FENCE = re.compile(r" *(?:`{3,}+|~{3,}+)[\w ]*+[,;\t]*+")
_WHOLLY_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


class Header(NamedTuple):
    line: int
    delimiter: str
    columns: list[str]
    """In lower case, with underscores for spaces."""
    printed: list[str]


def find_header(file: InputFile, fit: Callable[[set[str]], int]) -> Header | None:
    """Of the first lines, the one whose columns fit best, if any fits at all."""
    best = max(first_lines(file), key=lambda header: fit(set(header.columns)), default=None)
    return best if best and fit(set(best.columns)) else None


def first_lines(file: InputFile) -> list[Header]:
    """Each line that may be the header, as divided by each delimiter."""
    return _as_headers(file.head)


@lru_cache(maxsize=1)  # Every dialect asks in turn.
def _as_headers(head: str) -> list[Header]:
    lines = islice(head.split("\n", _MOST_LINES_BEFORE_HEADER), _MOST_LINES_BEFORE_HEADER)
    divided = (
        (number, delimiter, _cells(line, delimiter))
        for number, line in enumerate(lines, start=1)
        for delimiter in _DELIMITERS
        if len(line) <= _LONGEST_HEADER
    )
    return [
        Header(number, delimiter, [_name_if_short(cell) for cell in cells], cells)
        for number, delimiter, cells in divided
    ]


def _name_if_short(cell: str) -> str:
    """Most of these lines are rows, whose long cells are not worth the time."""
    return column_name(cell) if len(cell) <= LONGEST_NAME else cell


def check_distinct(file: InputFile, header: Header, used: Collection[str]) -> None:
    if repeated := [name for name in used if header.columns.count(name) > 1]:
        raise InputError(
            f"{file.log.file}, line {header.line}: two columns are named {min(repeated)}"
        )


def cells_under(
    file: InputFile,
    header: Header,
    refuse: Callable[[int, str], None],
    *,
    is_quoted: bool = True,
    lines: Iterator[tuple[int, str]] | None = None,
) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not blank, with its line. One that cannot be split goes to `refuse`.

    Under a header without columns, a row may have any number of cells. `lines` are those that
    are left, if some of the file has been read.
    """
    below = dropwhile(lambda line: line[0] <= header.line, lines or file.lines)
    above = islice(file.head.split("\n", header.line), max(header.line - 1, 0))
    is_fenced, is_outside = any(map(_CODE_FENCE.fullmatch, above)), False
    for line, cells in _split_lines(file, below, header, refuse, is_quoted):
        if _CODE_FENCE.fullmatch(cells[0]) and not any(cells[1:]):
            is_outside = is_fenced and not is_outside
        elif is_outside:
            file.log.pass_over(line, "the text is outside the table's code fence")
        # Exports that are joined end to end repeat their header.
        elif not _is_header(cells, header.columns):
            yield line, cells


def _split_lines(
    file: InputFile,
    lines: Iterator[tuple[int, str]],
    header: Header,
    refuse: Callable[[int, str], None],
    is_quoted: bool,
) -> Iterator[tuple[int, list[str]]]:
    width, delimiter = len(header.columns), header.delimiter
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_CHARACTERS))
    if (first := next(lines, None)) is None:
        return
    above = first[0] - 1
    reader = csv.reader(
        (text for _, text in chain([first], lines)),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
        quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE,
    )
    while True:
        line = above + reader.line_num + 1
        try:
            if (cells := next(reader, None)) is None:
                return
            cells = cells if is_quoted else [_unquoted(cell) for cell in cells]
            if width and any(cell.strip() for cell in cells[width:]):
                raise csv.Error(f"more cells than the header has; quote a cell with {delimiter!r}")
        except csv.Error as error:
            if (last := above + reader.line_num) > line:  # It may have swallowed other rows.
                cause = f"not valid CSV, up to line {last}: {error}; is a quote missing?"
                raise InputError(f"{file.log.file}, line {line}: {cause}") from None
            refuse(line, f"not valid CSV: {error}")
            continue
        if any(map(str.strip, cells)):
            yield line, cells


def read_rows(file: InputFile, required: Sequence[str]) -> Iterator[tuple[int, Row]]:
    """The rows of a table that must have these columns, and in which no row may be bad."""

    def refuse(line: int, cause: str) -> None:
        raise InputError(f"{file.log.file}, line {line}: {cause}")

    header = find_header(file, lambda columns: columns >= set(required))
    if header is None:
        raise InputError(
            f"{file.log.file} needs a header line with the columns {', '.join(required)}"
        )
    check_distinct(file, header, set(header.columns) - {""})
    rows = cells_under(file, header, refuse)
    return ((line, dict(zip(header.columns, cells, strict=False))) for line, cells in rows)


def column_name(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.strip().strip('"').strip().lower())


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _is_header(cells: list[str], columns: list[str]) -> bool:
    return len(columns) > 1 and all(
        _name_if_short(cell) == name for cell, name in zip(cells, columns, strict=False)
    )


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _WHOLLY_QUOTED.fullmatch(cell) else cell

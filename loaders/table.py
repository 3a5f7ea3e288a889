"""Delimited text as spreadsheets save it: any usual delimiter, and a title above the header."""

import csv
import re
from collections.abc import Iterator, Sequence
from io import StringIO
from itertools import chain, islice

from graph_and.errors import InputError
from graph_and.loaders.source import Source

_DELIMITERS = ",;\t|"
_MOST_LINES_BEFORE_HEADER = 50


def read_rows(source: Source, required: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row with its line. The header is the first line with the required columns.

    Columns are named in lower case, with underscores for spaces. Blank rows are passed over.
    """
    lines = chain.from_iterable(StringIO(chunk.text) for chunk in source.chunks)
    header_line, delimiter, header = _find_header(lines, required, source.log.file)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = header_line + 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells[len(header) :]):
                raise csv.Error(f"more cells than the header has; quote a cell with {delimiter!r}")
            if any(map(str.strip, cells)):
                yield line, dict(zip(header, cells, strict=False))
            line = header_line + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{source.log.file}, line {line}: not valid CSV: {error}") from None


def _find_header(
    lines: Iterator[str], required: Sequence[str], file: str
) -> tuple[int, str, list[str]]:
    for number, line in enumerate(islice(lines, _MOST_LINES_BEFORE_HEADER), start=1):
        for delimiter in _DELIMITERS:
            header = [_column_name(cell) for cell in line.split(delimiter)]
            if set(required) <= set(header):
                if repeated := [name for name in header if name and header.count(name) > 1]:
                    raise InputError(f"{file}, line {number}: two columns are named {repeated[0]}")
                return number, delimiter, header
    raise InputError(f"{file} needs a header line with the columns {', '.join(required)}")


def _column_name(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.strip().strip('"').strip().lower())

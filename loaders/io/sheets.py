"""The rows of delimited text, some at a time, in columns.

Column operations divide the rows for as long as they are regular. From the first that is not,
Python's reader takes over, which can say what is wrong with it.
"""

import re
from collections.abc import Collection, Iterator
from itertools import chain, islice
from typing import NamedTuple

import polars as pl

from graph_and.loaders.io.decoding import encodable
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.table import LONGEST_NAME, Header, Row, cells_under

_ROWS_AT_ONCE = 5_000
_TEXT, _CELLS = pl.col("text"), pl.col("cells")
_BLANK = r"\s\x1c-\x1f"
_NOT_IN_A_NAME = rf'[{_BLANK}"_-]'


class Sheet(NamedTuple):
    """Some rows of a table."""

    lines: pl.Series
    columns: dict[str, pl.Series]


def sheets_under(
    file: InputFile, header: Header, wanted: Collection[str], *, is_quoted: bool
) -> Iterator[Sheet]:
    """The `wanted` columns of the rows that are not blank. One that cannot be split is skipped."""
    places = {name: place for place, name in enumerate(header.columns) if name in wanted}
    chunks, left = file.chunks, pl.DataFrame(schema={"line": pl.Int64, "text": pl.String})
    for chunk in chunks:
        was_open = not left.is_empty()
        lines = pl.concat([left, chunk.lines.filter(pl.col("line") > header.line)])
        rows, left = _whole_rows(lines) if is_quoted else (lines, left)
        is_endless = was_open and rows.is_empty()
        rows = _divided(rows, header.delimiter, is_quoted)
        odd = rows.filter(_is_odd(header))["line"].first()
        if odd is not None:
            rows, left = rows.filter(pl.col("line") < odd), lines.filter(pl.col("line") >= odd)
        if not rows.is_empty():
            cells = rows.select(_cell(n, is_quoted).alias(str(n)) for n in places.values())
            yield Sheet(rows["line"], dict(zip(places, cells, strict=True)))
        if odd is not None or is_endless:
            break
    held = ((number, f"{text}\n") for number, text in left.iter_rows())
    rest = chain(held, chain.from_iterable(chunk.numbered_lines for chunk in chunks))
    found = cells_under(file, header, file.log.skip, is_quoted=is_quoted, lines=rest)
    named = ((line, dict(zip(header.columns, cells, strict=False))) for line, cells in found)
    yield from sheets_of(named, wanted, file.log)


def sheets_of(
    rows: Iterator[tuple[int, Row]], wanted: Collection[str], log: Log
) -> Iterator[Sheet]:
    """Rows that come one at a time, each with its line."""
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        lines = pl.Series([line for line, _ in some], dtype=pl.Int64)
        yield Sheet(lines, {name: _column(name, some, log) for name in wanted})


def _column(name: str, rows: list[tuple[int, Row]], log: Log) -> pl.Series:
    try:
        cells = pl.Series([row.get(name) for _, row in rows], dtype=pl.String)
    except UnicodeError:  # Only a table in memory can have half a character.
        cells = pl.Series([encodable(name, row.get(name, ""), line, log) for line, row in rows])
    return cells.str.replace_all("\0", "", literal=True)


def _whole_rows(lines: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Join the lines that a quoted cell spans. Those of a row that has not ended are left over."""
    is_open = lines["text"].str.count_matches('"', literal=True).cum_sum() % 2 == 1
    if not is_open.any():
        return lines, lines.clear()
    row = (~is_open).cum_sum().shift(fill_value=0).alias("row")
    is_left = (row == row[-1]) & is_open[-1]
    rows = lines.with_columns(row).filter(~is_left).group_by("row", maintain_order=True)
    joined = rows.agg(pl.first("line"), "text").select("line", _TEXT.list.join("\n"))
    return joined, lines.filter(is_left)


def _divided(rows: pl.DataFrame, delimiter: str, is_quoted: bool) -> pl.DataFrame:
    """Add the `cells`, and whether they are `all_of_it`. With quotes, each ends in a delimiter."""
    mark = f"\\x{ord(delimiter):02x}"
    rows = rows.filter(~_TEXT.str.contains(f"^[{_BLANK}{mark}]*$"))
    if not is_quoted:
        return rows.with_columns(cells=_TEXT.str.split(delimiter), all_of_it=True)
    cell = f'(?:"[^"]*")+{mark}|[^"{mark}]*{mark}'
    rows = rows.with_columns(cells=(_TEXT + delimiter).str.extract_all(cell))
    size = _CELLS.list.eval(pl.element().str.len_bytes()).list.sum()
    return rows.with_columns(all_of_it=size == _TEXT.str.len_bytes() + 1)


def _is_odd(header: Header) -> pl.Expr:
    """Rows that may be broken, too long or blank, or be a code fence or the header again."""
    nothing = f'[{_BLANK}"{header.delimiter}]'
    surplus = _CELLS.list.slice(len(header.columns)).list.join("")
    is_header = (
        _CELLS.list.get(place, null_on_oob=True)
        .str.head(LONGEST_NAME)
        .str.to_lowercase()
        .str.replace_all(_NOT_IN_A_NAME, "")
        .str.strip_suffix(header.delimiter)
        .eq(re.sub(_NOT_IN_A_NAME, "", name))
        .fill_null(True)
        for place, name in enumerate(header.columns[:2])
    )
    return (
        ~pl.col("all_of_it")
        | _TEXT.str.contains(f"^{nothing}*(?:$|```|~~~)")
        | surplus.str.contains(f"[^{_BLANK}{header.delimiter}]")
        | pl.all_horizontal(is_header)
    )


def _cell(place: int, is_quoted: bool) -> pl.Expr:
    cell = _CELLS.list.get(place, null_on_oob=True)
    if is_quoted:
        has_quotes = cell.str.starts_with('"')
        inside, bare = cell.str.slice(1).str.head(-2), cell.str.head(-1)
    else:
        has_quotes = cell.str.contains('^ *(?:"[^"]*")+$')
        inside, bare = cell.str.strip_chars_start(" ").str.slice(1).str.head(-1), cell
    unquoted = pl.when(has_quotes).then(inside).str.replace_all('""', '"', literal=True)
    return pl.coalesce(unquoted, bare)

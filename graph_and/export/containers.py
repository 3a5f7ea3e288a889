"""A table in the kind of file that its extension names. Users' text stays text in each."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.export.workbook import write_workbook
from graph_and.util.files import write_file

NETWORK_EXTENSIONS = (".graphml", ".gexf")
_ROWS_AT_ONCE = 200_000
# CSV under such a name would not open.
NOT_WRITTEN = (".xls", ".xlsb", ".xlsm", ".ods", ".feather", ".zip", ".gz", ".bz2", ".xz")


def extension(out: Path | BinaryIO) -> str:
    return out.suffix.lower() if isinstance(out, Path) else ""


def check_table_name(out: Path) -> Path:
    """Refuse a name that promises something other than what `write_table` would write."""
    if extension(out) in (*NOT_WRITTEN, *NETWORK_EXTENSIONS):
        raise InputError(
            f"Cannot write {out}: a table can be .csv, .tsv, .xlsx, .parquet, .jsonl or .json."
        )
    return out


def write_table(table: pl.DataFrame, out: Path | BinaryIO) -> None:
    """Replace a file whole or not at all. A stream, or any other extension, gets CSV."""
    if isinstance(out, Path):
        check_table_name(out)
    write = WRITERS.get(extension(out), _write_delimited)
    try:
        write_file(out, partial(write, table))
    except OverflowError as error:
        raise InputError(f"Cannot write {out}: {error}. Choose .csv or .parquet.") from error


def can_take_parts(out: Path | BinaryIO) -> bool:
    return extension(out) not in (".xlsx", ".parquet", ".json")


def write_parts(parts: Iterable[pl.DataFrame], out: Path | BinaryIO, *, as_json: bool) -> None:
    """Write a table that comes a part at a time, as JSON Lines if asked or if `out` is named so."""

    def write(file: BinaryIO) -> None:
        separator = "\t" if extension(out) == ".tsv" else ","
        for number, part in enumerate(parts):
            if as_json or extension(out) == ".jsonl":
                write_json_lines(part, file)
            else:
                _write_delimited(part, file, separator, has_header=number == 0)

    write_file(out, write)


def from_cell(cell: str) -> str:
    """Undo the apostrophe that keeps a cell from being a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", cell)


def lines_of(table: pl.DataFrame, line: pl.Expr) -> Iterator[bytes]:
    """The text that `line` makes of each row, for many rows at a time."""
    for rows in table.iter_slices(_ROWS_AT_ONCE):
        yield rows.select(line.str.join()).item().encode()


def json_objects(table: pl.DataFrame) -> Iterator[bytes]:
    """The rows as a JSON array."""
    before = pl.when(pl.col("row_number") == 0).then(pl.lit("\n")).otherwise(pl.lit(",\n"))
    row = pl.struct(table.columns).struct.json_encode()
    yield b"["
    yield from lines_of(table.with_row_index("row_number"), before + row)
    yield b"\n]"


def write_json_lines(table: pl.DataFrame, file: BinaryIO) -> None:
    file.writelines(lines_of(table, pl.struct(pl.all()).struct.json_encode() + "\n"))


def _write_json(table: pl.DataFrame, file: BinaryIO) -> None:
    file.writelines([*json_objects(table), b"\n"])


# Python does the writing, so that a full disk or a closed pipe raises its usual error.
def _write_parquet(table: pl.DataFrame, file: BinaryIO) -> None:
    table.write_parquet(content := BytesIO())
    file.write(content.getbuffer())


def _write_delimited(
    table: pl.DataFrame, file: BinaryIO, separator: str = ",", has_header: bool = True
) -> None:
    table = table.with_columns(map(_as_text, table.select(pl.col(pl.String))))
    for start in range(0, max(table.height, 1), _ROWS_AT_ONCE):
        rows = table.slice(start, _ROWS_AT_ONCE)
        text = rows.write_csv(include_header=has_header and start == 0, separator=separator)
        file.write(text.encode())


def _as_text(cells: pl.Series) -> pl.Series:
    """Put an apostrophe before a cell that a spreadsheet would run as a formula."""
    suspect = cells.str.contains(r"^(\s*[=+\-@]|[\t\r])")
    if not suspect.any():
        return cells
    formula = suspect & ~cells.str.contains(r"^[+-]?[0-9]+$")
    return cells.zip_with(~formula, "'" + cells)


WRITERS: dict[str, Callable[[pl.DataFrame, BinaryIO], None]] = {
    ".tsv": partial(_write_delimited, separator="\t"),
    ".xlsx": write_workbook,
    ".parquet": _write_parquet,
    ".jsonl": write_json_lines,
    ".json": _write_json,
}

"""The CSV file that says who wrote what."""

import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.collection import AUTHORSHIP_KEY
from graph_and.errors import InputError
from graph_and.people import count_unresolved
from graph_and.results import ExportResult

_ROWS_AT_ONCE = 250_000


def export_table(assignments: pl.DataFrame) -> pl.DataFrame:
    """The public columns, sorted by paper and position."""
    columns = [*AUTHORSHIP_KEY, "name", "person_id", "confidence"]
    return assignments.select(columns).sort(AUTHORSHIP_KEY)


def check_destination(out: Path, keep: Iterable[Path]) -> None:
    """Refuse a path that cannot be written, or that is one of the files to `keep`."""
    try:
        fault = _fault(out, keep)
    except OSError as error:
        fault = error.strerror
    if fault:
        raise InputError(f"Cannot write {out}: {fault}.")


def write_csv(assignments: pl.DataFrame, out: Path | BinaryIO) -> ExportResult:
    """Write a row for each authorship. A file is replaced whole or not at all."""
    write_table(export_table(assignments), out, texts=["paper_id", "name"])
    return ExportResult(rows=assignments.height, unresolved=count_unresolved(assignments))


def write_table(table: pl.DataFrame, out: Path | BinaryIO, texts: Iterable[str]) -> None:
    """Write any table as CSV. `texts` are the columns that hold users' text."""
    table = table.with_columns(_as_text(table[column]) for column in texts)
    if isinstance(out, Path):
        write_file(out, partial(_write_rows, table))
    else:
        _write_rows(table, out)


def from_cell(cell: str) -> str:
    """Undo the apostrophe that keeps a cell from being a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", cell)


def _fault(out: Path, keep: Iterable[Path]) -> str | None:
    if _is_device(out):
        return None
    target = _target(out)
    if target.is_dir():
        return "it is a folder"
    if not target.parent.is_dir():
        return "its folder does not exist"
    if target in map(_target, keep):
        return "that would overwrite the library or an input file"
    if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(out, os.W_OK)):
        return "permission denied"
    return None


def _as_text(cells: pl.Series) -> pl.Series:
    """Put an apostrophe before a cell that a spreadsheet would run as a formula."""
    suspect = cells.str.contains(r"^(\s*[=+\-@]|[\t\r])")
    if not suspect.any():
        return cells
    formula = suspect & ~cells.str.contains(r"^[+-]?[0-9]+$")
    return cells.zip_with(~formula, "'" + cells)


def write_file(out: Path, write: Callable[[BinaryIO], object]) -> None:
    """Replace a file whole or not at all."""
    try:
        with out.open("wb") if _is_device(out) else _replacing(_target(out)) as file:
            write(file)
    except OSError as error:
        raise InputError(f"Cannot write {out}: {error.strerror or error}.") from error


def _write_rows(table: pl.DataFrame, file: BinaryIO) -> None:
    # Python does the writing, so that a full disk or a closed pipe raises its usual error.
    for start in range(0, max(table.height, 1), _ROWS_AT_ONCE):
        file.write(table.slice(start, _ROWS_AT_ONCE).write_csv(include_header=not start).encode())
    file.flush()


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    draft = target.with_name(f".graph-and-{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _target(path: Path) -> Path:
    """Follow links, so that the file is replaced and the link stays."""
    return Path(os.path.realpath(path))


def _is_device(path: Path) -> bool:
    return path.is_char_device() or path.is_fifo()

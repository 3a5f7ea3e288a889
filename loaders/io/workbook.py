"""The sheets of an xlsx workbook as CSV, so that every tabular format can be one."""

import csv
import warnings
from collections.abc import Iterator
from io import TextIOWrapper
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZipFile

from graph_and.errors import InputError


def is_workbook(archive: ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def sheets(file: IO[bytes], name: str) -> Iterator[tuple[str, IO[bytes], bool]]:
    """Each sheet's name, its rows with one on each line, and whether it is the only sheet."""
    import openpyxl

    warnings.filterwarnings("ignore", module="openpyxl")  # They are about styles.
    book = _attempt(name, openpyxl.load_workbook, file, read_only=True, data_only=True)
    is_only = len(book.worksheets) == 1
    for sheet in book.worksheets:
        with TemporaryFile() as text:
            if _attempt(name, _copy, sheet, text) or is_only:
                text.seek(0)
                yield name if is_only else f"{name}, sheet {sheet.title}", text, is_only


def _copy(sheet: Any, file: IO[bytes]) -> bool:
    """Says whether the sheet holds anything."""
    sheet.reset_dimensions()  # Some programs declare one cell, whatever they write.
    text, is_used = TextIOWrapper(file, "utf-8", errors="replace", newline=""), False
    writer = csv.writer(text, lineterminator="\n")
    for row in sheet.iter_rows(values_only=True):
        cells = ["" if cell is None else "\x1f".join(str(cell).splitlines()) for cell in row]
        writer.writerow(cells)
        is_used = is_used or any(cells)
    text.detach()
    return is_used


def _attempt(name: str, action: Any, *arguments: object, **options: object) -> Any:
    try:
        return action(*arguments, **options)
    except (OSError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise InputError(f"{name} is a damaged workbook: {error}") from None

"""A script: writes each sheet of the workbook on standard input to a numbered file in a folder.

Its arguments are the folder and the most memory that it may take. It prints the sheets' names.
"""

import csv
import json
import sys
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum

# From here on a number's digits are no longer all known.
_INEXACT = 1e16


def main(folder: str, most_bytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system has such a limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    for number, name in enumerate(names):
        _write(book.get_sheet_by_name(name), Path(folder, str(number)))
    json.dump(names, sys.stdout)


def _write(sheet: CalamineSheet, path: Path) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        for row in sheet.iter_rows() if sheet.start else ():
            writer.writerow(map(_text, row) if row.count("") < len(row) else ())


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < _INEXACT:
        return str(int(cell))
    return "\x1f".join(str(cell).splitlines())


if __name__ == "__main__":
    try:
        main(sys.argv[1], int(sys.argv[2]))
    except Exception as error:
        sys.exit(f"{type(error).__name__}: {error}")

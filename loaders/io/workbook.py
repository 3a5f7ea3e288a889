"""The sheets of a workbook as CSV, so that every tabular format can be one."""

import json
import mmap
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZipFile

from graph_and.errors import InputError
from graph_and.loaders.io import limits

OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument.spreadsheet"


def is_workbook(archive: ZipFile) -> bool:
    """Whether a zip archive is xlsx, xlsb or ods."""
    names = set(archive.namelist())
    if names & {"xl/workbook.xml", "xl/workbook.bin"}:
        return True
    return "mimetype" in names and archive.open("mimetype").read(100).startswith(_OPEN_DOCUMENT)


def is_old_workbook(file: IO[bytes]) -> bool:
    """Whether an old Office file is xls or a workbook with a password, and not a document."""
    streams = ("Workbook\0", "Book\0", "EncryptedPackage\0")
    with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return any(content.find(name.encode("utf-16-le")) >= 0 for name in streams)


def sheets(file: IO[bytes], name: str, size: int) -> Iterator[tuple[str, IO[bytes], bool]]:
    """Each sheet's name, its rows with one on each line, and whether it is the only sheet.

    `size` is the workbook's when unpacked.
    """
    with TemporaryDirectory() as folder:
        titles = _convert(file, name, folder, limits.SHEET_BYTES + limits.SHEET_RATIO * size)
        is_only = len(titles) == 1
        for number, title in enumerate(titles):
            path = Path(folder, str(number))
            if is_only or path.stat().st_size:
                with path.open("rb") as text:
                    yield name if is_only else f"{name}, sheet {title}", text, is_only


def _convert(file: IO[bytes], name: str, folder: str, most_bytes: int) -> list[str]:
    # Calamine holds a sheet as a full rectangle, so two cells far apart take gigabytes. It aborts
    # when memory runs out, so it gets a process of its own, with a limit.
    script = Path(__file__).with_name("sheets_to_csv.py")
    file.flush()
    os.lseek(file.fileno(), 0, os.SEEK_SET)
    done = subprocess.run(
        [sys.executable, "-P", str(script), folder, str(most_bytes)],
        stdin=file,
        capture_output=True,
        check=False,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )
    if done.returncode == 0:
        return list(json.loads(done.stdout))
    cause = done.stderr.decode(errors="replace").strip()
    if any(sign in cause for sign in ("memory allocation", "MemoryError", "Cell limit")):
        raise InputError(
            f"{name} has a sheet that takes more than {most_bytes:,} bytes, too much for its size. "
            "Delete any cells far from the table, or save it as CSV"
        )
    if "password" in cause.lower():
        raise InputError(f"{name} has a password: save it without one")
    raise InputError(f"{name} is a damaged workbook: {cause.rpartition(chr(10))[2][:200]}")

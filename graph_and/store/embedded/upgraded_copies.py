"""Temporary copies of read-only libraries in an older format, kept so that each is made once."""

import atexit
import shutil
from pathlib import Path
from tempfile import mkdtemp

from graph_and.util.library_files import log_file

_Version = tuple[tuple[Path, int, int], ...]
_finished: dict[_Version, Path] = {}


def make_copy(library: Path) -> Path:
    folder = Path(mkdtemp(prefix="graph-and-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for file in _files(library):
        shutil.copyfile(file, folder / file.name)
    return folder / library.name


def remember_copy(library: Path, upgraded: Path) -> None:
    _finished[_version(library)] = upgraded


def find_copy(library: Path) -> Path | None:
    """The upgraded copy, unless the library has changed since it was made."""
    return _finished.get(_version(library))


def _version(library: Path) -> _Version:
    return tuple((file, file.stat().st_size, file.stat().st_mtime_ns) for file in _files(library))


def _files(library: Path) -> list[Path]:
    return [file for file in (library, log_file(library)) if file.exists()]

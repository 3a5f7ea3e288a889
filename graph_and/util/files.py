"""Writing a user's files: checked first, and replaced whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from graph_and.errors import InputError
from graph_and.util.library_files import is_library, is_side_file, library_beside

_SIDE_FILE = "the library beside it needs that name for a file of its own"


def check_destination(out: Path, keep: Iterable[Path], library: Path | None = None) -> None:
    """Refuse a path that cannot be written, is one of the files to `keep`, or is a library's.

    `library` is one that may not exist yet.
    """
    try:
        fault = _fault(out, keep, library)
    except OSError as error:
        fault = error.strerror
    if fault:
        raise InputError(f"Cannot write {out}: {fault}.")


def write_file(out: Path | BinaryIO, write: Callable[[BinaryIO], object]) -> None:
    """Replace a file whole or not at all, or write to a stream."""
    if not isinstance(out, Path):
        write(out)
        out.flush()
        return
    try:
        with out.open("wb") if _is_device(out) else _replacing(_target(out)) as file:
            write(file)
    except OSError as error:
        raise InputError(f"Cannot write {out}: {error.strerror or error}.") from error


def make_folder(out: Path) -> Path:
    if is_side_file(_target(out)):
        raise InputError(f"Cannot make the folder {out}: {_SIDE_FILE}.")
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {out}: {error.strerror}.") from error
    return out


def _fault(out: Path, keep: Iterable[Path], library: Path | None) -> str | None:
    if _is_device(out):
        return None
    target = _target(out)
    if target.is_dir():
        return "it is a folder"
    if not target.parent.is_dir():
        return "its folder does not exist"
    own = None if library is None else _target(library)
    if target == own or target in map(_target, keep):
        return "that would overwrite the library or an input file"
    if is_library(target):
        return "that would overwrite a library"
    if is_side_file(target) or (own is not None and library_beside(target) == own):
        return _SIDE_FILE
    if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(out, os.W_OK)):
        return "permission denied"
    return None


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

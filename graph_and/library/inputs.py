"""What a caller may hand to a library, and how each kind is read."""

import os
from collections.abc import Iterable
from io import TextIOBase
from pathlib import Path
from typing import Any, BinaryIO

from graph_and.errors import InputError
from graph_and.ingest.incoming import Incoming, read_files, read_papers
from graph_and.model.records import Paper
from graph_and.util.progress import Progress

PathLike = str | os.PathLike[str]
Source = PathLike | BinaryIO | Paper | Iterable[PathLike | BinaryIO] | Iterable[Paper]


def listed(source: Source) -> list[object]:
    """One item or many, in a form that can be gone through twice."""
    is_one = isinstance(source, str | os.PathLike | Paper) or hasattr(source, "read")
    return [source] if is_one else list(source)  # type: ignore[arg-type]


def files_in(items: list[object]) -> list[Path]:
    return [Path(item) for item in items if isinstance(item, str | os.PathLike)]


def read_source(items: list[Any], *, strict: bool, progress: Progress, **how: Any) -> Incoming:
    """Read files, streams or `Paper` objects. It is an error if every record is bad."""
    streams = [item for item in items if hasattr(item, "read") and not isinstance(item, TextIOBase)]
    if all(isinstance(item, Paper) for item in items):
        incoming = read_papers(items, strict=strict)
    elif len(files := files_in(items)) + len(streams) == len(items):
        _check_all_exist(files)
        incoming = read_files(items, strict=strict, progress=progress, **how)
    else:
        raise InputError(
            "Load either paths and binary streams, or Paper objects, and nothing else."
        )
    if incoming.problems and incoming.collection.papers.is_empty():
        raise InputError(f"No paper could be loaded. {incoming.problems[0]}")
    return incoming


def read_cypher(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise _unreadable(path, error.strerror) from error
    except UnicodeDecodeError as error:
        raise _unreadable(path, "it is not UTF-8 text") from error


def _check_all_exist(files: list[Path]) -> None:
    """A slip in the last name should not wait for the first file to be read."""
    for file in files:
        try:
            file.stat()
        except OSError as error:
            raise _unreadable(file, error.strerror) from error


def _unreadable(path: Path, cause: str | None) -> InputError:
    return InputError(f"Cannot read {path}: {cause}.")

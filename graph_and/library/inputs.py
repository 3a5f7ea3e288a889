"""What a caller may hand to a library, and how each kind is read."""

import os
from collections.abc import Iterable
from io import TextIOBase
from pathlib import Path
from typing import Any, BinaryIO

from graph_and.errors import InputError
from graph_and.ingest.arrivals import Arrivals, arrivals_of
from graph_and.loaders.read import parse_files, parse_papers
from graph_and.model.collection import Collection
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


def read_source(items: list[Any], *, strict: bool, progress: Progress, **how: Any) -> Arrivals:
    """Read files, streams or `Paper` objects. It is an error if every record is bad."""
    streams = [item for item in items if hasattr(item, "read") and not isinstance(item, TextIOBase)]
    if all(isinstance(item, Paper) for item in items):
        parsed = [parse_papers(items, strict=strict)]
    elif len(files := files_in(items)) + len(streams) == len(items):
        _check_all_exist(files)
        parsed = parse_files(items, strict=strict, progress=progress, **how)
    else:
        raise InputError(
            "Load either paths and binary streams, or Paper objects, and nothing else."
        )
    arrivals, problems = (
        arrivals_of(parsed),
        [each for file in parsed for each in file.log.problems],
    )
    if problems and arrivals.records.papers.is_empty() and arrivals.deletions.is_empty():
        raise InputError(f"No paper could be loaded. {problems[0]}")
    return arrivals


def read_collection(items: list[Any], encoding: str | None, progress: Progress) -> Collection:
    """The papers of a source, for work that needs no library."""
    from graph_and.ingest.plan import plan_changes

    return plan_changes(
        read_source(items, strict=False, encoding=encoding, progress=progress), None
    ).changes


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

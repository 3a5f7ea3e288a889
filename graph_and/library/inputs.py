"""What a caller may hand to a library, and how each kind is read."""

import os
from collections.abc import Iterable, Mapping
from io import TextIOBase
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Protocol

import polars as pl

from graph_and.errors import InputError
from graph_and.ingest.arrivals import Arrivals, arrivals_of
from graph_and.loaders.io.frame import Frame, as_frame
from graph_and.loaders.read import ParsedFile, parse_files, parse_papers
from graph_and.loaders.spill import Spill
from graph_and.model.collection import Collection
from graph_and.model.records import Paper
from graph_and.util.progress import Progress

if TYPE_CHECKING:
    from graph_and.ingest.piles import Piles

_WHAT_LOADS = "Load either paths, binary streams and tables, or Paper objects, and nothing else."

PathLike = str | os.PathLike[str]


class _ArrowStream(Protocol):
    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any: ...


AnyTable = _ArrowStream | pl.LazyFrame | Iterable[Mapping[str, Any]]
"""The tables of pandas, Polars and Arrow all have Arrow's interface."""
Source = (
    PathLike
    | BinaryIO
    | Paper
    | AnyTable
    | Iterable[PathLike | BinaryIO | AnyTable]
    | Iterable[Paper]
)


def listed(source: Source) -> list[object]:
    """One item or many, in a form that can be gone through twice. A table becomes a `Frame`."""
    if frame := as_frame(source):
        return [frame]
    if isinstance(source, str | os.PathLike | Paper) or hasattr(source, "read"):
        return [source]
    if not isinstance(source, Iterable) or hasattr(source, "to_frame"):
        raise InputError(f"Cannot load a {type(source).__name__}. {_WHAT_LOADS}")
    items = list(source)
    if frame := as_frame(items):
        return [frame]
    return [as_frame(item) or item for item in items]


def files_in(items: list[object]) -> list[Path]:
    return [Path(item) for item in items if isinstance(item, str | os.PathLike)]


def read_source(items: list[Any], *, strict: bool, progress: Progress, **how: Any) -> Arrivals:
    return checked_arrivals(parse_source(items, strict=strict, progress=progress, **how))


def read_any_size(
    items: list[Any], *, strict: bool, progress: Progress, spill: Spill, **how: Any
) -> "Arrivals | Piles":
    """As `read_source`, but records that outgrow memory come in piles, which last with `spill`."""
    parsed = parse_source(items, strict=strict, progress=progress, spill=spill, **how)
    if not spill.is_on_disk:
        spill.let_go()
        return checked_arrivals(parsed)
    from graph_and.ingest.piles import deal

    return deal(parsed, spill, progress)


def parse_source(
    items: list[Any], *, strict: bool, progress: Progress, **how: Any
) -> list[ParsedFile]:
    """Read files, streams and tables, or `Paper` objects."""
    frames = [item for item in items if isinstance(item, Frame)]
    others = [item for item in items if not isinstance(item, Frame)]
    streams = [item for item in items if hasattr(item, "read") and not isinstance(item, TextIOBase)]
    if all(isinstance(item, Paper) for item in items):
        return [parse_papers(items, strict=strict)]
    if len(files := files_in(items)) + len(streams) < len(others):
        raise InputError(_WHAT_LOADS)
    _check_all_exist(files)
    parsed = parse_files(others, strict=strict, progress=progress, **how) if others else []
    for number, frame in enumerate(frames, start=1):
        from graph_and.loaders.read_frame import parse_frame  # No command needs it.

        progress("Reading the table", 0, None)
        name = "<table>" if len(frames) == 1 else f"<table {number}>"
        options = {key: how.get(key) for key in ("format", "columns")}
        parsed.append(parse_frame(frame, name, strict=strict, **options).file)
    return parsed


def checked_arrivals(parsed: list[ParsedFile]) -> Arrivals:
    """It is an error if every record is bad."""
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

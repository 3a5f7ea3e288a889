"""The two ways in: files and `Paper` objects."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from os import PathLike
from typing import Any, Protocol

from graph_and.errors import InputError
from graph_and.loaders import bibtex, jsonl
from graph_and.loaders.batch import Batch
from graph_and.loaders.digest import with_digests
from graph_and.loaders.identity import combine
from graph_and.loaders.log import Log, quote
from graph_and.loaders.normalise import normalise
from graph_and.loaders.reading import Reading
from graph_and.loaders.rows import Record, gather
from graph_and.loaders.source import Source, open_source
from graph_and.progress import Progress, silent
from graph_and.records import Authorship, Paper


class Format(Protocol):
    """What a format's module provides."""

    NAME: str

    def recognises(self, head: str) -> bool: ...

    def read(self, source: Source) -> Iterator[Batch]: ...


FORMATS: tuple[Format, ...] = (bibtex, jsonl)
"""The first that recognises a file reads it."""

_File = tuple[list[Batch], Log]


def read_files(
    paths: Iterable[str | PathLike[str]],
    *,
    strict: bool = False,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Reading:
    """Read files of any known format, plain or compressed, as one collection.

    A bad record is left out and reported, or with `strict` raises `InputError`, as a file that
    cannot be read always does. `encoding` applies to the files without a byte-order mark.
    """
    if isinstance(paths, str | PathLike):
        paths = [paths]
    files = [_read_file(path, strict, encoding, progress) for path in paths]
    if not files:
        raise InputError("no file was given to read")
    return _reading(files)


def read_papers(papers: Iterable[Paper], *, strict: bool = False) -> Reading:
    """Check and normalise papers as if they were the lines of a file named `<papers>`."""
    log = Log("<papers>")
    return _reading([_finish([gather(_records(papers, log), log)], log, strict)])


def _read_file(
    path: str | PathLike[str], strict: bool, encoding: str | None, progress: Progress
) -> _File:
    with open_source(path, encoding, progress) as source:
        batches, log = _finish(_format_of(source).read(source), source.log, strict)
    if not log.problems and all(batch.papers.is_empty() for batch in batches):
        raise InputError(f"{log.file} holds no records")
    return batches, log


def _format_of(source: Source) -> Format:
    for candidate in FORMATS:
        if candidate.recognises(source.head):
            return candidate
    known = ", ".join(candidate.NAME for candidate in FORMATS)
    hint = "; JSON needs one whole paper on each line" if source.head.lstrip()[0] in "[{" else ""
    raise InputError(f"{source.log.file} is not in a known format ({known}){hint}")


def _finish(batches: Iterable[Batch], log: Log, strict: bool) -> _File:
    # Polars lets go of the interpreter, so one batch is finished while the next is parsed.
    with ThreadPoolExecutor(max_workers=1) as worker:
        finished = list(worker.map(lambda batch: with_digests(normalise(batch, log)), batches))
    if strict and (bad := [problem for problem in log.problems if problem.skipped]):
        others = f", and {len(bad) - 1:,} more after it" if len(bad) > 1 else ""
        raise InputError(f"{bad[0]} (a bad record{others}; nothing was loaded)")
    return finished, log


def _reading(files: Sequence[_File]) -> Reading:
    batches = [(batch, log) for batches, log in files for batch in batches]
    collection = combine(batches)
    records = sum(batch.papers.height for batch, _ in batches)
    problems = tuple(problem for _, log in files for problem in log.problems)
    return Reading(collection, problems, duplicates=records - collection.papers.height)


def _records(papers: Iterable[object], log: Log) -> Iterator[tuple[int, Record]]:
    for number, paper in enumerate(papers, start=1):
        if not isinstance(paper, Paper):
            log.skip(number, f"{quote(paper)} is not a Paper")
            continue
        record = _as_dict(paper)
        if isinstance(paper.authors, list | tuple):
            record["authors"] = [
                _as_dict(author) if isinstance(author, Authorship) else author
                for author in paper.authors
            ]
        yield number, record


def _as_dict(record: Paper | Authorship) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in fields(record)}

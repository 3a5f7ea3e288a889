"""Files and `Paper` objects, as normalised records."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, fields
from os import PathLike
from typing import Any, NamedTuple

import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.author_lists.repair import repair_lists
from graph_and.loaders.batch import USERS_OWN, RecordBatch
from graph_and.loaders.detect import format_of
from graph_and.loaders.digest import with_digests
from graph_and.loaders.evidence import summarise_file, warn_of_losses
from graph_and.loaders.formats.tables.cells import own_columns
from graph_and.loaders.io.decoding import NotRecognisedError
from graph_and.loaders.io.input_file import InputFile, open_files
from graph_and.loaders.io.log import Log, quote
from graph_and.loaders.io.unpacking import Input
from graph_and.loaders.normalise import normalise
from graph_and.loaders.oversized import without_oversized
from graph_and.loaders.rows import Record, gather
from graph_and.loaders.spill import Batches, Spill
from graph_and.model.records import Authorship, Paper
from graph_and.model.results.loading import LoadedFile
from graph_and.util.progress import Progress, silent

_MOST_PENDING = 3


class ParsedFile(NamedTuple):
    """A file's records, normalised and digested, and its problems."""

    batches: Sequence[RecordBatch]
    log: Log
    format: str | None
    """None for a file that was passed over."""
    summary: LoadedFile | None = None


@dataclass(frozen=True, kw_only=True)
class _Reader:
    strict: bool
    encoding: str | None
    format: str | None
    columns: Mapping[str, str] = field(default_factory=dict)
    progress: Progress
    spill: Spill | None

    def files(self, item: Input) -> list[ParsedFile]:
        with open_files(item, self.encoding, self.progress, self.columns) as opened:
            files = [self._file(file) for file in opened]
        if not any(file.format for file in files):
            name = getattr(item, "name", "<stream>") if hasattr(item, "read") else item
            first = f" ({files[0].log.problems[0]})" if files else ""
            raise InputError(f"{name} holds no file with records{first}")
        return files

    def _file(self, file: InputFile) -> ParsedFile:
        log = file.log
        try:
            chosen, reader = format_of(file, self.format)
            parsed = finish_file(reader.read(file), log, self.strict, chosen, spill=self.spill)
            is_empty = all(batch.papers.is_empty() for batch in parsed.batches)
            if is_empty and not (log.problems or log.deletions):
                raise NotRecognisedError(f"{log.file} holds no records")
        except NotRecognisedError as error:
            if file.is_named:
                raise
            cause = str(error).removeprefix(log.file).partition(" (")[0]
            log.warn(0, f"passed over, since it{cause}")
            return ParsedFile([], log, None)
        return parsed


def parse_files(
    inputs: Iterable[Input],
    *,
    strict: bool = False,
    encoding: str | None = None,
    format: str | None = None,
    columns: Mapping[str, str] | None = None,
    progress: Progress = silent,
    spill: Spill | None = None,
) -> list[ParsedFile]:
    """Read files, folders, archives and streams of any known formats.

    A bad record is left out and reported, or with `strict` raises `InputError`, as a file that
    cannot be read always does. `encoding` applies to the files without a byte-order mark.
    With a `spill`, records that outgrow memory wait on disk.
    """
    reader = _Reader(
        strict=strict,
        encoding=encoding,
        format=format,
        columns=own_columns(columns or {}),
        progress=progress,
        spill=spill,
    )
    listed = [inputs] if isinstance(inputs, str | PathLike) else inputs
    files = [file for item in listed for file in reader.files(item)]
    if not files:
        raise InputError("no file was given to read")
    return files


def parse_papers(papers: Iterable[Paper], *, strict: bool = False) -> ParsedFile:
    """Check and normalise papers as if they were the lines of a file named `<papers>`."""
    log = Log("<papers>")
    return finish_file([gather(_records(papers, log), log)], log, strict, "jsonl")


def finish_file(
    batches: Iterable[RecordBatch],
    log: Log,
    strict: bool,
    format: str,
    lists: str | None = None,
    spill: Spill | None = None,
) -> ParsedFile:
    """Normalise and check. `lists` of authors are repaired as in that format, or are `kept`."""

    def finish(batch: RecordBatch) -> RecordBatch:
        return _with_source(with_digests(normalise(batch, log)), format)

    finished: list[RecordBatch] | Batches = spill.new_list() if spill else []
    # Polars lets go of the interpreter, so one batch is finished while the next is parsed.
    with ThreadPoolExecutor(max_workers=1) as worker:
        pending: deque[Future[RecordBatch]] = deque()
        for batch in batches:
            pending.append(worker.submit(finish, batch))
            while pending and (pending[0].done() or len(pending) > _MOST_PENDING):
                finished.append(pending.popleft().result())
        for each in pending:
            finished.append(each.result())
    if not finished:
        finished.append(finish(gather([], log)))
    if lists != "kept":
        repair_lists(finished, log, lists or format)
    for number, batch in enumerate(finished):
        if len((kept := without_oversized(batch, log)).papers) < len(batch.papers):
            finished[number] = kept
    if strict and (bad := sorted(log.faults, key=lambda fault: fault.line)):
        others = f", and {len(bad) - 1:,} more after it" if len(bad) > 1 else ""
        raise InputError(f"{bad[0]} (a bad record{others}; nothing was loaded)")
    summary = summarise_file(log.file, format, finished)
    warn_of_losses(summary, finished, log)
    return ParsedFile(finished, log, format, summary)


def _with_source(batch: RecordBatch, format: str) -> RecordBatch:
    """Note what tells a record from another source's: its format, or that its id is the user's."""
    papers, has_id = batch.papers, pl.col("id").is_not_null()
    if format not in ("jsonl", "bibtex"):
        papers = papers.with_columns(
            sources=pl.when(has_id).then("sources").otherwise(pl.lit([format]))
        )
    if format == "jsonl":
        papers = papers.with_columns(
            pl.lit(None, pl.String).alias(name) for name in ("database", "revised")
        )
    if format in ("jsonl", "csv"):
        users_own = pl.when(has_id).then(pl.lit(USERS_OWN))
        papers = papers.with_columns(database=pl.coalesce("database", users_own))
    return RecordBatch(papers, batch.authorships)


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

"""The papers that a load brings, before they meet a library."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from graph_and.ingest.within_load import combine
from graph_and.loaders.io.unpacking import Input
from graph_and.loaders.read import ParsedFile, parse_files, parse_papers
from graph_and.model.collection import Collection
from graph_and.model.records import Paper
from graph_and.model.results import Problem


@dataclass(frozen=True)
class Incoming:
    """The papers of some files, and everything that was wrong with them.

    Paper ids are unique. Besides the columns of `PAPERS`, `collection.papers` has `digest`:
    hexadecimal text that stands for the paper's authorships and every field but its id.
    """

    collection: Collection
    problems: tuple[Problem, ...] = ()
    duplicates: int = 0
    """How many records repeated another exactly."""
    merged: tuple[tuple[str, str], ...] = ()
    """For each record that was merged into another, its own id and that paper's."""

    @property
    def skipped(self) -> int:
        """How many records were left out."""
        return sum(problem.skipped for problem in self.problems)


def read_files(inputs: Iterable[Input], **options: Any) -> Incoming:
    """Files as one collection. The options are those of `parse_files`."""
    return _incoming(parse_files(inputs, **options))


def read_papers(papers: Iterable[Paper], *, strict: bool = False) -> Incoming:
    return _incoming([parse_papers(papers, strict=strict)])


def _incoming(files: Sequence[ParsedFile]) -> Incoming:
    collection, merged = combine([(batch, file.log) for file in files for batch in file.batches])
    records = sum(batch.papers.height for file in files for batch in file.batches)
    problems = tuple(problem for file in files for problem in file.log.problems)
    return Incoming(collection, problems, records - collection.papers.height - len(merged), merged)

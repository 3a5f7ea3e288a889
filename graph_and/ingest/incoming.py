"""Files as one collection, for work that needs no library."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from graph_and.ingest.arrivals import arrivals_of
from graph_and.ingest.plan import plan_changes
from graph_and.loaders.io.unpacking import Input
from graph_and.loaders.read import ParsedFile, parse_files, parse_papers
from graph_and.model.collection import Collection
from graph_and.model.records import Paper
from graph_and.model.results.loading import Problem


@dataclass(frozen=True)
class Incoming:
    """The papers that some files would bring to an empty library, with their `digest`s."""

    collection: Collection
    problems: tuple[Problem, ...]
    skipped: int
    duplicates: int
    """How many records repeated another exactly."""
    merged: tuple[tuple[str, str], ...]
    """For each record that was merged into another, its own id and that paper's."""


def read_files(inputs: Iterable[Input], **options: Any) -> Incoming:
    """The options are those of `parse_files`."""
    return incoming_of(parse_files(inputs, **options))


def read_papers(papers: Iterable[Paper], *, strict: bool = False) -> Incoming:
    return incoming_of([parse_papers(papers, strict=strict)])


def incoming_of(files: Sequence[ParsedFile]) -> Incoming:
    arrivals = arrivals_of(files)
    plan = plan_changes(arrivals, None)
    merged = tuple((each.id, each.stored_as) for each in plan.result.merged)
    return Incoming(
        plan.changes, plan.result.problems, plan.result.skipped, arrivals.repeats, merged
    )

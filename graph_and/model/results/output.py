"""What exports, pages and queries return."""

from dataclasses import dataclass
from typing import Any

from graph_and.util.counting import count
from graph_and.util.display import Grid, displayed


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class ExportResult:
    """How many rows were written, and how many of them still wait for a person."""

    rows: int
    unresolved: int
    notes: tuple[str, ...] = ()
    """What a reader of the file should know, such as whose counts of citations it has."""
    revision: int | None = None
    """For `publications`, the library's revision, to give as `since` next time."""


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class ReportResult:
    """How much a page shows."""

    people: int
    papers: int
    questions: int


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedQuery:
    """One of the query collection. `cypher` is ready to paste into Neo4j Browser."""

    name: str
    question: str
    parameters: tuple[str, ...]
    cypher: str


@displayed
@dataclass(frozen=True)
class Counts:
    """The size of a library. An organisation's authorship is never `unresolved`."""

    papers: int
    authorships: int
    people: int
    unresolved: int


@displayed
@dataclass(frozen=True)
class QueryResult:
    """The answer to a query, in plain Python values.

    A node is `{"label": ..., "properties": {...}}`, a relationship is
    `{"type": ..., "properties": {...}}` and a path is `{"nodes": [...], "relationships": [...]}`.
    """

    columns: list[str]
    rows: list[list[Any]]

    def to_dicts(self) -> list[dict[str, Any]]:
        """A dictionary for each row, from which pandas and Polars make a `DataFrame`."""
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def _headline(self) -> str:
        return count(len(self.rows), "row")

    def _parts(self) -> dict[str, object]:
        return {"": Grid(self.columns, self.rows)}

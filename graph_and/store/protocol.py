"""What a library asks of the database that holds its graph."""

from dataclasses import dataclass
from typing import Any, Protocol, Self

import polars as pl

from graph_and.collection import Collection
from graph_and.progress import Progress, silent

FORMAT_VERSION = 1

DIGESTS = pl.Schema({"id": pl.String(), "digest": pl.String()})
AUTHORS = pl.Schema({"name": pl.String(), "folded": pl.String(), "surname": pl.String()})
PEOPLE = pl.Schema({"id": pl.String(), "name": pl.String()})
ASSIGNMENTS = pl.Schema(
    {
        "paper_id": pl.String(),
        "position": pl.Int64(),
        "name": pl.String(),
        "organisation": pl.Boolean(),
        "person_id": pl.String(),
        "confidence": pl.Float64(),
        "method": pl.String(),
    }
)


@dataclass(frozen=True)
class Counts:
    """The size of a library. An organisation's authorship is never `unresolved`."""

    papers: int
    authorships: int
    people: int
    unresolved: int


@dataclass(frozen=True)
class QueryResult:
    """The answer to a query, in plain Python values.

    A node is `{"label": ..., "properties": {...}}`, a relationship is
    `{"type": ..., "properties": {...}}` and a path is `{"nodes": [...], "relationships": [...]}`.
    """

    columns: list[str]
    rows: list[list[Any]]


class Store(Protocol):
    """A library's graph. Frames come in no particular order, and failures are `StoreError`s."""

    def read_digests(self) -> pl.DataFrame:
        """Every paper's content digest, as `DIGESTS`."""

    def read_collection(self) -> Collection:
        """Every paper and authorship, exactly as written, without the digests."""

    def read_assignments(self) -> pl.DataFrame:
        """Every authorship, as `ASSIGNMENTS`; the last three columns are null if unresolved."""

    def read_people(self) -> pl.DataFrame:
        """Every person, as `PEOPLE`."""

    def write_papers(
        self, collection: Collection, authors: pl.DataFrame, progress: Progress = silent
    ) -> None:
        """Add papers, replacing any with the same id. A paper is never half written.

        The papers have distinct ids and an extra `digest` column. `authors` has a row of
        `AUTHORS` for each name in the authorships. A replaced paper becomes unresolved, and
        authors, venues and people left without a paper are removed.
        """

    def write_people(
        self, assignments: pl.DataFrame, people: pl.DataFrame, progress: Progress = silent
    ) -> None:
        """Give authorships to people, taking them from whoever had them. Nobody is half written.

        `assignments` holds the changed rows of `ASSIGNMENTS` (`organisation` may be left out);
        a null `person_id` makes the authorship unresolved. `people` holds the new and the
        renamed, as `PEOPLE`. People left without a paper are removed. An organisation's
        authorship is never given a person.
        """

    def next_generation(self) -> int:
        """Raise the library's counter and return it: 1, 2, 3... No number is given twice."""

    def counts(self) -> Counts:
        """Count what the library holds."""

    def query(self, text: str, parameters: dict[str, Any] | None = None) -> QueryResult:
        """Run one Cypher statement that only reads the graph."""

    def close(self) -> None:
        """Release the file or the connection."""

    def __enter__(self) -> Self: ...

    def __exit__(self, *exception: object) -> None: ...

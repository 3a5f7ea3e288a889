"""Reading a library as it stands."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from graph_and.experiments.metrics import evaluate
from graph_and.export.network import MOST_AUTHORS, Network
from graph_and.export.tables import export_table
from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike, read_cypher
from graph_and.loaders.truth import read_truth
from graph_and.model.results import (
    Assignment,
    Counts,
    ExportResult,
    NamedQuery,
    QueryResult,
    ReportResult,
)
from graph_and.model.scores import Evaluation
from graph_and.store.named_queries import named_queries, prepared

if TYPE_CHECKING:
    import igraph
    import networkx
    import pyarrow


class Reading(Base):
    def assignments(self) -> Iterator[Assignment]:
        """Every authorship with its person, by paper and position."""
        return (Assignment(*row) for row in export_table(self._read_assignments()).iter_rows())

    def export(self, out: PathLike | BinaryIO, *, format: str | None = None) -> ExportResult:
        """Write to a path or a binary stream.

        `format` is `csv` for `assignments`, `people`, `jsonl`, `graphml`, or `neo4j-import` for a
        folder. By default it is `jsonl` or `graphml` if the path ends so, and otherwise `csv`.
        """
        if isinstance(out, str | os.PathLike):
            out = Path(out) if format == "neo4j-import" else self._check_out(out)
        return steps.export.export(self._open(), out, format, self._progress)

    def to_arrow(self, table: str = "authorships") -> pyarrow.Table:
        """`authorships` as in `assignments`, `people`, or `papers` with their authors."""
        return steps.export.table_named(self._open(), table).to_arrow()

    def to_networkx(self, *, most_authors: int = MOST_AUTHORS) -> networkx.Graph:
        """The coauthor network of people. A paper with more authors than that makes no edges."""
        return Network.of(self._read_assignments(), most_authors).to_networkx()

    def to_igraph(self, *, most_authors: int = MOST_AUTHORS) -> igraph.Graph:
        """As `to_networkx`. A vertex's `name` is the person's id, and `label` their name."""
        return Network.of(self._read_assignments(), most_authors).to_igraph()

    def stats(self) -> Counts:
        """Count papers, authorships, people and unresolved authorships."""
        return self._open().counts()

    def evaluate(self, truth: PathLike, *, encoding: str | None = None) -> Evaluation:
        """Score the people against a CSV file of paper_id, position, person and maybe block."""
        labels = read_truth(truth, encoding=encoding)
        return evaluate(labels, self._read_assignments())

    def query(
        self, cypher: PathLike, *, parameters: Mapping[str, object] | None = None
    ) -> QueryResult:
        """Run read-only Cypher: a statement, the name of one of `queries`, or a file's `Path`."""
        text, values = (
            cypher if isinstance(cypher, str) else read_cypher(Path(cypher)),
            dict(parameters or {}),
        )
        if re.fullmatch(r"[\w-]+", text):
            return self._open().query(*prepared(text, values, self._open().dialect))
        return self._open().query(text, values)

    def queries(self) -> list[NamedQuery]:
        """The query collection. It opens no store."""
        return list(named_queries().values())

    def report(
        self, name: str | None = None, *, out: PathLike, model: PathLike | None = None
    ) -> ReportResult:
        """Write an HTML page about the people behind a name or id, or about the whole library."""
        page = self._check_out(out)
        return steps.report.report(self._open(), name, page, as_path(model), self._progress)

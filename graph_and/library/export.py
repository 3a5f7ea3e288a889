"""Files and tables for other tools."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from graph_and.export.network import MOST_AUTHORS, Network
from graph_and.export.tables import export_table
from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.model.results.output import ExportResult
from graph_and.model.results.resolving import Assignment

if TYPE_CHECKING:
    import igraph
    import networkx
    import pyarrow


class ExportMethods(Base):
    def assignments(self) -> Iterator[Assignment]:
        """Every authorship with its person, by paper and position."""
        return (Assignment(*row) for row in export_table(self._read_assignments()).iter_rows())

    def export(self, out: PathLike | BinaryIO, *, format: str | None = None) -> ExportResult:
        """Write who wrote what.

        Args:
            out: A path or a binary stream.
            format: `csv` for the rows of `assignments`, `people`, `overruled`, `jsonl`, `graphml`,
                or `neo4j-import` for a folder. By default `jsonl` or `graphml` if the path ends so,
                and otherwise `csv`.
        """
        if isinstance(out, str | os.PathLike):
            out = Path(out) if format == "neo4j-import" else self._check_out(out)
        return steps.export.export(self._open(), out, format, self._progress)

    def to_arrow(self, table: str = "authorships") -> pyarrow.Table:
        """An export as a table in memory.

        Args:
            table: `authorships` as in `assignments`, `people`, or `papers` with their authors.
        """
        return steps.export.table_named(self._open(), table).to_arrow()

    def to_networkx(self, *, most_authors: int = MOST_AUTHORS) -> networkx.Graph:
        """The coauthor network of people.

        Args:
            most_authors: A paper with more authors than this makes no edges.
        """
        return Network.of(self._read_assignments(), most_authors).to_networkx()

    def to_igraph(self, *, most_authors: int = MOST_AUTHORS) -> igraph.Graph:
        """The coauthor network. A vertex's `name` is the person's id, and `label` their name.

        Args:
            most_authors: A paper with more authors than this makes no edges.
        """
        return Network.of(self._read_assignments(), most_authors).to_igraph()

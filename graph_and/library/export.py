"""Files and tables for other tools."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from graph_and.errors import InputError
from graph_and.export.choosing import chosen_export
from graph_and.export.network import MOST_AUTHORS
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

    from graph_and.library.steps.export import Contents


class ExportMethods(Base):
    def assignments(self) -> Iterator[Assignment]:
        """Every authorship with its person, by paper and position."""
        return (Assignment(*row) for row in export_table(self._read_assignments()).iter_rows())

    def export(
        self,
        out: PathLike | BinaryIO,
        *,
        format: str | None = None,
        min_papers: int = 1,
        citations_from: str | None = None,
        since: int | None = None,
    ) -> ExportResult:
        """Write who wrote what.

        Args:
            out: A path or a binary stream. A table is CSV, unless the path ends in `.xlsx`,
                `.parquet`, `.tsv`, `.jsonl` or `.json`.
            format: The tables `csv` (the rows of `assignments`), `authorships` (with each paper's
                details), `people`, `publications` (each roster member's) and `overruled`; the
                papers as `jsonl` or `wos`; the networks `graphml`, `gexf` and `vosviewer`; or
                `neo4j-import` for a folder. By default `jsonl`, `graphml` or `gexf` if the path
                ends so, and otherwise `csv`.
            min_papers: Leave people with fewer papers out of `people` or a network.
            citations_from: The source whose counts of citations to use, such as `scopus` or `wos`.
                By default each paper's highest count.
            since: Only the `publications` that are new or changed after this revision.
        """
        if isinstance(out, str | os.PathLike):
            out = Path(out) if format == "neo4j-import" else self._check_out(out)
        chosen = chosen_export(out, format, min_papers)
        if chosen == "publications":
            return steps.publications.export_publications(self._open(), out, since)
        if since is not None:
            raise InputError(f"Only publications can be cut by a revision, not {chosen}.")
        return steps.export.export(self._contents(min_papers, citations_from), out, chosen)

    def to_arrow(self, table: str = "authorships") -> pyarrow.Table:
        """An export as a table in memory.

        Args:
            table: `authorships` as in `assignments`, `people`, or `papers` with their authors.
        """
        return steps.export.table_named(self._contents(), table).to_arrow()

    def to_networkx(
        self, *, most_authors: int = MOST_AUTHORS, min_papers: int = 1
    ) -> networkx.Graph:
        """The coauthor network of people, with their labels and measures.

        Args:
            most_authors: A paper with more authors than this makes no edges.
            min_papers: Leave out the people with fewer papers.
        """
        return self._contents(min_papers).network(most_authors).to_networkx()

    def to_igraph(self, *, most_authors: int = MOST_AUTHORS, min_papers: int = 1) -> igraph.Graph:
        """The coauthor network. A vertex's `name` is the person's id, and `label` their label.

        Args:
            most_authors: A paper with more authors than this makes no edges.
            min_papers: Leave out the people with fewer papers.
        """
        return self._contents(min_papers).network(most_authors).to_igraph()

    def _contents(self, min_papers: int = 1, citations_from: str | None = None) -> Contents:
        return steps.export.Contents(self._open(), self._progress, min_papers, citations_from)

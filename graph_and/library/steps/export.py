"""Reading what an export needs, and writing it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from math import ceil
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.export.choosing import NETWORKS
from graph_and.export.containers import (
    can_take_parts,
    extension,
    write_json_lines,
    write_parts,
    write_table,
)
from graph_and.export.neo4j_import import write_import_files
from graph_and.export.network import MOST_AUTHORS, Network
from graph_and.export.network_xml import write_gexf, write_graphml
from graph_and.export.papers import papers_table
from graph_and.export.tables import authorships_table, export_table, people_table
from graph_and.export.vosviewer import unopenable, write_vosviewer
from graph_and.export.wos import wos_table, write_wos
from graph_and.library.steps.display_names import display_names
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.output import ExportResult
from graph_and.people import count_unresolved
from graph_and.people.citations import Citations
from graph_and.people.measures import credited, people_with_measures
from graph_and.people.overruled import overruled_table
from graph_and.store import Store
from graph_and.util.files import write_file
from graph_and.util.heap import return_freed_memory
from graph_and.util.progress import Progress

_NETWORK_WRITERS = {"graphml": write_graphml, "gexf": write_gexf, "vosviewer": write_vosviewer}
_WITH_CITATIONS = ("authorships", "people", "wos", *NETWORKS)
# The exports that can be made in parts, and about how many authorships each part may have.
_AT_ONCE = {"csv": 3_000_000, "jsonl": 500_000}


@dataclass
class Contents:
    """A library's tables, each read or derived when an export first needs it."""

    store: Store
    progress: Progress
    min_papers: int = 1
    citations_from: str | None = None
    at_hand: pl.DataFrame | None = None
    """The whole library's assignments, if the caller has them."""

    @cached_property
    def assignments(self) -> pl.DataFrame:
        if self.at_hand is not None:
            return self.at_hand
        self.progress("Reading the library", 0, None)
        return self.store.read_assignments()

    @cached_property
    def collection(self) -> Collection:
        return self.store.read_collection()

    @cached_property
    def citations(self) -> Citations:
        return Citations.of(self.collection.papers, self.citations_from)

    @cached_property
    def credits(self) -> pl.DataFrame:
        return credited(self.assignments, self.collection, self.citations)

    @cached_property
    def people(self) -> pl.DataFrame:
        return people_with_measures(self.credits, self.min_papers, display_names(self.store))

    def network(self, most_authors: int = MOST_AUTHORS) -> Network:
        return Network.of(self.people, self.credits, most_authors)

    def table(self, format: str) -> pl.DataFrame:
        match format:
            case "authorships":
                counts = self.citations.counts
                return authorships_table(self.assignments, self.collection, self.people, counts)
            case "people":
                return people_table(self.people, self.credits, self.collection)
            case "overruled":
                return overruled_table(self.assignments, self.collection)
            case "jsonl":
                return papers_table(self.collection, self.assignments)
            case "wos":
                labelled = self.credits.join(self.people, on="person_id")
                labelled = labelled.select(*AUTHORSHIP_KEY, "label")
                return wos_table(self.collection, labelled, self.citations.counts)
        return export_table(self.assignments)


def export(contents: Contents, out: Path | BinaryIO, format: str) -> ExportResult:
    """`format` is from `chosen_export`."""
    if format == "neo4j-import":
        assert isinstance(out, Path)
        with contents.store.locked():
            rows = write_import_files(contents.store.read_table, out, contents.progress)
            return ExportResult(rows=rows, unresolved=contents.store.counts().unresolved)
    if (parts := _count_parts(contents, out, format)) > 1:
        return _export_in_parts(contents.store, out, format, parts, contents.progress)
    unresolved = count_unresolved(contents.assignments)
    contents.progress("Exporting", 0, None)
    notes = [contents.citations.note] if format in _WITH_CITATIONS else []
    if format in NETWORKS:
        network = contents.network()
        table = network.people
        write_file(out, partial(_NETWORK_WRITERS[format], network))
        if format == "vosviewer" and (reason := unopenable(network)):
            notes.append(reason)
    elif write := _own_writer(format, out):
        write_file(out, partial(write, table := contents.table(format)))
    else:
        write_table(table := contents.table(format), out)
    return ExportResult(rows=len(table), unresolved=unresolved, notes=tuple(notes))


def _count_parts(contents: Contents, out: Path | BinaryIO, format: str) -> int:
    if format == "csv":
        is_possible = contents.at_hand is None and can_take_parts(out)
    else:
        is_possible = format == "jsonl" and extension(out) != ".parquet"
    return ceil(contents.store.count_authorships() / _AT_ONCE[format]) if is_possible else 1


def _export_in_parts(
    store: Store, out: Path | BinaryIO, format: str, parts: int, progress: Progress
) -> ExportResult:
    """Both exports are in order of paper, so each part is a range of ids."""
    sizes = []

    def table(ids: pl.Series) -> pl.DataFrame:
        if format == "jsonl":
            return papers_table(store.collection_in_range(ids), store.decisions_in_range(ids))
        return export_table(store.assignments_in_range(ids))

    def tables() -> Iterator[pl.DataFrame]:
        ids = store.read_paper_ids().sort()
        size = ceil(len(ids) / parts)
        for start in range(0, len(ids), size):
            return_freed_memory()
            progress("Exporting", start, len(ids))
            sizes.append(len(part := table(ids.slice(start, size))))
            yield part
            del part  # Before the next is read.

    with store.sparing_memory():
        progress("Reading the library", 0, None)
        write_parts(tables(), out, as_json=format == "jsonl")
        return ExportResult(rows=sum(sizes), unresolved=store.counts().unresolved)


def table_named(contents: Contents, name: str) -> pl.DataFrame:
    formats = {"authorships": "csv", "people": "people", "papers": "jsonl"}
    if name not in formats:
        raise InputError(f"There is no table {name!r}. Choose authorships, people or papers.")
    return contents.table(formats[name])


def _own_writer(
    format: str, out: Path | BinaryIO
) -> Callable[[pl.DataFrame, BinaryIO], None] | None:
    """The writer of an export that CSV cannot hold."""
    if format == "jsonl" and extension(out) != ".parquet":
        return write_json_lines
    return write_wos if format == "wos" else None

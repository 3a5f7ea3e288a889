"""Reading what an export needs, and writing it."""

from functools import partial
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.export.neo4j_import import write_import_files
from graph_and.export.network import Network
from graph_and.export.papers import papers_table, write_json_lines
from graph_and.export.registry import EXPORTS
from graph_and.export.tables import export_table, people_table, write_csv, write_table
from graph_and.library.steps.overruled import write_overruled
from graph_and.model.results.output import ExportResult
from graph_and.people import count_unresolved
from graph_and.people.overruled import overruled_table
from graph_and.store import Store
from graph_and.util.files import write_file
from graph_and.util.progress import Progress

_BY_SUFFIX = {".jsonl": "jsonl", ".graphml": "graphml"}


def export(
    store: Store,
    out: Path | BinaryIO,
    format: str | None,
    progress: Progress,
    assignments: pl.DataFrame | None = None,
) -> ExportResult:
    """`assignments` is the whole library's, if they are at hand."""
    suffix = out.suffix.lower() if isinstance(out, Path) else ""
    if (format := format or _BY_SUFFIX.get(suffix, "csv")) not in EXPORTS:
        raise InputError(f"There is no export {format!r}. Choose from: {', '.join(EXPORTS)}.")
    if format == "neo4j-import":
        if not isinstance(out, Path):
            raise InputError("The files for Neo4j's importer need a folder.")
        with store.locked():
            rows = write_import_files(store.read_table, out, progress)
            return ExportResult(rows=rows, unresolved=store.counts().unresolved)
    if assignments is None:
        progress("Reading the library", 0, None)
        assignments = store.read_assignments()
    progress("Exporting", 0, None)
    if format == "csv":
        return write_csv(assignments, out)
    if format == "people":
        table = people_table(assignments, store.read_collection())
        write_table(table, out, texts=["name", "name_forms", "affiliation"])
    elif format == "overruled":
        table = overruled_table(assignments, store.read_collection())
        write_overruled(table, out)
    elif format == "jsonl":
        table = papers_table(store.read_collection(), assignments)
        write_file(out, partial(write_json_lines, table))
    else:
        network = Network.of(assignments)
        table = network.people
        write_file(out, network.write_graphml)
    return ExportResult(rows=len(table), unresolved=count_unresolved(assignments))


def table_named(store: Store, name: str) -> pl.DataFrame:
    match name:
        case "authorships":
            return export_table(store.read_assignments())
        case "people":
            return people_table(store.read_assignments(), store.read_collection())
        case "papers":
            return papers_table(store.read_collection(), store.read_assignments())
    raise InputError(f"There is no table {name!r}. Choose authorships, people or papers.")

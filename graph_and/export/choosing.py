"""Which export a format and a file's name ask for together."""

from pathlib import Path
from typing import BinaryIO

from graph_and.errors import InputError
from graph_and.export.containers import (
    NETWORK_EXTENSIONS,
    NOT_WRITTEN,
    WRITERS,
    check_table_name,
    extension,
)
from graph_and.export.registry import EXPORTS

NETWORKS = ("graphml", "gexf", "vosviewer")
_BY_EXTENSION = {".jsonl": "jsonl", ".graphml": "graphml", ".gexf": "gexf"}
_KNOWN_EXTENSIONS = (*WRITERS, *NETWORK_EXTENSIONS, *NOT_WRITTEN)
# The extensions that suit each export that is no flat table, the usual one first.
_SUITABLE = {
    "jsonl": (".jsonl", ".json", ".parquet"),
    "wos": (".txt",),
    "graphml": (".graphml",),
    "gexf": (".gexf",),
    "vosviewer": (".json",),
}


def chosen_export(out: Path | BinaryIO, format: str | None, min_papers: int = 1) -> str:
    """One of `EXPORTS`. It is an error if the file's extension promises something else."""
    ending = extension(out)
    if (format := format or _BY_EXTENSION.get(ending, "csv")) not in EXPORTS:
        raise InputError(f"There is no export {format!r}. Choose from: {', '.join(EXPORTS)}.")
    if ending in NETWORK_EXTENSIONS and format in ("people", *NETWORKS):
        format = _BY_EXTENSION[ending]
    if min_papers != 1 and format not in ("people", *NETWORKS):
        raise InputError(f"Only people and networks can be cut by their papers, not {format}.")
    if format == "neo4j-import":
        if not isinstance(out, Path):
            raise InputError("The files for Neo4j's importer need a folder.")
    elif format in _SUITABLE:
        suitable = _SUITABLE[format]
        if ending in _KNOWN_EXTENSIONS and ending not in suitable:
            raise InputError(f"Cannot write {out}: the {format} export is a {suitable[0]} file.")
    elif isinstance(out, Path):
        check_table_name(out)
    return format

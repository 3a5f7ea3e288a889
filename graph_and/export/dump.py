"""A whole library in one file that no database engine owns. docs/scale.md describes it."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.names import parse_names
from graph_and.store import AUTHORS, FORMAT_VERSION
from graph_and.store.tables import LIBRARY, TABLES, Table, Tables
from graph_and.util.progress import Progress

_MANIFEST, _KIND = "manifest.json", "graph-and dump"
_ROWS_AT_ONCE = 200_000
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    TypeError,
    ValueError,
    pl.exceptions.PolarsError,
)


def write_dump(tables: Tables, progress: Progress, file: BinaryIO) -> None:
    counts = {}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for table in LIBRARY, *TABLES:
            progress(f"Dumping {table.kind}", 0, None)
            rows = tables(table)
            counts[table.kind] = len(rows)
            with archive.open(f"{table.kind}.jsonl", "w", force_zip64=True) as entry:
                for part in rows.iter_slices(_ROWS_AT_ONCE):
                    entry.write(part.write_ndjson().encode())
        with archive.open(_MANIFEST, "w") as entry:
            entry.write(
                json.dumps({"kind": _KIND, "format": FORMAT_VERSION, "rows": counts}).encode()
            )


def read_dump(path: Path) -> Tables:
    """All of it is read and checked here, so that a damaged dump starts no library."""
    with _explained(path), zipfile.ZipFile(path) as archive:
        manifest = json.loads(archive.read(_MANIFEST))
        if manifest["kind"] != _KIND:
            raise ValueError("it is another kind of archive")
        if manifest["format"] > FORMAT_VERSION:
            raise InputError(
                f"{path} has format {manifest['format']}, and this version reads format "
                f"{FORMAT_VERSION}: upgrade graph-and."
            )
        rows = {table.kind: _read(archive, table, manifest) for table in (LIBRARY, *TABLES)}
        for table in TABLES:
            _check_keys(table, rows)
    if manifest["format"] < FORMAT_VERSION:
        rows["Author"] = parse_names(rows["Author"]["name"]).select(AUTHORS.names())
    return lambda table: rows[table.kind]


def _read(archive: zipfile.ZipFile, table: Table, manifest: dict[str, Any]) -> pl.DataFrame:
    if table.since > manifest["format"]:
        return table.schema.to_frame()
    content, counts = archive.read(f"{table.kind}.jsonl"), manifest["rows"]
    rows = pl.read_ndjson(content, schema=table.schema) if content else table.schema.to_frame()
    if len(rows) != counts[table.kind]:
        raise ValueError(f"{table.kind} has {len(rows):,} rows, not {counts[table.kind]:,}")
    # An older format lacks some columns.
    return rows.with_columns(
        pl.col(pl.List(pl.String)).fill_null([]), pl.col(pl.Boolean).fill_null(False)
    )


def _check_keys(table: Table, rows: dict[str, pl.DataFrame]) -> None:
    own = rows[table.kind]
    if table.ends is None and own.to_series().drop_nulls().n_unique() != len(own):
        raise ValueError(f"{table.kind} has a key twice, or lacks one")
    for column, label in (table.ends or {}).items():
        if not own[column].is_in(rows[label].to_series().implode()).fill_null(False).all():
            raise ValueError(f"{table.kind} names a {label} that is not there")


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    except _DAMAGED as error:
        cause = str(error).partition("\n")[0]
        raise InputError(f"{path} is not a whole dump of a library: {cause}.") from error

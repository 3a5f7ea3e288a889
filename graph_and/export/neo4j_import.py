"""The files for `neo4j-admin database import full`."""

from functools import partial
from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.store.tables import LIBRARY, TABLES, Table, Tables
from graph_and.util.files import make_folder, write_file
from graph_and.util.progress import Progress

ARGUMENTS_FILE = "import.args"
# Loading takes control characters out of all text, so this one cannot be in an item.
_BETWEEN_ITEMS = "\x1f"
_TYPES = {pl.Int64: "long", pl.Float64: "double", pl.Boolean: "boolean", pl.List: "string[]"}
_ROWS_AT_ONCE = 200_000


def write_import_files(tables: Tables, out: Path, progress: Progress) -> int:
    """Write a CSV file for each table and the importer's arguments. Returns the count of rows."""
    folder, total = make_folder(out), 0
    arguments = [f"--array-delimiter=U+{ord(_BETWEEN_ITEMS):04X}"]
    for table in LIBRARY, *TABLES:
        progress(f"Exporting {table.kind}", 0, None)
        rows = tables(table)
        total += len(rows)
        write_file(folder / f"{table.kind}.csv", partial(_write, table, rows))
        kind = (
            f"relationships={table.kind}"
            if table.ends
            else f"nodes={table.kind}:GraphAnd{table.kind}"
        )
        arguments.append(f"--{kind}={table.kind}.csv")
    write_file(
        folder / ARGUMENTS_FILE, lambda file: file.write("\n".join([*arguments, ""]).encode())
    )
    return total


def _write(table: Table, rows: pl.DataFrame, file: BinaryIO) -> None:
    kinds = {name: _TYPES.get(kind.base_type(), "string") for name, kind in table.schema.items()}
    header = {name: f"{name}:{kind}" for name, kind in kinds.items()}
    if table.ends:
        ends = zip(("START", "END"), table.ends.items(), strict=True)
        header |= {column: f":{end}_ID({label})" for end, (column, label) in ends}
    else:
        header[rows.columns[0]] = f"{rows.columns[0]}:ID({table.kind})"
    file.write((",".join(header.values()) + "\n").encode())
    for part in rows.iter_slices(_ROWS_AT_ONCE):
        cells = part.with_columns(pl.col(pl.List(pl.String)).list.join(_BETWEEN_ITEMS))
        file.write(cells.write_csv(include_header=False, quote_style="necessary").encode())

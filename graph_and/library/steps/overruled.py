"""Listing the ids that the library's people overrule."""

from pathlib import Path
from typing import BinaryIO

import polars as pl

from graph_and.export.tables import write_table
from graph_and.people.overruled import OVERRULED, overruled_table
from graph_and.store import Store
from graph_and.util.progress import Progress


def overruled(store: Store, progress: Progress) -> pl.DataFrame:
    progress("Reading the library", 0, None)
    return overruled_table(store.read_assignments(), store.read_collection())


def write_overruled(table: pl.DataFrame, out: Path | BinaryIO) -> None:
    write_table(table, out, texts=[name for name, kind in OVERRULED.items() if kind == pl.String])

"""Listing the ids that the library's people overrule."""

import polars as pl

from graph_and.people.overruled import overruled_table
from graph_and.store import Store
from graph_and.util.progress import Progress


def overruled(store: Store, progress: Progress) -> pl.DataFrame:
    progress("Reading the library", 0, None)
    return overruled_table(store.read_assignments(), store.read_collection())

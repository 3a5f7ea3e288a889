"""ORCIDs and other identifiers, which outrank names and every score."""

import numpy as np
import polars as pl

from graph_and.methods.auto.pairs import Pairs
from graph_and.model.identifiers import BIRTH, identifier_table
from graph_and.util.arrays import Ints, codes, renumber, run_starts
from graph_and.util.packing import pack


def numbered_identifiers(authorships: pl.DataFrame, machine_ids: bool) -> dict[str, Ints]:
    """For each scheme, a number for each authorship's id, or -1.

    A year of birth identifies a person only within a block, so each block has its own numbers.
    """
    table = identifier_table(authorships, machine_ids=machine_ids)
    numbers = {column.name: codes(column) for column in table}
    if BIRTH in numbers:
        born, block = numbers[BIRTH], authorships["block"].to_numpy()
        numbers[BIRTH] = np.where(born < 0, -1, renumber(pack(block, born + 1)))
    return numbers


def pairs_with_same_id(identifier: Ints) -> Pairs:
    """Pair the first row that has each identifier with every later one. -1 is no identifier."""
    rows = np.flatnonzero(identifier >= 0)
    rows = rows[np.argsort(identifier[rows], kind="stable")]
    is_first = run_starts(identifier[rows])
    first = rows[is_first][np.cumsum(is_first) - 1]
    return Pairs(first, rows, np.ones(len(rows), np.float32))[~is_first]

"""ORCIDs and other trusted ids, which outrank names and scores unless they are stray."""

from dataclasses import replace

import numpy as np
import polars as pl

from graph_and.methods.auto.pairs import Pairs
from graph_and.methods.stray_ids import believed_ids, stray_uses
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import BIRTH, MachineIds, identifier_table
from graph_and.util.arrays import Ints, codes, renumber, run_starts
from graph_and.util.packing import pack


def numbered_identifiers(authorships: pl.DataFrame, machine_ids: MachineIds) -> dict[str, Ints]:
    """For each trusted scheme, `orcid` first, a number for each authorship's id, or -1.

    A year of birth identifies a person only within a block, so each block has its own numbers.
    """
    table = believed_ids(authorships, machine_ids=machine_ids is True)
    numbers = {column.name: codes(column) for column in table}
    if BIRTH in numbers:
        born, block = numbers[BIRTH], authorships["block"].to_numpy()
        numbers[BIRTH] = np.where(born < 0, -1, renumber(pack(block, born + 1)))
    return numbers


def reopen_rejudged_blocks(blocks: Blocks, machine_ids: MachineIds) -> Blocks:
    """Discard the earlier people wherever new papers change the verdict on an id's earlier uses."""
    rows, known, block = blocks.authorships, blocks.column("known"), blocks.column("block")
    if (known < 0).all():
        return blocks
    is_rejudged = np.zeros(len(rows), np.bool_)
    for ids in identifier_table(rows, machine_ids=machine_ids is True).drop(BIRTH, strict=False):
        earlier = ids.clone().scatter(np.flatnonzero(known < 0), None)
        changed = np.setxor1d(stray_uses(earlier, rows), stray_uses(ids, rows))
        is_rejudged |= (
            ids.is_in(earlier[changed].drop_nulls().implode()).fill_null(False).to_numpy()
        )
    is_open = np.isin(block, block[is_rejudged])
    return replace(blocks, authorships=rows.with_columns(known=np.where(is_open, -1, known)))


def pairs_with_same_id(identifier: Ints) -> Pairs:
    """Pair the first row that has each identifier with every later one. -1 is no identifier."""
    rows = np.flatnonzero(identifier >= 0)
    rows = rows[np.argsort(identifier[rows], kind="stable")]
    is_first = run_starts(identifier[rows])
    first = rows[is_first][np.cumsum(is_first) - 1]
    return Pairs(first, rows, np.ones(len(rows), np.float32))[~is_first]

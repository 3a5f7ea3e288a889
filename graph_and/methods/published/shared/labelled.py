"""Methods that take labelled authorships."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.truth import read_truth
from graph_and.methods.must_link import join_by_identifier
from graph_and.methods.protocol import Clusters, Work
from graph_and.methods.published.shared.bibliography import Bibliography, Block, block_by_block
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.model.blocks import Blocks
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.util.arrays import Bools, Ints


@dataclass(frozen=True, kw_only=True)
class Labelled(Blockwise[Block]):
    """`labels` is a CSV file of paper_id, position and person."""

    is_quadratic = True
    labels: str | PathLike[str] | pl.DataFrame | None = field(default=None, compare=False)

    @cached_property
    def _people(self) -> pl.DataFrame | None:
        if self.labels is None:
            return None
        rows = self.labels if isinstance(self.labels, pl.DataFrame) else read_truth(self.labels)
        # As in a truth file, a person's label counts within its block.
        person = pl.concat_str("block", "person", separator="\n", ignore_nulls=True)
        return rows.select(*AUTHORSHIP_KEY, person_id=person).sort(AUTHORSHIP_KEY)

    def inputs(self) -> list[bytes]:
        return [] if self._people is None else [self._people.write_csv().encode()]

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Block]:
        return bibliography.block_maker(self._given(bibliography.blocks))

    def _given(self, blocks: Blocks) -> Ints | None:
        if self._people is None:
            return None
        label = blocks.numbers(self._people)
        if (label < 0).all() and (blocks.column("known") < 0).all():
            raise InputError("None of the labels' paper_id and position is a person's authorship.")
        return label


@dataclass(frozen=True, kw_only=True)
class Supervised(Labelled):
    """Assigns the other authorships of a labelled block. Elsewhere each name is one person."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self._people is None:
            raise InputError(
                f"The method {self.name} learns from examples. Give --labels CSV, "
                "with the columns paper_id, position and person."
            )

    @abstractmethod
    def assign(self, block: Block, label: Ints) -> Ints:
        """Fill in the labels that are -1. The others count from 0."""

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        found, given = super().cluster(blocks, chosen, work), self._given(blocks)
        if given is None or not chosen.any():
            return found
        paper = blocks.column("paper")[chosen]
        return replace(found, label=join_by_identifier(found.label, given[chosen], paper))

    def decide(self, task: Block) -> Ints:
        def in_block(rows: slice) -> Ints:
            given = task.label[rows]
            if (given < 0).all():
                return task.form[rows]
            label = np.where(given < 0, -1, np.searchsorted(np.unique(given[given >= 0]), given))
            return self.assign(task[rows], label) if (label < 0).any() else label

        return block_by_block(task.number, in_block)

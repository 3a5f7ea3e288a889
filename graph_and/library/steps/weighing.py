"""Asking `auto`'s trees how likely it is that sets of authorships are one person's."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import polars as pl

from graph_and.library.steps.evidence import evidence_on
from graph_and.library.steps.scope import Scope
from graph_and.methods.auto import Auto
from graph_and.methods.auto.attribution import Weighing
from graph_and.methods.auto.batches import make_batch
from graph_and.methods.auto.evidence import Evidence
from graph_and.model.collection import AUTHORSHIP_KEY


class Scales:
    """The evidence on a scope, which is gathered once for any number of questions."""

    def __init__(self, scope: Scope, auto: Auto) -> None:
        self._scope, self._auto = scope, auto

    @cached_property
    def evidence(self) -> Evidence:
        return evidence_on(self._scope, self._auto.machine_ids)

    def weigh(self, people: pl.DataFrame, one: str, others: Sequence[str]) -> Weighing:
        """Score `one` against each of the `others`, which are `person_id`s of these authorships.

        Everyone else in `people` is a rival.
        """
        blocks = self.evidence.blocks
        group, block = blocks.numbers(people), blocks.column("block")
        keys = blocks.authorships.select(AUTHORSHIP_KEY).with_row_index("row")
        firsts = keys.join(people, on=AUTHORSHIP_KEY).group_by("person_id").agg(pl.min("row"))
        first_row = dict(firsts.iter_rows())
        asked = np.array([first_row[person] for person in (one, *others)])
        rows = np.flatnonzero((group >= 0) & np.isin(block, block[np.isin(group, group[asked])]))
        ends, batch = np.searchsorted(rows, asked), make_batch(self.evidence, rows)
        return Weighing(self._auto.trees, batch, group[rows], int(ends[0]), ends[1:])

"""The baseline: one person for each normalised name."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.methods.configured import Configured
from graph_and.methods.protocol import Clusters, Work
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Bools


@dataclass(frozen=True, kw_only=True)
class SameName(Configured):
    """The baseline, which takes no arguments: equal names are one person.

    A name that one paper prints twice is two people there.
    """

    name = "name"

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        spelling = blocks.forms.select(
            pl.struct(pl.col("given", "family").str.replace_all("-", " "), "suffix").rank("dense")
        ).to_series()
        authorships = blocks.authorships.with_columns(spelling=spelling[blocks.column("form")])
        repeat = pl.int_range(pl.len()).over("spelling", "paper")
        label = authorships.with_columns(repeat=repeat).select(
            pl.struct("spelling", "repeat").rank("dense")
        )
        return Clusters(label.to_series().to_numpy()[chosen], np.ones(chosen.sum()))

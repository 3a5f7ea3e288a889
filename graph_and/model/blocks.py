"""A collection as methods see it: in a fixed order, numbered, and cut into blocks."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.util.arrays import Bools, Ints, codes


@dataclass(frozen=True)
class Blocks:
    """Every block of a collection. Papers, forms and authorships are known by row number.

    The order of the rows follows from their content, so that no method can depend on the
    order or the ids of the records.
    """

    papers: pl.DataFrame
    """By year and title."""
    forms: pl.DataFrame
    """The distinct parsed names, with `block`, by block."""
    links: pl.DataFrame
    """The compatible pairs of forms, as in `Blocking`, by `one`."""
    authorships: pl.DataFrame
    """Those of people, with `paper`, `form` and `block`, by form and then paper.

    `known` numbers the people of those that were resolved earlier, and is -1 for the rest.
    """

    def knowing(self, people: pl.DataFrame) -> "Blocks":
        """The same blocks, in which the authorships of this table have its `person_id`."""
        return replace(self, authorships=self.authorships.with_columns(known=self.numbers(people)))

    def numbers(self, labels: pl.DataFrame, column: str = "person_id") -> Ints:
        """For each authorship, a number for its label in a table of some authorships, or -1."""
        keys = self.authorships.select(AUTHORSHIP_KEY)
        return codes(
            keys.join(labels, on=AUTHORSHIP_KEY, how="left", maintain_order="left")[column]
        )

    def column(self, name: str) -> Ints:
        """A numeric column of the authorships."""
        return self.authorships[name].to_numpy()

    def has_unresolved(self, chosen: Bools) -> Bools:
        """Mark the chosen authorships of the blocks in which some chosen one has no person yet."""
        block = self.column("block")
        return chosen & (np.bincount(block, chosen & (self.column("known") < 0))[block] > 0)

"""Fields: the kinds of token that two authorships can share."""

from dataclasses import dataclass

import numpy as np

from graph_and.text.tokens import rarity
from graph_and.util.arrays import (
    Floats,
    Ints,
    Sparse,
    binary,
    keep_entries,
    row_indices,
    strongest,
    with_values,
)

FIELDS = (
    "coauthors",  # by initial and surname
    "coauthor_names",  # by given name and surname
    "communities",  # of the coauthors, in the coauthor graph
    "title",
    "title_pairs",
    "content",  # title, abstract, keywords and subjects
    "headings",  # whole keywords, subjects and classes
    "venue",
    "venue_words",
    "references",
    "citations",  # one paper cites the other
    "affiliation",
    "team_affiliations",
    "email",
)
_MOST_TOKENS = 48


@dataclass(frozen=True)
class Field:
    """An authorship holds the tokens in its `row` of `table`."""

    table: Sparse
    row: Ints
    weight: Floats
    name_of_token: Ints | None = None
    """Where tokens are people: their short names, since nobody is their own coauthor."""

    @staticmethod
    def by_rarity(table: Sparse, row: Ints) -> "Field":
        """Keep each row's most telling tokens: the rarest of those that it can share."""
        weight = rarity(table)
        telling = np.where(weight < 1, weight, 0)[table.indices]
        return Field(binary(strongest(with_values(table, telling), _MOST_TOKENS)), row, weight)

    def held_by(self, authorships: Ints, short_name: Ints) -> Sparse:
        """The tokens of some authorships, which have these short names."""
        held = self.table[self.row[authorships]]
        if self.name_of_token is None:
            return held
        return keep_entries(held, self.name_of_token[held.indices] != short_name[row_indices(held)])

"""Fields: the kinds of token that two authorships can share."""

from dataclasses import dataclass, replace

import numpy as np

from graph_and.text.tokens import Tokens, rarity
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
from graph_and.util.key_index import Hashes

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
    "institution",
    "department",
    "city",
    "country",
    "cited_authors",
    "own_works",  # cited under the author's own name
    "past_coauthors",  # those of the own works, and of this paper
    "grants",
)
_MOST_TOKENS = 48


@dataclass(frozen=True)
class TokenField:
    """One field's weighted tokens. An authorship has those in its `row` of `table`."""

    table: Sparse
    row: Ints
    weight: Floats
    name_of_token: Hashes | None = None
    """If tokens are coauthors, the short name of each, to leave out the author's own."""
    keys: Hashes | None = None
    """A hash of each token, by which later papers find it."""

    @staticmethod
    def by_rarity(tokens: Tokens, row: Ints) -> "TokenField":
        """Weight tokens by IDF."""
        return TokenField(tokens.table, row, rarity(tokens.table), keys=tokens.keys)

    def trimmed(self) -> "TokenField":
        """Keep each row's rarest tokens, preferring those that occur twice."""
        if np.diff(self.table.indptr).max(initial=0) <= _MOST_TOKENS:
            return self
        shareable = np.where(self.weight < 1, self.weight, 0)[self.table.indices]
        rarest = strongest(with_values(self.table, shareable), _MOST_TOKENS)
        return replace(self, table=binary(rarest))

    def tokens_of(self, authorships: Ints, short_name: Hashes) -> Sparse:
        """A row of tokens for each of these authorships. `short_name` has one entry for each."""
        tokens = self.table[self.row[authorships]]
        if self.name_of_token is None:
            return tokens
        return keep_entries(
            tokens, self.name_of_token[tokens.indices] != short_name[row_indices(tokens)]
        )

"""Evidence from coauthors: their names, and their communities in the coauthor graph."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.graph.coauthors import guess_identities, listed_authors, strongest_edges
from graph_and.graph.communities import leiden_communities
from graph_and.methods.auto.fields import TokenField
from graph_and.methods.blocks import short_names
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Ints, binary, codes, greatest, label_count, matrix

_MOST_COAUTHORS = 24
_MOST_EDGES = 6
_RARE_NAME = -1.0


@dataclass(frozen=True)
class Coauthorship:
    """Who is on each paper, from which the coauthor fields are made."""

    blocks: Blocks
    namesakes: pl.DataFrame
    short_name: Ints
    """For each authorship, a number for its initial and surname."""
    listed: Ints
    """The authorships that count as coauthors: a bounded number for each paper."""

    @staticmethod
    def of(blocks: Blocks, namesakes: pl.DataFrame) -> "Coauthorship":
        short_name = short_names(blocks)[blocks.column("form")]
        listed = listed_authors(short_name, blocks.column("paper"), _MOST_COAUTHORS)
        return Coauthorship(blocks, namesakes, short_name, listed)

    def name_fields(self) -> dict[str, TokenField]:
        forms = self.blocks.forms
        first = forms["given"].str.replace_all("-", "").str.extract(r"^(\w\w+)")
        full_name = codes(first + " " + forms["surname"])[self.blocks.column("form")]
        return {
            "coauthors": self.field(self.short_name, "by_initial"),
            "coauthor_names": self.field(full_name, "by_first"),
        }

    def identities(self) -> Ints:
        """A first guess at each authorship's person: its node in the coauthor graph."""
        form = self.blocks.column("form")
        is_rare = self.namesakes["by_whole"].to_numpy()[form] < _RARE_NAME
        bylines = self.field(form, "by_whole").table
        return guess_identities(form, is_rare, self.blocks.column("paper"), bylines)

    def field(self, token: Ints, commonness: str) -> TokenField:
        """A field of coauthors, given each authorship's `token`, or -1 for none.

        A token weighs less the more namesakes it has in the column `commonness` of `namesakes`.
        """
        paper, size = self.blocks.column("paper"), label_count(token)
        listed, with_token = self.listed[token[self.listed] >= 0], np.flatnonzero(token >= 0)
        table = binary(matrix(paper[listed], token[listed], (len(self.blocks.papers), size)))
        namesakes = self.namesakes[commonness].to_numpy()[self.blocks.column("form")[with_token]]
        weight = np.clip(0.55 - 0.17 * greatest(token[with_token], namesakes, size, -9), 0.1, 1)
        return TokenField(
            table, paper, weight, greatest(token[with_token], self.short_name[with_token], size)
        )


def communities_field(nodes: TokenField) -> TokenField:
    """The communities of each paper's authors. Authors of only one paper are left out."""
    authors = nodes.table[:, np.flatnonzero(np.bincount(nodes.table.indices) > 1)]
    community = leiden_communities(strongest_edges(authors, _MOST_EDGES))
    shape = len(community), label_count(community)
    members = matrix(np.arange(len(community)), community, shape)
    return TokenField.by_rarity(binary(authors @ members).sorted_indices(), nodes.row)

"""Evidence from who writes with whom."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.graph.coauthors import guess_identities, listed_authors, strongest_ties
from graph_and.graph.communities import leiden_communities
from graph_and.methods.auto.fields import Field
from graph_and.methods.blocks import short_names
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Ints, binary, codes, greatest, label_count, matrix

_MOST_COAUTHORS = 24
_MOST_TIES = 6
_RARE_NAME = -1.0


@dataclass(frozen=True)
class Teams:
    blocks: Blocks
    namesakes: pl.DataFrame
    short_name: Ints
    """For each authorship, a number for its initial and surname."""
    listed: Ints
    """The authorships that count as coauthors: a bounded number for each paper."""

    @staticmethod
    def of(blocks: Blocks, namesakes: pl.DataFrame) -> "Teams":
        short_name = short_names(blocks)[blocks.column("form")]
        listed = listed_authors(short_name, blocks.column("paper"), _MOST_COAUTHORS)
        return Teams(blocks, namesakes, short_name, listed)

    def name_fields(self) -> dict[str, Field]:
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

    def field(self, token: Ints, commonness: str) -> Field:
        """Coauthors by their `token`, which counts for less the more namesakes it has."""
        paper, size = self.blocks.column("paper"), label_count(token)
        listed, held = self.listed[token[self.listed] >= 0], np.flatnonzero(token >= 0)
        table = binary(matrix(paper[listed], token[listed], (len(self.blocks.papers), size)))
        namesakes = self.namesakes[commonness].to_numpy()[self.blocks.column("form")[held]]
        weight = np.clip(0.55 - 0.17 * greatest(token[held], namesakes, size, -9), 0.1, 1)
        return Field(table, paper, weight, greatest(token[held], self.short_name[held], size))


def communities_field(nodes: Field) -> Field:
    """The communities of each paper's authors. Someone with one paper connects nothing."""
    teams = nodes.table[:, np.flatnonzero(np.bincount(nodes.table.indices) > 1)]
    community = leiden_communities(strongest_ties(teams, _MOST_TIES))
    shape = len(community), label_count(community)
    members = matrix(np.arange(len(community)), community, shape)
    return Field.by_rarity(binary(teams @ members).sorted_indices(), nodes.row)

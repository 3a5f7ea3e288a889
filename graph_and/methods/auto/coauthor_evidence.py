"""Evidence from coauthors: their names, and their communities in the coauthor graph."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.graph.coauthors import (
    byline_neighbours,
    guess_identities,
    listed_authors,
    strongest_edges,
)
from graph_and.graph.communities import leiden_communities
from graph_and.methods.auto.fields import TokenField
from graph_and.methods.blocks import short_names
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Ints, Sparse, binary, codes, greatest, label_count, matrix

_MOST_COAUTHORS = 24
_SAMPLE_OF_TEAM, _REACH = 16, 4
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
        row, coauthors = self._coauthors()
        return {
            "coauthors": self._field(self.short_name, "by_initial", row, coauthors),
            "coauthor_names": self._field(full_name, "by_first", row, coauthors),
        }

    def _coauthors(self) -> tuple[Ints, Sparse]:
        """For each authorship, its row in a table that marks its coauthors' authorships.

        A short byline is one row. In a long one, each author has a row with a sample of the team,
        and with their neighbours: collaborations print colleagues side by side.
        """
        paper, papers = self.blocks.column("paper"), len(self.blocks.papers)
        is_long = np.bincount(paper)[paper] > _MOST_COAUTHORS
        short, long = np.flatnonzero(~is_long), np.flatnonzero(is_long)
        sample = long[listed_authors(self.short_name[long], paper[long], _SAMPLE_OF_TEAM)]
        team = matrix(paper[sample], sample, (papers, len(paper)))[paper[long]]
        one, other = byline_neighbours(paper[long], self.blocks.column("position")[long], _REACH)
        row = paper.astype(np.int64)
        row[long] = papers + np.arange(len(long))
        tables = [
            matrix(paper[short], short, (papers, len(paper))),
            team + matrix(one, long[other], team.shape),
        ]
        return row, sparse.vstack(tables, "csr")

    def identities(self) -> Ints:
        """A first guess at each authorship's person: its node in the coauthor graph."""
        form = self.blocks.column("form")
        is_rare = self.namesakes["by_whole"].to_numpy()[form] < _RARE_NAME
        bylines = self.field(form, "by_whole").table
        return guess_identities(form, is_rare, self.blocks.column("paper"), bylines)

    def field(self, token: Ints, commonness: str) -> TokenField:
        """A field of each paper's listed authors, given each one's `token`, or -1 for none."""
        paper = self.blocks.column("paper")
        authors = matrix(paper[self.listed], self.listed, (len(self.blocks.papers), len(paper)))
        return self._field(token, commonness, paper, authors)

    def _field(self, token: Ints, commonness: str, row: Ints, authors: Sparse) -> TokenField:
        """An authorship's coauthors are the authorships in its `row` of `authors`.

        A token weighs less the more namesakes it has in the column `commonness` of `namesakes`.
        """
        size, with_token = label_count(token), np.flatnonzero(token >= 0)
        own = token[with_token]
        table = binary(authors @ matrix(with_token, own, (len(token), size))).sorted_indices()
        namesakes = self.namesakes[commonness].to_numpy()[self.blocks.column("form")[with_token]]
        weight = np.clip(0.55 - 0.17 * greatest(own, namesakes, size, -9), 0.1, 1)
        return TokenField(table, row, weight, greatest(own, self.short_name[with_token], size))


def communities_field(nodes: TokenField) -> TokenField:
    """The communities of each paper's authors. Authors of only one paper are left out."""
    authors = nodes.table[:, np.flatnonzero(np.bincount(nodes.table.indices) > 1)]
    community = leiden_communities(strongest_edges(authors, _MOST_EDGES))
    shape = len(community), label_count(community)
    members = matrix(np.arange(len(community)), community, shape)
    return TokenField.by_rarity(binary(authors @ members).sorted_indices(), nodes.row)

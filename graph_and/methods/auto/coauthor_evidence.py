"""Evidence from coauthors: their names, and their communities in the coauthor graph."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl
from scipy import sparse

from graph_and.graph.coauthors import (
    byline_neighbours,
    guess_identities,
    listed_authors,
    strongest_edges,
)
from graph_and.methods.auto.fields import TokenField
from graph_and.model.blocks import Blocks
from graph_and.names.table import SHORT_NAME
from graph_and.text.tokens import Tokens
from graph_and.util.arrays import Bools, Ints, Sparse, binary, encode, greatest, label_count, matrix
from graph_and.util.key_index import Hashes, KeyIndex, hashes

_MOST_COAUTHORS = 24
_SAMPLE_OF_TEAM, _REACH = 16, 4
_MOST_EDGES = 6
_RARE_NAME = -1.0


@dataclass(frozen=True)
class Coauthorship:
    """Who is on each paper, from which the coauthor fields are made."""

    forms: pl.DataFrame
    """Each name form's `given` and `surname`, and its expected namesakes."""
    form: Ints
    paper: Ints
    position: Ints
    short_names: Hashes
    """The distinct initials with surnames."""
    short: Ints
    """For each authorship, its place in `short_names`."""
    lot: Ints
    """For each authorship, a number for its short name, by which long bylines are sampled."""
    listed: Ints
    """The authorships that count as coauthors: a bounded number for each paper."""

    @staticmethod
    def of(blocks: Blocks, namesakes: pl.DataFrame, lots: KeyIndex | None = None) -> "Coauthorship":
        """`lots` has the short names of earlier papers, so that both sample the same people."""
        form, paper, position = (blocks.column(name) for name in ("form", "paper", "position"))
        short, distinct = encode(blocks.forms.select(SHORT_NAME).to_series())
        keys, short = hashes(distinct), short[form]
        lot = short if lots is None else lots.extended(keys)[short]
        forms = blocks.forms.select("given", "surname").hstack(
            namesakes.select("by_initial", "by_first", "by_whole")
        )
        listed = listed_authors(lot, paper, _MOST_COAUTHORS)
        return Coauthorship(forms, form, paper, position, keys, short, lot, listed)

    @property
    def short_name(self) -> Hashes:
        return self.short_names[self.short]

    @property
    def is_rare(self) -> Bools:
        """For each authorship, whether its name is surely one person's."""
        is_rare: Bools = self.forms["by_whole"].to_numpy()[self.form] < _RARE_NAME
        return is_rare

    def name_fields(self) -> dict[str, TokenField]:
        first = self.forms["given"].str.replace_all("-", "").str.extract(r"^(\w\w+)")
        full_name, full_names = encode(first + " " + self.forms["surname"])
        row, coauthors = self._coauthors()
        by_initial = self._field(self.short, "by_initial", row, coauthors)
        by_first = self._field(full_name[self.form], "by_first", row, coauthors)
        return {
            "coauthors": replace(by_initial, keys=self.short_names[: len(by_initial.weight)]),
            "coauthor_names": replace(by_first, keys=hashes(full_names)[: len(by_first.weight)]),
        }

    def _coauthors(self) -> tuple[Ints, Sparse]:
        """For each authorship, its row in a table that marks its coauthors' authorships.

        A short byline is one row. In a long one, each author has a row with a sample of the team,
        and with their neighbours: collaborations print colleagues side by side.
        """
        paper, papers = self.paper, label_count(self.paper)
        is_long = np.bincount(paper)[paper] > _MOST_COAUTHORS
        short, long = np.flatnonzero(~is_long), np.flatnonzero(is_long)
        sample = long[listed_authors(self.lot[long], paper[long], _SAMPLE_OF_TEAM)]
        team = matrix(paper[sample], sample, (papers, len(paper)))[paper[long]]
        one, other = byline_neighbours(paper[long], self.position[long], _REACH)
        row = paper.copy()
        row[long] = papers + np.arange(len(long))
        tables = [
            matrix(paper[short], short, (papers, len(paper))),
            team + matrix(one, long[other], team.shape),
        ]
        return row, sparse.vstack(tables, "csr")

    def bylines(self, token: Ints) -> Sparse:
        """For each paper, the `token` of each of its listed authors."""
        shape = label_count(self.paper), label_count(token)
        return binary(matrix(self.paper[self.listed], token[self.listed], shape))

    def weighted(self, table: Sparse, row: Ints, token: Ints, commonness: str) -> TokenField:
        """A token weighs less the more namesakes it has in the column `commonness` of `forms`."""
        size, with_token = table.shape[1], np.flatnonzero(token >= 0)
        own = token[with_token]
        namesakes = self.forms[commonness].to_numpy()[self.form[with_token]]
        weight = np.clip(0.55 - 0.17 * greatest(own, namesakes, size, -9), 0.1, 1)
        short = greatest(own, self.short[with_token], size)
        return TokenField(table, row, weight, self.short_names[short])

    def _field(self, token: Ints, commonness: str, row: Ints, authors: Sparse) -> TokenField:
        """An authorship's coauthors are the authorships in its `row` of `authors`."""
        with_token = np.flatnonzero(token >= 0)
        tokens = matrix(with_token, token[with_token], (len(token), label_count(token)))
        return self.weighted(binary(authors @ tokens).sorted_indices(), row, token, commonness)


@dataclass(frozen=True)
class CoauthorGraph:
    node: Ints
    """A first guess at each authorship's person."""
    nodes: TokenField
    """Each paper's listed authors, as nodes."""
    papers_by_node: Sparse

    @staticmethod
    def of(coauthorship: Coauthorship) -> "CoauthorGraph":
        form, paper = coauthorship.form, coauthorship.paper
        node = guess_identities(form, coauthorship.is_rare, paper, coauthorship.bylines(form))
        return CoauthorGraph(
            node,
            coauthorship.weighted(coauthorship.bylines(node), paper, node, "by_whole"),
            binary(matrix(node, paper, (label_count(node), label_count(paper)))),
        )


def communities(nodes: TokenField) -> tuple[Ints, TokenField]:
    """Each node's community, and those of each paper's authors. A node with one paper gets -1."""
    from graph_and.graph.communities import leiden_communities  # igraph is slow to import.

    regulars = np.flatnonzero(np.bincount(nodes.table.indices) > 1)
    community = np.full(nodes.table.shape[1], -1, np.int32)
    community[regulars] = leiden_communities(strongest_edges(nodes.table[:, regulars], _MOST_EDGES))
    return community, communities_field(nodes, community)


def communities_field(nodes: TokenField, community: Ints) -> TokenField:
    placed, count = np.flatnonzero(community >= 0), label_count(community)
    members = matrix(placed, community[placed], (len(community), count))
    table = binary(nodes.table @ members).sorted_indices()
    return TokenField.by_rarity(Tokens(table, np.arange(count, dtype=np.uint64)), nodes.row)

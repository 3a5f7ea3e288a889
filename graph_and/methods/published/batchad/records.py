"""The nine kinds of metadata of BatchAD and IncAD, weighted by inverse paper frequency."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from graph_and.graph.coauthors import listed_authors
from graph_and.methods.blocks import short_names
from graph_and.methods.published.shared.bibliography import within_blocks
from graph_and.model.blocks import Blocks
from graph_and.text import tokens
from graph_and.util.arrays import Floats, Ints, Sparse, binary, keep_entries, matrix, row_indices

ITEM_FIELDS = ("coauthors", "title", "abstract", "keywords", "venue", "references", "link")
_MOST_COAUTHORS = 50
_SIMILAR_NAME = 0.8


@dataclass(frozen=True)
class Records:
    """The authorships of some blocks. No two blocks have a column in common."""

    block: Ints
    form: Ints
    names: Sparse
    """For two forms, 1 if they are the same, 0.8 if they are similar and otherwise 0."""
    items: dict[str, Sparse]
    """For `name` and each of `ITEM_FIELDS`, the IPF of the items that a record has."""
    year: Floats
    year_span: float
    known: Ints

    def __len__(self) -> int:
        return len(self.block)

    def name_similarity(self, one: Ints, other: Ints) -> Floats:
        return self.names[self.form[one], self.form[other]] if len(one) else np.zeros(0)

    def year_similarity(self, one: Floats, other: Floats) -> Floats:
        """1 for the same year, and 0 for years a whole span apart or a missing one."""
        return np.nan_to_num(1 - np.abs(one - other) / self.year_span)


class Metadata:
    """A collection's metadata. Its blocks are the paper's name index."""

    def __init__(self, blocks: Blocks) -> None:
        papers, self._blocks = blocks.papers, blocks
        self._paper, self._form = blocks.column("paper"), blocks.column("form")
        self._listed = listed_authors(short_names(blocks)[self._form], self._paper, _MOST_COAUTHORS)
        self._year = papers["year"].cast(pl.Float64).to_numpy()
        self._names = _name_similarities(blocks)
        # No two papers have the same URL, so links are compared by their folder.
        folders = papers["url"].str.extract_all(r"^.*[^/]/")
        self._tables = {
            "title": _weighted(tokens.english_words(papers["title"]).pairs().table),
            "abstract": _weighted(tokens.english_words(papers["abstract"]).pairs().table),
            "keywords": _weighted(tokens.phrases(papers["keywords"])),
            "venue": _weighted(tokens.phrases(papers["venue"].str.extract_all("(?s).+"))),
            "references": _weighted(tokens.phrases(papers["references"])),
            "link": _weighted(tokens.phrases(folders)),
        }

    def record_maker(self, identity: Ints) -> Callable[[Ints], Records]:
        """A function from authorships to their records. Coauthors match by `identity`."""
        blocks, listed, height = self._blocks, self._listed, len(self._year)
        block, known = blocks.column("block"), blocks.column("known")
        teams = _weighted(tokens.incidence(self._paper[listed], identity[listed], height))
        block_of_identity = np.zeros(identity.max() + 1, np.int64)
        block_of_identity[identity] = block
        name_weight = _inverse_frequency(np.bincount(self._form))
        dated = self._year[~np.isnan(self._year)]
        year_span = max(float(np.ptp(dated)) if len(dated) else 0, 1)

        def make(rows: Ints) -> Records:
            paper, form, team = self._paper[rows], self._form[rows], teams[self._paper[rows]]
            used, local = np.unique(form, return_inverse=True)
            is_other = block_of_identity[team.indices] != block[rows][row_indices(team)]
            tables = {
                "name": matrix(
                    np.arange(len(rows)), local, (len(rows), len(used)), name_weight[form]
                ),
                "coauthors": keep_entries(team, is_other),
                **{field: table[paper] for field, table in self._tables.items()},
            }
            return Records(
                block=block[rows],
                form=local,
                names=self._names[used][:, used],
                items={field: within_blocks(table, block[rows]) for field, table in tables.items()},
                year=self._year[paper],
                year_span=year_span,
                known=known[rows],
            )

        return make


def _name_similarities(blocks: Blocks) -> Sparse:
    one, other = (blocks.links[side].to_numpy() for side in ("one", "other"))
    each = np.arange(len(blocks.forms))
    values = np.append(np.full(2 * len(one), _SIMILAR_NAME), np.ones(len(each)))
    ends = np.concatenate([one, other, each]), np.concatenate([other, one, each])
    return matrix(*ends, (len(each),) * 2, values)


def _weighted(table: Sparse) -> Sparse:
    table = binary(table)
    table.data = _inverse_frequency(np.bincount(table.indices))[table.indices]
    return table


def _inverse_frequency(papers: Ints) -> Floats:
    """Equation 2, but never quite 0: in a small library every item is among the commonest."""
    weight: Floats = np.log2((papers.max(initial=0) + 1) / (papers + 1)).clip(0.01)
    return weight

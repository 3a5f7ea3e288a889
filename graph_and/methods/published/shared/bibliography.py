"""A collection as the published methods see it: names, coauthors, title words and venue words."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from graph_and.graph.coauthors import listed_authors
from graph_and.methods.blocks import short_names
from graph_and.model.blocks import Blocks
from graph_and.names.fragments import FRAGMENTS, similarity_table
from graph_and.names.rarity import is_popular_surname
from graph_and.text.tokens import english_words, rarity
from graph_and.util.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    Sparse,
    binary,
    keep_entries,
    matrix,
    renumber,
    row_indices,
    runs,
    unit_length,
    with_values,
)
from graph_and.util.packing import pack

_MOST_COAUTHORS = 50
FIELDS = ("name", "coauthors", "title", "venue")


@dataclass(frozen=True)
class Block:
    """The authorships of one block, or of several one after another."""

    number: Ints
    """For each authorship, its block."""
    paper: Ints
    form: Ints
    label: Ints
    """The person that the user gave, or -1."""
    counts: dict[str, Sparse]
    """For each of `FIELDS`. The columns of the first two are forms."""
    rarity: dict[str, Floats]
    fragments: Array
    """For each form, its words and initials. The next two are also for each form."""
    short_name: Ints
    is_popular: Bools

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, rows: slice) -> "Block":
        return replace(
            self,
            number=self.number[rows],
            paper=self.paper[rows],
            form=self.form[rows],
            label=self.label[rows],
            counts={field: table[rows] for field, table in self.counts.items()},
        )

    def features(self) -> Sparse:
        """The counts of all fields side by side."""
        return without_empty_columns(sparse.hstack(list(self.counts.values()), "csr"))[0]

    def tf_idf(self, *fields: str) -> Sparse:
        table = sparse.hstack([self.counts[field] for field in fields], "csr")
        weight = np.concatenate([self.rarity[field] for field in fields])
        return with_values(table, table.data * weight[table.indices])

    def similar_names(self) -> Bools:
        """For each pair of authorships, whether their names are similar."""
        return similarity_table(self.fragments, self.form)

    def unit_vectors(self) -> Sparse:
        return unit_length(without_empty_columns(self.tf_idf(*FIELDS))[0])


class Bibliography:
    """The names, coauthors and words of a whole collection, from which each `Block` is cut.

    Blocks are divided by initial and surname here, as the publications' groups are.
    """

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.paper, self.form = blocks.column("paper"), blocks.column("form")
        self.short_name = short_names(blocks)
        self.block = renumber(pack(blocks.column("block"), self.short_name[self.form]))
        listed = listed_authors(self.short_name[self.form], self.paper, _MOST_COAUTHORS)
        shape = len(blocks.papers), len(blocks.forms)
        self.bylines = binary(matrix(self.paper[listed], self.form[listed], shape))

    @cached_property
    def is_popular(self) -> Bools:
        """For each form, whether its surname is popular."""
        return is_popular_surname(self.blocks.forms["surname"]).to_numpy()

    def coauthors(self, rows: Ints) -> Sparse:
        """The forms of each authorship's coauthors, except those with its initial and surname."""
        bylines, own = self.bylines[self.paper[rows]], self.short_name[self.form[rows]]
        return keep_entries(bylines, self.short_name[bylines.indices] != own[row_indices(bylines)])

    def block_maker(self, label: Ints | None = None) -> Callable[[Ints], Block]:
        """A function from authorships to their `Block`, which holds only the columns it uses."""
        forms = self.blocks.forms
        titles = english_words(self.blocks.papers["title"]).counts()
        venues = english_words(self.blocks.papers["venue"]).counts()
        name_idf, title_idf, venue_idf = map(rarity, (self.bylines, titles, venues))
        fragments = forms.select(FRAGMENTS).to_series()
        is_popular = self.is_popular

        def make(rows: Ints) -> Block:
            paper, coauthors, each = self.paper[rows], self.coauthors(rows), np.arange(len(rows))
            used = np.union1d(self.form[rows], coauthors.indices)
            form = np.searchsorted(used, self.form[rows])
            title, in_titles = without_empty_columns(titles[paper])
            venue, in_venues = without_empty_columns(venues[paper])
            tables = matrix(each, form, (len(rows), len(used))), coauthors[:, used], title, venue
            weights = name_idf[used], name_idf[used], title_idf[in_titles], venue_idf[in_venues]
            return Block(
                number=self.block[rows],
                paper=paper,
                form=form,
                label=np.full(len(rows), -1) if label is None else label[rows],
                counts=dict(zip(FIELDS, tables, strict=True)),
                rarity=dict(zip(FIELDS, weights, strict=True)),
                fragments=fragments[used].to_numpy(),
                short_name=self.short_name[used],
                is_popular=is_popular[used],
            )

        return make


def block_by_block(number: Ints, decide: Callable[[slice], Ints]) -> Ints:
    """Decide the blocks in turn, and keep their labels apart."""
    return np.concatenate([rows.start + renumber(decide(rows)) for rows in runs(number)])


def without_empty_columns(table: Sparse) -> tuple[Sparse, Ints]:
    """The narrower table, and the old number of each of its columns."""
    used, columns = np.unique(table.indices, return_inverse=True)
    parts = table.data, columns.astype(table.indptr.dtype), table.indptr
    return sparse.csr_array(parts, (table.shape[0], len(used))), used


def within_blocks(table: Sparse, block: Ints) -> Sparse:
    """Give each block its own columns, so that a product relates no rows of different blocks."""
    columns = renumber(pack(block[row_indices(table)], table.indices))
    shape = table.shape[0], int(columns.max(initial=-1)) + 1
    return sparse.csr_array((table.data, columns.astype(table.indptr.dtype), table.indptr), shape)

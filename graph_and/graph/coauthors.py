"""The coauthor graph, whose nodes are a first guess at who is who.

A graph of printed names would join every Wei Wang's colleagues through one node. Here a rare name
is one node, and a common name has a node for each set of its papers that shared coauthors connect.
"""

import numpy as np

from graph_and.util.arrays import (
    Bools,
    Ints,
    Sparse,
    components,
    keep_entries,
    label_count,
    matrix,
    neighbours_in_columns,
    row_indices,
    scramble,
    split_columns,
    strongest,
    with_values,
)


def listed_authors(short_name: Ints, paper: Ints, most: int) -> Ints:
    """The authorships that count as coauthors: a sample of at most `most` for each paper.

    The sample is by a hash of the name, so two long bylines that overlap have overlapping samples.
    """
    priority, each = scramble(short_name).astype(np.float32), np.arange(len(paper))
    listed: Ints = strongest(
        matrix(paper, each, (label_count(paper), len(paper)), priority), most
    ).indices
    return listed


def byline_neighbours(paper: Ints, position: Ints, reach: int) -> tuple[Ints, Ints]:
    """The pairs of authorships, both ways, that are printed at most `reach` places apart."""
    order = np.lexsort((position, paper))
    steps = range(1, reach + 1)
    one = np.concatenate([order[:-step] for step in steps])
    other = np.concatenate([order[step:] for step in steps])
    on_one_paper = paper[one] == paper[other]
    one, other = one[on_one_paper], other[on_one_paper]
    return np.append(one, other), np.append(other, one)


def guess_identities(form: Ints, is_rare: Bools, paper: Ints, bylines: Sparse) -> Ints:
    """A node for each authorship.

    The authorships are sorted by name form. `bylines` has a row for each paper that marks its
    forms.
    """
    same_rare = np.flatnonzero(is_rare[1:] & (form[1:] == form[:-1]))
    common = np.flatnonzero(~is_rare)
    coauthors = bylines[paper[common]]
    coauthors = keep_entries(coauthors, coauthors.indices != form[common][row_indices(coauthors)])
    one, other, _ = neighbours_in_columns(split_columns(coauthors, form[common])[0], 1)
    return components(
        len(form), np.append(same_rare, common[one]), np.append(same_rare + 1, common[other])
    )


def strongest_edges(authors: Sparse, count: int) -> Sparse:
    """An adjacency matrix of each node's `count` heaviest edges, and its loop.

    `authors` has a row for each paper that marks its nodes. The more authors a paper has, the less
    it adds to each edge (Newman 2001).
    """
    share = 1 / np.maximum(np.diff(authors.indptr), 1).astype(np.float32)
    adjacency = authors.T.tocsr() @ with_values(authors, share[row_indices(authors)])
    return strongest(adjacency.sorted_indices(), count + 1)

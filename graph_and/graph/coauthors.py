"""The coauthor graph, whose nodes are a first guess at who is who.

A graph of printed names would join every Wei Wang's colleagues through one node. Here a rare name
is one node, and a common one is a node for each set of papers that shared coauthors connect.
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
    """The authorships that count as coauthors: at most so many for each paper.

    The same names are favoured everywhere, so large teams that overlap have samples that do.
    """
    luck, each = scramble(short_name).astype(np.float32), np.arange(len(paper))
    listed: Ints = strongest(
        matrix(paper, each, (label_count(paper), len(paper)), luck), most
    ).indices
    return listed


def guess_identities(form: Ints, is_rare: Bools, paper: Ints, bylines: Sparse) -> Ints:
    """A node for each authorship. Authorships come by form; `bylines` marks each paper's forms."""
    same_rare = np.flatnonzero(is_rare[1:] & (form[1:] == form[:-1]))
    common = np.flatnonzero(~is_rare)
    coauthors = bylines[paper[common]]
    coauthors = keep_entries(coauthors, coauthors.indices != form[common][row_indices(coauthors)])
    one, other, _ = neighbours_in_columns(split_columns(coauthors, form[common])[0], 1)
    return components(
        len(form), np.append(same_rare, common[one]), np.append(same_rare + 1, common[other])
    )


def strongest_ties(teams: Sparse, count: int) -> Sparse:
    """Each node's `count` strongest ties, and its tie to itself. `teams` marks each paper's nodes.

    A paper ties its authors less, the more of them it has (Newman 2001).
    """
    share = 1 / np.maximum(np.diff(teams.indptr), 1).astype(np.float32)
    ties = teams.T.tocsr() @ with_values(teams, share[row_indices(teams)])
    return strongest(ties.sorted_indices(), count + 1)

"""The coauthor graph, whose nodes are a first guess at who is who.

A graph of printed names would join every Wei Wang's colleagues through one node. Here a rare name
is one node, and a common one is a node for each set of papers that shared coauthors connect.
"""

import numpy as np

from graph_and.arrays import (
    Bools,
    Ints,
    Sparse,
    components,
    keep_entries,
    neighbours_in_columns,
    owners,
    split_columns,
    strongest,
    with_values,
)


def guess_identities(form: Ints, is_rare: Bools, paper: Ints, bylines: Sparse) -> Ints:
    """A node for each authorship. Authorships come by form; `bylines` marks each paper's forms."""
    same_rare = np.flatnonzero(is_rare[1:] & (form[1:] == form[:-1]))
    common = np.flatnonzero(~is_rare)
    coauthors = bylines[paper[common]]
    coauthors = keep_entries(coauthors, coauthors.indices != form[common][owners(coauthors)])
    one, other, _ = neighbours_in_columns(split_columns(coauthors, form[common])[0], 1)
    return components(
        len(form), np.append(same_rare, common[one]), np.append(same_rare + 1, common[other])
    )


def strongest_ties(teams: Sparse, count: int) -> Sparse:
    """Each node's `count` strongest ties, and its tie to itself. `teams` marks each paper's nodes.

    A paper ties its authors less, the more of them it has (Newman 2001).
    """
    share = 1 / np.maximum(np.diff(teams.indptr), 1).astype(np.float32)
    ties = teams.T.tocsr() @ with_values(teams, share[owners(teams)])
    return strongest(ties.sorted_indices(), count + 1)

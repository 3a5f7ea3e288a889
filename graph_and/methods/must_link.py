"""Must-link constraints: joining clusters that share an ORCID, a label or an earlier person."""

import numpy as np

from graph_and.util.arrays import Ints, components, first_members, label_count, run_starts


def join_by_identifier(label: Ints, identifier: Ints, paper: Ints) -> Ints:
    """Join the clusters that share an identifier, whatever their names. -1 is no identifier.

    Where that would put a person on a paper twice, the authorship without the identifier leaves.
    """
    identified = label[identifier >= 0]
    first = identified[first_members(identifier[identifier >= 0])]
    if np.array_equal(first, identified):
        return label
    joined = components(label_count(label), first, identified)[label]
    order = np.lexsort((identifier < 0, paper, joined))
    repeats = order[~(run_starts(joined[order]) | run_starts(paper[order]))]
    joined[repeats] = label_count(joined) + np.arange(len(repeats))
    return joined

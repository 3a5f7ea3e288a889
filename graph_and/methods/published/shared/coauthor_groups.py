"""Small, pure clusters from shared coauthors: the first step of both HHC and SAND.

Ferreira, "Contributions for Solving the Author Name Ambiguity Problem in Bibliographic
Citations", 2012, Algorithms 1 and 2.
"""

from collections import defaultdict

import numpy as np

from graph_and.methods.published.shared.citations import Block
from graph_and.names.fragments import is_short, similar
from graph_and.util.arrays import Ints, renumber

_ENOUGH = 2


def group_by_coauthors(block: Block, *, doubt_popular: bool) -> tuple[Ints, Ints]:
    """Each authorship's cluster, numbered in the order of founding, and each cluster's form.

    Long names go first. Each joins the first cluster with a similar name and a similar coauthor.
    With `doubt_popular`, it takes two coauthors if their surnames are popular.
    """
    names, short_name = block.fragments.tolist(), block.short_name.tolist()
    worth = np.where(block.is_popular & doubt_popular, 1, _ENOUGH).tolist()
    starts, coauthors = (part.tolist() for part in _parts(block))
    number, form = block.number.tolist(), block.form.tolist()
    comes_late = np.array([is_short(names[each]) for each in form])
    order = np.lexsort((block.paper, comes_late, block.number))
    holders: dict[tuple[int, int], set[tuple[int, str]]] = defaultdict(set)
    founders: list[int] = []
    cluster = np.empty(len(block), np.int64)
    for row in order.tolist():
        team = [
            (holders[number[row], short_name[each]], names[each], worth[each])
            for each in coauthors[starts[row] : starts[row + 1]]
        ]
        shared: dict[int, int] = defaultdict(int)
        for held, name, weight in team:
            for holder in {holder for holder, other in held if similar(name, other)}:
                shared[holder] += weight
        fitting = (
            holder
            for holder in sorted(shared)
            if shared[holder] >= _ENOUGH and similar(names[form[row]], names[founders[holder]])
        )
        cluster[row] = chosen = next(fitting, len(founders))
        if chosen == len(founders):
            founders.append(form[row])
        for held, name, _ in team:
            held.add((chosen, name))
    return renumber(cluster), np.array(founders)


def _parts(block: Block) -> tuple[Ints, Ints]:
    coauthors = block.counts["coauthors"]
    return coauthors.indptr, coauthors.indices

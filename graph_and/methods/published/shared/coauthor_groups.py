"""Small, pure clusters from shared coauthors: the first step of both HHC and SAND.

Ferreira, "Contributions for Solving the Author Name Ambiguity Problem in Bibliographic
Citations", 2012, Algorithms 1 and 2.
"""

from collections import defaultdict

import numpy as np

from graph_and.methods.published.shared.bibliography import Block
from graph_and.names.fragments import is_short, similar
from graph_and.util.arrays import Ints, renumber

# A shared coauthor weighs this much, or 1 with a popular surname.
_WEIGHT_TO_JOIN = 2


def group_by_coauthors(block: Block, *, popular_surnames: bool) -> tuple[Ints, Ints]:
    """Each authorship's cluster, numbered as they are made, and each cluster's first form.

    Long names go first. Each joins the first cluster with a similar name and a similar coauthor.
    With `popular_surnames`, it takes two coauthors if their surnames are popular.
    """
    names, short_name = block.fragments.tolist(), block.short_name.tolist()
    weights = np.where(block.is_popular & popular_surnames, 1, _WEIGHT_TO_JOIN).tolist()
    table = block.counts["coauthors"]
    starts, coauthors = table.indptr.tolist(), table.indices.tolist()
    number, form = block.number.tolist(), block.form.tolist()
    has_short_name = np.array([is_short(names[each]) for each in form])
    order = np.lexsort((block.paper, has_short_name, block.number))
    clusters_with: dict[tuple[int, int], set[tuple[int, str]]] = defaultdict(set)
    first_forms: list[int] = []
    cluster = np.empty(len(block), np.int64)
    for row in order.tolist():
        team = [
            (clusters_with[number[row], short_name[each]], names[each], weights[each])
            for each in coauthors[starts[row] : starts[row + 1]]
        ]
        shared: dict[int, int] = defaultdict(int)
        for held, name, weight in team:
            for candidate in {candidate for candidate, other in held if similar(name, other)}:
                shared[candidate] += weight
        fitting = (
            candidate
            for candidate in sorted(shared)
            if shared[candidate] >= _WEIGHT_TO_JOIN
            and similar(names[form[row]], names[first_forms[candidate]])
        )
        cluster[row] = chosen = next(fitting, len(first_forms))
        if chosen == len(first_forms):
            first_forms.append(form[row])
        for held, name, _ in team:
            held.add((chosen, name))
    return renumber(cluster), np.array(first_forms)

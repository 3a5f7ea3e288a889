"""gSkeletonClu: SCAN's clusters at every ε from one spanning tree, and the best ε among them.

Sun, Huang, Han, Deng, Zhao and Feng, ICDM 2010.
"""

from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np
from scipy import sparse

from graph_and.graph.convert import edges_of, graph_of
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    components,
    greatest,
    label_count,
    places_in_runs,
    run_starts,
    unit_length,
)
from graph_and.util.packing import high_half, pack

_ENTRIES_AT_ONCE = 4_000_000
# Similarities that are mathematically equal must be equal here, however their sums were rounded.
_DIGITS = 9


@dataclass(frozen=True)
class Edges:
    """Weighted edges, as parallel arrays. `level` is the greatest ε at which an edge holds."""

    one: Ints
    other: Ints
    level: Floats

    def __getitem__(self, which: Ints | Bools) -> "Edges":
        return Edges(self.one[which], self.other[which], self.level[which])

    def __add__(self, more: "Edges") -> "Edges":
        ends = np.append(self.one, more.one), np.append(self.other, more.other)
        return Edges(*ends, np.append(self.level, more.level))

    def strongest_first(self) -> tuple["Edges", Ints]:
        """Each edge from both ends, by vertex and falling level, with its place at that vertex."""
        both = self + Edges(self.other, self.one, self.level)
        both = both[np.lexsort((both.other, -both.level, both.one))]
        return both, places_in_runs(both.one)


@dataclass(frozen=True)
class Skeleton:
    similar: Edges
    """The graph's edges, with their structural similarity."""
    core_level: Floats
    """For each vertex, the greatest ε at which it is a core."""
    tree: Edges
    """The core-connected maximal spanning tree, and each border's edge to its attractor."""

    @staticmethod
    def of(adjacency: Sparse, mu: int) -> "Skeleton":
        """A core has `mu` similar vertices, counting itself. `adjacency` is symmetric."""
        similar, size = _structural_similarity(adjacency), adjacency.shape[0]
        around, place = similar.strongest_first()
        deciding = around[place == mu - 2]
        core_level = greatest(deciding.one, deciding.level, size)
        ends = similar.one, similar.other
        connection = np.minimum(similar.level, np.minimum(*(core_level[end] for end in ends)))
        spanning = graph_of(size, *ends).spanning_tree((2 - connection).tolist(), return_tree=False)
        tree = Edges(*ends, connection)[np.array(spanning, np.int64)]
        tree += _attractor_edges(around, core_level)
        return Skeleton(similar, core_level, tree[tree.level > 0])

    def clusters(self, epsilon: Floats) -> Ints:
        """Each vertex's cluster at its ε, or -1."""
        kept = self.tree[self.tree.level >= epsilon[self.tree.one]]
        label = components(len(epsilon), kept.one, kept.other)
        has_core = np.bincount(label, self.core_level >= epsilon) > 0
        return np.where(has_core[label], label, -1)

    def best_epsilon(self, part: Ints) -> Floats:
        """For each of several graphs, the ε whose clusters have the most similarity modularity.

        `part` says which graph each vertex is in. Lowering ε only ever merges clusters, so one
        pass down the tree finds the modularity at every ε.
        """
        tree = self.tree[np.lexsort((-self.tree.level, part[self.tree.one]))]
        similar, parts, graph = self.similar, label_count(part), part[tree.one]
        epsilon = np.ones(parts)
        if not len(graph):
            return epsilon
        ends = np.append(similar.one, similar.other)
        strength = np.bincount(ends, np.tile(similar.level, 2), len(part)).astype(np.float64)
        total = np.bincount(part, strength, parts)[graph]
        squares, joined_at = _agglomerate(tree, strength, similar)
        inside = np.bincount(joined_at, similar.level, len(graph) + 1)[:-1]
        gain = 2 * inside / total - squares / total**2
        # Summed as integers, so that no graph's figures depend on the graphs before it.
        steps = np.round(gain * 10**12).astype(np.int64)
        summed = np.cumsum(steps)
        modularity = summed - (summed - steps)[np.arange(len(graph)) - places_in_runs(graph)]
        is_last = np.append((run_starts(graph) | run_starts(tree.level))[1:], True)
        ranked = np.flatnonzero(is_last)[np.lexsort((-modularity[is_last], graph[is_last]))]
        best = ranked[run_starts(graph[ranked])]
        epsilon[graph[best]] = tree.level[best]
        return epsilon

    def hubs(self, cluster: Ints) -> Bools:
        """The vertices in no cluster whose neighbours are in several."""
        around, _ = self.similar.strongest_first()
        around = around[cluster[around.other] >= 0]
        contacts = high_half(np.unique(pack(around.one, cluster[around.other])))
        return (cluster < 0) & (np.bincount(contacts, minlength=len(cluster)) > 1)


def _structural_similarity(adjacency: Sparse) -> Edges:
    """For each edge, the cosine of its ends' adjacency rows, with loops of weight 1 added."""
    one, other, _ = edges_of(adjacency)
    vectors = unit_length(
        (adjacency + sparse.eye_array(adjacency.shape[0])).tocsr().astype(np.float64)
    )
    degree, cosine = np.diff(vectors.indptr), np.empty(len(one))
    load = np.cumsum(degree[one] + degree[other]) // _ENTRIES_AT_ONCE
    for start, end in pairwise(np.flatnonzero(np.diff(load, prepend=-1, append=-1))):
        cosine[start:end] = vectors[one[start:end]].multiply(vectors[other[start:end]]).sum(axis=1)
    return Edges(one, other, cosine.round(_DIGITS))


def _attractor_edges(around: Edges, core_level: Floats) -> Edges:
    """Each vertex's edge to the core that reaches it first as ε falls, if it is no core yet."""
    reach = Edges(around.one, around.other, np.minimum(around.level, core_level[around.other]))
    reach = reach[reach.level > core_level[reach.one]]
    reach = reach[np.lexsort((-reach.level, reach.one))]
    return reach[run_starts(reach.one)]


def _agglomerate(tree: Edges, strength: Floats, edges: Edges) -> tuple[Floats, Ints]:
    """Merge along the tree in its order.

    Gives what each step adds to the clusters' squared strengths, and for each of `edges` the step
    that puts it inside a cluster, or one past the last.
    """
    never, mass = len(tree.one), strength.tolist()
    members = [[vertex] for vertex in range(len(mass))]
    seam, squares = [never] * len(mass), [0.0] * never
    for step, (one, other) in enumerate(zip(tree.one.tolist(), tree.other.tolist(), strict=True)):
        small, large = members[one], members[other]
        if small is large:
            continue
        if len(small) > len(large):
            small, large = large, small
        a, b = mass[large[0]], mass[small[0]]
        squares[step] = (a + b) ** 2 - a * a * (len(large) > 1) - b * b * (len(small) > 1)
        mass[large[0]], seam[large[-1]] = a + b, step
        large += small
        for vertex in small:
            members[vertex] = large
    # In this order every cluster is a run, and two vertices meet at the latest seam between them.
    runs = (run for vertex, run in enumerate(members) if run[0] == vertex)
    order = np.fromiter(chain.from_iterable(runs), np.int64)
    place = np.argsort(order)
    spans = np.sort(np.column_stack([place[edges.one], place[edges.other]]))
    # `reduceat` also crosses the gaps between spans, which costs nothing if they run backwards.
    backwards = np.argsort(-spans[:, 0])
    joined_at = np.empty(len(spans), np.int64)
    joined_at[backwards] = np.maximum.reduceat(np.array(seam)[order], spans[backwards].ravel())[::2]
    return np.array(squares), joined_at

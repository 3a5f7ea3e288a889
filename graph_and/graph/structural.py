"""Structural clustering of any igraph or networkx graph."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import igraph
import numpy as np

from graph_and.errors import InputError
from graph_and.graph.skeleton import Skeleton
from graph_and.util.arrays import Sparse, matrix


@dataclass(frozen=True, slots=True, kw_only=True)
class StructuralClusters:
    """Vertices go by their networkx nodes, or their igraph names, or else their numbers."""

    clusters: tuple[frozenset[Hashable], ...]
    """The largest first."""
    hubs: frozenset[Hashable]
    """In no cluster, with neighbours in several."""
    outliers: frozenset[Hashable]
    epsilon: float


def structural_clustering(
    graph: Any, *, mu: int = 2, epsilon: float | None = None, weight: str | None = "weight"
) -> StructuralClusters:
    """Find clusters, hubs and outliers by gSkeletonClu (Sun et al. 2010).

    Args:
        graph: An igraph or networkx graph. Directions and loops are ignored.
        mu: A core has this many similar vertices around it, itself among them.
        epsilon: The least structural similarity that counts. By default the one that gives the
            clusters the greatest modularity.
        weight: The name of an edge attribute, which is 1 where it is missing.
    """
    if mu < 2 or not (epsilon is None or 0 < epsilon <= 1):
        raise InputError("mu must be 2 or more, and epsilon above 0 and at most 1.")
    vertices, adjacency = _read(graph, weight)
    skeleton = Skeleton.of(adjacency, mu)
    if epsilon is None:
        epsilon = float(skeleton.best_epsilon(np.zeros(len(vertices), np.int64)).min(initial=1))
    cluster = skeleton.clusters(np.full(len(vertices), epsilon))
    members: dict[int, set[Hashable]] = {-1: set()}
    for vertex, label in zip(vertices, cluster.tolist(), strict=True):
        members.setdefault(label, set()).add(vertex)
    hubs = frozenset(vertices[index] for index in np.flatnonzero(skeleton.hubs(cluster)))
    outliers = frozenset(members.pop(-1)) - hubs
    clusters = tuple(sorted(map(frozenset, members.values()), key=len, reverse=True))
    return StructuralClusters(clusters=clusters, hubs=hubs, outliers=outliers, epsilon=epsilon)


def _read(graph: Any, weight: str | None) -> tuple[list[Hashable], Sparse]:
    if isinstance(graph, igraph.Graph):
        named = "name" in graph.vertex_attributes()
        vertices = graph.vs["name"] if named else list(range(graph.vcount()))
        edges = [(*edge.tuple, edge.attributes().get(weight)) for edge in graph.es]
    else:
        vertices = list(graph)
        number = {vertex: index for index, vertex in enumerate(vertices)}
        edges = [(number[u], number[v], data.get(weight)) for u, v, data in graph.edges(data=True)]
    rows = [(u, v, 1 if value is None else value) for u, v, value in edges if u != v]
    one, other, values = np.array(rows, np.float64).reshape(-1, 3).T
    if not (np.isfinite(values) & (values > 0)).all():
        raise InputError(f"Each edge's {weight} must be a number above 0.")
    adjacency = matrix(one.astype(np.int64), other.astype(np.int64), (len(vertices),) * 2, values)
    return vertices, adjacency + adjacency.T

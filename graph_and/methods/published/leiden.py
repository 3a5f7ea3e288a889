"""Leiden communities: Traag, Waltman and van Eck, Scientific Reports 2019."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import leidenalg
import numpy as np

from graph_and.graph.convert import edges_of, graph_of
from graph_and.methods.published.shared.bibliography import Bibliography
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.util.arrays import Ints, members_of, places_in_runs
from graph_and.util.settings import Between, Seed


@dataclass(frozen=True, kw_only=True)
class Leiden(Blockwise[Subgraphs]):
    """Leiden communities as people. Each authorship is a vertex among its coauthors.

    Args:
        resolution: The resolution of the modularity. A higher one gives more people.
        seed: The seed of the random order in which vertices are moved.

    References:
        Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected
        communities", Scientific Reports, 2019.
    """

    name = "leiden"
    resolution: Annotated[float, Between(0)] = 1.0
    seed: Seed = 0

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Subgraphs]:
        return subgraph_maker(bibliography, np.arange(len(bibliography.form)))

    def decide(self, task: Subgraphs) -> Ints:
        one, other, weight = edges_of(task.adjacency)
        vertices, community = members_of(task.block), np.arange(len(task.block))
        local = np.empty_like(community)
        local[np.concatenate(vertices)] = places_in_runs(np.sort(task.block))
        for edges in members_of(task.block[one]):
            members = vertices[task.block[one[edges[0]]]]
            found = leidenalg.find_partition(
                graph_of(len(members), local[one[edges]], local[other[edges]]),
                leidenalg.RBConfigurationVertexPartition,
                weights=weight[edges].tolist(),
                resolution_parameter=self.resolution,
                seed=self.seed,
            )
            community[members] = members[found.membership]
        return community[task.own]

"""GHOST: Fan, Wang, Pu, Zhou and Lv, JDIQ 2011."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from sklearn.cluster import affinity_propagation

from graph_and.graph.convert import edges_of, graph_of
from graph_and.graph.paths import LONGEST_COUNTABLE, valid_paths
from graph_and.methods.published.shared.bibliography import Bibliography
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.util.arrays import Floats, Ints, members_of
from graph_and.util.settings import Between

# Unconverged labels are still usable. The filter is global, as a local one is not thread-safe.
warnings.filterwarnings("ignore", "Affinity propagation did not converge")
warnings.filterwarnings("ignore", "All samples have mutually equal similarities")


@dataclass(frozen=True, kw_only=True)
class Ghost(Blockwise[Subgraphs]):
    """GHOST: affinity propagation on the resistance of the coauthor paths between authorships.

    Args:
        longest_path: The most edges in a path that counts.
        resistance: The resistance between unconnected authorships, which is also the cost of
            each further person. A higher one gives fewer people.
        damping: The share of its old value that a message keeps in each round, from 0.5 to 0.99.

    References:
        Fan, Wang, Pu, Zhou and Lv, "On graph-based name disambiguation", Journal of Data and
        Information Quality, 2011.
    """

    name = "ghost"
    is_quadratic = True
    longest_path: Annotated[int, Between(2, LONGEST_COUNTABLE)] = 4
    resistance: Annotated[float, Between(0)] = 10.0
    damping: Annotated[float, Between(0.5, 0.99)] = 0.8

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Subgraphs]:
        return subgraph_maker(bibliography, np.arange(len(bibliography.form)))

    def decide(self, task: Subgraphs) -> Ints:
        paths = valid_paths(task.adjacency, task.sole_paper, task.form < 0, self.longest_path)
        # The paths are resistors in parallel, and each resists by its length.
        conductance = sum(count / length for length, count in enumerate(paths, start=2))
        conductance = conductance[task.own][:, task.own]  # type: ignore[index]
        connected = graph_of(len(task.own), *edges_of(conductance)[:2]).connected_components()
        label = np.arange(len(task.own))
        for members in members_of(np.array(connected.membership)):
            if len(members) > 1:
                label[members] = members[
                    self._exemplars(conductance[members][:, members].toarray())
                ]
        return label

    def _exemplars(self, conductance: Floats) -> Ints:
        similarity = -1 / np.maximum(conductance, 1 / max(self.resistance, 1e-9), dtype=np.float64)
        exemplars, label = affinity_propagation(
            similarity, preference=-self.resistance, damping=self.damping, random_state=0
        )
        # There is no exemplar when all similarities are equal, which means one cluster.
        return np.asarray(exemplars)[label] if len(exemplars) else np.zeros(len(label), np.int64)

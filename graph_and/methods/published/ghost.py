"""GHOST: Fan, Wang, Pu, Zhou and Lv, JDIQ 2011."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from sklearn.cluster import affinity_propagation

from graph_and.graph.convert import edges_of, graph_of
from graph_and.graph.paths import LONGEST_COUNTABLE, valid_paths
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.citations import Citations
from graph_and.methods.published.shared.subgraph import Subgraphs, subgraph_maker
from graph_and.util.arrays import Floats, Ints, members_of
from graph_and.util.settings import Between

# Its last answer serves. A filter for the call alone would not be safe among threads.
warnings.filterwarnings("ignore", "Affinity propagation did not converge")
warnings.filterwarnings("ignore", "All samples have mutually equal similarities")


@dataclass(frozen=True, kw_only=True)
class Ghost(Blockwise[Subgraphs]):
    """Affinity propagation, on the resistance of the valid paths between two authorships."""

    name = "ghost"
    is_quadratic = True
    longest_path: Annotated[int, Between(2, LONGEST_COUNTABLE)] = 4
    resistance: Annotated[float, Between(0)] = 10.0
    """That between unconnected authorships, and the cost of each further person."""
    damping: Annotated[float, Between(0.5, 0.99)] = 0.8

    def prepare(self, citations: Citations) -> Callable[[Ints], Subgraphs]:
        return subgraph_maker(citations, np.arange(len(citations.form)))

    def decide(self, task: Subgraphs) -> Ints:
        paths = valid_paths(task.ties, task.sole_paper, task.form < 0, self.longest_path)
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
        # With no exemplar, all were too alike for any to stand out.
        return np.asarray(exemplars)[label] if len(exemplars) else np.zeros(len(label), np.int64)

"""What a method is."""

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Protocol

from graph_and.arrays import Bools, Floats, Ints
from graph_and.blocks import Blocks
from graph_and.progress import Progress


@dataclass(frozen=True)
class Clusters:
    """A cluster label and a confidence for each of some authorships.

    The confidence is NaN where an earlier decision stands.
    """

    label: Ints
    confidence: Floats


@dataclass(frozen=True)
class Work:
    """Where a method runs its blocks, and whom it tells how far it is."""

    executor: Executor
    progress: Progress


class Method(Protocol):
    @property
    def name(self) -> str:
        """The value of `--method`."""

    @property
    def signature(self) -> str:
        """Differs between two methods that may decide differently, as with another model."""

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        """Cluster the chosen authorships, in their order.

        A method may build on the people that `blocks` knows already, or decide them afresh.
        """

"""What a method is."""

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Protocol

from graph_and.arrays import Bools, Floats, Ints
from graph_and.blocks import Blocks
from graph_and.progress import Progress


@dataclass(frozen=True)
class Clusters:
    """A cluster label and a confidence for each of some authorships."""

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

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        """Cluster the chosen authorships, which are whole blocks, in their order."""

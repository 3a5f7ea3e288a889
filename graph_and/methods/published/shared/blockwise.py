"""Running a published method over the blocks of a collection."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Generic

import numpy as np
from threadpoolctl import threadpool_limits

from graph_and.errors import InputError
from graph_and.methods.configured import Configured
from graph_and.methods.protocol import Clusters, Task, Work, plan_batches
from graph_and.methods.published.shared.bibliography import Bibliography
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Bools, Ints, first_members, places_in_runs, renumber
from graph_and.util.packing import pack

LARGEST_DENSE_BLOCK = 10_000


@dataclass(frozen=True, kw_only=True)
class Blockwise(Configured, Generic[Task]):
    """A method that decides each block afresh, and by itself."""

    is_quadratic: ClassVar[bool] = False

    @abstractmethod
    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Task]:
        """A function from the authorships of some blocks to all that `decide` needs."""

    @abstractmethod
    def decide(self, task: Task) -> Ints:
        """A label for each of the task's authorships."""

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        if not chosen.any():
            return as_clusters(np.zeros(0, np.int64), np.zeros(0, np.int64))
        work.progress("Gathering evidence", 0, None)
        bibliography = Bibliography(blocks)
        block = bibliography.block
        size = np.bincount(block, chosen)[block]
        self._check_size(blocks, size * chosen)
        rows = np.flatnonzero(chosen & (size > 1))
        parts = plan_batches(block, rows[np.argsort(block[rows], stable=True)])
        label = np.arange(len(chosen))
        # One thread, because the rounding of threaded linear algebra depends on the thread count.
        with threadpool_limits(1):
            for part, found in work.each(parts, self.prepare(bibliography), self.decide):
                label[part] = part[first_members(found)]
        return as_clusters(label[chosen], bibliography.paper[chosen])

    def _check_size(self, blocks: Blocks, size: Ints) -> None:
        if self.is_quadratic and size.max() > LARGEST_DENSE_BLOCK:
            raise InputError(
                f"The method {self.name} compares all pairs in a block, and so takes at most "
                f"{LARGEST_DENSE_BLOCK:,} authorships in one. "
                f"{blocks.authorships['name'][int(size.argmax())]} has {int(size.max()):,}: "
                "use auto, asonet or hhc."
            )


def as_clusters(label: Ints, paper: Ints) -> Clusters:
    """Clusters with the confidence 1. A label that is on one paper twice is split."""
    label_on_paper = pack(label, paper)
    order = np.argsort(label_on_paper, stable=True)
    repeat = np.empty_like(label_on_paper)
    repeat[order] = places_in_runs(label_on_paper[order])
    return Clusters(renumber(pack(label, repeat)), np.ones(len(label)))

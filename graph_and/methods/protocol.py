"""The interface of a disambiguation method, and how its work is cut into batches."""

import operator
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from typing import Protocol, TypeVar

import numpy as np
import polars as pl

from graph_and.model.blocks import Blocks
from graph_and.util.arrays import Bools, Floats, Ints, run_starts
from graph_and.util.heap import return_freed_memory
from graph_and.util.progress import Progress

_LARGEST_BATCH = 30_000
_SMALLEST_BATCH = 8_000
_FEWEST_BATCHES = 4
DOUBTFUL_PAIRS = pl.Schema(
    {"one": pl.Int64(), "other": pl.Int64(), "probability": pl.Float64(), "benefit": pl.Float64()}
)
"""Two rows of the blocks' authorships, that they are one person, and what an answer would mend."""
Task = TypeVar("Task")
Result = TypeVar("Result")


class Call(Protocol):
    def __call__(self, task: Callable[[], Result], /) -> Result:
        """Run a self-contained task, in this process or on a cluster."""


IN_THIS_PROCESS: Call = operator.call


@dataclass(frozen=True)
class Clusters:
    """A cluster label and a confidence for each of some authorships.

    The confidence is NaN where an earlier decision stands.
    """

    label: Ints
    confidence: Floats
    doubts: pl.DataFrame = field(default_factory=DOUBTFUL_PAIRS.to_frame)
    """The decisions that were close, if the method can tell."""


@dataclass(frozen=True)
class Work:
    """The executor that runs a method's batches, and the callback for its progress."""

    executor: Executor
    progress: Progress
    call: Call = IN_THIS_PROCESS
    remote_threads: int = 0
    """How many tasks the cluster, if there is one, runs at once."""

    def each(
        self,
        parts: Sequence[Ints],
        prepare: Callable[[Ints], Task],
        decide: Callable[[Task], Result],
    ) -> Iterator[tuple[Ints, Result]]:
        """Yield each part, an array of authorships, with `decide(prepare(part))`.

        `prepare` runs in this process. `decide` may run on another machine, so its task must be
        self-contained.
        """
        done, total = 0, sum(map(len, parts))
        self.progress("Resolving", done, total)
        return_freed_memory()
        results = self.executor.map(lambda part: self.call(partial(decide, prepare(part))), parts)
        for part, result in zip(parts, results, strict=True):
            yield part, result
            if len(part) > 2 * _LARGEST_BATCH:  # One huge block, whose room no other needs.
                return_freed_memory()
            done += len(part)
            self.progress("Resolving", done, total)
        return_freed_memory()


class Clusterer(Protocol):
    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        """Cluster the chosen authorships, in their order.

        A method may build on the people that `blocks` knows already, or decide them afresh.
        """


class Method(Clusterer, Protocol):
    @property
    def name(self) -> str:
        """The value of `--method`."""

    @property
    def signature(self) -> str:
        """Differs between two methods that may decide differently, as with another model."""

    def builds_on(self, signature: str) -> bool:
        """Whether an update may start from the people that a method with this signature found."""
        return signature == self.signature


def plan_batches(block: Ints, authorships: Ints) -> list[Ints]:
    """Cut authorships, sorted by block, into batches of whole blocks, the largest first."""
    size = np.clip(len(authorships) // _FEWEST_BATCHES, _SMALLEST_BATCH, _LARGEST_BATCH)
    starts = np.flatnonzero(run_starts(block[authorships]))
    cuts = starts[run_starts(starts // size)][1:]
    return sorted((part for part in np.split(authorships, cuts) if len(part)), key=len)[::-1]

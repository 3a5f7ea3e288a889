"""Running a method on a collection."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.methods.blocks import in_blocks_of, make_blocks
from graph_and.methods.protocol import Clusterer, Work
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.util.heap import return_freed_memory
from graph_and.util.progress import Progress, silent


def resolve(
    collection: Collection,
    method: Clusterer,
    *,
    names: pl.DataFrame | None = None,
    only: str | None = None,
    known: pl.DataFrame | None = None,
    among: pl.DataFrame | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    progress: Progress = silent,
) -> pl.DataFrame:
    """A table of authorships, each with a `cluster` and a `confidence`. Organisations are left out.

    `only` limits it to the blocks of one name, and `among` to a table of authorships. `known` is a
    table of those that have a `person_id` already.
    """
    progress("Grouping similar names", 0, None)
    with working(jobs, cluster, progress) as work:
        blocks = make_blocks(collection, names, None if among is None else among["name"], work.call)
        chosen = (
            np.ones(len(blocks.authorships), np.bool_)
            if only is None
            else in_blocks_of(blocks, only)
        )
        if among is not None:
            chosen &= blocks.numbers(among, "name") >= 0
        if known is not None:
            blocks = blocks.knowing(known)
        clusters = method.cluster(blocks, chosen, work)
    return_freed_memory()
    return (
        blocks.authorships.filter(chosen)
        .select(*AUTHORSHIP_KEY, "name")
        .with_columns(
            cluster=pl.Series(clusters.label, dtype=pl.Int64),
            confidence=pl.Series(clusters.confidence, dtype=pl.Float64, nan_to_null=True),
        )
    )


@contextmanager
def working(jobs: int | None, cluster: str | None, progress: Progress) -> Iterator[Work]:
    """A `Work` on this machine's threads, or on the Dask cluster at the address `cluster`."""
    if cluster is None:
        with thread_pool(jobs) as executor:
            yield Work(executor, progress)
        return
    from graph_and.methods.dask_runner import cluster_work

    with cluster_work(cluster, progress) as work:
        yield work


def thread_pool(jobs: int | None) -> ThreadPoolExecutor:
    """Threads suffice, since the work is in compiled code that releases the interpreter lock."""
    return ThreadPoolExecutor(worker_count(jobs))


def worker_count(jobs: int | None) -> int:
    """`jobs`, checked, or by default one for each core that this process may use."""
    if jobs is not None and jobs < 1:
        raise InputError(f"The number of jobs must be at least 1, not {jobs}.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return jobs or cores or 1

"""Methods, which turn blocks into clusters."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.blocks import make_blocks
from graph_and.collection import AUTHORSHIP_KEY, Collection
from graph_and.errors import InputError
from graph_and.methods.name import SameName
from graph_and.methods.protocol import Method, Work
from graph_and.progress import Progress, silent

__all__ = ["Method", "method_named", "resolve", "thread_pool", "worker_count"]


def method_named(name: str, model: Path | None = None) -> Method:
    """The method behind a value of `--method`, with a user's own model if it takes one."""
    if name == "auto":
        from graph_and.methods.auto import Auto

        return Auto.load(model)
    if name != "name":
        raise InputError(f"There is no method {name!r}. Choose auto or name.")
    if model is not None:
        raise InputError("The method name takes no model. Leave the model out, or use auto.")
    return SameName()


def resolve(
    collection: Collection,
    method: Method,
    *,
    names: pl.DataFrame | None = None,
    only: str | None = None,
    known: pl.DataFrame | None = None,
    among: pl.DataFrame | None = None,
    jobs: int | None = None,
    progress: Progress = silent,
) -> pl.DataFrame:
    """Give people's authorships a cluster and a confidence.

    `only` limits that to the blocks of one name, and `among` to a table of authorships. `known`
    is a table of those that have a `person_id` already.
    """
    progress("Blocking names", 0, None)
    blocks = make_blocks(collection, names, None if among is None else among["name"])
    chosen = np.ones(len(blocks.authorships), np.bool_) if only is None else blocks.of_name(only)
    if among is not None:
        chosen &= blocks.numbers(among, "name") >= 0
    if known is not None:
        blocks = blocks.knowing(known)
    with thread_pool(jobs) as executor:
        clusters = method.cluster(blocks, chosen, Work(executor, progress))
    return (
        blocks.authorships.filter(chosen)
        .select(*AUTHORSHIP_KEY, "name")
        .with_columns(
            cluster=pl.Series(clusters.label, dtype=pl.Int64),
            confidence=pl.Series(clusters.confidence, dtype=pl.Float64, nan_to_null=True),
        )
    )


def thread_pool(jobs: int | None) -> ThreadPoolExecutor:
    """Threads suffice, since the work is in compiled code that releases the interpreter lock."""
    return ThreadPoolExecutor(worker_count(jobs))


def worker_count(jobs: int | None) -> int:
    """`jobs`, checked, or by default one for each core that this process may use."""
    if jobs is not None and jobs < 1:
        raise InputError(f"The number of jobs must be at least 1, not {jobs}.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return jobs or cores or 1

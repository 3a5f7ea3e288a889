"""Cutting a library that is too large to hold into shards of whole blocks."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

import numpy as np
import polars as pl

from graph_and.library.steps.scope import Scope
from graph_and.methods import runner
from graph_and.methods.auto import Auto
from graph_and.methods.blocks import block_of_names
from graph_and.methods.protocol import IN_THIS_PROCESS, Call, Work
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.identifiers import MACHINE_MADE
from graph_and.names import parse_names
from graph_and.names.near_search import NearSearch
from graph_and.store import ASSIGNMENTS, Store
from graph_and.util.arrays import components, scramble
from graph_and.util.progress import Progress

# In authorships. Up to the first, about 6 GB resolve a library whole, with the best evidence.
LARGEST_WHOLE = 3_000_000
_SHARD = 500_000
_SMALL_BLOCK = 20


def is_too_large(authorships: int) -> bool:
    return authorships > LARGEST_WHOLE


def shards(store: Store, progress: Progress, call: Call = IN_THIS_PROCESS) -> Iterator[Scope]:
    """Each holds some names' authorships, and their papers. The cut depends on content alone."""
    progress("Cutting the library into shards", 0, None)
    corrections = store.read_corrections()
    corrected = corrections.join(store.read_assignments(corrections["paper_id"]), on=AUTHORSHIP_KEY)
    cut = partial(_plan, store.read_name_uses(), store.read_name_marks(), corrected)
    plan = call(cut).partition_by("shard")
    del cut
    for number, names in enumerate(plan):
        progress("Reading a shard", number, len(plan))
        papers = store.papers_of_authors(names["name"])
        collection = store.read_collection(papers)
        own = collection.authorships.join(names, on="name", how="semi")
        people = store.decisions_of_people(store.people_known_as(names["name"]))
        yield Scope(
            collection, own.join(people, on=AUTHORSHIP_KEY, how="left").select(ASSIGNMENTS.names())
        )


def clustered_by_workers(
    scopes: Iterator[Scope], auto: Auto, work: Work
) -> Iterator[tuple[Scope, pl.DataFrame]]:
    """Each thread of a cluster takes a whole shard, from its blocking to its last join."""
    auto = replace(auto, model=auto.trees)  # The workers may not have the model's file.
    sent: deque[tuple[Scope, Future[pl.DataFrame]]] = deque()
    for scope in scopes:
        task = partial(runner.resolve, scope.collection, auto, among=scope.assignments, jobs=1)
        sent.append((scope, work.executor.submit(work.call, task)))
        if len(sent) > work.remote_threads:
            scope, clusters = sent.popleft()
            yield scope, clusters.result()
    for scope, clusters in sent:
        yield scope, clusters.result()


def _plan(uses: pl.DataFrame, marks: pl.DataFrame, corrected: pl.DataFrame) -> pl.DataFrame:
    """A shard for each name. Blocks, people, identifiers and corrections keep names together."""
    names = block_of_names(uses).sort("name").with_row_index("row")
    marks = marks.with_columns(pl.col("mark").str.split(" ")).explode("mark")
    is_machine_made = pl.col("mark").str.contains(f"^(?:{'|'.join(MACHINE_MADE)}):")
    profiles, marks = marks.filter(is_machine_made), marks.filter(~is_machine_made)
    bonds = [
        names.select("row", mark="block"),
        _misprints(profiles, names),
        *(each.join(names, on="name") for each in (marks, corrected.select("name", mark="id"))),
    ]
    ends = pl.concat(each.select("row", first=pl.col("row").min().over("mark")) for each in bonds)
    ends = pl.concat([ends, _near_bonds(names)])
    group = components(len(names), ends["row"].to_numpy(), ends["first"].to_numpy())
    size = np.bincount(group, names["uses"].to_numpy())
    order = np.argsort(scramble(np.arange(len(size))), stable=True)
    shard = np.empty(len(size), np.int64)
    shard[order] = (np.cumsum(size[order]) - size[order]) // _SHARD
    return names.select("name").with_columns(shard=shard[group]).sort("shard", "name")


def _misprints(profiles: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """Of the names with each id that a machine made, those in its largest block or in a small one.

    If such ids bound large blocks too, a source's mistakes would chain them all into one shard.
    """
    size = pl.col("size")
    rows = profiles.join(names.with_columns(size=pl.sum("uses").over("block")), on="name")
    return rows.filter((size <= _SMALL_BLOCK) | (size == size.max().over("mark")))


def _near_bonds(names: pl.DataFrame) -> pl.DataFrame:
    """Tie each small block to the largest one with a near name, as rows `row` and `first`.

    One tie for each, and none between large blocks, or near names would connect everything.
    """
    parsed = names.select("name").join(parse_names(names["name"]), on="name", maintain_order="left")
    search = NearSearch(parsed)
    one, other = search.near(*search.rare_pairs())
    row, first = np.append(one, other), np.append(other, one)
    block, uses = names["block"].to_numpy(), names["uses"].to_numpy()
    size = np.bincount(block, uses)[block]
    ties = pl.DataFrame({"row": row, "first": first, "block": block[row], "size": size[first]})
    is_wanted = (size[row] <= np.minimum(size[first], _SMALL_BLOCK)) & (block[row] != block[first])
    best = ties.filter(is_wanted).sort("size", "first", "row", descending=True)
    return best.unique("block", keep="first").select(pl.col("row", "first").cast(pl.UInt32))

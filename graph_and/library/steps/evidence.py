"""`auto`'s evidence in a library: learned from all papers now and then, and kept in its cache.

Which papers it is learned from is part of the graph, so a cache that is lost comes back the same.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import polars as pl

from graph_and.library.steps import shards
from graph_and.library.steps.kept_doubts import DoubtsPart, named_doubts
from graph_and.library.steps.scope import Scope
from graph_and.methods import runner
from graph_and.methods.auto import Auto
from graph_and.methods.auto.evidence import Evidence, Learned, gather_evidence, learn_evidence
from graph_and.methods.auto.kept_evidence import KeptEvidence, as_arrays
from graph_and.methods.auto.kept_names import name_arrays
from graph_and.methods.auto.recalled_evidence import recall_evidence
from graph_and.methods.blocks import make_blocks
from graph_and.methods.protocol import Clusters, Work
from graph_and.model.blocks import Blocks
from graph_and.model.collection import Collection
from graph_and.model.identifiers import MachineIds
from graph_and.names.near_search import NearSearch
from graph_and.store import State, Store, new_learned_key
from graph_and.store.cache import Cache
from graph_and.util.arrays import Bools
from graph_and.util.heap import return_freed_memory
from graph_and.util.progress import Progress

# Gathering the evidence on this many authorships takes no longer than starting the program.
_FEWEST_KEPT = 5_000
_MOST_GROWTH = 0.1
_EVIDENCE, _NAMES = "evidence", "names"


def is_worth_keeping(authorships: int) -> bool:
    return authorships >= _FEWEST_KEPT and not shards.is_too_large(authorships)


def is_due(store: Store) -> bool:
    """Whether the library has nothing learned, or has outgrown it."""
    if not (state := store.state()).learned_key:
        return True
    later = len(store.papers_loaded_after(state.learned_loads))
    return later > _MOST_GROWTH * (store.count_papers() - later)


def key_for_all(state: State) -> str:
    """The key under which to keep what is learned from all of a library's papers."""
    is_current = state.learned_key and state.learned_loads == state.loads
    return state.learned_key if is_current else new_learned_key()


def mark_learned(store: Store, key: str) -> None:
    """Note that the evidence is learned from all papers, and kept under this key."""
    state = store.state()
    if (key, state.loads) != (state.learned_key, state.learned_loads):
        store.mark_learned(key, state.loads)


def forget(store: Store) -> None:
    """Note that nothing is learned, as befits a library too small or too large for a cache."""
    if store.state().learned_key:
        store.mark_learned("", 0)


def relearn(store: Store, progress: Progress) -> None:
    if is_worth_keeping(store.count_authorships()):
        mark_learned(store, key_for_all(store.state()))
        kept_evidence(store, progress)
    else:
        forget(store)


def kept_evidence(store: Store, progress: Progress) -> KeptEvidence | None:
    """From the cache, which is first made if need be. None if the library has nothing learned."""
    if not (state := store.state()).learned_key:
        return None
    found, of_names = (store.cache.read(part, state.learned_key) for part in (_EVIDENCE, _NAMES))
    if found and of_names:
        return KeptEvidence(found.plus(of_names))
    progress("Filling the cache", 0, None)
    blocks = make_blocks(learned_collection(store, state))
    if blocks.authorships.is_empty() or store.state().learned_key != state.learned_key:
        return None  # On Neo4j, a writer may have changed the papers while they were read.
    with runner.thread_pool(None) as executor:
        evidence, learned = learn_evidence(blocks, executor, machine_ids=False)
    return _keep(store.cache, state.learned_key, evidence, learned, NearSearch(blocks.forms))


def learned_collection(store: Store, state: State) -> Collection:
    whole = store.read_collection()
    later = store.papers_loaded_after(state.learned_loads).implode()
    return Collection(
        whole.papers.filter(~pl.col("id").is_in(later)),
        whole.authorships.filter(~pl.col("paper_id").is_in(later)),
    )


def evidence_on(scope: Scope, machine_ids: MachineIds = False) -> Evidence:
    blocks = make_blocks(
        scope.for_blocking(), focus=None if scope.is_whole else scope.assignments["name"]
    )
    if scope.kept:
        return recall_evidence(scope.kept, blocks, machine_ids=machine_ids)
    with runner.thread_pool(None) as executor:
        return gather_evidence(blocks, executor, machine_ids=machine_ids)


@dataclass(frozen=True)
class Learning:
    """Clusters all the learned papers as `auto` does, and keeps the evidence and the doubts."""

    auto: Auto
    cache: Cache
    key: str

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        clusters = self.auto.gather_and_cluster(partial(self._learn, blocks, work), chosen, work)
        if chosen.all() and np.all(blocks.column("known") < 0):
            part = DoubtsPart.of_learned(self.cache, self.key, self.auto.signature)
            part.write(named_doubts(clusters.doubts, blocks.authorships))
        return clusters

    def _learn(self, blocks: Blocks, work: Work) -> tuple[Evidence, NearSearch]:
        evidence, learned = learn_evidence(
            blocks, work.executor, work.call, machine_ids=self.auto.machine_ids
        )
        names = work.call(partial(NearSearch, blocks.forms))
        return_freed_memory()
        # Beside the batches or after them, this would be the peak of a run's memory.
        _keep(self.cache, self.key, evidence, learned, names)
        return evidence, names


@dataclass(frozen=True)
class Recalling:
    """Clusters part of a library as `auto` does, with the evidence that is kept."""

    auto: Auto
    kept: KeptEvidence

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        def recall() -> tuple[Evidence, None]:
            return recall_evidence(self.kept, blocks, machine_ids=self.auto.machine_ids), None

        return self.auto.gather_and_cluster(recall, chosen, work)


def _keep(
    cache: Cache, key: str, evidence: Evidence, learned: Learned, names: NearSearch
) -> KeptEvidence:
    """In two files, so that only one is in memory at a time."""
    of_names = cache.write(_NAMES, key, name_arrays(evidence.blocks, names), {})
    return_freed_memory()
    return KeptEvidence(cache.write(_EVIDENCE, key, *as_arrays(evidence, learned)).plus(of_names))

"""Working out the doubtful pairs, where the cache does not have them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.library.steps import scope as scopes
from graph_and.library.steps.evidence import (
    Learning,
    Recalling,
    evidence_on,
    kept_evidence,
    learned_collection,
)
from graph_and.library.steps.kept_doubts import (
    DOUBTS,
    DoubtsPart,
    KeptDoubts,
    most_useful_first,
    named_doubts,
)
from graph_and.library.steps.scope import Scope
from graph_and.methods import runner
from graph_and.methods.auto import Auto
from graph_and.methods.auto.batches import make_batch
from graph_and.methods.auto.uncertainty import in_rows, uncertain_pairs
from graph_and.methods.blocks import make_blocks
from graph_and.methods.choosing import machine_ids_signed
from graph_and.methods.protocol import plan_batches
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.store import Store
from graph_and.util.arrays import Ints
from graph_and.util.progress import Progress, silent

_STAGE = "Looking for doubts"


def as_resolved(store: Store, model: Path | None) -> Auto:
    return Auto(model=model, machine_ids=machine_ids_signed(store.state().resolver))


def doubts_of_deciding_afresh(store: Store, auto: Auto, progress: Progress) -> KeptDoubts:
    """The learned papers are decided together, and later ones with their namesakes."""
    progress(_STAGE, 0, None)
    state, part = store.state(), DoubtsPart.of_all(store)
    learned_part = DoubtsPart.of_learned(store.cache, state.learned_key, state.resolver)
    with runner.working(None, None, silent) as work:
        if (learned := learned_part.read()) is None:
            blocks = make_blocks(learned_collection(store, state))
            if store.state().learned_key != state.learned_key:  # A writer on Neo4j came between.
                return replace(part, stamp="").write(DOUBTS.to_frame())
            found = Learning(auto, store.cache, state.learned_key).cluster(
                blocks, np.ones(len(blocks.authorships), np.bool_), work
            )
            doubts = named_doubts(found.doubts, blocks.authorships)
            learned = learned_part.read() or learned_part.write(doubts)
        if part == learned_part or (kept := kept_evidence(store, progress)) is None:
            return learned
        scope = scopes.of_names_on(store, store.papers_loaded_after(state.learned_loads), kept)
        blocks = make_blocks(scope.for_blocking(), focus=scope.assignments["name"])
        chosen = blocks.numbers(scope.assignments, "name") >= 0
        later = Recalling(auto, kept).cluster(blocks, chosen, work).doubts
    earlier = learned.between(0, len(learned))
    standing = earlier.join(scope.assignments, on=AUTHORSHIP_KEY, how="anti", maintain_order="left")
    return part.write(pl.concat([standing, named_doubts(later, blocks.authorships)]))


def doubts_about_people(
    scope: Scope, asked: pl.DataFrame, auto: Auto, progress: Progress
) -> pl.DataFrame:
    """As `DOUBTS`, among the `asked` authorships' people as they stand, whoever decided them."""
    if asked.is_empty():
        return DOUBTS.to_frame()
    progress(_STAGE, 0, None)
    evidence = evidence_on(scope, auto.machine_ids)
    blocks = evidence.blocks
    person = blocks.numbers(asked)

    def in_batch(part: Ints) -> pl.DataFrame:
        return in_rows(uncertain_pairs(auto.trees, make_batch(evidence, part), person[part]), part)

    with runner.thread_pool(None) as executor:
        parts = plan_batches(blocks.column("block"), np.flatnonzero(person >= 0))
        found = pl.concat(executor.map(in_batch, parts)).sort("one", "other", descending=True)
    return most_useful_first(named_doubts(found, blocks.authorships))

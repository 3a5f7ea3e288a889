"""The default method. docs/auto.md explains how it decides."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.methods.auto.batches import Batch, make_batch
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.stages import merge_profiles, tight_groups
from graph_and.methods.auto.swaps import join_swapped
from graph_and.methods.configured import Configured
from graph_and.methods.holders import join_holders
from graph_and.methods.protocol import Clusters, Work, plan_batches
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import BIRTH
from graph_and.util.arrays import Bools, Ints, places_in_runs, run_starts

_GROWTH = 0.02
_FEWEST_IN_PART = 3
_VERY_RARE_NAME = -2.5
_SETTLED_CONFIDENCE = 0.99


@dataclass(frozen=True, kw_only=True)
class Auto(Configured):
    """Learned pair and profile scores, under rules on names, papers and ORCIDs.

    `model` is a file from `graph-and train`.
    """

    name = "auto"
    machine_ids: bool = False
    """Trust the author ids that Scopus, OpenAlex and Web of Science make, as ORCIDs are."""
    model: str | PathLike[str] | Model | None = field(default=None, compare=False)

    @cached_property
    def trees(self) -> Model:
        if isinstance(self.model, Model):
            return self.model
        return Model.load() if self.model is None else Model.load(Path(self.model))

    def inputs(self) -> list[bytes]:
        return [] if self.model is None else [self.trees.to_bytes()]

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        if not chosen.any():
            return Clusters(np.zeros(0, np.int64), np.zeros(0))
        work.progress("Gathering evidence", 0, None)
        evidence = gather_evidence(blocks, work.executor, machine_ids=self.machine_ids)
        return self.weigh(evidence, chosen, work)

    def weigh(self, evidence: Evidence, chosen: Bools, work: Work) -> Clusters:
        label, confidence = np.arange(len(chosen)), np.ones(len(chosen))
        evidence = _reopen_grown_blocks(evidence, chosen)
        block, known = evidence.blocks.column("block"), evidence.blocks.column("known")
        has_unresolved = evidence.blocks.has_unresolved(chosen)
        settled, first_in_block = _settled(evidence)
        settled &= has_unresolved
        label[settled], confidence[settled] = first_in_block[settled], _SETTLED_CONFIDENCE
        open_cases = np.flatnonzero(has_unresolved & ~settled)
        parts, decide = plan_batches(block, open_cases), partial(_resolve_batch, self.trees)
        for part, clusters in work.each(parts, partial(make_batch, evidence), decide):
            label[part], confidence[part] = part[clusters.label], clusters.confidence
        confidence[known >= 0] = np.nan
        paper = evidence.blocks.column("paper")[chosen]
        whole = join_holders(label[chosen], known[chosen], paper)
        for scheme, ids in evidence.identifiers.items():
            if scheme != BIRTH:
                whole = join_holders(whole, ids[chosen], paper)
        return Clusters(join_swapped(whole, np.flatnonzero(chosen), evidence), confidence[chosen])


def _resolve_batch(model: Model, batch: Batch) -> Clusters:
    tight = tight_groups(batch, model.pair)
    final = merge_profiles(batch, tight, model.merge_chance)
    return Clusters(final.group, model.confidence(confidence_features(batch, tight, final)))


def _reopen_grown_blocks(evidence: Evidence, chosen: Bools) -> Evidence:
    """Forget the people of a block that has grown, since only a fresh start can split them.

    The work stays in proportion to what is new, and a few papers never reopen a big block.
    """
    block, known = evidence.blocks.column("block"), evidence.blocks.column("known")
    if (known < 0).all():
        return evidence
    # Part of a library says less than the whole did, so there it takes more to start again.
    fewest = 1 if chosen.all() else _FEWEST_IN_PART
    is_grown = np.bincount(block, chosen & (known < 0)) >= (
        _GROWTH * np.bincount(block, chosen)
    ).clip(fewest)
    authorships = evidence.blocks.authorships.with_columns(
        known=np.where(is_grown[block], -1, known)
    )
    return replace(evidence, blocks=replace(evidence.blocks, authorships=authorships))


def _settled(evidence: Evidence) -> tuple[Bools, Ints]:
    """Mark the blocks that are one person without any scoring, and give each's first authorship.

    Such a block has one authorship, or one very rare name and nothing that could divide it.
    """
    blocks = evidence.blocks
    block, form, paper = (blocks.column(name) for name in ("block", "form", "paper"))
    has_details = blocks.authorships.select(
        pl.any_horizontal(
            pl.col("affiliation", "email", "orcid", "source_id", "dates").is_not_null()
        )
    ).to_series()
    doubtful = (
        has_details.to_numpy()
        | (evidence.namesakes["by_whole"].to_numpy()[form] > _VERY_RARE_NAME)
        | (run_starts(form) & ~run_starts(block))
        | ~(run_starts(form) | run_starts(paper))
    )
    settled = (np.bincount(block) == 1) | (np.bincount(block, doubtful) == 0)
    return settled[block], np.arange(len(block)) - places_in_runs(block)

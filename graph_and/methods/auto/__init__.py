"""The default method. docs/auto.md explains how it decides."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.arrays import Bools, Ints, places_in_runs, run_starts
from graph_and.blocks import Blocks
from graph_and.methods.auto.batches import Batch, make_batch, plan_batches
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.auto.model import SHIPPED_MODEL, Model
from graph_and.methods.auto.orcids import join_by_orcid
from graph_and.methods.auto.stages import merge_profiles, tight_groups
from graph_and.methods.protocol import Clusters, Work

_VERY_RARE_NAME = -2.5
_SETTLED_CONFIDENCE = 0.99


@dataclass(frozen=True)
class Auto:
    """Learned pair and profile scores, under rules on names, papers and ORCIDs."""

    model: Model
    name = "auto"

    @staticmethod
    def load(path: Path | None = None) -> "Auto":
        return Auto(Model.load(path or SHIPPED_MODEL))

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        if not chosen.any():
            return Clusters(np.zeros(0, np.int64), np.zeros(0))
        work.progress("Gathering evidence", 0, None)
        return self.weigh(gather_evidence(blocks, work.executor), chosen, work)

    def weigh(self, evidence: Evidence, chosen: Bools, work: Work) -> Clusters:
        label, confidence = np.arange(len(chosen)), np.ones(len(chosen))
        settled, first_in_block = _settled(evidence)
        label[settled], confidence[settled] = first_in_block[settled], _SETTLED_CONFIDENCE
        open_cases = np.flatnonzero(chosen & ~settled)
        parts, done = plan_batches(evidence, open_cases), 0

        def resolve(part: Ints) -> Clusters:
            return self.resolve_batch(make_batch(evidence, part))

        work.progress("Resolving", done, len(open_cases))
        for part, clusters in zip(parts, work.executor.map(resolve, parts), strict=True):
            label[part], confidence[part] = part[clusters.label], clusters.confidence
            done += len(part)
            work.progress("Resolving", done, len(open_cases))
        paper = evidence.blocks.column("paper")
        joined = join_by_orcid(label[chosen], evidence.orcid[chosen], paper[chosen])
        return Clusters(joined, confidence[chosen])

    def resolve_batch(self, batch: Batch) -> Clusters:
        tight = tight_groups(batch, self.model.pair)
        final = merge_profiles(batch, tight, self.model.profile)
        return Clusters(
            final.group, self.model.confidence(confidence_features(batch, tight, final))
        )


def _settled(evidence: Evidence) -> tuple[Bools, Ints]:
    """Mark the blocks that are one person without any scoring, and give each's first authorship.

    Such a block has one authorship, or one very rare name and nothing that could divide it.
    """
    blocks = evidence.blocks
    block, form, paper = (blocks.column(name) for name in ("block", "form", "paper"))
    has_details = blocks.authorships.select(
        pl.any_horizontal(pl.col("affiliation", "email", "orcid").is_not_null())
    ).to_series()
    doubtful = (
        has_details.to_numpy()
        | (evidence.namesakes["by_whole"].to_numpy()[form] > _VERY_RARE_NAME)
        | (run_starts(form) & ~run_starts(block))
        | ~(run_starts(form) | run_starts(paper))
    )
    settled = (np.bincount(block) == 1) | (np.bincount(block, doubtful) == 0)
    return settled[block], np.arange(len(block)) - places_in_runs(block)

"""The default method. docs/auto.md explains how it decides."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from graph_and.arrays import Bools, Ints
from graph_and.blocks import Blocks
from graph_and.methods.auto.batches import Batch, make_batch, plan_batches
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import gather_evidence
from graph_and.methods.auto.model import SHIPPED_MODEL, Model
from graph_and.methods.auto.orcids import join_by_orcid
from graph_and.methods.auto.stages import merge_profiles, tight_groups
from graph_and.methods.protocol import Clusters, Work


@dataclass(frozen=True)
class Auto:
    """Learned pair and profile scores, under rules on names, papers and ORCIDs."""

    model: Model
    name = "auto"

    @staticmethod
    def load(path: Path | None = None) -> "Auto":
        return Auto(Model.load(path or SHIPPED_MODEL))

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        label, confidence = np.arange(len(chosen)), np.ones(len(chosen))
        if not chosen.any():
            return Clusters(label[chosen], confidence[chosen])
        work.progress("Gathering evidence", 0, None)
        evidence = gather_evidence(blocks)
        block = blocks.column("block")
        open_cases = np.flatnonzero(chosen & (np.bincount(block)[block] > 1))
        parts, done = plan_batches(evidence, open_cases), 0

        def resolve(part: Ints) -> Clusters:
            return self.resolve_batch(make_batch(evidence, part))

        work.progress("Resolving", done, len(open_cases))
        for part, clusters in zip(parts, work.executor.map(resolve, parts), strict=True):
            label[part], confidence[part] = part[clusters.label], clusters.confidence
            done += len(part)
            work.progress("Resolving", done, len(open_cases))
        label = join_by_orcid(label[chosen], evidence.orcid[chosen], blocks.column("paper")[chosen])
        return Clusters(label, confidence[chosen])

    def resolve_batch(self, batch: Batch) -> Clusters:
        tight = tight_groups(batch, self.model.pair)
        final = merge_profiles(batch, tight, self.model.profile)
        return Clusters(final.group, self.model.confidence(confidence_features(batch, tight, final)))

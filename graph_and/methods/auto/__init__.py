"""The default method. docs/auto.md explains how it decides."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.methods.auto.batches import BlockBatch, make_batch
from graph_and.methods.auto.confidence import confidence_features
from graph_and.methods.auto.evidence import Evidence, learn_evidence
from graph_and.methods.auto.identifiers import reopen_rejudged_blocks
from graph_and.methods.auto.model import Model, shipped_model
from graph_and.methods.auto.near_names import join_near_names
from graph_and.methods.auto.respelt_profiles import join_respelt
from graph_and.methods.auto.stages import merge_profiles, tight_groups
from graph_and.methods.auto.uncertainty import doubts_left, in_rows
from graph_and.methods.configured import Configured
from graph_and.methods.must_link import join_by_identifier
from graph_and.methods.protocol import DOUBTFUL_PAIRS, Clusters, Work, plan_batches
from graph_and.model.blocks import Blocks
from graph_and.model.identifiers import BIRTH, MachineIds
from graph_and.names.near_search import NearSearch
from graph_and.util.arrays import Bools, Ints, places_in_runs, run_starts

_REOPENING_GROWTH = 0.02
_FEWEST_NEW_IN_PARTIAL_RUN = 3
_VERY_RARE_NAME = -2.5  # log10 of the expected number of namesakes
_TRIVIAL_CONFIDENCE = 0.99


@dataclass(frozen=True, kw_only=True)
class Auto(Configured):
    """Learned pair and profile scores, under rules on names, papers and ORCIDs.

    Args:
        machine_ids: What to do with the author ids that Scopus, OpenAlex, Semantic Scholar and Web
            of Science assign by machine. `"weigh"` takes them as evidence that other evidence can
            overrule, `True` trusts them as ORCIDs are trusted, and `False` ignores them.
        model: The path of a model file from `graph-and train` or `Library.train`, or a model
            that is loaded already. By default, the shipped model.
    """

    name = "auto"
    original_defaults = (("machine_ids", False),)
    machine_ids: MachineIds = "weigh"
    model: str | PathLike[str] | Model | None = field(default=None, compare=False)

    @cached_property
    def trees(self) -> Model:
        """The loaded model."""
        if isinstance(self.model, Model):
            return self.model
        return shipped_model() if self.model is None else Model.load(Path(self.model))

    def inputs(self) -> list[bytes]:
        return [] if self.model is None else [self.trees.to_bytes()]

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        def learn() -> tuple[Evidence, None]:
            found = learn_evidence(blocks, work.executor, work.call, machine_ids=self.machine_ids)
            return found[0], None

        return self.gather_and_cluster(learn, chosen, work)

    def gather_and_cluster(
        self, gather: Callable[[], tuple[Evidence, NearSearch | None]], chosen: Bools, work: Work
    ) -> Clusters:
        """`gather` gives the evidence, and an index of all name forms if it has one at hand."""
        if not chosen.any():
            return Clusters(np.zeros(0, np.int64), np.zeros(0))
        work.progress("Gathering evidence", 0, None)
        evidence, names = gather()
        return self.cluster_with_evidence(evidence, chosen, work, names)

    def cluster_with_evidence(
        self, evidence: Evidence, chosen: Bools, work: Work, names: NearSearch | None = None
    ) -> Clusters:
        """`cluster`, for a caller that has the evidence."""
        rejudged = reopen_rejudged_blocks(evidence.blocks, self.machine_ids)
        rows, earlier = np.flatnonzero(chosen), rejudged.column("known")[chosen]
        evidence = _reopen_grown_blocks(replace(evidence, blocks=rejudged), chosen)
        within = _cluster_within_blocks(self.trees, evidence, chosen, work)
        label = join_respelt(_join_by_people_and_ids(within.label, rows, evidence), rows, evidence)
        joined = join_near_names(replace(within, label=label), rows, evidence, earlier, names)
        return replace(joined, doubts=within.doubts)


def _cluster_within_blocks(model: Model, evidence: Evidence, chosen: Bools, work: Work) -> Clusters:
    label, confidence = np.arange(len(chosen)), np.ones(len(chosen))
    has_unresolved = evidence.blocks.has_unresolved(chosen)
    is_trivial, first_in_block = _trivial_blocks(evidence)
    is_trivial &= has_unresolved
    label[is_trivial], confidence[is_trivial] = first_in_block[is_trivial], _TRIVIAL_CONFIDENCE
    to_score = np.flatnonzero(has_unresolved & ~is_trivial)
    parts = plan_batches(evidence.blocks.column("block"), to_score)
    resolve, doubts = partial(_resolve_batch, model), [DOUBTFUL_PAIRS.to_frame()]
    for part, clusters in work.each(parts, partial(make_batch, evidence), resolve):
        label[part], confidence[part] = part[clusters.label], clusters.confidence
        doubts.append(in_rows(clusters.doubts, part))
    confidence[evidence.blocks.column("known") >= 0] = np.nan
    return Clusters(label[chosen], confidence[chosen], pl.concat(doubts))


def _join_by_people_and_ids(label: Ints, rows: Ints, evidence: Evidence) -> Ints:
    """Join the clusters that share an earlier person or a trusted id, also across blocks."""
    paper, known = (evidence.blocks.column(name)[rows] for name in ("paper", "known"))
    label = join_by_identifier(label, known, paper)
    for scheme, ids in evidence.identifiers.items():
        if scheme != BIRTH:
            label = join_by_identifier(label, ids[rows], paper)
    return label


def _resolve_batch(model: Model, batch: BlockBatch) -> Clusters:
    tight = tight_groups(batch, model.pair)
    final = merge_profiles(batch, tight, model.merge_probability)
    confidence = model.confidence(confidence_features(batch, tight, final))
    return Clusters(final.group, confidence, doubts_left(batch, final))


def _reopen_grown_blocks(evidence: Evidence, chosen: Bools) -> Evidence:
    """Discard the earlier people of each block that has grown enough, to cluster it afresh.

    An incremental update can merge people but never split them. Requiring growth by a share of the
    block keeps the work proportional to what is new.
    """
    block, known = evidence.blocks.column("block"), evidence.blocks.column("known")
    if (known < 0).all():
        return evidence
    # A run on part of a library has less evidence than the run that it would overturn.
    fewest = 1 if chosen.all() else _FEWEST_NEW_IN_PARTIAL_RUN
    is_grown = np.bincount(block, chosen & (known < 0)) >= (
        _REOPENING_GROWTH * np.bincount(block, chosen)
    ).clip(fewest)
    authorships = evidence.blocks.authorships.with_columns(
        known=np.where(is_grown[block], -1, known)
    )
    return replace(evidence, blocks=replace(evidence.blocks, authorships=authorships))


def _trivial_blocks(evidence: Evidence) -> tuple[Bools, Ints]:
    """For each authorship: whether its block is plainly one person, and the block's first row.

    Such a block has one authorship, or one very rare name and nothing that could divide it.
    """
    blocks = evidence.blocks
    block, form, paper = (blocks.column(name) for name in ("block", "form", "paper"))
    has_details = blocks.authorships.select(
        pl.any_horizontal(
            pl.col("affiliation", "email", "orcid", "source_id", "dates").is_not_null()
        )
    ).to_series()
    needs_scoring = (
        has_details.to_numpy()
        | (evidence.namesakes["by_whole"].to_numpy()[form] > _VERY_RARE_NAME)
        | (run_starts(form) & ~run_starts(block))
        | ~(run_starts(form) | run_starts(paper))
    )
    is_trivial = (np.bincount(block) == 1) | (np.bincount(block, needs_scoring) == 0)
    return is_trivial[block], np.arange(len(block)) - places_in_runs(block)

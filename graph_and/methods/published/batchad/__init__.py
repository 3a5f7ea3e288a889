"""BatchAD: Qian, Zheng, Sakai, Ye and Liu, Information Retrieval Journal 2015, section 4.3."""

from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

import numpy as np
from scipy import sparse

from graph_and.methods.configured import Configured
from graph_and.methods.protocol import Clusters, Work, plan_batches
from graph_and.methods.published.batchad.records import ITEM_FIELDS, Metadata, Records
from graph_and.methods.published.batchad.weights import SHIPPED_WEIGHTS, Linear, Weights
from graph_and.methods.published.shared.blockwise import as_clusters
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    first_members,
    keep_entries,
    row_indices,
    run_starts,
    unit_length,
)


@dataclass(frozen=True, kw_only=True)
class BatchAd(Configured):
    """BatchAD: joins the records that a linear SVM on nine similarities takes for one person's.

    Args:
        resolved_coauthors: Resolve small blocks first and match coauthors as the people found
            there, as published. False matches them by name, as the weights were trained.
        model: A JSON file of other weights, like the one that `benchmarks.linear` writes.

    References:
        Qian, Zheng, Sakai, Ye and Liu, "Dynamic author name disambiguation for growing digital
        libraries", Information Retrieval Journal, 2015, section 4.3.
    """

    name = "batchad"
    original_defaults = (("resolved_coauthors", True),)
    resolved_coauthors: bool = False
    model: str | PathLike[str] | None = field(default=None, compare=False)

    @cached_property
    def weights(self) -> Weights:
        return Weights.load(SHIPPED_WEIGHTS if self.model is None else Path(self.model))

    def inputs(self) -> list[bytes]:
        return [] if self.model is None else [self.weights.to_bytes()]

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        """For `resolved_coauthors`, blocks go in waves, each of up to twice the size before."""
        block, form, label = blocks.column("block"), blocks.column("form"), np.arange(len(chosen))
        if chosen.any():
            work.progress("Gathering evidence", 0, None)
            metadata, size = Metadata(blocks), np.bincount(block, chosen)[block] * chosen
            wave = np.frexp(size)[1] if self.resolved_coauthors else 2 * (size > 1)
            identity = form.astype(np.int64)
            for number in np.unique(wave[size > 1]):
                parts = plan_batches(block, np.flatnonzero(wave == number))
                for part, found in work.each(parts, metadata.record_maker(identity), self.decide):
                    label[part] = part[first_members(found)]
                identity = np.where(wave == number, len(blocks.forms) + label, identity)
        return as_clusters(label[chosen], blocks.column("paper")[chosen])

    def decide(self, records: Records) -> Ints:
        return queue_clusters(records, self.weights.batchad, np.ones(len(records), np.bool_))


def similarity_profiles(records: Records, one: Ints, other: Ints) -> dict[str, Floats]:
    """The nine similarities of each pair of records."""
    units = {field: unit_length(records.items[field]) for field in ITEM_FIELDS}
    return {
        "name": records.name_similarity(one, other),
        "year": records.year_similarity(records.year[one], records.year[other]),
        **{field: rows[one].multiply(rows[other]).sum(axis=1) for field, rows in units.items()},
    }


def queue_clusters(records: Records, similar: Linear, among: Bools) -> Ints:
    """Algorithm 1, in all blocks at once: a queue takes in what is similar to any of its records.

    Only records with similar names and some metadata in common are compared.
    """
    units = [unit_length(records.items[field]) for field in ITEM_FIELDS]
    scaled = [similar.weights[field] * rows for field, rows in zip(ITEM_FIELDS, units, strict=True)]
    weighted, by_item = sparse.hstack(scaled, "csr"), sparse.hstack(units, "csr").T.tocsr()
    label, unprocessed, queue = np.arange(len(records)), among.copy(), np.zeros(0, np.int64)
    while unprocessed.any():
        waiting = np.flatnonzero(unprocessed)
        firsts = waiting[run_starts(records.block[waiting])]
        seeds = firsts[~np.isin(records.block[firsts], records.block[queue])]
        queue, unprocessed[seeds] = np.append(queue, seeds), False
        shared = weighted[queue] @ by_item
        shared = keep_entries(shared, unprocessed[shared.indices])
        one, other = queue[row_indices(shared)], shared.indices
        name = records.name_similarity(one, other)
        year = records.year_similarity(records.year[one], records.year[other])
        taken = (name > 0) & (shared.data + similar({"name": name, "year": year}) > 0)
        queue = np.unique(other[taken])
        label[other[taken]], unprocessed[queue] = label[one[taken]], False
    return label

"""IncAD: Qian, Zheng, Sakai, Ye and Liu, Information Retrieval Journal 2015, section 4.4."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np
from scipy import sparse

from graph_and.methods.must_link import join_by_identifier
from graph_and.methods.protocol import Clusters, Work, plan_batches
from graph_and.methods.published.batchad import BatchAd, queue_clusters
from graph_and.methods.published.batchad.records import ITEM_FIELDS, Metadata, Records
from graph_and.methods.published.shared.blockwise import as_clusters
from graph_and.model.blocks import Blocks
from graph_and.util.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    binary,
    components,
    first_members,
    greatest,
    label_count,
    matrix,
    row_indices,
    with_values,
)
from graph_and.util.packing import pack
from graph_and.util.settings import Between


@dataclass(frozen=True, kw_only=True)
class IncAd(BatchAd):
    """IncAD: gives a new record to each person whose author model accepts it.

    Two people who accept one record merge. It starts from the people of any method, and from
    BatchAD's if there are none.

    Args:
        resolved_coauthors: As in `BatchAd`, for a library that has no people yet.
        model: A JSON file of other weights, like the one that `benchmarks.linear` writes.
        unseen: λ, the probability of an item that the block has not seen.

    References:
        Qian, Zheng, Sakai, Ye and Liu, "Dynamic author name disambiguation for growing digital
        libraries", Information Retrieval Journal, 2015, section 4.4.
    """

    name = "incad"
    unseen: Annotated[float, Between(1e-9, 0.999)] = 0.012

    def builds_on(self, signature: str) -> bool:
        return True

    def cluster(self, blocks: Blocks, chosen: Bools, work: Work) -> Clusters:
        block, known, paper = (blocks.column(name) for name in ("block", "known", "paper"))
        if (known < 0).all():
            return super().cluster(blocks, chosen, work)
        work.progress("Gathering evidence", 0, None)
        parts = plan_batches(block, np.flatnonzero(blocks.has_unresolved(chosen)))
        # A new record's coauthors have no people yet, so coauthors are matched by name.
        records, label = Metadata(blocks).record_maker(blocks.column("form")), np.arange(len(block))
        for part, found in work.each(parts, records, self.decide):
            label[part] = part[first_members(found)]
        whole = as_clusters(
            join_by_identifier(label[chosen], known[chosen], paper[chosen]), paper[chosen]
        )
        return replace(whole, confidence=np.where(known[chosen] < 0, 1, np.nan))

    def decide(self, records: Records) -> Ints:
        record, model, features = model_features(records, self.unseen)
        taken = self.weights.incad(features) > 0
        unassigned = records.known < 0
        unassigned[record[taken]] = False
        label = queue_clusters(records, self.weights.batchad, unassigned)
        label = np.where(records.known < 0, label, _models(records))
        return components(len(records), record[taken], model[taken])[label]


def model_features(records: Records, unseen: float) -> tuple[Ints, Ints, dict[str, Floats]]:
    """The 25 features of each new record with each author model that has a similar name.

    A model is numbered by its first record. Only pairs with an item in common are returned.
    """
    old, size = np.flatnonzero(records.known >= 0), len(records)
    members = matrix(_models(records)[old], old, (size, size))
    counts = {field: members @ binary(table) for field, table in records.items.items()}
    record, model = _candidates(records, members, counts)
    dated = members @ ~np.isnan(records.year)
    year = members @ np.nan_to_num(records.year) / np.where(dated > 0, dated, np.nan)
    features = {"year": records.year_similarity(records.year[record], year[model])}
    for field, table in records.items.items():
        found = _field_features(table, counts[field], records.block, record, model, unseen)
        names = field, f"{field}_vocabulary", f"{field}_unseen"
        features |= dict(zip(names, found, strict=True))
    return record, model, features


def _models(records: Records) -> Ints:
    return first_members(pack(records.block, records.known + 1))


def _candidates(records: Records, members: Sparse, counts: dict[str, Sparse]) -> tuple[Ints, Ints]:
    new = np.flatnonzero(records.known < 0)
    items = sparse.hstack([records.items[field][new] for field in ITEM_FIELDS], "csr")
    shared = items @ sparse.hstack([counts[field] for field in ITEM_FIELDS], "csr").T
    each = np.arange(len(records))
    forms = members @ matrix(each, records.form, (len(records), records.names.shape[0]))
    pairs = shared.multiply(records.names[records.form[new]] @ forms.T).tocsr().sorted_indices()
    return new[row_indices(pairs)], pairs.indices


def _field_features(
    table: Sparse, counts: Sparse, block: Ints, record: Ints, model: Ints, unseen: float
) -> tuple[Floats, Floats, Floats]:
    """The probability (equations 9 and 10), the vocabulary's size, and the unseen items.

    Raw probabilities span hundreds of powers of ten, which a linear SVM cannot weigh. It gets
    (p - q) / (p + q) or 0, whichever is more, where q is the probability for a person without
    papers. The two counts come as logarithms.
    """
    width, blocks = table.shape[1], label_count(block)
    is_seen = np.bincount(counts.indices, minlength=width) > 0
    weight = greatest(table.indices, table.data, width) * is_seen
    block_of_item = greatest(table.indices, block[row_indices(table)], width)
    vocabulary = np.bincount(block_of_item, is_seen, blocks)[block[record]]
    smoothing = np.bincount(block_of_item, weight, blocks)[block[record]]
    held = binary(table)
    seen, missing = (held @ is_seen)[record], (held @ ~is_seen)[record]
    repeated = held[record].multiply(with_values(counts, np.log1p(counts.data))[model]).sum(axis=1)
    dilution = np.log1p((counts @ weight)[model] / np.maximum(smoothing, 1e-9))
    log_odds = repeated + seen * (np.log1p(-unseen) - dilution)
    # If all items are unseen, the odds are even, which gives 0 as the paper asks.
    return np.tanh(log_odds / 2).clip(0), np.log1p(vocabulary), np.log1p(missing)

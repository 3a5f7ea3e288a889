"""Attaching the groups that coauthors could not place, by their words."""

import numpy as np

from graph_and.methods.published.shared.bibliography import Block, within_blocks
from graph_and.names.fragments import are_similar
from graph_and.util.arrays import (
    Bools,
    Ints,
    components,
    greatest,
    keep_entries,
    label_count,
    membership,
    ranks,
    row_indices,
    unit_length,
)
from graph_and.util.packing import low_half, pack

# Most papers of a block share some word, so all cosines at once could fill the memory.
_OUTLIERS_AT_ONCE = 500


def attach_outliers(
    label: Ints,
    block: Block,
    *,
    is_outlier: Bools,
    is_target: Bools,
    fields: tuple[str, ...],
    threshold: float,
) -> Ints:
    """Join each outlier group to its closest target group that has a similar name.

    Closeness is the TF-IDF cosine of `fields`, and must be over the threshold.
    """
    vectors = unit_length(membership(label) @ within_blocks(block.tf_idf(*fields), block.number))
    outliers, targets = np.flatnonzero(is_outlier), np.flatnonzero(is_target)
    form = longest_forms(label, block)
    by_word, closest = vectors[targets].T.tocsr(), np.arange(len(is_outlier))
    for start in range(0, len(outliers), _OUTLIERS_AT_ONCE):
        part = outliers[start : start + _OUTLIERS_AT_ONCE]
        cosine = vectors[part] @ by_word
        cosine = keep_entries(cosine, cosine.data > threshold).sorted_indices()
        one, other = part[row_indices(cosine)], targets[cosine.indices]
        allowed = (one != other) & are_similar(block.fragments, form[one], form[other])
        one, other = one[allowed], other[allowed]
        best = ranks(one, cosine.data[allowed]) == 0
        closest[one[best]] = other[best]
    return components(len(closest), np.arange(len(closest)), closest)[label]


def longest_forms(label: Ints, block: Block) -> Ints:
    """For each group, the form of its longest name."""
    length = np.char.str_len(block.fragments.astype(str))[block.form]
    return low_half(greatest(label, pack(length, block.form), label_count(label)))

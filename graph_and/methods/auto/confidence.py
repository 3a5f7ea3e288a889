"""Features from which the confidence model predicts whether an authorship is correctly assigned."""

import numpy as np

from graph_and.methods.auto.batches import BlockBatch
from graph_and.methods.auto.features import Features
from graph_and.methods.auto.stages import Grouping
from graph_and.util.arrays import greatest, unit_rows

_NAME_TRAITS = (
    "by_whole",
    "within_by_whole",
    "first_is_full",
    "related_uses",
    "collection_institution",
)


def confidence_features(batch: BlockBatch, tight: Grouping, final: Grouping) -> Features:
    """A row for each authorship, from the groups after the first stage and after the last.

    A rival is a group that was scored against the authorship's own, and stayed apart.
    """
    person, size = final.group, final.profiles.size
    rivals = final.pairs.both_ways()
    larger = rivals[size[rivals.other] >= size[rivals.one]]
    form, traits = batch.profiles.rules.forms.indices, batch.forms.namesakes | batch.forms.traits
    own = batch.profiles.vectors["topics"]
    others = unit_rows(final.profiles.vectors["topics"][person] - own)
    return {
        "joined_at": final.joined_at,
        "mean_joined_at": (np.bincount(person, final.joined_at) / size)[person],
        "size": size[person],
        "tight_size": tight.profiles.size[tight.group],
        "tight_share": tight.profiles.size[tight.group] / size[person],
        "name_share": size[person] / traits["related_uses"][form],
        "best_rival": greatest(rivals.one, rivals.score, len(size))[person],
        "best_larger_rival": greatest(larger.one, larger.score, len(size))[person],
        "larger_rivals": np.bincount(larger.one, larger.score, len(size))[person],
        "topic_fit": np.einsum("ij,ij->i", own, others),
        "team": batch.profiles.sums["team"],
        **{name: traits[name][form] for name in _NAME_TRAITS},
    }

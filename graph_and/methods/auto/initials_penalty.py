"""A penalty on merging two large groups whose given names agree only in an initial.

A group that wrongly holds two people looks like one versatile person, and so attracts a third. In a
block with many namesakes, such errors compound.
"""

import numpy as np

from graph_and.methods.auto.features import Features
from graph_and.util.arrays import Floats

_COMMON_NAME = 0.5  # log10 of the expected number of namesakes
_LARGE_GROUP = 5
_LOW_COAUTHOR_OVERLAP = 0.5
_LOW_TOPIC_SIMILARITY = 0.35
# Distinct coauthors over all mentions of coauthors, for the larger group and for the smaller.
# Below these, a group writes with the same few people.
_LARGER_VARIETY, _SMALLER_VARIETY = 0.2, 0.5
_POWER = 8


def penalise_initial_only(score: Floats, features: Features) -> Floats:
    """Lower the score of each such pair, unless its coauthors or topics support the merge."""
    have_regular_coauthors = (features["large_coauthors_variety"] < _LARGER_VARIETY) & (
        features["small_coauthors_variety"] < _SMALLER_VARIETY
    )
    is_risky = (
        (features["first_is_full"] == 0)
        & (features["by_whole"] > _COMMON_NAME)
        & (features["small_size"] >= _LARGE_GROUP)
        & (features["coauthors_cover"] < _LOW_COAUTHOR_OVERLAP)
        & ((features["topics"] < _LOW_TOPIC_SIMILARITY) | have_regular_coauthors)
    )
    return np.where(is_risky, score**_POWER, score)

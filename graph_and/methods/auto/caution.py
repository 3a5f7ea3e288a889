"""A brake on merging whole careers that have only an initial in common.

A group that wrongly holds two people looks like one versatile person, and draws in a third. In a
block crowded with namesakes, that snowballs.
"""

import numpy as np

from graph_and.methods.auto.features import Features
from graph_and.util.arrays import Floats

_CAREER = 5
_MOST_COAUTHORS = 0.5
_OTHER_TOPICS = 0.35
# Distinct coauthors for each use of one. Below these, a group keeps to its own circle.
_LARGE_CIRCLE, _SMALL_CIRCLE = 0.2, 0.5
_POWER = 8


def with_caution(score: Floats, features: Features) -> Floats:
    """The trees' score for each pair of groups, lowered where two careers have little to share."""
    keep_to_themselves = (features["large_coauthors_variety"] < _LARGE_CIRCLE) & (
        features["small_coauthors_variety"] < _SMALL_CIRCLE
    )
    is_risky = (
        (features["first_is_full"] == 0)
        & (features["small_size"] >= _CAREER)
        & (features["coauthors_cover"] < _MOST_COAUTHORS)
        & ((features["topics"] < _OTHER_TOPICS) | keep_to_themselves)
    )
    return np.where(is_risky, score**_POWER, score)

"""The results of an evaluation, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Scores:
    """How well people were found among some labelled authorships."""

    authorships: int
    missing: int
    """Labelled authorships that were given no person; each counts as a person of its own."""
    true_people: int
    found_people: int
    acp: float
    aap: float
    k: float
    pairwise_precision: float
    pairwise_recall: float
    pairwise_f1: float
    cluster_precision: float
    cluster_recall: float
    cluster_f1: float
    rcs: float
    b3_precision: float
    b3_recall: float
    b3_f1: float


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Scores overall and for each block.

    Overall, the counts and B-cubed are taken over all labelled authorships at once, and every
    other figure is the mean over blocks.
    """

    overall: Scores
    blocks: Mapping[str, Scores]
    """By block name, in order. Empty if the truth names no blocks."""

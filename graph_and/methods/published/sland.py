"""SLAND: Veloso et al., Information Processing & Management 2012."""

from dataclasses import dataclass

import numpy as np

from graph_and.methods.published.shared.associative import THESIS_RULES, Associative
from graph_and.methods.published.shared.bibliography import Block
from graph_and.methods.published.shared.labelled import Supervised
from graph_and.util.arrays import Ints


@dataclass(frozen=True, kw_only=True)
class Sland(Supervised, Associative):
    """SLAND: association rules from the labels and from its own reliable predictions.

    It also finds people who have no labels.

    Args:
        delta: How many times the runner-up's score makes a prediction reliable. None finds it
            by cross-validation in each block.
        gamma: With fewer rules than this, the author is a new one. None finds it by
            cross-validation in each block.
        rule_size: The most features in a rule, from 1 to 4.
        score: Whether an author scores the "sum" of their rules' confidences or, as
            published, the "mean".
        similar_names: Let only the examples with a similar name vote. False as published.
        labels: The people of some authorships: a CSV file with the columns paper_id, position
            and person, and optionally block; or a Polars table with all four. Required.
            In a block without labels, each name is one person.

    References:
        Veloso, Ferreira, Gonçalves, Laender and Meira, "Cost-effective on-demand associative
        author name disambiguation", Information Processing & Management, 2012.
    """

    name = "sland"
    original_defaults = THESIS_RULES

    def assign(self, block: Block, label: Ints) -> Ints:
        by_age = np.argsort(block.paper, stable=True)
        unlabelled = by_age[label[by_age] < 0].tolist()
        return self.assign_each(self.classifier_for(block, label), unlabelled)

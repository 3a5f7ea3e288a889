"""SLAND: Veloso et al., Information Processing & Management 2012."""

from dataclasses import dataclass

import numpy as np

from graph_and.methods.published.shared.associative import Associative
from graph_and.methods.published.shared.citations import Block
from graph_and.methods.published.shared.labelled import Supervised
from graph_and.util.arrays import Ints


@dataclass(frozen=True, kw_only=True)
class Sland(Supervised, Associative):
    """Association rules from the labels and from its own reliable answers. It finds new people."""

    name = "sland"

    def assign(self, block: Block, label: Ints) -> Ints:
        by_age = np.argsort(block.paper, stable=True)
        return self.assign_each(block.features(), label, by_age[label[by_age] < 0].tolist())

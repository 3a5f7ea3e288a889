"""HHC: Cota, Ferreira, Nascimento, Gonçalves and Laender, JASIST 2010."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graph_and.methods.published.shared.bibliography import Bibliography, Block, within_blocks
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.methods.published.shared.coauthor_groups import group_by_coauthors
from graph_and.names.fragments import are_similar
from graph_and.util.arrays import Floats, Ints, Sparse, membership, ranks, row_indices, unit_length
from graph_and.util.settings import Share


@dataclass(frozen=True, kw_only=True)
class Hhc(Blockwise[Block]):
    """HHC: groups by shared coauthors, then fuses groups with similar titles or venues.

    Args:
        title_threshold: The TF-IDF cosine of titles above which groups with similar names fuse.
        venue_threshold: The same for venues. Either is enough.

    References:
        Cota, Ferreira, Nascimento, Gonçalves and Laender, "An unsupervised heuristic-based
        hierarchical method for name disambiguation in bibliographic citations", JASIST, 2010.
    """

    name = "hhc"
    title_threshold: Share = 0.3
    venue_threshold: Share = 0.5

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], Block]:
        return bibliography.block_maker()

    def decide(self, task: Block) -> Ints:
        label, form = group_by_coauthors(task, popular_surnames=False)
        words = [within_blocks(task.tf_idf(field), task.number) for field in ("title", "venue")]
        rows = np.arange(len(task))
        while len(rows):
            clusters, member = np.unique(label[rows], return_inverse=True)
            titles, venues = (unit_length(membership(member) @ table[rows]) for table in words)
            close = _above(titles, self.title_threshold), _above(venues, self.venue_threshold)
            later, earlier, margin = (np.append(*pair) for pair in zip(*close, strict=True))
            named = are_similar(task.fragments, form[clusters[later]], form[clusters[earlier]])
            fused = clusters[_targets(len(clusters), later[named], earlier[named], margin[named])]
            changed = task.number[rows[fused[member] != label[rows]]]
            label[rows] = fused[member]
            rows = rows[np.isin(task.number[rows], changed)]
        return label


def _above(vectors: Sparse, threshold: float) -> tuple[Ints, Ints, Floats]:
    """The later and earlier row of each pair with a cosine over the threshold, and by how much."""
    cosine = vectors @ vectors.T
    row = row_indices(cosine)
    close = np.flatnonzero((cosine.data > threshold) & (cosine.indices < row))
    close = close[np.lexsort((cosine.indices[close], row[close]))]
    return row[close], cosine.indices[close], cosine.data[close] - threshold


def _targets(size: int, later: Ints, earlier: Ints, margin: Floats) -> Ints:
    """Each cluster joins its closest earlier one, or waits a round if that one is moving."""
    best = ranks(later, margin) == 0
    later, earlier, target = later[best], earlier[best], np.arange(size)
    settled = ~np.isin(earlier, later)
    target[later[settled]] = earlier[settled]
    return target

"""What kind of collection this is. A topic or a place that every paper shares says little."""

import numpy as np

from graph_and.methods.auto.fields import TokenField
from graph_and.util.arrays import Floats, Ints, binary, matrix


def collection_traits(
    fields: dict[str, TokenField], general_topics: Floats, paper: Ints
) -> dict[str, float]:
    """Each is from 0 for a varied collection to 1 for a uniform one, or NaN if unknown."""
    return {
        "collection_topic": _uniformity(general_topics),
        **{
            f"collection_{name}": _commonest_share(fields[name], paper)
            for name in ("institution", "country")
        },
    }


def _uniformity(topics: Floats) -> float:
    """The root of the mean cosine between two different papers.

    Counting each paper with itself would make any handful of papers look uniform.
    """
    described = topics[np.abs(topics).sum(axis=1) > 0]
    if (count := len(described)) < 2:
        return np.nan
    cosines = np.square(described.sum(axis=0, dtype=np.float64)).sum() - count
    return float(np.sqrt(max(cosines, 0) / (count * (count - 1))))


def _commonest_share(field: TokenField, paper: Ints) -> float:
    """Of the papers on which someone has a token of the field, the share with the commonest one."""
    if not field.table.nnz:
        return np.nan
    papers = binary(matrix(paper, field.row, (paper.max() + 1, field.table.shape[0])) @ field.table)
    return float(np.bincount(papers.indices).max() / np.count_nonzero(np.diff(papers.indptr)))

"""What kind of collection this is. A topic or a place that every paper shares says little."""

import numpy as np

from graph_and.methods.auto.fields import TokenField
from graph_and.util.arrays import Floats, Ints, binary, matrix


def collection_traits(
    fields: dict[str, TokenField], general_topics: Floats, paper: Ints
) -> dict[str, float]:
    """Each is from 0 for a varied collection to 1 for a uniform one, or NaN if unknown."""
    described = general_topics[np.abs(general_topics).sum(axis=1) > 0]
    return {
        "collection_topic": float(np.linalg.norm(described.mean(axis=0)))
        if len(described)
        else np.nan,
        **{
            f"collection_{name}": _commonest_share(fields[name], paper)
            for name in ("institution", "country")
        },
    }


def _commonest_share(field: TokenField, paper: Ints) -> float:
    """Of the papers on which someone has a token of the field, the share with the commonest one."""
    if not field.table.nnz:
        return np.nan
    papers = binary(matrix(paper, field.row, (paper.max() + 1, field.table.shape[0])) @ field.table)
    return float(np.bincount(papers.indices).max() / np.count_nonzero(np.diff(papers.indptr)))

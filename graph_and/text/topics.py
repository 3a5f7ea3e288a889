"""Latent semantic analysis: dense vectors that are close for papers on related subjects."""

import numpy as np
from scipy.linalg import qr
from threadpoolctl import threadpool_limits

from graph_and.arrays import Floats, Sparse, owners, unit_rows, with_values
from graph_and.text.tokens import rarity

DIMENSIONS = 64
_MOST_TOKENS = 20_000
_MOST_EXAMPLES = 30_000
_POWER_STEPS = 2


def topic_vectors(tokens: Sparse, oeuvres: Sparse) -> Floats:
    """A unit vector for each row of `tokens`, or zeros for a row that shares no token.

    Each row of `oeuvres` marks one person's papers. The topics are learned from those rather
    than from single papers, so that words are related if the same people use them.
    """
    holders = np.bincount(tokens.indices, minlength=tokens.shape[1])
    common = np.argsort(-holders, kind="stable")[:_MOST_TOKENS]
    tokens = tokens[:, np.sort(common[holders[common] > 1])]
    weighted = _unit_rows(with_values(tokens, rarity(tokens)[tokens.indices]))
    examples = _unit_rows(oeuvres[_sample(oeuvres)] @ weighted)
    vectors = np.zeros((tokens.shape[0], DIMENSIONS), np.float32)
    if examples.nnz:
        axes = _main_axes(examples)
        vectors[:, : axes.shape[1]] = weighted @ axes
    return unit_rows(vectors)


def _sample(oeuvres: Sparse) -> Floats:
    """Evenly spaced rows, of several papers each if there are enough of those."""
    sizes = np.diff(oeuvres.indptr)
    rows = np.flatnonzero(sizes > 2)
    if len(rows) < _MOST_EXAMPLES:
        rows = np.flatnonzero(sizes)
    return rows[:: len(rows) // _MOST_EXAMPLES + 1]


def _main_axes(examples: Sparse) -> Floats:
    """Subspace iteration (Halko, Martinsson and Tropp 2011). Cosines need no more than a basis."""
    shape = examples.shape[1], min(DIMENSIONS, *examples.shape)
    axes: Floats = np.random.default_rng(0).standard_normal(shape, np.float32)
    # One thread, because the rounding of a threaded factorisation depends on the thread count.
    with threadpool_limits(1, "blas"):
        for _ in range(_POWER_STEPS + 1):
            axes = qr(examples.T @ (examples @ axes), mode="economic", check_finite=False)[0]
    return np.ascontiguousarray(axes)


def _unit_rows(table: Sparse) -> Sparse:
    rows = owners(table)
    lengths = np.sqrt(np.bincount(rows, table.data**2, table.shape[0])).astype(np.float32)
    return with_values(table, table.data / lengths[rows])

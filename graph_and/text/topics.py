"""Dense vectors that are close for papers that one person might write.

Latent semantic analysis relates the words that meet in one paper. Here words are related if they
meet in *different* papers of one person, which is the question that a resolver asks.
"""

from functools import cache
from pathlib import Path

import numpy as np
import polars as pl
from scipy.linalg import eigh, qr
from threadpoolctl import threadpool_limits

from graph_and.text.tokens import rarity
from graph_and.util.arrays import Floats, Ints, Sparse, unit_rows, weighted_unit_rows

DIMENSIONS = 48
WORD_VECTORS_FILE = Path(__file__).with_name("data") / "word_vectors.parquet"
_MOST_TOKENS = 20_000
_MOST_OEUVRES = 20_000
_SPARE_DIMENSIONS = 16
_POWER_STEPS = 3
_SMOOTHING = 5


def local_topics(tokens: Sparse, oeuvres: Sparse) -> Floats:
    """A unit vector for each row of `tokens`, learned from this collection alone.

    Each row of `oeuvres` marks one person's papers. A paper that shares no token gets zeros.
    """
    kept, vectors = learn_token_vectors(tokens, oeuvres, _MOST_OEUVRES)
    topics = unit_rows(tokens[:, kept] @ vectors)
    known = np.abs(topics).sum(axis=1) > 0
    # What all papers have in common tells nobody apart.
    np.subtract(topics, topics.sum(axis=0) / max(known.sum(), 1), topics, where=known[:, None])
    return unit_rows(topics)


def general_topics(tokens: Sparse, stems: pl.Series) -> Floats:
    """The same from the shipped word vectors, which know more than a small collection can teach."""
    known, vectors = _word_vectors()
    row = stems.replace_strict(known, np.arange(len(known)), default=-1).to_numpy()
    found = np.flatnonzero(row >= 0)
    return unit_rows(tokens[:, found] @ vectors[row[found]])


def learn_token_vectors(tokens: Sparse, oeuvres: Sparse, most_oeuvres: int) -> tuple[Ints, Floats]:
    """The commonest tokens and their vectors. A paper's vector is the sum of its tokens'."""
    holders = np.bincount(tokens.indices, minlength=tokens.shape[1])
    common = np.argsort(-holders, kind="stable")[:_MOST_TOKENS]
    kept = np.sort(common[holders[common] > 1])
    several = np.flatnonzero(np.diff(oeuvres.indptr) > 1)
    oeuvres = oeuvres[several[:: len(several) // most_oeuvres + 1]]
    papers, weight = np.unique(oeuvres.indices), rarity(tokens)[kept]
    vectors = np.zeros((len(kept), DIMENSIONS), np.float32)
    if len(kept) and len(papers):
        axes = _main_axes(weighted_unit_rows(tokens[papers][:, kept], weight), oeuvres[:, papers])
        vectors[:, : axes.shape[1]] = axes * weight[:, None]
    return kept, vectors


def save_word_vectors(stems: pl.Series, vectors: Floats) -> None:
    scale = np.maximum(np.abs(vectors).max(axis=1), 1e-9) / 127
    rounded = np.round(vectors / scale[:, None]).astype(np.int8)
    table = pl.DataFrame({"stem": stems, "scale": scale, "vector": rounded})
    table.write_parquet(WORD_VECTORS_FILE, compression_level=19)


@cache
def _word_vectors() -> tuple[pl.Series, Floats]:
    table = pl.read_parquet(WORD_VECTORS_FILE)
    return table["stem"], table["vector"].to_numpy() * table["scale"].to_numpy()[:, None]


def _main_axes(papers: Sparse, oeuvres: Sparse) -> Floats:
    """The leading eigenvectors of the tokens' co-occurrence across a person's papers.

    That matrix is never formed: subspace iteration (Halko, Martinsson and Tropp 2011) needs only
    its products.
    """
    share = 1 / (np.diff(oeuvres.indptr) - 1).astype(np.float32)
    people, own_share = oeuvres @ papers, oeuvres.T @ share
    scale = 1 / np.sqrt(people.sum(axis=0) + _SMOOTHING)[:, None]

    def across_papers(axes: Floats) -> Floats:
        axes = axes * scale
        within_people = people.T @ (people @ axes * share[:, None])
        within_papers = papers.T @ (papers @ axes * own_share[:, None])
        product: Floats = (within_people - within_papers) * scale
        return product

    shape = papers.shape[1], min(DIMENSIONS + _SPARE_DIMENSIONS, papers.shape[1])
    basis: Floats = np.random.default_rng(0).standard_normal(shape, np.float32)
    # One thread, because the rounding of a threaded factorisation depends on the thread count.
    with threadpool_limits(1, "blas"):
        for _ in range(_POWER_STEPS):
            basis = qr(across_papers(basis), mode="economic", check_finite=False)[0]
        strength, turn = eigh(basis.T @ across_papers(basis))
        # The very first axis only tells common tokens from rare ones.
        best = np.argsort(-strength)[1 : DIMENSIONS + 1]
        axes: Floats = basis @ (turn[:, best] * strength[best].clip(0) ** 0.75) * scale
    return axes

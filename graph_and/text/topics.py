"""Topic vectors for papers, trained so that one person's papers are close.

Latent semantic analysis relates words that occur in the same paper. Here words are related if they
occur in *different* papers of one person, which is what disambiguation needs.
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
_MOST_PEOPLE = 20_000
_SPARE_DIMENSIONS = 16
_POWER_STEPS = 3
_SMOOTHING = 5
# Topics learned from fewer papers are noise, and centring them makes related papers opposites.
_FEWEST_PAPERS = 20


def local_topics(tokens: Sparse, papers_by_person: Sparse) -> Floats:
    """A unit vector for each row of `tokens`, learned from this collection alone.

    Each row of `papers_by_person` marks one person's papers. A paper that shares no token gets
    zeros, as do all in a very small collection.
    """
    if tokens.shape[0] < _FEWEST_PAPERS:
        return np.zeros((tokens.shape[0], DIMENSIONS), np.float32)
    kept, vectors = learn_token_vectors(tokens, papers_by_person, _MOST_PEOPLE)
    topics = unit_rows(tokens[:, kept] @ vectors)
    known = np.abs(topics).sum(axis=1) > 0
    # Centre the vectors, since what all papers share distinguishes none.
    np.subtract(topics, topics.sum(axis=0) / max(known.sum(), 1), topics, where=known[:, None])
    return unit_rows(topics)


def general_topics(tokens: Sparse, stems: pl.Series) -> Floats:
    """A unit vector for each row of `tokens`, from the shipped word vectors.

    `stems` names the columns. This helps where a collection is too small to learn topics from.
    """
    known, vectors = _word_vectors()
    row = stems.replace_strict(known, np.arange(len(known)), default=-1).to_numpy()
    found = np.flatnonzero(row >= 0)
    return unit_rows(tokens[:, found] @ vectors[row[found]])


def learn_token_vectors(
    tokens: Sparse, papers_by_person: Sparse, most_people: int
) -> tuple[Ints, Floats]:
    """The commonest tokens and their vectors. A paper's vector is the sum of its tokens'."""
    frequency = np.bincount(tokens.indices, minlength=tokens.shape[1])
    common = np.argsort(-frequency, kind="stable")[:_MOST_TOKENS]
    kept = np.sort(common[frequency[common] > 1])
    several = np.flatnonzero(np.diff(papers_by_person.indptr) > 1)
    papers_by_person = papers_by_person[several[:: len(several) // most_people + 1]]
    papers, weight = np.unique(papers_by_person.indices), rarity(tokens)[kept]
    vectors = np.zeros((len(kept), DIMENSIONS), np.float32)
    if len(kept) and len(papers):
        axes = _leading_eigenvectors(
            weighted_unit_rows(tokens[papers][:, kept], weight), papers_by_person[:, papers]
        )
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


def _leading_eigenvectors(papers: Sparse, papers_by_person: Sparse) -> Floats:
    """The leading eigenvectors of the tokens' co-occurrence across a person's papers.

    That matrix is never formed: subspace iteration (Halko, Martinsson and Tropp 2011) needs only
    its products.
    """
    share = 1 / (np.diff(papers_by_person.indptr) - 1).astype(np.float32)
    people, own_share = papers_by_person @ papers, papers_by_person.T @ share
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
        eigenvalues, rotation = eigh(basis.T @ across_papers(basis))
        # The very first axis only tells common tokens from rare ones.
        best = np.argsort(-eigenvalues)[1 : DIMENSIONS + 1]
        axes: Floats = basis @ (rotation[:, best] * eigenvalues[best].clip(0) ** 0.75) * scale
    return axes

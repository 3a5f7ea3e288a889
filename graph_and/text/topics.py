"""Topic vectors for papers, trained so that one person's papers are close.

Latent semantic analysis relates words that occur in the same paper. Here words are related if they
occur in *different* papers of one person, which is what disambiguation needs.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.text.tokens import Tokens, rarity
from graph_and.util.arrays import Floats, Ints, Sparse, unit_rows, weighted_unit_rows
from graph_and.util.key_index import Hashes, KeyIndex

DIMENSIONS = 48
WORD_VECTORS_FILE = Path(__file__).with_name("data") / "word_vectors.parquet"
_MOST_TOKENS = 20_000
_MOST_PEOPLE = 20_000
_SPARE_DIMENSIONS = 16
_POWER_STEPS = 3
_SMOOTHING = 5
# Topics learned from fewer papers are noise, and centring them makes related papers opposites.
_FEWEST_PAPERS = 20


@dataclass(frozen=True)
class TopicSpace:
    """Topics that were learned from one collection alone."""

    keys: Hashes
    """Of the tokens that have a vector."""
    vectors: Floats
    centre: Floats
    """What all papers share, which distinguishes none."""

    @staticmethod
    def learn(tokens: Tokens, papers_by_person: Sparse) -> tuple["TopicSpace", Floats]:
        """The space, and in it a unit vector for each row of `tokens`.

        Each row of `papers_by_person` marks one person's papers. A paper that shares no token gets
        zeros, as do all in a very small collection.
        """
        kept: Ints = np.zeros(0, np.int32)
        vectors: Floats = np.zeros((0, DIMENSIONS), np.float32)
        if tokens.table.shape[0] >= _FEWEST_PAPERS:
            kept, vectors = learn_token_vectors(tokens.table, papers_by_person, _MOST_PEOPLE)
        topics = unit_rows(tokens.table[:, kept] @ vectors)
        centre = topics.sum(axis=0) / max(topics.any(axis=1).sum(), 1)
        return TopicSpace(tokens.keys[kept], vectors, centre), _centred(topics, centre)

    def place(self, tokens: Tokens) -> Floats:
        """The vectors of further papers."""
        row = KeyIndex.of(self.keys).find(tokens.keys)
        found = np.flatnonzero(row >= 0)
        return _centred(unit_rows(tokens.table[:, found] @ self.vectors[row[found]]), self.centre)


def _centred(topics: Floats, centre: Floats) -> Floats:
    np.subtract(topics, centre, topics, where=np.any(topics, axis=1, keepdims=True))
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
    from scipy.linalg import eigh, qr  # Slow to import, and an update has no need of it.
    from threadpoolctl import threadpool_limits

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

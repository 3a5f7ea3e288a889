"""An LDA topic model learned from a corpus, and the file that holds it."""

import gzip
import json
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.text.tokens import Words
from graph_and.util.arrays import Floats, Sparse, matrix, row_indices, strongest

_FORMAT = "graph-and topics 1"
_MALFORMED = (gzip.BadGzipFile, EOFError, zlib.error, ValueError, KeyError, TypeError)
_INFERENCE_STEPS = 20
_WORDS_AT_ONCE = 100_000


@dataclass(frozen=True)
class TopicModel:
    vocabulary: list[str]
    counts: Sparse
    """How often each word was assigned to each topic."""
    alpha: float
    beta: float

    def infer(self, words: Words) -> Floats:
        """Each text's shares of the topics: the expected counts that a Gibbs sampler would draw."""
        known = words.stems.replace_strict(
            self.vocabulary, range(len(self.vocabulary)), default=-1, return_dtype=pl.Int64
        ).to_numpy()[words.stem]
        row, word, topics = words.row[known >= 0], known[known >= 0], self.counts.shape[1]
        probability = self.counts.toarray() + self.beta
        probability /= probability.sum(axis=0)
        counts = np.zeros((words.height, topics), np.float32)
        cuts = np.searchsorted(row, row[_WORDS_AT_ONCE::_WORDS_AT_ONCE])
        for texts, part in zip(np.split(row, cuts), np.split(word, cuts), strict=True):
            used, text = np.unique(texts, return_inverse=True)
            counts[used] = self._expected(
                matrix(text, np.arange(len(text)), (len(used), len(text))), probability[part]
            )
        shares: Floats = (counts + self.alpha) / (
            counts.sum(axis=1, keepdims=True) + topics * self.alpha
        )
        return shares

    def _expected(self, texts: Sparse, probability: Floats) -> Floats:
        share, text = probability / probability.sum(axis=1, keepdims=True), row_indices(texts)
        for _ in range(_INFERENCE_STEPS):
            share = probability * (((texts @ share)[text] - share).clip(0) + self.alpha)
            share /= share.sum(axis=1, keepdims=True)
        expected: Floats = texts @ share
        return expected

    def top_words(self, count: int) -> tuple[tuple[str, ...], ...]:
        best = strongest(self.counts.T.tocsr(), count)
        rows = (best[[topic]] for topic in range(best.shape[0]))
        return tuple(
            tuple(self.vocabulary[word] for word in row.indices[np.argsort(-row.data, stable=True)])
            for row in rows
        )

    def to_bytes(self) -> bytes:
        """Gzipped JSON, with the counts as rows of word, topic and count."""
        cells = np.column_stack([row_indices(self.counts), self.counts.indices, self.counts.data])
        content = {
            "format": _FORMAT,
            "topics": self.counts.shape[1],
            "alpha": self.alpha,
            "beta": self.beta,
            "vocabulary": self.vocabulary,
            "counts": cells.astype(int).tolist(),
        }
        return gzip.compress(json.dumps(content).encode(), compresslevel=5, mtime=0)

    @staticmethod
    def load(path: Path) -> "TopicModel":
        try:
            content = json.loads(gzip.decompress(path.read_bytes()))
            if content["format"] != _FORMAT:
                raise ValueError(content["format"])
            word, topic, count = np.array(content["counts"], np.float32).T
            counts = matrix(word, topic, (len(content["vocabulary"]), content["topics"]), count)
            priors = float(content["alpha"]), float(content["beta"])
            return TopicModel(content["vocabulary"], counts, *priors)
        except _MALFORMED as error:
            raise InputError(f"{path}: not a model made by `graph-and topics`.") from error
        except OSError as error:
            raise InputError(f"{path}: cannot read the model: {error.strerror}.") from error

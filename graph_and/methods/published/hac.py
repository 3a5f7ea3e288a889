"""Catalogue clustering: chapter 5 of Lê Diệu Thu's thesis, Bozen-Bolzano 2010."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
import polars as pl
from scipy import sparse
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.linalg import eigh
from scipy.spatial.distance import squareform

from graph_and.errors import InputError
from graph_and.methods.published.shared.bibliography import Bibliography, block_by_block
from graph_and.methods.published.shared.blockwise import Blockwise
from graph_and.text import tokens
from graph_and.text.topic_model import TopicModel
from graph_and.util.arrays import Floats, Ints, Sparse, binary, keep_entries, strongest, unit_length
from graph_and.util.settings import Between, Count, Share

_Task = tuple[Ints, Sparse]
# The top of a class mark: ST of "ST 230", and 004 of "004.67".
_CLASS = r"^\s*(\p{L}{1,2}|\d{1,3})"


@dataclass(frozen=True, kw_only=True)
class Hac(Blockwise[_Task]):
    """Agglomerative clustering of catalogue records, by average linkage on the cosine of counts.

    Args:
        features: "baseline" is coauthors, title and publisher. "headings" adds the top of the
            class mark and subject headings, and "enriched" also those usual in the class.
            "pca" is the principal components of "headings"; "topics" is the baseline and topics.
        threshold: The mean cosine from which two clusters merge.
        least_heading_uses: For "enriched", the uses in a class that make a heading usual.
        added_headings: For "enriched", the most headings that a class adds.
        pca_scale: For "pca", the number of features for each component that is kept.
        pca_centred: For "pca", whether the mean is subtracted first.
        topic_cutoff: For "topics", the least share of a record at which a topic counts.
        topic_scale: For "topics", the count that a topic gets for a share of 1.
        model: For "topics", the file that `graph-and topics` wrote.

    References:
        Lê Diệu Thu, MSc thesis, Free University of Bozen-Bolzano, 2010, chapter 5.
    """

    name = "hac"
    is_quadratic = True
    features: Literal["baseline", "headings", "enriched", "pca", "topics"] = "headings"
    threshold: Share = 0.15
    least_heading_uses: Count = 15
    added_headings: Count = 20
    pca_scale: Annotated[float, Between(1)] = 50.0
    pca_centred: bool = True
    topic_cutoff: Share = 0.05
    topic_scale: Annotated[float, Between(0)] = 20.0
    model: str | PathLike[str] | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.features == "topics") != (self._topics is not None):
            raise InputError(
                "For hidden topics, hac needs both --set features=topics and --model MODEL. "
                "Make a model with: graph-and topics CORPUS --out MODEL"
            )

    @cached_property
    def _topics(self) -> TopicModel | None:
        return None if self.model is None else TopicModel.load(Path(self.model))

    def inputs(self) -> list[bytes]:
        return [] if self._topics is None else [self._topics.to_bytes()]

    def prepare(self, bibliography: Bibliography) -> Callable[[Ints], _Task]:
        papers = sparse.hstack(self._tables(bibliography.blocks.papers), "csr")

        def make(rows: Ints) -> _Task:
            tables = [bibliography.coauthors(rows), papers[bibliography.paper[rows]]]
            return bibliography.block[rows], sparse.hstack(tables, "csr")

        return make

    def _tables(self, papers: pl.DataFrame) -> list[Sparse]:
        text = papers.select(pl.concat_str("title", "venue", separator=" ", ignore_nulls=True))
        words = tokens.whole_words(text.to_series())
        if self.features == "baseline":
            return [words.counts()]
        if self._topics is not None:
            shares = self._topics.infer(words)
            weights = np.round(self.topic_scale * shares) * (shares >= self.topic_cutoff)
            return [words.counts(), sparse.csr_array(weights)]
        marks = papers["classification"].list.eval(pl.element().str.extract(_CLASS))
        classes = tokens.phrases(marks.list.drop_nulls())
        headings = tokens.phrases(papers.select(pl.concat_list("subjects", "keywords")).to_series())
        if self.features == "enriched":
            uses = (classes.T.tocsr() @ headings).sorted_indices()
            usual = keep_entries(uses, uses.data >= self.least_heading_uses)
            headings = headings + binary(classes @ strongest(usual, self.added_headings))
        return [words.counts(), classes, headings]

    def decide(self, task: _Task) -> Ints:
        number, vectors = task
        return block_by_block(number, lambda rows: self._cut(vectors[rows].astype(np.float64)))

    def _cut(self, vectors: Sparse) -> Ints:
        # Two records have one principal component, on which they are opposites however alike.
        if self.features == "pca" and vectors.shape[0] > 2:
            vectors = sparse.csr_array(_principal_scores(vectors, self.pca_scale, self.pca_centred))
        units = unit_length(vectors)
        distances = squareform(1 - (units @ units.T).toarray(), checks=False).round(9).clip(0)
        label: Ints = fcluster(linkage(distances, "average"), 1 - self.threshold, "distance")
        return label


def _principal_scores(vectors: Sparse, scale: float, centred: bool) -> Floats:
    """The records on one principal component for every `scale` features, and on two at least."""
    products, size = (vectors @ vectors.T).toarray(), vectors.shape[0]
    mean = products.mean(axis=0) * centred
    count = int(np.clip(len(np.unique(vectors.indices)) / scale, 2, size - 1))
    variance, axes = eigh(
        products - mean - mean[:, None] + mean.mean(), subset_by_index=(size - count, size - 1)
    )
    scores: Floats = axes * np.sqrt(variance.round(9).clip(0))
    return scores if scores.any() else np.ones((size, 1))

"""Latent Dirichlet allocation by collapsed Gibbs sampling, through tomotopy."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
import tomotopy

from graph_and.text.tokens import Words
from graph_and.util.arrays import Ints, Sparse, matrix, runs
from graph_and.util.progress import Progress
from graph_and.util.settings import Between

_SWEEPS_AT_ONCE = 10
Topics = Annotated[int, Between(1, 32_767)]
Prior = Annotated[float, Between(1e-12, 1000)]


@dataclass(frozen=True)
class Sample:
    """How many words the sampler's last state gives to each topic."""

    by_text: Sparse
    by_word: Sparse


def sample_topics(
    words: Words, topics: int, alpha: float, beta: float, sweeps: int, seed: int, progress: Progress
) -> Sample:
    """`alpha` is the prior on a text's topics, and `beta` that on a topic's words."""
    model = tomotopy.LDAModel(k=topics, alpha=alpha, eta=beta, seed=seed)
    model.optim_interval = 0
    spelled = words.stem.astype(str).tolist()
    for text in runs(words.row):
        model.add_doc(spelled[text])
    for done in range(0, sweeps, _SWEEPS_AT_ONCE):
        progress("Fitting topics", done, sweeps)
        # One worker, or the same seed would not give the same topics.
        model.train(min(_SWEEPS_AT_ONCE, sweeps - done), workers=1)
    topic: Ints = np.concatenate([document.topics for document in model.docs])
    return Sample(
        matrix(words.row, topic, (words.height, topics)),
        matrix(words.stem, topic, (len(words.stems), topics)),
    )

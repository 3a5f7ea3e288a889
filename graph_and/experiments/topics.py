"""Fitting a topic model to a corpus."""

import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.loaders.corpus import read_texts
from graph_and.model.results.experiments import TopicsResult
from graph_and.text.lda import Prior, Topics, sample_topics
from graph_and.text.tokens import Words, whole_words
from graph_and.text.topic_model import TopicModel
from graph_and.util.files import write_file
from graph_and.util.progress import Progress
from graph_and.util.settings import Count, Seed, Settings, known_settings

_WORDS_SHOWN = 10


@dataclass(frozen=True, kw_only=True)
class TopicSettings(Settings):
    """The thesis's numbers of topics and texts, and the priors of its sampler, GibbsLDA++."""

    topics: Topics = 100
    alpha: Prior = 0.5
    beta: Prior = 0.1
    sweeps: Count = 200
    texts: Count = 80_000
    least_uses: Count = 3
    seed: Seed = 0


def fit_topics(
    files: list[Path],
    out: Path,
    given: Mapping[str, object] | None,
    encoding: str | None,
    progress: Progress,
) -> TopicsResult:
    settings = TopicSettings(**known_settings(given, TopicSettings.keys(), "A topic model"))
    corpus = chain.from_iterable(read_texts(file, encoding, progress) for file in files)
    texts = _sample(corpus, settings.texts, settings.seed)
    words = _common(whole_words(pl.Series(texts, dtype=pl.String)), settings.least_uses)
    if not len(words.stem):
        raise InputError(f"The corpus has no word that is used {settings.least_uses} times.")
    priors = settings.alpha, settings.beta
    sample = sample_topics(
        words, settings.topics, *priors, settings.sweeps, settings.seed, progress
    )
    model = TopicModel(words.stems.to_list(), sample.by_word, *priors)
    write_file(out, lambda file: file.write(model.to_bytes()))
    return TopicsResult(
        texts=len(texts), words=len(words.stem), topics=model.top_words(_WORDS_SHOWN)
    )


def _sample(texts: Iterable[str], most: int, seed: int) -> list[str]:
    """A fair sample in one pass, since a dump does not fit in memory."""
    chance, kept = random.Random(seed), list[str]()
    for seen, text in enumerate(texts):
        if seen < most:
            kept.append(text)
        elif (place := chance.randrange(seen + 1)) < most:
            kept[place] = text
    return kept


def _common(words: Words, least_uses: int) -> Words:
    is_common = np.bincount(words.stem, minlength=len(words.stems)) >= least_uses
    kept, number = is_common[words.stem], np.cumsum(is_common) - 1
    stems = words.stems.filter(is_common)
    return Words(words.row[kept], number[words.stem[kept]], stems, words.height)

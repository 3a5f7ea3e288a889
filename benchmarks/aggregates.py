"""The aggregate statistics that ship beside the model: name counts and word vectors."""

from collections.abc import Iterable

import numpy as np
import polars as pl

from benchmarks.sets import SHORT_NAME
from graph_and.model.blocks import Blocks
from graph_and.names import parse_names
from graph_and.names.rarity import COUNTS_ELSEWHERE_FILE, COUNTS_FILE, count_words, namesakes
from graph_and.text import tokens
from graph_and.text.topics import learn_token_vectors, save_word_vectors
from graph_and.util.arrays import binary, matrix

_MOST_PEOPLE = 120_000


def write_name_counts(printed: pl.Series) -> None:
    names = parse_names(printed).filter(~pl.col("organisation")).unique(["given", "family"])
    count_words(names["given"], names["surname"]).write_parquet(COUNTS_FILE, compression_level=19)


def write_name_counts_elsewhere(collections: Iterable[pl.Series]) -> None:
    """Each word's count leaves out the collection that has it most, so none is its own evidence."""
    counts = []
    for printed in collections:
        names = parse_names(printed).filter(~pl.col("organisation")).unique(["given", "family"])
        counts.append(count_words(names["given"], names["surname"], least=1))
    count = pl.col("count")
    summed = pl.concat(counts).group_by("word", "role").agg(count.sum() - count.max())
    common = summed.filter(count > 1).select("word", "count", "role").sort("role", "word")
    common.write_parquet(COUNTS_ELSEWHERE_FILE, compression_level=19)


def write_word_vectors(dblp: Blocks, labelled: pl.Series) -> None:
    """Learn from the papers of rare names, each taken as one person. `labelled` are kept out."""
    untested = ~dblp.forms.select(SHORT_NAME).to_series().is_in(labelled.implode())
    usable = (untested & (namesakes(dblp.forms)["by_whole"] < -1)).to_numpy()
    form, paper = dblp.column("form"), dblp.column("paper")
    kept = usable[form]
    papers_by_person = binary(matrix(form[kept], paper[kept], (len(usable), len(dblp.papers))))
    words = tokens.words(
        dblp.papers["title"].fill_null("") + " " + dblp.papers["venue"].fill_null("")
    )
    stems, vectors = learn_token_vectors(words.bags(), papers_by_person, _MOST_PEOPLE)
    save_word_vectors(words.stems[stems], vectors.astype(np.float32))

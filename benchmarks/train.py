"""Rebuild everything that ships: python -m benchmarks.train FOLDER"""

import sys
from pathlib import Path

import polars as pl

from benchmarks.aggregates import write_name_counts, write_name_counts_elsewhere, write_word_vectors
from benchmarks.sets import DBLP_SETS, EXPORTS, SMALL_SETS, Folder
from benchmarks.training_data import by_fold, training_batches
from graph_and.methods.auto.model import SHIPPED_MODEL
from graph_and.methods.auto.training import train
from graph_and.methods.blocks import make_blocks
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.util.progress import silent


def write_aggregates(folder: Folder) -> None:
    dblp = folder.collection("dblp")
    write_name_counts(dblp.authorships["name"])
    write_name_counts_elsewhere(
        folder.collection(name).authorships["name"]
        for name in (*EXPORTS, "pubmed", "ads", "catalogue")
    )
    labelled = pl.concat(folder.truth(name)["short_name"] for name in SMALL_SETS + DBLP_SETS)
    write_word_vectors(make_blocks(dblp), labelled)


def main(folder: Folder) -> None:
    write_aggregates(folder)
    folds = by_fold(training_batches(folder))
    with thread_pool(None) as executor:
        SHIPPED_MODEL.write_bytes(train(folds, Work(executor, silent)).to_bytes())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Folder(Path(sys.argv[1])))

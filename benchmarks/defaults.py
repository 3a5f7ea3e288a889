"""Print K for each default that departs from its publication, and for the alternatives.

python -m benchmarks.defaults FOLDER

Defaults are chosen by the mean over the sets on the first fold of names. The other columns are
on the other folds.
"""

import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl

from benchmarks import linear
from benchmarks.published import (
    ASONET_AS_PUBLISHED,
    SAND_AS_PUBLISHED,
    SLAND_AS_PUBLISHED,
    entrant_of,
)
from benchmarks.sets import SMALL_SETS, Folder
from benchmarks.tables import markdown
from graph_and.experiments.metrics import evaluate
from graph_and.methods import BatchAd, Method
from graph_and.methods.blocks import make_blocks
from graph_and.methods.runner import working
from graph_and.model.blocks import Blocks
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.util.progress import silent

CHOICE_FOLD = 0
UNTRAINED = [
    "name",
    "asonet",
    "asonet outlier_threshold=0.2",
    "asonet popular_surnames=false",
    ASONET_AS_PUBLISHED,
    "gfad",
    "gfad threshold=0.2",
    "gfad threshold=0",
    "sand",
    "sand phi=0.09",
    "sand variant=sand-2",
    SAND_AS_PUBLISHED,
    "sland",
    "sland similar_names=false",
    SLAND_AS_PUBLISHED,
]


@cache
def blocks_of(folder: Folder, name: str) -> Blocks:
    return make_blocks(folder.collection(name))


def people(blocks: Blocks, method: Method, truth: pl.DataFrame | None = None) -> pl.DataFrame:
    """Resolve the blocks that `truth` has authorships in, or else all."""
    block = blocks.column("block")
    wanted = block if truth is None else block[blocks.numbers(truth, "person") >= 0]
    chosen = np.isin(block, wanted)
    with working(None, None, silent) as work:
        label = method.cluster(blocks, chosen, work).label
    return blocks.authorships.filter(chosen).select(*AUTHORSHIP_KEY, person_id=label)


def row(words: str, results: list[tuple[pl.DataFrame, pl.DataFrame]]) -> list[str]:
    """`results` has the truth and the people found, for each set."""
    is_choice = pl.col("fold") == CHOICE_FOLD
    choice, others = (
        [evaluate(truth.filter(part), found).overall.k for truth, found in results]
        for part in (is_choice, ~is_choice)
    )
    return [f"`{words}`", *(f"{k:.3f}" for k in (mean(choice), mean(others), *others))]


def untrained_rows(folder: Folder) -> Iterator[list[str]]:
    truths = {name: folder.truth(name) for name in SMALL_SETS}
    for words in UNTRAINED:
        results = []
        for name, truth in truths.items():
            entrant = entrant_of(words, truth)
            results.append((entrant.truth, people(blocks_of(folder, name), entrant.method, truth)))
        yield row(words, results)


def batchad_rows(folder: Folder, scratch: Path) -> Iterator[list[str]]:
    """Each fold of names by weights that were trained on the other folds."""
    models = linear.fold_models(folder, scratch)
    for words, resolved in (("batchad", False), ("batchad resolved_coauthors=true", True)):
        results = []
        for name in SMALL_SETS:
            truth, blocks, folds = folder.truth(name), blocks_of(folder, name), []
            for fold, model in enumerate(models):
                own, method = (
                    truth.filter(fold=fold),
                    BatchAd(model=model, resolved_coauthors=resolved),
                )
                found = people(blocks, method, None if resolved else own)
                found = found.join(own, on=AUTHORSHIP_KEY, how="semi")
                folds.append(found.with_columns(person_id=pl.format(f"{fold}/{{}}", "person_id")))
            results.append((truth, pl.concat(folds)))
        yield row(words, results)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sets = Folder(Path(sys.argv[1]))
    with TemporaryDirectory() as directory:
        rows = [*untrained_rows(sets), *batchad_rows(sets, Path(directory))]
    print(markdown(["Method", "Mean, first fold", "Mean, others", *SMALL_SETS], rows))

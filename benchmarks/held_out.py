"""Models that have not seen what they are scored on: a fold of names, or whole sets."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from threading import Lock

import polars as pl

from benchmarks.sets import DBLP_SETS, FOLDS, Folder, folds_of
from benchmarks.training_data import FoldBatch, by_fold, small_set_batches, training_batches
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.training import train
from graph_and.methods.protocol import Work
from graph_and.util.arrays import Bools
from graph_and.util.progress import silent

# Sets that share papers are left out together. So that eight models do, each such family takes
# an export from another field with it.
LEFT_OUT = (
    ("wos-bci", "catalogue"),
    ("wos-liver", "ads"),
    ("wos-ecology", "qian", "arnetminer"),
    ("wos-jpl", "bdbcomp"),
    ("scopus-denmark", "pubmed"),
    ("scopus-latam", "chinese"),
    ("chula", "han", "han-full"),
    DBLP_SETS,
)


def train_on_one_thread(batches: list[FoldBatch]) -> Model:
    with ThreadPoolExecutor(1) as executor:
        return train(by_fold(batches), Work(executor, silent))


def batches_without(
    sets: tuple[str, ...], batches: list[FoldBatch], folder: Folder
) -> list[FoldBatch]:
    """Leave out those sets, and the labels of their names wherever these occur in other sets."""
    names = pl.concat(folder.truth(name)["short_name"] for name in sets if name != "dblp")
    origins = {"dblp" if name in DBLP_SETS else name for name in sets}
    return [
        _keeping(each, ~each.short_names.is_in(names.implode()).to_numpy())
        for each in batches
        if each.origin not in origins
    ]


def small_model_without(sets: tuple[str, ...], folder: Folder, file: Path) -> Path:
    """Unless the file exists, train on the small sets alone, without these and their names."""
    if not file.exists():
        batches = batches_without(sets, list(small_set_batches(folder)), folder)
        file.write_bytes(train_on_one_thread(batches).to_bytes())
    return file


def batches_without_fold(fold: int, batches: list[FoldBatch]) -> list[FoldBatch]:
    """An export's batches go by block, so each can hold names of any fold."""
    return [
        _keeping(each, folds_of(each.short_names) != fold) for each in batches if each.fold != fold
    ]


def _keeping(batch: FoldBatch, labels: Bools) -> FoldBatch:
    return replace(batch, labelled=batch.labelled.keeping_labels(labels))


class HeldOutModels:
    """Keeps its models in the folder `kept`, and trains those that are not there."""

    def __init__(self, folder: Folder, kept: Path) -> None:
        self._folder, self._kept, self._lock = folder, kept, Lock()
        kept.mkdir(parents=True, exist_ok=True)

    def without_fold(self, fold: int) -> Model:
        return self._model(f"fold-{fold}", lambda every: batches_without_fold(fold, every))

    def without_set(self, name: str) -> Model:
        sets = next(each for each in LEFT_OUT if name in each)
        return self._model(sets[0], lambda every: batches_without(sets, every, self._folder))

    def by_fold(self) -> list[Model]:
        with ThreadPoolExecutor(FOLDS) as trainers:
            return list(trainers.map(self.without_fold, range(FOLDS)))

    @cached_property
    def _batches(self) -> list[FoldBatch]:
        return training_batches(self._folder)

    def _model(self, left_out: str, choose: Callable[[list[FoldBatch]], list[FoldBatch]]) -> Model:
        file = self._kept / f"without-{left_out}.model"
        if not file.exists():
            with self._lock:
                batches = choose(self._batches)
            file.write_bytes(train_on_one_thread(batches).to_bytes())
        return Model.load(file)

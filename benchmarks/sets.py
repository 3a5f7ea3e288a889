"""The labelled collections, and the folds that keep test names out of training."""

import runpy
import zlib
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from graph_and.ingest.incoming import read_files
from graph_and.loaders.truth import read_truth
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.blocks import make_blocks
from graph_and.methods.runner import thread_pool
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names import parse_names
from graph_and.names.table import SHORT_NAME
from graph_and.util.arrays import Ints

FOLDS = 3
SMALL_SETS = (
    "qian",
    "arnetminer",
    "han",
    "han-full",
    "bdbcomp",
    "pubmed",
    "ads",
    "chinese",
    "catalogue",
)
DBLP_SETS = ("dblp-homonyms", "dblp-rare")
EXPORTS = (
    "wos-bci",
    "wos-liver",
    "wos-ecology",
    "wos-jpl",
    "scopus-denmark",
    "scopus-latam",
    "chula",
)
"""Whole real exports. They lie in the folder `exports`, beside that of the other sets."""


class Folder:
    """The folder of collections and truth files. It caches each collection and its evidence."""

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self._collections = cache(lambda file: read_files([file]).collection)
        self._evidence = cache(lambda file: evidence_of(self._collections(file)))

    def file(self, name: str) -> Path:
        if name in EXPORTS:
            return next(self.path.with_name("exports").glob(f"{name}.*.xz"))
        return self.path / ("dblp.bib.xz" if name.startswith("dblp") else f"{name}.jsonl.xz")

    def truth_file(self, name: str) -> Path:
        return self.file(name).with_name(f"{name}.truth.csv")

    def collection(self, name: str) -> Collection:
        return self._collections(self.file(name))

    def evidence(self, name: str) -> Evidence:
        return self._evidence(self.file(name))

    def truth(self, name: str) -> pl.DataFrame:
        """The truth file's columns, with `name`, `short_name` and `fold`."""
        printed = self.collection(name).authorships.select(*AUTHORSHIP_KEY, "name")
        return with_folds(read_truth(self.truth_file(name)).join(printed, on=AUTHORSHIP_KEY))

    @cached_property
    def scorer(self) -> dict[str, Any]:
        """The functions of the folder's own score.py."""
        return runpy.run_path(str(self.path / "score.py"))

    def score(self, name: str, people: Mapping[tuple[str, int], object]) -> dict[str, float]:
        """`people` has the person at each paper and position."""
        return self.scorer["score"](self.truth_file(name), people)


def evidence_of(collection: Collection) -> Evidence:
    with thread_pool(None) as executor:
        return gather_evidence(make_blocks(collection), executor)


def with_folds(rows: pl.DataFrame) -> pl.DataFrame:
    """Add the fold, which is a hash of first initial and surname and so the same in every set."""
    names = parse_names(rows["name"]).select("name", SHORT_NAME)
    return rows.join(names.with_columns(fold=folds_of(names["short_name"])), on="name")


def folds_of(short_names: pl.Series) -> Ints:
    return np.array([zlib.crc32(key.encode()) % FOLDS for key in short_names], np.int8)

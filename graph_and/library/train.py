"""Fitting a model of one's own."""

from __future__ import annotations

from pathlib import Path

from graph_and.library import steps
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.loaders.truth import read_truth
from graph_and.model.results.resolving import TrainResult
from graph_and.util.files import write_file


class TrainMethods(Base):
    def train(
        self,
        out: PathLike,
        *,
        truth: PathLike | None = None,
        encoding: str | None = None,
        jobs: int | None = None,
    ) -> TrainResult:
        """Fit a model to your own labels, for use as `model`.

        Args:
            out: The model file to write.
            truth: Labels, as for `evaluate`. By default the library's ORCIDs are the labels.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
            jobs: How many threads to use. By default one for each core.
        """
        self._check_out(out, [] if truth is None else [Path(truth)])
        labels = None if truth is None else read_truth(truth, encoding=encoding)
        collection = self._open().read_collection()
        model, result = steps.train.train(collection, labels, jobs, self._progress)
        write_file(Path(out), lambda file: file.write(model.to_bytes()))
        return result

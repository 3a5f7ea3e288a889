"""Scoring a library against known labels."""

from __future__ import annotations

from graph_and.experiments.metrics import evaluate
from graph_and.library.base import Base
from graph_and.library.inputs import PathLike
from graph_and.loaders.truth import read_truth
from graph_and.model.scores import Evaluation


class EvaluateMethods(Base):
    def evaluate(self, truth: PathLike, *, encoding: str | None = None) -> Evaluation:
        """Score the library's people against known labels.

        Args:
            truth: A CSV file with the columns paper_id, position, person and, optionally, block.
            encoding: The encoding of files that do not declare one, such as `cp1252`.
        """
        labels = read_truth(truth, encoding=encoding)
        return evaluate(labels, self._read_assignments())

"""Scoring any table of people against a truth file. These names are public: see docs/metrics.md."""

from graph_and.experiments.metrics import evaluate
from graph_and.loaders.truth import read_truth
from graph_and.model.scores import Evaluation, Scores

__all__ = ["Evaluation", "Scores", "evaluate", "read_truth"]

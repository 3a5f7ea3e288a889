"""How well the people found agree with the truth."""

from graph_and.evaluation.metrics import evaluate
from graph_and.evaluation.scores import Evaluation, Scores
from graph_and.evaluation.truth import read_truth

__all__ = ["Evaluation", "Scores", "evaluate", "read_truth"]

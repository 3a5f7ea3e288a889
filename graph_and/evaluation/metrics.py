"""The measures of the author disambiguation literature, computed on columns."""

import polars as pl

from graph_and.evaluation.scores import Evaluation


def evaluate(truth: pl.DataFrame, assignments: pl.DataFrame) -> Evaluation:
    """Score `assignments` (paper_id, position, person_id) against the rows of `read_truth`."""
    raise NotImplementedError

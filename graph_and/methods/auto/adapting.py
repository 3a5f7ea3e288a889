"""Fitting the shipped model to a user's labels or ORCIDs."""

from dataclasses import replace

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.experiments.metrics import evaluate
from graph_and.methods.auto import Auto
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.auto.examples import Source, make_lessons
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.auto.model import Model
from graph_and.methods.auto.training import adapt
from graph_and.methods.blocks import make_blocks
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.model.blocks import Blocks
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results import TrainResult
from graph_and.util.arrays import Bools, Ints, label_count, renumber, scramble
from graph_and.util.progress import Progress

_FOLDS = 3


def adapt_to(
    collection: Collection, truth: pl.DataFrame | None, jobs: int | None, progress: Progress
) -> tuple[Model, TrainResult]:
    """Learn from a truth table, or without one from ORCIDs, and test on names held back."""
    progress("Blocking names", 0, None)
    blocks = make_blocks(collection)
    person = (
        numbered_identifiers(blocks.authorships, False)["orcid"]
        if truth is None
        else blocks.numbers(truth, "person")
    )
    taught = _blocks_with_several_labels(blocks, person, has_truth=truth is not None)
    shipped = Model.load()
    with thread_pool(jobs) as executor:
        work = Work(executor, progress)
        progress("Gathering evidence", 0, None)
        # With the ORCIDs in sight there would be nothing left to learn or test.
        evidence = replace(
            gather_evidence(blocks, executor), identifiers={"orcid": np.full_like(person, -1)}
        )

        def fitted(labels: Ints) -> Model:
            progress("Learning", 0, None)
            return adapt(shipped, make_lessons(evidence, labels, Source("user")), work)

        built_in_f1 = fitted_f1 = None
        if len(taught) >= _FOLDS:
            held_back = np.isin(blocks.column("block"), taught[::_FOLDS])
            trial = fitted(np.where(held_back, -1, person))
            built_in_f1, fitted_f1 = (
                _b3_f1(model, evidence, person, held_back, work) for model in (shipped, trial)
            )
        known = person[person >= 0]
        return fitted(person), TrainResult(
            authorships=len(known),
            people=label_count(renumber(known)),
            built_in_f1=built_in_f1,
            fitted_f1=fitted_f1,
        )


def _blocks_with_several_labels(blocks: Blocks, person: Ints, *, has_truth: bool) -> Ints:
    taught = np.flatnonzero(np.bincount(blocks.column("block"), person >= 0) > 1)
    if len(taught):
        return taught[np.argsort(scramble(taught))]
    if has_truth:
        raise InputError("The labels name no two of this library's authorships with similar names.")
    raise InputError("No two similar names in this library have ORCIDs. Give labels with --truth.")


def _b3_f1(model: Model, evidence: Evidence, person: Ints, chosen: Bools, work: Work) -> float:
    found = Auto(model=model).weigh(evidence, chosen, work).label
    rows = evidence.blocks.authorships.filter(chosen).select(
        *AUTHORSHIP_KEY, person=person[chosen], person_id=found
    )
    return round(evaluate(rows.filter(pl.col("person") >= 0), rows).overall.b3_f1, 4)

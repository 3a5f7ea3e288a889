"""Fitting the shipped model to a user's labels or ORCIDs."""

from dataclasses import replace

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.experiments.metrics import evaluate
from graph_and.methods.auto import Auto
from graph_and.methods.auto.evidence import Evidence, gather_evidence
from graph_and.methods.auto.examples import TrainingSource, make_training_batches
from graph_and.methods.auto.identifiers import numbered_identifiers
from graph_and.methods.auto.lightgbm_import import import_lightgbm
from graph_and.methods.auto.model import Model, shipped_model
from graph_and.methods.auto.training import adapt
from graph_and.methods.blocks import make_blocks
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.model.blocks import Blocks
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.resolving import TrainResult
from graph_and.util.arrays import Bools, Ints, label_count, renumber, scramble
from graph_and.util.progress import Progress

_FOLDS = 3


def train(
    collection: Collection, labels: pl.DataFrame | None, jobs: int | None, progress: Progress
) -> tuple[Model, TrainResult]:
    """Fit the shipped model to a truth table, or without one to the ORCIDs.

    The result scores the shipped model and a trial fit on a third of the blocks, held back.
    """
    import_lightgbm()  # A missing OpenMP shows now, and not after the evidence is gathered.
    shipped = shipped_model()
    progress("Grouping similar names", 0, None)
    blocks = make_blocks(collection)
    person = (
        numbered_identifiers(blocks.authorships, False)["orcid"]
        if labels is None
        else blocks.numbers(labels, "person")
    )
    labelled_blocks = _blocks_with_several_labels(blocks, person, has_truth=labels is not None)
    with thread_pool(jobs) as executor:
        work = Work(executor, progress)
        progress("Gathering evidence", 0, None)
        # Identifiers are hidden, or their rules would decide the very pairs to learn and test on.
        evidence = replace(
            gather_evidence(blocks, executor), identifiers={"orcid": np.full_like(person, -1)}
        )

        def fitted(people: Ints) -> Model:
            progress("Learning", 0, None)
            return adapt(
                shipped, make_training_batches(evidence, people, TrainingSource("user")), work
            )

        built_in_f1 = fitted_f1 = None
        if len(labelled_blocks) >= _FOLDS:
            held_back = np.isin(blocks.column("block"), labelled_blocks[::_FOLDS])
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
    """Their numbers, in a fixed pseudo-random order."""
    labelled_blocks = np.flatnonzero(np.bincount(blocks.column("block"), person >= 0) > 1)
    if len(labelled_blocks):
        return labelled_blocks[np.argsort(scramble(labelled_blocks))]
    if has_truth:
        raise InputError("The labels name no two of this library's authorships with similar names.")
    raise InputError("No two similar names in this library have ORCIDs. Give labels with --truth.")


def _b3_f1(model: Model, evidence: Evidence, person: Ints, chosen: Bools, work: Work) -> float:
    found = Auto(model=model).cluster_with_evidence(evidence, chosen, work).label
    rows = evidence.blocks.authorships.filter(chosen).select(
        *AUTHORSHIP_KEY, person=person[chosen], person_id=found
    )
    return round(evaluate(rows.filter(pl.col("person") >= 0), rows).overall.b3_f1, 4)

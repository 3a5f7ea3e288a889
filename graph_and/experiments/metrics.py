"""The measures of the author disambiguation literature, computed on columns.

All derive from how many authorships each true person shares with each found person.
"""

import polars as pl

from graph_and.errors import InputError
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.scores import Evaluation, Scores

_POOLED = (
    "authorships",
    "missing",
    "true_people",
    "found_people",
    "b3_precision",
    "b3_recall",
    "b3_f1",
)


def evaluate(truth: pl.DataFrame, assignments: pl.DataFrame) -> Evaluation:
    """Score the people found against the truth. Only labelled authorships count.

    Args:
        truth: The rows of `read_truth`.
        assignments: A table with paper_id, position and person_id. An authorship that has no
            person counts as a person of its own.
    """
    labelled = _labelled(truth, assignments)
    by_block = _scores(labelled).sort("block")
    pooled = _scores(labelled.with_columns(block=pl.lit(""))).select(_POOLED)
    overall = by_block.drop("block", *_POOLED).mean().hstack(pooled)
    blocks = {row.pop("block"): Scores(**row) for row in by_block.iter_rows(named=True)}
    return Evaluation(Scores(**overall.row(0, named=True)), {} if list(blocks) == [""] else blocks)


def _labelled(truth: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    if truth.is_empty():
        raise InputError("the truth labels no authorships")
    block = pl.col("block").cast(pl.String).fill_null("") if "block" in truth else pl.lit("")
    labels = truth.select(*_key(), true="person", block=block)
    people = assignments.select(*_key(), "person_id")
    labelled = labels.join(people, on=AUTHORSHIP_KEY, how="left")
    if labelled.select(AUTHORSHIP_KEY).is_duplicated().any():
        raise InputError("an authorship is listed twice in the truth or in the people to score")
    missing = pl.col("person_id").is_null()
    alone = -1 - pl.int_range(pl.len())
    found = pl.when(missing).then(alone).otherwise(pl.col("person_id").rank("dense").cast(pl.Int64))
    return labelled.select("block", "true", found=found, missing=missing)


def _key() -> tuple[pl.Expr, pl.Expr]:
    return pl.col("paper_id").cast(pl.String), pl.col("position").cast(pl.Int64)


def _scores(labelled: pl.DataFrame) -> pl.DataFrame:
    """A row for each block, with a column for each field of `Scores`."""
    return (
        _counts(labelled)
        .with_columns(
            pairwise_precision=_share("right_pairs", "found_pairs"),
            pairwise_recall=_share("right_pairs", "true_pairs"),
            cluster_precision=_share("exact_people", "found_people"),
            cluster_recall=_share("exact_people", "true_people"),
        )
        .with_columns(
            k=(pl.col("acp") * pl.col("aap")).sqrt(),
            pairwise_f1=_f1("pairwise_precision", "pairwise_recall"),
            cluster_f1=_f1("cluster_precision", "cluster_recall"),
            rcs=pl.col("found_people") / pl.col("true_people"),
            # Averaged over authorships, B-cubed precision and recall are the two purities.
            b3_precision="acp",
            b3_recall="aap",
            b3_f1=_f1("acp", "aap"),
        )
        .drop("right_pairs", "found_pairs", "true_pairs", "exact_people")
    )


def _counts(labelled: pl.DataFrame) -> pl.DataFrame:
    shared, true_size, found_size = pl.col("shared"), pl.col("true_size"), pl.col("found_size")
    cells = (
        labelled.group_by("block", "true", "found")
        .agg(pl.col("missing").sum(), shared=pl.len().cast(pl.Int64))
        .with_columns(
            true_size=shared.sum().over("block", "true"),
            found_size=shared.sum().over("block", "found"),
        )
    )
    return cells.group_by("block").agg(
        pl.col("missing").sum(),
        authorships=shared.sum(),
        true_people=pl.col("true").n_unique(),
        found_people=pl.col("found").n_unique(),
        exact_people=((shared == true_size) & (shared == found_size)).sum(),
        acp=(shared * shared / found_size).sum() / shared.sum(),
        aap=(shared * shared / true_size).sum() / shared.sum(),
        right_pairs=(shared * (shared - 1)).sum() // 2,
        found_pairs=(shared * (found_size - 1)).sum() // 2,
        true_pairs=(shared * (true_size - 1)).sum() // 2,
    )


def _share(part: str, whole: str) -> pl.Expr:
    """The ratio of two columns, or 1 where `whole` is 0."""
    return pl.when(pl.col(whole) > 0).then(pl.col(part) / pl.col(whole)).otherwise(1.0)


def _f1(precision: str, recall: str) -> pl.Expr:
    total = pl.col(precision) + pl.col(recall)
    return pl.when(total > 0).then(2 * pl.col(precision) * pl.col(recall) / total).otherwise(0.0)

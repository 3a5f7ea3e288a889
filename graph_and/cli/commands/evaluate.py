"""The command `evaluate`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table, warn
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Evaluation, Scores

_BLOCK_MEASURES = {
    "ACP": "acp",
    "AAP": "aap",
    "K": "k",
    "Pair F1": "pairwise_f1",
    "Cluster F1": "cluster_f1",
    "RCS": "rcs",
    "B3 F1": "b3_f1",
}


@click.command()
@options.truth
@options.encoding
@options.db
@options.as_json
def evaluate(truth: Path, encoding: str | None, db: str | None, as_json: bool) -> None:
    """Score the people found against known labels."""
    with options.opened(db) as library:
        evaluation = library.evaluate(truth, encoding=encoding)
    if missing := evaluation.overall.missing:
        warn(f"No person for {count(missing, 'labelled authorship')}; each counts as its own")
    show(evaluation, _describe_evaluation(evaluation), as_json=as_json)


def _describe_evaluation(evaluation: Evaluation) -> Iterator[str]:
    if evaluation.blocks:
        header = ["Block", "Authorships", "True", "Found", *_BLOCK_MEASURES]
        yield from table(header, [_block_row(*block) for block in evaluation.blocks.items()])
        yield ""
    yield from _overall(evaluation.overall)


def _block_row(block: str, scores: Scores) -> list[object]:
    measures = (f"{getattr(scores, field):.3f}" for field in _BLOCK_MEASURES.values())
    return [block, scores.authorships, scores.true_people, scores.found_people, *measures]


def _overall(scores: Scores) -> Iterator[str]:
    yield (
        f"Overall: {count(scores.authorships, 'labelled authorship')}, "
        f"{count(scores.true_people, 'person', 'people')}, {scores.found_people:,} found"
    )
    for title, prefix in ("B-cubed", "b3"), ("Pairwise", "pairwise"), ("Cluster", "cluster"):
        p, r, f1 = (getattr(scores, f"{prefix}_{part}") for part in ("precision", "recall", "f1"))
        yield f"{title:<9} precision {p:.4f}  recall {r:.4f}  F1 {f1:.4f}"
    yield f"ACP {scores.acp:.4f}  AAP {scores.aap:.4f}  K {scores.k:.4f}  RCS {scores.rcs:.4f}"

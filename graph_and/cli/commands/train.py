"""The command `train`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import TrainResult


@click.command()
@click.option("--out", type=options.PATH, metavar="MODEL", required=True, help="The file to write.")
@click.option(
    "--truth",
    type=options.PATH,
    metavar="CSV",
    help="Labels: paper_id, position and person.  [default: the library's ORCIDs]",
)
@options.jobs
@options.encoding
@options.db
@options.as_json
def train(
    out: Path,
    truth: Path | None,
    jobs: int | None,
    encoding: str | None,
    db: str | None,
    as_json: bool,
) -> None:
    """Fit a model to your own labels or ORCIDs, for use with --model."""
    with options.opened(db) as library:
        result = library.train(out, truth=truth, encoding=encoding, jobs=jobs)
    show(result, _describe_training(result, out), as_json=as_json)


def _describe_training(result: TrainResult, out: Path) -> Iterator[str]:
    people = count(result.people, "person", "people")
    yield f"Learned from {count(result.authorships, 'authorship')} of {people}."
    if result.built_in_f1 is None or result.fitted_f1 is None:
        yield "There are too few labelled names to test the model."
    else:
        yield (
            f"B-cubed F1 on names held back: {result.fitted_f1:.3f} fitted, "
            f"{result.built_in_f1:.3f} built in."
        )
    yield f"Wrote {out}. Use it with: graph-and resolve --model {out}"

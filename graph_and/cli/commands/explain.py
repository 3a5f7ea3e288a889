"""The command `explain`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table

if TYPE_CHECKING:
    from graph_and import Explanation


@click.command()
@click.argument("one", metavar="A", type=options.unicode_text)
@click.argument("other", metavar="B", type=options.unicode_text)
@options.model
@options.db
@options.as_json
def explain(one: str, other: str, model: Path | None, db: str | None, as_json: bool) -> None:
    """Say why A and B are together or apart. Each is PAPER_ID:POSITION or a person's id."""
    with options.opened(db) as library:
        explanation = library.explain(one, other, model=model)
    show(explanation, _describe_explanation(one, other, explanation), as_json=as_json)


def _describe_explanation(one: str, other: str, explanation: Explanation) -> Iterator[str]:
    yield f"{one} and {other} are {'one person' if explanation.together else 'different people'}."
    yield explanation.verdict
    if explanation.chance is None:
        yield from (f"  {reason.text}" for reason in explanation.reasons)
    else:
        rows = [
            ("" if reason.weight is None else f"{reason.weight:+.1f}", reason.text)
            for reason in explanation.reasons
        ]
        yield ""
        yield from table(["Weight", "Evidence (+ for one person, - against)"], rows)

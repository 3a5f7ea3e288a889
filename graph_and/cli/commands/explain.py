"""The command `explain`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table

if TYPE_CHECKING:
    from graph_and import Explanation, Reason

_HEADINGS = {"for": "For one person:", "against": "Against:"}
_SIDES = {"one": "first", "other": "second"}
_LONGEST_TITLE = 64


@click.command()
@click.argument("one", metavar="A", type=options.unicode_text)
@click.argument("other", metavar="B", type=options.unicode_text)
@click.option(
    "--weights", is_flag=True, help="Also show what the model makes of each kind of fact."
)
@options.model
@options.db
@options.as_json
def explain(
    one: str, other: str, weights: bool, model: Path | None, db: str | None, as_json: bool
) -> None:
    """Say why A and B are together or apart. Each is PAPER_ID:POSITION or a person's id."""
    with options.opened(db) as library:
        explanation = library.explain(one, other, model=model, weights=weights)
    show(explanation, _describe_explanation(one, other, explanation), as_json=as_json)


def _describe_explanation(one: str, other: str, explanation: Explanation) -> Iterator[str]:
    yield f"{one} and {other} are {'one person' if explanation.together else 'different people'}."
    yield explanation.verdict
    facts = [reason for reason in explanation.reasons if reason.weight is None]
    # Two papers are named once, and more of them under each reason.
    is_one_pair = len(cited := _papers(facts, "  ")) <= 2
    yield from cited if is_one_pair else ()
    for speaks, heading in _HEADINGS.items():
        if reasons := [reason for reason in facts if reason.speaks == speaks]:
            yield from ("", heading)
            for reason in reasons:
                yield f"  {reason.text}"
                yield from () if is_one_pair else _papers([reason], "      ")
    if weighed := [reason for reason in explanation.reasons if reason.weight is not None]:
        rows = [(f"{reason.weight:+.1f}", reason.text) for reason in weighed]
        yield from ("", *table(["Weight", "Evidence (+ for one person, - against)"], rows))


def _papers(reasons: list[Reason], indent: str) -> list[str]:
    papers = sorted((paper for each in reasons for paper in each.papers), key=lambda x: x.side)
    lines = (
        f"{indent}{_SIDES[paper.side]:<7} {paper.id}  "
        + shorten(paper.title or "", _LONGEST_TITLE, placeholder="…")
        for paper in papers
    )
    return list(dict.fromkeys(line.rstrip() for line in lines))

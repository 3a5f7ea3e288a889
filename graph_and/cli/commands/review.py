"""The command `review`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.commands.corrections import describe_corrections, describe_unsure
from graph_and.cli.terminal import say, show, warn
from graph_and.errors import InputError
from graph_and.model.results.people import NOT_SURE, with_sources
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Library, Question

_PROMPT = "One person? Yes (y), no (n), not sure (?) or quit (q)"


@click.command()
@options.limit(20, "Questions to ask.")
@options.name
@options.table_out
@options.model
@options.db
@options.as_json
def review(
    limit: int,
    name: str | None,
    out: Path | None,
    model: Path | None,
    db: str | None,
    as_json: bool,
) -> None:
    """Ask about the doubtful merges and splits whose answers would help most.

    In a terminal it prompts for answers. With --out it writes a CSV file to fill in.
    """
    with options.opened(db) as library:
        questions = library.review(limit=limit, name=name, model=model, out=out)
    if out:
        lines = [
            f"Wrote {count(len(questions), 'question')} to {out}.",
            "Answer each with same, different or not sure, and run: "
            f"graph-and corrections --csv {out}",
        ]
    elif questions and _is_interactive() and not as_json:
        with options.opened(db, bars=False) as library:
            _interview(library, questions)
        return
    else:
        lines = [line for question in questions for line in _describe_question(question)] or [
            "Nothing is in doubt."
        ]
    show({"questions": questions}, lines, as_json=as_json)


def _is_interactive() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _interview(library: Library, questions: list[Question]) -> None:
    """Each answer is stored as it is given, so that stopping loses nothing."""
    choices, unsure = click.Choice(["y", "n", "s", "q", *NOT_SURE], case_sensitive=False), 0
    for question in questions:
        say(_describe_question(question))
        answer = click.prompt(_PROMPT, type=choices, default="?", show_choices=False)
        if answer == "q":
            break
        if answer not in ("y", "n"):
            unsure += 1
            continue
        record = library.same if answer == "y" else library.different
        try:
            say(describe_corrections("Recorded", record(question.one, question.other)))
        except InputError as error:
            warn(str(error))
    if unsure:
        say(describe_unsure(unsure))


def _describe_question(question: Question) -> Iterator[str]:
    yield ""
    now = "together" if question.together else "apart"
    yield f"Now {now}, with a {question.chance:.0%} chance of being one person:"
    yield f"  {question.one}  {question.one_described}"
    yield f"  {question.other}  {question.other_described}"
    for reason in question.reasons:
        yield f"  {reason.speaks.title() + ':':<8} {with_sources(reason, question)}"

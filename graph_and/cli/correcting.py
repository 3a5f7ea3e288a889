"""The commands through which a user corrects the people."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options, wording
from graph_and.cli.terminal import say, show, table, warn
from graph_and.errors import InputError
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Correction, CorrectionResult, Library, Question

_REFERENCES = "Each is PAPER_ID:POSITION, or a person's id for all of their papers."


def _correcting_command(kind: str, meaning: str) -> click.Command:
    @click.command(kind, help=f"Record that A and B are {meaning}.\n\n{_REFERENCES}")
    @click.argument("pair", metavar="A B", nargs=-1, type=options.unicode_text)
    @click.option(
        "--csv", type=options.PATH, help="Pairs in the columns one and other, in place of A B."
    )
    @options.encoding
    @options.db
    @options.as_json
    def command(
        pair: tuple[str, ...], csv: Path | None, encoding: str | None, db: str | None, as_json: bool
    ) -> None:
        if len(pair) != (0 if csv else 2):
            raise click.UsageError("give either A and B, or --csv")
        with options.opened(db) as library:
            record = library.same if kind == "same" else library.different
            result = library.correct(csv, answer=kind, encoding=encoding) if csv else record(*pair)
        show(result, _done("Recorded", result), as_json=as_json)

    return command


same = _correcting_command("same", "one person")
different = _correcting_command("different", "different people")


@click.command()
@click.option("--csv", type=options.PATH, help="Record a file's rows of one, other and answer.")
@click.option(
    "--withdraw",
    metavar="ID",
    multiple=True,
    type=options.unicode_text,
    help="Drop a correction. May be repeated.",
)
@options.model
@options.encoding
@options.db
@options.as_json
def corrections(
    csv: Path | None,
    withdraw: tuple[str, ...],
    model: Path | None,
    encoding: str | None,
    db: str | None,
    as_json: bool,
) -> None:
    """List the corrections, record some from a CSV file, or withdraw some."""
    if csv and withdraw:
        raise click.UsageError("give either --csv or --withdraw")
    with options.opened(db) as library:
        if csv or withdraw:
            result = (
                library.correct(csv, encoding=encoding)
                if csv
                else library.withdraw(withdraw, model=model)
            )
        else:
            stored = library.corrections()
    if csv or withdraw:
        show(result, _done("Recorded" if csv else "Withdrew", result), as_json=as_json)
    else:
        show({"corrections": stored}, _listed(stored) or ["No corrections."], as_json=as_json)


@click.command()
@click.option(
    "--limit", type=click.IntRange(min=1), default=20, show_default=True, help="Questions to ask."
)
@options.name
@options.csv_out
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
            f"Answer each with same or different, and run: graph-and corrections --csv {out}",
        ]
    elif questions and _is_interactive() and not as_json:
        with options.opened(db, bars=False) as library:
            _interview(library, questions)
        return
    else:
        lines = [line for question in questions for line in _asked(question)] or [
            "Nothing is in doubt."
        ]
    show({"questions": questions}, lines, as_json=as_json)


def _is_interactive() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _interview(library: Library, questions: list[Question]) -> None:
    """Each answer is stored as it is given, so that stopping loses nothing."""
    choices = click.Choice(["y", "n", "s", "q"], case_sensitive=False)
    for question in questions:
        say(_asked(question))
        answer = click.prompt("One person? Yes, no, skip or quit", type=choices, default="s")
        if answer == "q":
            return
        try:
            if answer != "s":
                record = library.same if answer == "y" else library.different
                say(_done("Recorded", record(question.one, question.other)))
        except InputError as error:
            warn(str(error))


def _asked(question: Question) -> Iterator[str]:
    yield ""
    now = "together" if question.together else "apart"
    yield f"Now {now}, with a {question.chance:.0%} chance of being one person:"
    yield f"  {question.one}  {question.one_described}"
    yield f"  {question.other}  {question.other_described}"
    yield f"  {question.evidence}."


def _done(verb: str, result: CorrectionResult) -> Iterator[str]:
    if not result.corrections:
        yield "Nothing new to record."
    elif len(result.corrections) == 1:
        [only] = result.corrections
        yield f"{verb} {only.id}: {only.kind} {only.one} {only.other}"
    else:
        yield f"{verb} {count(len(result.corrections), 'correction')}."
    yield from wording.changed_people(result.changes)


def _listed(stored: list[Correction]) -> list[str]:
    rows = [(each.id, each.kind, each.one, each.other) for each in stored]
    return table(["Id", "Kind", "One", "Other"], rows) if rows else []

"""The commands that record, list and take back corrections."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.commands.changes import describe_changes
from graph_and.cli.terminal import show, table
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Correction, CorrectionResult

_PAIRS = ("same", "different")
_REFERENCES = "Each is PAPER_ID:POSITION, or a person's id for all of their papers."

_authorships = click.argument(
    "authorships", metavar="AUTHORSHIP...", nargs=-1, required=True, type=options.unicode_text
)


@click.command(epilog=_REFERENCES)
@_authorships
@click.option(
    "--to",
    metavar="PERSON",
    required=True,
    type=options.unicode_text,
    help="A person's id, roster id, ORCID or authorship, or new.",
)
@options.by
@options.db
@options.as_json
def move(
    authorships: tuple[str, ...], to: str, by: str | None, db: str | None, as_json: bool
) -> None:
    """Give these authorships, and only these, to a person."""
    with options.opened(db) as library:
        result = library.move(authorships, to, by=by)
    show(result, describe_corrections("Recorded", result), as_json=as_json)


def _verdict_command(kind: str, meaning: str) -> click.Command:
    @click.command(kind, help=f"Record that these authorships {meaning}.", epilog=_REFERENCES)
    @_authorships
    @options.by
    @options.db
    @options.as_json
    def command(
        authorships: tuple[str, ...], by: str | None, db: str | None, as_json: bool
    ) -> None:
        with options.opened(db) as library:
            result = (library.confirm if kind == "confirm" else library.reject)(authorships, by=by)
        show(result, describe_corrections("Recorded", result), as_json=as_json)

    return command


confirm = _verdict_command("confirm", "are their present person's")
reject = _verdict_command("reject", "are not their present person's")


@click.command()
@click.argument("person", type=options.unicode_text)
@click.argument("name", type=options.unicode_text)
@options.by
@options.db
@options.as_json
def rename(person: str, name: str, by: str | None, db: str | None, as_json: bool) -> None:
    """Set the name by which a person is shown.

    PERSON is their id, or an authorship of theirs.
    """
    with options.opened(db) as library:
        result = library.rename(person, name, by=by)
    show(result, describe_corrections("Recorded", result), as_json=as_json)


@click.command()
@options.db
@options.as_json
def undo(db: str | None, as_json: bool) -> None:
    """Take back the latest correction, or the latest file of them."""
    with options.opened(db) as library:
        result = library.undo()
    show(result, describe_corrections("Withdrew", result), as_json=as_json)


def _pair_command(kind: str, meaning: str) -> click.Command:
    @click.command(kind, help=f"Record that A and B are {meaning}.\n\n{_REFERENCES}")
    @click.argument("pair", metavar="A B", nargs=-1, type=options.unicode_text)
    @click.option(
        "--csv", type=options.PATH, help="Pairs in the columns one and other, in place of A B."
    )
    @options.encoding
    @options.by
    @options.db
    @options.as_json
    def command(
        pair: tuple[str, ...],
        csv: Path | None,
        encoding: str | None,
        by: str | None,
        db: str | None,
        as_json: bool,
    ) -> None:
        if len(pair) != (0 if csv else 2):
            raise click.UsageError("give either A and B, or --csv")
        with options.opened(db) as library:
            record = library.same if kind == "same" else library.different
            result = (
                library.correct(csv, answer=kind, encoding=encoding, by=by)
                if csv
                else record(*pair, by=by)
            )
        show(result, describe_corrections("Recorded", result), as_json=as_json)

    return command


same = _pair_command("same", "one person")
different = _pair_command("different", "different people")


@click.command()
@click.option("--csv", type=options.PATH, help="Record a file's rows of one, other and answer.")
@click.option(
    "--withdraw",
    metavar="ID",
    multiple=True,
    type=options.unicode_text,
    help="Take back a correction. May be repeated.",
)
@options.model
@options.encoding
@options.by
@options.db
@options.as_json
def corrections(
    csv: Path | None,
    withdraw: tuple[str, ...],
    model: Path | None,
    encoding: str | None,
    by: str | None,
    db: str | None,
    as_json: bool,
) -> None:
    """List the corrections, record some from a CSV file, or withdraw some."""
    if csv and withdraw:
        raise click.UsageError("give either --csv or --withdraw")
    with options.opened(db) as library:
        if csv or withdraw:
            result = (
                library.correct(csv, encoding=encoding, by=by)
                if csv
                else library.withdraw(withdraw, model=model)
            )
        else:
            stored = library.corrections()
    if csv or withdraw:
        show(
            result, describe_corrections("Recorded" if csv else "Withdrew", result), as_json=as_json
        )
    else:
        show(
            {"corrections": stored},
            _corrections_table(stored) or ["No corrections."],
            as_json=as_json,
        )


def describe_corrections(verb: str, result: CorrectionResult) -> Iterator[str]:
    if not result.corrections:
        yield "Nothing new to record."
    elif len(result.corrections) == 1:
        [only] = result.corrections
        yield f"{verb} {only.id}: {_as_typed(only)}"
    else:
        yield f"{verb} {count(len(result.corrections), 'correction')}."
    yield from describe_unsure(result.unsure)
    yield from describe_changes(result.changes)


def describe_unsure(answers: int) -> Iterator[str]:
    if answers:
        yield f'Passed over {count(answers, "answer")} of "not sure".'


def _corrections_table(stored: list[Correction]) -> list[str]:
    rows = [
        (each.id, each.kind, _first_side(each), each.other, each.by, each.at) for each in stored
    ]
    return table(["Id", "Kind", "One", "Other", "By", "At"], rows) if rows else []


def _as_typed(correction: Correction) -> str:
    if correction.kind in _PAIRS:
        return f"{correction.kind} {correction.one} {correction.other}"
    return f"{correction.description}."


def _first_side(correction: Correction) -> str:
    is_list = correction.kind in ("move", "reject", "confirm") and correction.authorships > 1
    return count(correction.authorships, "authorship") if is_list else correction.one

"""The commands `same`, `different` and `corrections`."""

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

_REFERENCES = "Each is PAPER_ID:POSITION, or a person's id for all of their papers."


def _pair_command(kind: str, meaning: str) -> click.Command:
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
        yield f"{verb} {only.id}: {only.kind} {only.one} {only.other}"
    else:
        yield f"{verb} {count(len(result.corrections), 'correction')}."
    yield from describe_changes(result.changes)


def _corrections_table(stored: list[Correction]) -> list[str]:
    rows = [(each.id, each.kind, each.one, each.other) for each in stored]
    return table(["Id", "Kind", "One", "Other"], rows) if rows else []

"""The command `export`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.terminal import say, show, warn
from graph_and.export.registry import EXPORTS
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import ExportResult


@click.command()
@click.option(
    "--out", type=options.PATH, required=True, metavar="FILE", help="A file, or - to print."
)
@click.option(
    "--format",
    "kind",
    type=click.Choice(EXPORTS),
    help="[default: jsonl, graphml or gexf if FILE ends so, and otherwise csv]",
)
@click.option(
    "--min-papers",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="Leave people with fewer papers out of people or a network.",
)
@click.option(
    "--since",
    type=click.IntRange(min=0),
    metavar="REVISION",
    help="Only the publications that are new or changed after this revision.",
)
@options.citations_from
@options.db
@options.as_json
def export(out: Path, kind: str | None, db: str | None, as_json: bool, **how: Any) -> None:
    """Write who wrote what.

    \b
    Tables, as .csv, .xlsx, .parquet, .tsv, .jsonl or .json by the name of FILE:
      csv           a row for each authorship, with its person
      authorships   the same, with each paper's title, year, venue and DOI
      people        a row for each person, with their label and measures
      publications  the papers of each member of the roster, with their status
      overruled     the ids that the evidence overrules
    The papers:
      wos           Web of Science text, for bibliometrix, VOSviewer and CiteSpace
      jsonl         in a form that loads back
      neo4j-import  a folder for neo4j-admin
    The coauthor network:
      vosviewer, gexf (for Gephi), graphml
    """
    printing = out == Path("-")
    if printing and as_json:
        raise click.UsageError("--out - prints the export, so it cannot be used with --json")
    with options.opened(db, bars=not printing) as library:
        result = library.export(sys.stdout.buffer if printing else out, format=kind, **how)
    warn_of_unresolved(result.unresolved)
    if not printing:
        show(result, describe_export(result, out), as_json=as_json)
    elif result.revision is not None:
        say(result.notes, err=True)


def warn_of_unresolved(authorships: int) -> None:
    if authorships:
        warn(f"No person yet for {count(authorships, 'authorship')}; run: graph-and resolve")


def describe_export(result: ExportResult, out: Path) -> Iterator[str]:
    yield f"Wrote {count(result.rows, 'row')} to {out}."
    yield from result.notes

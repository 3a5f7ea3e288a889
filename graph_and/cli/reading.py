"""The commands that only read a library."""

import json
import os
import sys
from pathlib import Path

import click

from graph_and.cli import options, wording
from graph_and.cli.terminal import show, table, warn
from graph_and.util.counting import count


@click.command()
@click.option(
    "--out", type=options.PATH, required=True, metavar="FILE", help="A file, or - to print."
)
@click.option(
    "--format",
    "kind",
    type=click.Choice(["csv", "people", "jsonl", "graphml", "neo4j-import"]),
    help="[default: jsonl or graphml if FILE ends so, and otherwise csv]",
)
@options.db
@options.as_json
def export(out: Path, kind: str | None, db: str | None, as_json: bool) -> None:
    """Write who wrote what.

    csv has a row for each authorship, people one for each person, jsonl the papers in a form that
    loads back, and graphml the coauthor network. neo4j-import fills a folder for neo4j-admin.
    """
    printing = out == Path("-")
    if printing and as_json:
        raise click.UsageError("--out - prints the export, so it cannot be used with --json")
    with options.opened(db, bars=not printing) as library:
        result = library.export(sys.stdout.buffer if printing else out, format=kind)
    if result.unresolved:
        warn(f"No person yet for {count(result.unresolved, 'authorship')}; run: graph-and resolve")
    if not printing:
        show(result, wording.exported(result, out), as_json=as_json)


@click.command()
@options.db
@options.as_json
def stats(db: str | None, as_json: bool) -> None:
    """Count papers, authorships and people."""
    with options.opened(db) as library:
        counts = library.stats()
    show(counts, wording.counted(counts), as_json=as_json)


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
    show(evaluation, wording.evaluated(evaluation), as_json=as_json)


@click.command()
@click.argument("cypher", metavar="TEXT_OR_FILE_OR_NAME", required=False, type=options.unicode_text)
@click.option(
    "--list", "listing", is_flag=True, help="List the named queries, or print one's Cypher."
)
@options.pairs(
    "--param",
    "given",
    "NAME=VALUE",
    "The value of $NAME: JSON if it reads as JSON, otherwise text.",
)
@options.db
@options.as_json
def query(
    cypher: str | None, listing: bool, given: dict[str, str], db: str | None, as_json: bool
) -> None:
    """Run read-only Cypher: as text, in a file, or one of the named queries."""
    if listing:
        _list_queries(cypher, as_json)
        return
    if cypher is None:
        raise click.UsageError("give a query, or --list")
    parameters = {name: _parameter(value) for name, value in given.items()}
    with options.opened(db) as library:
        answer = library.query(_text_or_file(cypher), parameters=parameters)
    show(answer, wording.answered(answer), as_json=as_json)


def _list_queries(name: str | None, as_json: bool) -> None:
    with options.opened(None) as library:
        queries = [each for each in library.queries() if name in (None, each.name)]
    if not queries:
        raise click.UsageError(f"there is no query {name}")
    rows = [(each.name, ", ".join(each.parameters), each.question) for each in queries]
    lines = (
        queries[0].cypher.splitlines() if name else table(["Query", "Parameters", "Shows"], rows)
    )
    show({"queries": queries}, lines, as_json=as_json)


@click.command()
@click.argument("name", required=False, type=options.unicode_text)
@click.option("--out", type=options.PATH, required=True, metavar="HTML", help="The page to write.")
@options.model
@options.db
@options.as_json
def report(name: str | None, out: Path, model: Path | None, db: str | None, as_json: bool) -> None:
    """Write a page about a name, or without one about the library. It works offline."""
    with options.opened(db, draws=True) as library:
        result = library.report(name, out=out, model=model)
    people, papers = count(result.people, "person", "people"), count(result.papers, "paper")
    show(result, [f"Wrote {out}, with {people} and {papers}."], as_json=as_json)


def _text_or_file(cypher: str) -> str | Path:
    # Path.is_file would raise on a query longer than a file name may be.
    exists = os.path.isfile(cypher)  # noqa: PTH113
    return Path(cypher) if exists or cypher.endswith(".cypher") else cypher


def _parameter(value: str) -> object:
    try:
        return json.loads(value, parse_constant=str, parse_int=_integer_or_text)
    except ValueError:
        return value


def _integer_or_text(digits: str) -> int | str:
    """Cypher's integers have 64 bits, so a longer run of digits can only be an id."""
    return int(digits) if int(digits).bit_length() < 64 else digits

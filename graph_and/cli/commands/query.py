"""The commands `stats` and `query`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table

if TYPE_CHECKING:
    from graph_and import Counts


@click.command()
@options.db
@options.as_json
def stats(db: str | None, as_json: bool) -> None:
    """Count papers, authorships and people."""
    with options.opened(db) as library:
        counts = library.stats()
    show(counts, describe_counts(counts), as_json=as_json)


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
        answer = library.query(options.cypher_or_file(cypher), parameters=parameters)
    show(answer, table(answer.columns, answer.rows), as_json=as_json)


def describe_counts(counts: Counts) -> Iterator[str]:
    for name, number in asdict(counts).items():
        yield f"{name:<12}{number:>11,}"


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


def _parameter(value: str) -> object:
    try:
        return json.loads(value, parse_constant=str, parse_int=_integer_or_text)
    except ValueError:
        return value


def _integer_or_text(digits: str) -> int | str:
    """Cypher's integers have 64 bits, so a longer run of digits can only be an id."""
    return int(digits) if int(digits).bit_length() < 64 else digits

"""The command `link`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.commands.changes import describe_changes
from graph_and.cli.commands.load import describe_load
from graph_and.cli.terminal import show, warn
from graph_and.model.load_summary import load_warnings
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import LinkResult, LinkWrites


@click.command()
@click.argument("address", required=False, type=options.unicode_text)
@click.option(
    "--query",
    "queries",
    metavar="FILE_OR_NAME",
    multiple=True,
    help="The Cypher that reads your papers: a file, author-nodes or author-list. May be repeated.",
)
@click.option("--show", "shown", metavar="NAME", help="Print author-nodes or author-list, to edit.")
@click.option("--remove", is_flag=True, help="Take all that link wrote out of the graph.")
@click.option(
    "--replace",
    is_flag=True,
    help="Go on although another library wrote the people, or most linked papers are gone.",
)
@options.method
@options.settings
@options.model
@options.jobs
@options.strict
@options.db
@options.as_json
def link(
    address: str | None,
    queries: tuple[str, ...],
    shown: str | None,
    remove: bool,
    db: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Find the people in your own Neo4j graph, and add them to it.

    ADDRESS is the graph's, such as bolt://127.0.0.1:7687. The login comes from NEO4J_USERNAME,
    NEO4J_PASSWORD and NEO4J_DATABASE. The library at --db keeps the ids and your corrections.
    """
    if [bool(queries), shown is not None, remove].count(True) != 1:
        raise click.UsageError("give one of --query, --show and --remove")
    if shown is not None:
        _show_query(shown, as_json)
    elif address is None:
        raise click.UsageError("give the graph's ADDRESS, such as bolt://127.0.0.1:7687")
    elif remove:
        with options.opened(db) as library:
            written = library.unlink(address)
        show(written, _describe_writes(written), as_json=as_json)
    else:
        with options.opened(db) as library:
            result = library.link(address, query=list(map(options.cypher_or_file, queries)), **how)
        for message in load_warnings(result.load):
            warn(message)
        show(result, _describe_link(result), as_json=as_json)


def _show_query(name: str, as_json: bool) -> None:
    with options.opened(None) as library:
        shipped = library.link_queries()
    if name not in shipped:
        raise click.UsageError(f"--show takes {' or '.join(shipped)}")
    show({"name": name, "cypher": shipped[name]}, shipped[name].splitlines(), as_json=as_json)


def _describe_link(result: LinkResult) -> Iterator[str]:
    yield from describe_load(result.load)
    yield from describe_changes(result.resolve.changes)
    yield from _describe_writes(result.written)
    yield (
        f"The graph has {count(result.people, 'person', 'people')} on "
        f"{count(result.papers, 'paper')}, as (:{':'.join(result.labels)})."
    )
    yield f"Done in {result.seconds:.1f} s."


def _describe_writes(written: LinkWrites) -> Iterator[str]:
    lines = []
    for kind in "added", "changed", "removed":
        people, relationships = (
            getattr(written, f"{what}_{kind}") for what in ("people", "relationships")
        )
        if people or relationships:
            lines.append(
                f"In the graph, {kind} {count(people, 'person', 'people')} and "
                f"{count(relationships, 'relationship')}."
            )
    yield from lines or ["Nothing to change in the graph."]

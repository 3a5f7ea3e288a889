"""The commands `load` and `remove`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.commands.changes import describe_changes
from graph_and.cli.terminal import show, warn
from graph_and.model.load_summary import describe_files, load_warnings
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import LoadResult, RemoveResult


@click.command()
@options.files
@options.input_format
@options.columns
@options.merge_doubles
@options.strict
@options.encoding
@options.db
@options.as_json
def load(files: tuple[Path, ...], db: str | None, as_json: bool, **how: Any) -> None:
    """Load files without resolving them.

    Each FILE is a database's export, a folder or archive of them, or - for standard input.
    """
    with options.opened(db) as library:
        result = library.load(files, **how)
    for message in load_warnings(result):
        warn(message)
    show(result, describe_load(result), as_json=as_json)


@click.command()
@click.argument(
    "paper_ids", metavar="PAPER_ID...", nargs=-1, required=True, type=options.unicode_text
)
@options.db
@options.as_json
def remove(paper_ids: tuple[str, ...], db: str | None, as_json: bool) -> None:
    """Take papers out of the library."""
    with options.opened(db) as library:
        result = library.remove(paper_ids)
    show(result, _describe_removal(result), as_json=as_json)


def describe_load(result: LoadResult) -> Iterator[str]:
    papers = count(result.new + result.unchanged + result.replaced, "paper")
    yield (
        f"Read {papers}: {result.new:,} new, {result.unchanged:,} unchanged, "
        f"{result.replaced:,} replaced."
    )
    yield from describe_files(result.files)
    if result.merged:
        yield (
            f"Merged {count(len(result.merged), 'record')} into other papers: "
            f"{len(result.merged) - result.matched:,} by DOI or id, "
            f"and {result.matched:,} by title, year and authors."
        )
    if result.likely_doubles:
        yield f"Left {count(len(result.likely_doubles), 'likely double')} as two papers."
    if result.matched or result.likely_doubles:
        yield "To check these, run: graph-and doubles"
    if result.removed:
        yield f"Removed {count(result.removed, 'paper')} that the source has deleted."
    if warnings := len(result.problems) + len(result.renamed):
        yield f"Found {count(warnings, 'problem')} and skipped {count(result.skipped, 'record')}."


def _describe_removal(result: RemoveResult) -> Iterator[str]:
    yield f"Removed {count(result.papers, 'paper')}."
    yield from describe_changes(result.changes)

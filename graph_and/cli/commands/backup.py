"""The commands `copy`, `dump` and `restore`."""

from __future__ import annotations

from pathlib import Path

import click

from graph_and.cli import options
from graph_and.cli.commands.query import describe_counts
from graph_and.cli.terminal import show


@click.command()
@click.option("--to", metavar="PATH|URL", required=True, help="Where the new library goes.")
@options.db
@options.as_json
def copy(to: str, db: str | None, as_json: bool) -> None:
    """Copy a library to another file or server, with its ids and corrections."""
    with options.opened(db) as library:
        counts = library.copy(to)
    show(counts, ["Copied:", *describe_counts(counts)], as_json=as_json)


@click.command()
@click.option("--out", type=options.PATH, metavar="FILE", required=True, help="The file to write.")
@options.db
@options.as_json
def dump(out: Path, db: str | None, as_json: bool) -> None:
    """Keep a whole library in one file, which restore reads into either store."""
    with options.opened(db) as library:
        counts = library.dump(out)
    show(counts, [f"Wrote to {out}:", *describe_counts(counts)], as_json=as_json)


@click.command()
@click.argument("file", type=options.PATH)
@options.db
@options.as_json
def restore(file: Path, db: str | None, as_json: bool) -> None:
    """Make a new library from a dump."""
    with options.opened(db) as library:
        counts = library.restore(file)
    show(counts, ["Restored:", *describe_counts(counts)], as_json=as_json)

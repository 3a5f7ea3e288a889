"""The command `report`."""

from __future__ import annotations

from pathlib import Path

import click

from graph_and.cli import options
from graph_and.cli.terminal import show
from graph_and.util.counting import count


@click.command()
@click.argument("name", required=False, type=options.unicode_text)
@click.option("--out", type=options.PATH, required=True, metavar="HTML", help="The page to write.")
@options.model
@options.db
@options.as_json
def report(name: str | None, out: Path, model: Path | None, db: str | None, as_json: bool) -> None:
    """Write a page about a name, or without one about the library. It works offline."""
    with options.opened(db) as library:
        result = library.report(name, out=out, model=model)
    people, papers = count(result.people, "person", "people"), count(result.papers, "paper")
    show(result, [f"Wrote {out}, with {people} and {papers}."], as_json=as_json)

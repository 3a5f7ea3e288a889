"""The command `overruled`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.commands.export import warn_of_unresolved
from graph_and.cli.terminal import show
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Overruled

_HEADINGS = {
    "misplaced": "Ids on the wrong author",
    "two_ids": "Second ids of one person",
    "merge": "Source profiles to merge",
    "split": "Source profiles to split",
}


@click.command()
@options.limit(10, "Findings of each kind to show.")
@options.table_out
@options.db
@options.as_json
def overruled(limit: int, out: Path | None, db: str | None, as_json: bool) -> None:
    """List the ORCIDs and source profiles that the evidence overrules."""
    with options.opened(db) as library:
        found = library.overruled(out=out)
        warn_of_unresolved(library.stats().unresolved)
    written = [f"Wrote {count(len(found), 'finding')} to {out}."]
    show({"overruled": found}, written if out else _describe(found, limit), as_json=as_json)


def _describe(found: list[Overruled], limit: int) -> Iterator[str]:
    yield f"{count(len(found), 'finding')}." if found else "No id was overruled."
    for kind, heading in _HEADINGS.items():
        if findings := [each.finding for each in found if each.kind == kind]:
            yield from ("", f"{heading}: {len(findings):,}")
            yield from (f"  {finding}" for finding in findings[:limit])
        if len(findings) > limit:
            yield f"  And {len(findings) - limit:,} more; --out writes them all."

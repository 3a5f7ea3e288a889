"""The command `changes`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show, table
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Change, Changes

_PAPERS_SHOWN = 5
_INDENT = " " * 10


@click.command()
@click.option(
    "--since",
    type=click.IntRange(min=0),
    metavar="REVISION",
    help="All changes after this revision.  [default: only the latest revision]",
)
@options.table_out
@options.db
@options.as_json
def changes(since: int | None, out: Path | None, db: str | None, as_json: bool) -> None:
    """List who was added, grew, merged, split or was removed, and with which papers."""
    with options.opened(db) as library:
        found = library.changes(since=since, out=out)
    listing = _change_table(found) if found and not out else ["No changes."]
    lines = [f"Wrote {count(len(found), 'change')} to {out}."] if out else listing
    show({"changes": found}, lines, as_json=as_json)


def describe_changes(changes: Changes) -> Iterator[str]:
    kinds = "added", "grew", "merged", "split", "removed"
    if counts := [f"{n:,} {kind}" for kind in kinds if (n := getattr(changes, kind))]:
        yield f"People: {', '.join(counts)}."
    if changes.largest:
        yield ""
        yield from _change_table(changes.largest)


def _change_table(changes: Sequence[Change]) -> list[str]:
    header = ["Revision", "Change", "Name", "Person", "Authorships", "To"]
    rows = [(c.revision, c.kind, c.name, c.person_id, c.authorships, c.other_id) for c in changes]
    lines = table(header, rows)
    return lines[:1] + [
        line
        for row, change in zip(lines[1:], changes, strict=True)
        for line in (row, *_papers(change))
    ]


def _papers(change: Change) -> Iterator[str]:
    """A summary has no titles, and lists no papers."""
    for authorship, title in zip(change.papers, change.titles[:_PAPERS_SHOWN], strict=False):
        yield f"{_INDENT}{authorship}  {title or ''}".rstrip()
    if (more := len(change.titles) - _PAPERS_SHOWN) > 0:
        yield f"{_INDENT}and {more:,} more"

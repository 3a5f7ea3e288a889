"""The command `ranking`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graph_and.cli import options
from graph_and.cli.commands.export import warn_of_unresolved
from graph_and.cli.terminal import show, table
from graph_and.model.measures import MEASURES
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Ranking

_SHOWN = 20
_HEADINGS = {
    "rank": "Rank",
    "label": "Person",
    "papers": "Papers",
    "citations": "Citations",
    "h_index": "h-index",
    "fractional": "Fractional",
    "first_author": "First author",
    "institution": "Institution",
    "country": "Country",
}


@click.command()
@click.option(
    "--by",
    metavar="MEASURE",
    default=MEASURES[0],
    show_default=True,
    help=f"One of {', '.join(MEASURES)}.",
)
@click.option("--from-year", type=int, metavar="YEAR", help="Count only papers from this year on.")
@click.option("--to-year", type=int, metavar="YEAR", help="Count only papers up to this year.")
@options.citations_from
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    help=f"People to list.  [default: {_SHOWN}, or everyone with --out or --json]",
)
@options.table_out
@options.db
@options.as_json
def ranking(limit: int | None, out: Path | None, db: str | None, as_json: bool, **how: Any) -> None:
    """Rank people by papers, citations or h-index."""
    with options.opened(db) as library:
        found = library.ranking(limit=limit or (None if out or as_json else _SHOWN), out=out, **how)
        warn_of_unresolved(library.stats().unresolved)
    written = [f"Wrote {count(len(found.people), 'person', 'people')} to {out}.", found.note]
    show(found, written if out else _describe(found), as_json=as_json)


def _describe(found: Ranking) -> Iterator[str]:
    if not found.people:
        yield "Nobody has a paper to count."
        return
    rows = [[getattr(person, field) for field in _HEADINGS] for person in found.people]
    yield from table(list(_HEADINGS.values()), rows, decimals=2)
    yield ""
    if found.total > len(rows):
        yield f"The first {len(rows):,} of {found.total:,} people; --out writes them all."
    yield found.note

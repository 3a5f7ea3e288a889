"""The commands that tell about people."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graph_and.cli import options, wording
from graph_and.cli.terminal import show, table
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import Explanation, Person

_PAPERS_EACH = 3


@click.command()
@click.argument("name_or_id", type=options.unicode_text)
@click.option(
    "--limit", type=click.IntRange(min=1), default=20, show_default=True, help="People to show."
)
@options.db
@options.as_json
def who(name_or_id: str, limit: int, db: str | None, as_json: bool) -> None:
    """Show the people behind a name, a surname, an id or PAPER_ID:POSITION.

    --json gives all of them, with all their papers.
    """
    with options.opened(db) as library:
        people = library.who(name_or_id)
    show({"people": people}, _people(name_or_id, people, limit), as_json=as_json)


@click.command()
@click.argument("one", metavar="A", type=options.unicode_text)
@click.argument("other", metavar="B", type=options.unicode_text)
@options.model
@options.db
@options.as_json
def explain(one: str, other: str, model: Path | None, db: str | None, as_json: bool) -> None:
    """Say why A and B are together or apart. Each is PAPER_ID:POSITION or a person's id."""
    with options.opened(db) as library:
        explanation = library.explain(one, other, model=model)
    show(explanation, _explained(one, other, explanation), as_json=as_json)


@click.command()
@click.option(
    "--since",
    type=click.IntRange(min=0),
    metavar="REVISION",
    help="All changes after this revision.  [default: only the latest revision]",
)
@options.csv_out
@options.db
@options.as_json
def changes(since: int | None, out: Path | None, db: str | None, as_json: bool) -> None:
    """List who was added, grew, merged, split or was removed."""
    with options.opened(db) as library:
        found = library.changes(since=since, out=out)
    listing = wording.change_table(found) if found and not out else ["No changes."]
    lines = [f"Wrote {count(len(found), 'change')} to {out}."] if out else listing
    show({"changes": found}, lines, as_json=as_json)


def _people(sought: str, people: list[Person], limit: int) -> Iterator[str]:
    yield f"{count(len(people), 'person', 'people')} for {sought}."
    for person in people[:limit]:
        yield ""
        yield from _person(person, _PAPERS_EACH if len(people) > 1 else len(person.papers))
    if len(people) > limit:
        yield ""
        yield f"And {len(people) - limit:,} more; raise --limit to see them."


def _person(person: Person, papers: int) -> Iterator[str]:
    years = "–".join(
        str(year) for year in dict.fromkeys([person.first_year, person.last_year]) if year
    )
    yield f"{person.name}  {person.id}  {count(len(person.papers), 'paper')}  {years}".rstrip()
    lists = {
        "Printed as": person.forms,
        "Topics": person.topics,
        "Coauthors": person.coauthors,
        "Venues": person.venues,
        "Addresses": person.affiliations,
    }
    yield from (f"  {title:<11} {'; '.join(items)}" for title, items in lists.items() if items)
    for number, paper in enumerate(person.papers[:papers]):
        details = "  ".join(
            str(part) for part in (paper.authorship, paper.year, paper.title) if part
        )
        yield f"  {'' if number else 'Papers':<11} {details}"


def _explained(one: str, other: str, explanation: Explanation) -> Iterator[str]:
    yield f"{one} and {other} are {'one person' if explanation.together else 'different people'}."
    yield explanation.verdict
    if explanation.chance is None:
        yield from (f"  {reason.text}" for reason in explanation.reasons)
    else:
        rows = [(f"{reason.weight:+.1f}", reason.text) for reason in explanation.reasons]
        yield ""
        yield from table(["Weight", "Evidence (+ for one person, - against)"], rows)

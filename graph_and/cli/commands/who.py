"""The command `who`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show
from graph_and.util.counting import count, year_span

if TYPE_CHECKING:
    from graph_and import Person

_PAPERS_EACH = 3


@click.command()
@click.argument("name_or_id", type=options.unicode_text)
@options.limit(20, "People to show.")
@options.db
@options.as_json
def who(name_or_id: str, limit: int, db: str | None, as_json: bool) -> None:
    """Show the people behind a name, a surname, an id or PAPER_ID:POSITION.

    --json gives all of them, with all their papers.
    """
    with options.opened(db) as library:
        people = library.who(name_or_id)
    show({"people": people}, _describe_people(name_or_id, people, limit), as_json=as_json)


def _describe_people(sought: str, people: list[Person], limit: int) -> Iterator[str]:
    yield f"{count(len(people), 'person', 'people')} for {sought}."
    for person in people[:limit]:
        yield ""
        yield from _describe_person(person, _PAPERS_EACH if len(people) > 1 else len(person.papers))
    if len(people) > limit:
        yield ""
        yield f"And {len(people) - limit:,} more; raise --limit to see them."


def _describe_person(person: Person, papers: int) -> Iterator[str]:
    years = year_span(person.first_year, person.last_year)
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

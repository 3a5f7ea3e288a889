"""The command `who`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from graph_and.cli import options
from graph_and.cli.terminal import show
from graph_and.util.counting import count, year_span

if TYPE_CHECKING:
    from graph_and import Person, Suggestion

_PAPERS_EACH = 3
_NEAR_NAMES = 5


@click.command()
@click.argument("name_or_id", type=options.unicode_text)
@options.limit(20, "People to show.")
@options.db
@options.as_json
def who(name_or_id: str, limit: int, db: str | None, as_json: bool) -> None:
    """Show the people behind a name, an ORCID, an e-mail address or an id.

    The id may be a roster's, the start of a person's, or PAPER_ID:POSITION.
    --json gives all of them, with all their papers.
    """
    with options.opened(db) as library:
        people = library.who(name_or_id)
        near = [] if people else library.search(name_or_id, limit=_NEAR_NAMES)
    lines = [*_describe_people(name_or_id, people, limit), *_describe_near(near)]
    show({"people": people, "suggestions": near}, lines, as_json=as_json)


def _describe_near(names: list[Suggestion]) -> Iterator[str]:
    if names:
        yield "Did you mean:"
    for each in names:
        people, papers = count(each.people, "person", "people"), count(each.papers, "paper")
        yield f"  {each.name}  ({people}, {papers})"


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
        "Roster": [f"{person.roster_name} ({person.roster_id})"] if person.roster_id else (),
        "Printed as": person.forms,
        "ORCID": person.orcids,
        "E-mail": person.emails,
        "Topics": person.topics,
        "Coauthors": person.coauthors,
        "Venues": person.venues,
        "Addresses": person.affiliations,
    }
    yield from (f"  {title:<11} {'; '.join(items)}" for title, items in lists.items() if items)
    for number, paper in enumerate(person.papers[:papers]):
        status = None if paper.status == "matched" else f"({paper.status})"
        parts = paper.authorship, paper.year, paper.title, paper.doi and f"doi:{paper.doi}", status
        details = "  ".join(str(part) for part in parts if part)
        yield f"  {'' if number else 'Papers':<11} {details}"
